package dev.pawl.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.pawl.Registry;
import dev.pawl.console.internal.Drafts;
import dev.pawl.console.internal.Forms;
import dev.pawl.console.internal.Request;
import dev.pawl.console.internal.Response;
import dev.pawl.console.internal.Site;
import dev.pawl.console.internal.Tokens;
import dev.pawl.console.internal.Visitor;
import dev.pawl.error.PawlException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Serves the console on loopback, to whoever has its URL. Changes are logged under the registry's own author.
 *
 * @since 1.1
 */
public final class ConsoleServer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final HttpServer server;
    private final TimedThreads threads;
    private final Site site;
    private final Visitor visitor;

    private ConsoleServer(HttpServer server, Registry registry, boolean readOnly, String label, Duration patience) {
        this.server = server;
        this.site = new Site(registry);
        this.threads = new TimedThreads(patience);
        // A cookie would also go to every other port of this host, so the token is in the path.
        this.visitor = new Visitor(
                "/" + Tokens.random() + "/",
                null,
                readOnly,
                Tokens.random(),
                Map.of(),
                new Drafts(),
                registry.toString(),
                label);
    }

    /**
     * Starts a console that can change the registry.
     *
     * @param port 0 for any free one
     * @throws PawlException if the port cannot be had
     */
    public static ConsoleServer start(Registry registry, int port) {
        return start(registry, port, "");
    }

    /**
     * As {@link #start(Registry, int)}, with a label on every page, such as {@code production}.
     *
     * @since 1.2
     */
    public static ConsoleServer start(Registry registry, int port, String label) {
        return start(registry, port, false, label, PATIENCE);
    }

    /** As {@link #start(Registry, int)}, with every edit hidden and refused. */
    public static ConsoleServer startReadOnly(Registry registry, int port) {
        return startReadOnly(registry, port, "");
    }

    /**
     * As {@link #startReadOnly(Registry, int)}, with a label on every page.
     *
     * @since 1.2
     */
    public static ConsoleServer startReadOnly(Registry registry, int port, String label) {
        return start(registry, port, true, label, PATIENCE);
    }

    static ConsoleServer start(Registry registry, int port, boolean readOnly, String label, Duration patience) {
        HttpServer server;
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw new PawlException(
                    "Cannot listen on port " + port + ": " + e.getMessage()
                            + ". Choose another, or 0 for any free one.",
                    e);
        }
        ConsoleServer console = new ConsoleServer(server, registry, readOnly, label, patience);
        server.setExecutor(console.threads);
        server.createContext("/", console::serve);
        server.start();
        return console;
    }

    /** The address to open. It has the random token without which nothing is served, so treat it as a password. */
    public URI uri() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + visitor.base());
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Response response =
                    answer(exchange).accepting(exchange.getRequestHeaders().getFirst("Accept"));
            response.headers().forEach(exchange.getResponseHeaders()::set);
            byte[] body = exchange.getRequestMethod().equals("HEAD")
                    ? new byte[0]
                    : response.body().getBytes(UTF_8);
            exchange.sendResponseHeaders(response.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Response answer(HttpExchange exchange) throws IOException {
        int port = server.getAddress().getPort();
        String host = exchange.getRequestHeaders().getFirst("Host");
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        int end = Math.min(path.length(), visitor.base().length());
        if (!("127.0.0.1:" + port).equals(host) && !("localhost:" + port).equals(host)) {
            return Response.refusal(
                    403, "The console answers only as 127.0.0.1:" + port + " or localhost:" + port + ".");
        } else if (Tokens.match(visitor.base(), path + "/")) {
            return Response.redirect(visitor.base());
        } else if (!Tokens.match(visitor.base(), path.substring(0, end))) {
            return Response.refusal(403, "Open the whole address that the console printed when it started.");
        }
        byte[] body = exchange.getRequestBody().readNBytes(Site.LARGEST_REQUEST + 1);
        if (body.length > Site.LARGEST_REQUEST) {
            return Site.tooLarge();
        }
        Map<String, List<String>> fields;
        try {
            fields = Forms.parse(
                    exchange.getRequestMethod().equals("POST")
                            ? new String(body, UTF_8)
                            : exchange.getRequestURI().getRawQuery());
        } catch (IllegalArgumentException e) {
            return Response.refusal(400, "The request has a malformed escape.");
        }
        return threads.untimed(
                () -> site.answer(new Request(exchange.getRequestMethod(), path.substring(end), fields, visitor)));
    }

    /** Stops serving. The registry stays open. */
    @Override
    public void close() {
        server.stop(0);
        threads.stop();
    }
}
