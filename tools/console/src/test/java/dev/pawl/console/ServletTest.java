package dev.pawl.console;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.Principal;
import java.util.regex.Pattern;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The servlet in a real container. */
class ServletTest extends ConsoleTestBase {
    private final HttpClient client = HttpClient.newBuilder()
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
    private final Tomcat server = new Tomcat();
    private URI root;

    /** {@code encoding} is that in which a filter reads the parameters first; empty if none does. */
    private void serve(String mapping, String encoding) throws Exception {
        registry.declare(setting("shop.text", "str", ""));
        server.setBaseDir(folder.toString());
        server.setPort(0);
        server.getConnector().setProperty("address", "127.0.0.1");
        org.apache.catalina.Context context = server.addContext("/app", null);
        Tomcat.addServlet(context, "console", new ConsoleServlet(registry, "operator").withLabel("staging"))
                .addMapping(mapping);
        Filter signIn = (request, response, chain) -> {
            if (!encoding.isEmpty()) {
                request.setCharacterEncoding(encoding);
                request.getParameter("any");
            }
            chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public Principal getUserPrincipal() {
                            return () -> "operator";
                        }

                        @Override
                        public boolean isUserInRole(String role) {
                            return true;
                        }
                    },
                    response);
        };
        context.addServletContainerInitializer(
                (classes, application) ->
                        application.addFilter("signIn", signIn).addMappingForUrlPatterns(null, false, "/*"),
                null);
        server.start();
        root = URI.create("http://127.0.0.1:" + server.getConnector().getLocalPort());
    }

    @AfterEach
    void stopServer() throws Exception {
        server.stop();
        server.destroy();
    }

    private HttpResponse<String> get(String path) throws Exception {
        return client.send(HttpRequest.newBuilder(root.resolve(path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    /** Sends a page's form with its hidden fields, and these. */
    private HttpResponse<String> submit(HttpResponse<String> page, String fields) throws Exception {
        String hidden = Pattern.compile("type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)")
                .matcher(page.body())
                .results()
                .map(field -> "&" + field.group(1) + "=" + URLEncoder.encode(field.group(2), UTF_8))
                .collect(joining());
        String action = page.body().replaceFirst("(?s).*method=\"post\" action=\"([^\"]+).*", "$1");
        return client.send(
                HttpRequest.newBuilder(root.resolve(action))
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(fields + hidden))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    @ParameterizedTest
    @CsvSource({
        "/, /app/, '', 1",
        "/*, /app/, UTF-8, 1",
        "/pawl/*, /app/pawl/, ISO-8859-1, 1",
        "/pawl/*, /app/pawl/, '', 350000"
    })
    void aValueIsSavedAsTypedUnderAnyMappingAndAfterAnyFilter(String mapping, String base, String encoding, int length)
            throws Exception {
        serve(mapping, encoding);
        assertThat(get(base.replaceFirst("/$", "")).body()).contains("href=\"" + base + "setting?name=shop.text\"");
        String value = "ж".repeat(length);
        HttpResponse<String> review =
                submit(get(base + "edit?name=shop.text"), "f.tenant=%C3%A9&value=" + URLEncoder.encode(value, UTF_8));
        assertThat(submit(review, "comment=").body()).containsMatch("(?s)>staging<.*Saved by operator");
        assertThat(rulesOf("shop.text").equals("[{tenant=é} = " + value + "]")).isTrue();
    }

    @Test
    void aFormThatAFilterHasGarbledForGoodIsRefused() throws Exception {
        serve("/*", "KOI8-R");
        assertThat(submit(get("/app/edit?name=shop.text"), "value=%C3%A9").body())
                .contains("may be garbled");
    }
}
