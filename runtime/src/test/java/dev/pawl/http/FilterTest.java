package dev.pawl.http;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;

import com.sun.net.httpserver.HttpServer;
import dev.pawl.Registry;
import dev.pawl.internal.json.Json;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"jetty", "jdk"})
class FilterTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String TYPE = "X-CS-Plugin-IDE";
    private static final String VERSION = "X-CS-Plugin-Version";
    private static final String DISPOSITION = "X-CS-Version-Disposition";

    @Parameter
    String kind;

    @AutoClose
    private final Registry registry = Registry.inMemory();

    private AutoCloseable server;

    private final VersionGate gate = VersionGate.of(registry.matrix());
    private final AtomicInteger handled = new AtomicInteger();
    private URI address;

    @AfterEach
    void stop() throws Exception {
        server.close();
    }

    private void serve(VersionGate chosen) throws Exception {
        registry.admin().setClient("VS Code", "7.4.1", "7.3.0", "7.0.0");
        InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        if (kind.equals("jdk")) {
            HttpServer jdk = HttpServer.create(loopback, 0);
            jdk.createContext("/", exchange -> {
                        handled.incrementAndGet();
                        exchange.sendResponseHeaders(200, -1);
                        exchange.close();
                    })
                    .getFilters()
                    .add(new HttpServerVersionFilter(chosen));
            jdk.start();
            server = () -> jdk.stop(0);
            address = URI.create("http://localhost:" + jdk.getAddress().getPort());
            return;
        }
        ServletContextHandler context = new ServletContextHandler();
        context.addFilter(new ServletVersionFilter(chosen), "/*", EnumSet.of(DispatcherType.REQUEST));
        context.addServlet(
                new HttpServlet() {
                    private static final long serialVersionUID = 1L;

                    @Override
                    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
                        handled.incrementAndGet();
                    }
                },
                "/*");
        Server jetty = new Server(loopback);
        jetty.setHandler(context);
        jetty.start();
        server = jetty::stop;
        address = jetty.getURI();
    }

    private HttpResponse<String> get(String... headers) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(address).headers(headers).build(), HttpResponse.BodyHandlers.ofString());
    }

    private static String summary(HttpResponse<String> response) {
        return response.statusCode() + " "
                + response.headers().firstValue(DISPOSITION).orElse("none");
    }

    @Test
    void placesEachBoundaryVersion() throws Exception {
        serve(gate);
        Map<String, List<String>> expected = Map.of(
                "400 incompatible", List.of("6.99.99", "7.0.0-rc.1"),
                "200 deprecated", List.of("7.0.0", "7.2.9", "7.3.0-rc.1"),
                "200 outdated", List.of("7.3.0", "v7.4", "7.4.1-0"),
                "200 ok", List.of("7.4.1", "7.4.1+5", "7.10"),
                "200 unknownVersion", List.of("seven", "7".repeat(256)));
        for (Map.Entry<String, List<String>> group : expected.entrySet()) {
            for (String version : group.getValue()) {
                HttpResponse<String> response = get(TYPE, "VS Code", VERSION, version);
                assertWithMessage(version).that(summary(response)).isEqualTo(group.getKey());
                assertThat(Stream.of("Current", "Preferred", "Supported")
                                .flatMap(name -> response.headers().allValues("X-CS-" + name + "-Version").stream())
                                .toList())
                        .containsExactly("7.4.1", "7.3.0", "7.0.0")
                        .inOrder();
            }
        }
        assertThat(handled.get()).isEqualTo(11);
    }

    @Test
    void servesClientsThatItCannotPlaceAndEchoesNothing() throws Exception {
        serve(gate);
        assertThat(summary(get("Accept", "*/*"))).isEqualTo("200 unknown");
        assertThat(summary(get(TYPE, "VS Code"))).isEqualTo("200 unknown");
        assertThat(summary(get(TYPE, "", VERSION, "7"))).isEqualTo("200 unknown");
        HttpResponse<String> garbled = get(TYPE, "<evil>%0d%0a".repeat(200), VERSION, "<evil>");
        assertThat(summary(garbled)).isEqualTo("200 unknownIDE");
        assertThat(garbled.headers().toString()).doesNotContainMatch("(?i)evil|current-version");
    }

    @Test
    void aRaisedMinimumTakesEffectWithoutARestart() throws Exception {
        serve(gate);
        assertThat(summary(get(TYPE, "VS Code", VERSION, "7.1"))).isEqualTo("200 deprecated");
        registry.admin().setClient("VS Code", "7.4.1", "7.3.0", "7.2.0");
        HttpResponse<String> refused = get(TYPE, "VS Code", VERSION, "7.1");
        assertThat(summary(refused)).isEqualTo("400 incompatible");
        assertThat(refused.headers().firstValue("Content-Type")).hasValue("application/json");
        assertThat(Json.parse(refused.body()).get("message").asString())
                .endsWith("VS Code needs version 7.2.0 or later.");
        assertThat(handled.get()).isEqualTo(1);
    }

    @Test
    void aStrictGateWithItsOwnHeadersRefusesTheUnknown() throws Exception {
        serve(gate.strict()
                .requestHeaders("App", "App-Version")
                .responseHeaders("Standing", "Now", "Preferred", "Oldest"));
        assertThat(get("App", "VS Code", "App-Version", "8").headers().firstValue("Standing"))
                .hasValue("ok");
        for (HttpResponse<String> refused : List.of(
                get(TYPE, "VS Code", VERSION, "8"),
                get("App", "<evil>", "App-Version", "8"),
                get("App", "VS Code", "App-Version", "<evil>"))) {
            assertThat(summary(refused)).isEqualTo("400 none");
            assertThat(refused.body()).contains("App");
            assertThat(refused.body()).doesNotContain("evil");
        }
        assertThat(handled.get()).isEqualTo(1);
        assertThat(refusal(() -> gate.requestHeaders("A: b", "C"))).contains("cannot name this header");
    }
}
