package dev.pawl.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;

/**
 * Applies a {@link VersionGate} in the JDK's {@code HttpServer}. Add it to a context's {@code getFilters()}.
 *
 * @since 1.0
 */
public final class HttpServerVersionFilter extends Filter {
    private static final int BAD_REQUEST = 400;

    private final VersionGate gate;

    /** Creates a filter that follows the gate's decisions. */
    public HttpServerVersionFilter(VersionGate gate) {
        this.gate = requireNonNull(gate, "gate");
    }

    @Override
    public void doFilter(HttpExchange exchange, Chain chain) throws IOException {
        VersionGate.Decision decision = gate.decide(exchange.getRequestHeaders()::getFirst);
        decision.headers().forEach(exchange.getResponseHeaders()::set);
        if (decision.refusal().isEmpty()) {
            chain.doFilter(exchange);
            return;
        }
        try (exchange) {
            if (exchange.getRequestMethod().equals("HEAD")) {
                exchange.sendResponseHeaders(BAD_REQUEST, -1);
            } else {
                byte[] body = decision.refusal().get().getBytes(UTF_8);
                exchange.sendResponseHeaders(BAD_REQUEST, body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    @Override
    public String description() {
        return "Checks the client's version against the Pawl version matrix";
    }
}
