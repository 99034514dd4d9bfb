package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Registry;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;

class ConsoleTest extends StarterTestBase {
    private final HttpClient client =
            HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
    private String base;

    private ConfigurableApplicationContext serve(String... arguments) {
        ConfigurableApplicationContext application = start(
                application()
                        .web(WebApplicationType.SERVLET)
                        .properties(
                                "server.port=0",
                                "server.servlet.context-path=/shop",
                                "spring.security.user.name=night-shift",
                                "spring.security.user.password=test",
                                "spring.security.user.roles=PAWL_OPERATOR"),
                arguments);
        base = "http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port") + "/shop/pawl";
        return application;
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return client.send(
                request.header(
                                "Authorization",
                                "Basic " + Base64.getEncoder().encodeToString("night-shift:test".getBytes(UTF_8)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private HttpRequest.Builder page(String path) {
        return HttpRequest.newBuilder(URI.create(base + path));
    }

    private int post(String form) throws Exception {
        return send(page("/client")
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form)))
                .statusCode();
    }

    @Test
    void anOperatorWritesUnderTheirNameAndOnlyWithBothTokens() throws Exception {
        Registry registry = serve("--pawl.console.enabled=true", "--server.tomcat.max-http-form-post-size=8MB")
                .getBean(Registry.class);
        assertThat(HttpClient.newHttpClient()
                        .send(page("/").build(), HttpResponse.BodyHandlers.ofString())
                        .statusCode())
                .isEqualTo(401);
        assertThat(send(page("")).body()).contains("href=\"/shop/pawl/setting?name=order.maxRetries\"");
        Map<String, String> tokens = Pattern.compile("name=\"(_?csrf)\" value=\"([^\"]+)")
                .matcher(send(page("/client")).body())
                .results()
                .collect(java.util.stream.Collectors.toMap(
                        token -> token.group(1), token -> "&" + token.group(1) + "=" + token.group(2)));
        String row = "type=Gr%C3%B6%C3%9Fe&current=3&preferred=2&earliest=1" + tokens.get("_csrf");
        assertThat(post(row)).isEqualTo(403);
        assertThat(post(row + tokens.get("csrf") + "&comment=" + "x".repeat(4_000_000)))
                .isEqualTo(413);
        assertThat(registry.matrix().rows()).isEmpty();
        assertThat(post(row + tokens.get("csrf"))).isEqualTo(303);
        assertThat(registry.matrix().rows()).containsKey("Größe");
        assertThat(registry.admin().history(1).get(0).author()).isEqualTo("night-shift");
    }

    @Test
    void aUserWithoutTheRoleSeesNothing() throws Exception {
        serve("--pawl.console.enabled=true", "--pawl.console.role=ADMIN");
        for (String path : List.of("/", "/setting?name=order.maxRetries", "/history", "/client", "/style.css")) {
            HttpResponse<String> response = send(page(path));
            assertThat(response.statusCode() + " " + response.body())
                    .isEqualTo("403 The console is for users with the role ADMIN. Ask for it.\n");
        }
    }

    @Test
    void isOffUntilEnabledAndDoesNotStartWithoutAuthentication(CapturedOutput output) throws Exception {
        serve();
        assertThat(send(page("/")).statusCode()).isEqualTo(404);
        assertThat(failureOf(
                        output,
                        application().web(WebApplicationType.SERVLET),
                        "--server.port=0",
                        "--pawl.console.enabled=true",
                        WITHOUT_SECURITY))
                .contains("authenticates no one");
    }
}
