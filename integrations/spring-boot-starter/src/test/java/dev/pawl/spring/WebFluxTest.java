package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.Registry;
import dev.pawl.matrix.ClientRow;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;

class WebFluxTest extends StarterTestBase {
    static class Routes {
        @Bean
        RouterFunction<ServerResponse> hello() {
            return RouterFunctions.route()
                    .GET("/**", request -> ServerResponse.ok().bodyValue("hello"))
                    .build();
        }
    }

    static class Servlets {
        @Bean
        org.springframework.web.servlet.function.RouterFunction<org.springframework.web.servlet.function.ServerResponse>
                hello() {
            return org.springframework.web.servlet.function.RouterFunctions.route()
                    .GET(
                            "/**",
                            request -> org.springframework.web.servlet.function.ServerResponse.ok()
                                    .body("hello"))
                    .build();
        }
    }

    private ConfigurableApplicationContext serve(WebApplicationType type, Class<?> routes, String... arguments) {
        return start(
                applicationOf(routes)
                        .web(type)
                        .properties(
                                "server.port=0",
                                "server.address=127.0.0.1",
                                "pawl.version-filter.url-patterns=/api/*",
                                WITHOUT_SECURITY.substring(2)
                                        + ",org.springframework.boot.autoconfigure.security.reactive.ReactiveSecurityAutoConfiguration"
                                        + ",org.springframework.boot.actuate.autoconfigure.security.reactive.ReactiveManagementWebSecurityAutoConfiguration"),
                arguments);
    }

    /** The status, the body and Pawl's headers. */
    private static String answer(ConfigurableApplicationContext application, String path, String version)
            throws Exception {
        HttpResponse<String> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:"
                                        + application.getEnvironment().getProperty("local.server.port") + path))
                                .header("X-CS-Plugin-IDE", "ios")
                                .header("X-CS-Plugin-Version", version)
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        Map<String, List<String>> headers = new TreeMap<>(response.headers().map());
        headers.keySet().removeIf(name -> !name.toLowerCase(Locale.ROOT).startsWith("x-"));
        return response.statusCode() + " " + response.body() + " " + headers;
    }

    @Test
    void theVersionFilterAnswersAsItDoesForServlets() throws Exception {
        ConfigurableApplicationContext servlets = serve(WebApplicationType.SERVLET, Servlets.class);
        servlets.getBean(Registry.class)
                .admin()
                .edit()
                .setClient(ClientRow.of("ios", "3", "2", "1"))
                .commit();
        ConfigurableApplicationContext reactive = serve(WebApplicationType.REACTIVE, Routes.class);
        assertThat(answer(reactive, "/api/orders", "0.9")).startsWith("400 ");
        for (String path : List.of("/api", "/api/orders", "/api;v=1/orders", "/%61pi/orders", "/apiary")) {
            for (String version : List.of("0.9", "1.5", "3")) {
                assertWithMessage(path)
                        .that(answer(reactive, path, version))
                        .isEqualTo(answer(servlets, path, version));
            }
        }
    }

    @Test
    void theStartSaysWhyThereIsNoConsole(CapturedOutput output) {
        serve(WebApplicationType.REACTIVE, Routes.class, "--pawl.console.enabled=true");
        assertThat(warningsIn(output).toString()).contains("the console needs a servlet container");
    }
}
