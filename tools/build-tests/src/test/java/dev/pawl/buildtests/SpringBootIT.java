package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.testing.Jvm;
import dev.pawl.testing.Postgres;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The starter's test application as a packaged jar, with Flyway, on PostgreSQL through HikariCP. */
@Tag("matrix")
class SpringBootIT {
    private static final String STARTER = "integrations/spring-boot-starter/src/test/";

    private final HttpClient client = HttpClient.newHttpClient();

    @TempDir
    Path project;

    /** Each version is a large download, so only CI asks for more than the one that Pawl is built with. */
    static List<String> versions() {
        return List.of(System.getProperty("pawl.bootVersions", System.getProperty("spring-boot.version"))
                .split(","));
    }

    @ParameterizedTest
    @MethodSource("versions")
    void runsWithTheConsoleAndNoWarningButThatOfItsOldKey(String boot) throws Exception {
        build(boot, """
            <plugin>
              <groupId>org.springframework.boot</groupId><artifactId>spring-boot-maven-plugin</artifactId>
              <executions><execution><id>process-aot</id><goals><goal>process-aot</goal></goals></execution></executions>
            </plugin>""");
        // Flyway refuses a schema in which Pawl has been first.
        String url = Postgres.shared().newUrl();
        serve(url, false, (operator, port) -> {
            Instant started = Instant.now();
            assertThat(get(port, "/order")).isEqualTo(values(7, 7));
            operator.admin().setRule("order.maxRetries", Context.empty(), "9");
            await("the rule", () -> get(port, "/order").equals(values(7, 9)));
            assertThat(get(port, "/pawl/setting?name=order.maxRetries"))
                    .contains("How often a failed payment is tried again.");
            assertThat(get(port, "/actuator/pawl"))
                    .containsMatch("\"order.maxRetries\":\\{\"value\":\"9\",\"source\":\"RULE\"");
            await("a refresh later than a leak would be reported", () -> {
                Matcher refresh =
                        Pattern.compile("\"lastRefresh\":\"([^\"]+)").matcher(get(port, "/actuator/health/pawl"));
                return refresh.find() && Instant.parse(refresh.group(1)).isAfter(started.plusMillis(5500));
            });
        });
        String log = serve(url, true, (operator, port) -> {
            assertThat(get(port, "/order")).isEqualTo(values(9, 9));
            assertThat(get(port, "/pawl/")).contains("order.maxRetries");
        });
        assertThat(log).contains("Starting AOT-processed");
    }

    @Test
    void findsAClassThatTheShadePluginHasMoved() throws Exception {
        build("3.5.16", """
            <plugin>
              <artifactId>maven-shade-plugin</artifactId>
              <configuration>
                <relocations><relocation><pattern>com.example.orders</pattern><shadedPattern>moved.orders</shadedPattern></relocation></relocations>
              </configuration>
            </plugin>""");
        String url = Postgres.shared().newUrl();
        String log = serve(url, false, (operator, port) -> {
            operator.admin().setRule("order.maxRetries", Context.empty(), "9");
            await("the rule", () -> get(port, "/order").equals(values(7, 9)));
        });
        assertThat(log).contains("moved.orders.OrdersApplication");
    }

    private static String values(int inBean, int live) {
        String rest =
                ", 45000, PT15M, [c.example], [Route[path=/a, weight=2]], {Accept=*/*, X-Id=7, X-Stage=production, a.b/c=d}]";
        return "bean [" + inBean + rest + "\nlive [" + live + rest;
    }

    private interface Visit {
        void make(Registry operator, String port) throws Exception;
    }

    /** Runs the application from its start to its end, and gives its log. */
    private String serve(String url, boolean isAheadOfTime, Visit visit) throws Exception {
        Path log = project.resolve("log.txt");
        Process application = new ProcessBuilder(Jvm.java(
                        "-Dspring.aot.enabled=" + isAheadOfTime,
                        "-jar",
                        "target/orders-1.jar",
                        "--spring.datasource.url=" + url))
                .directory(project.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try (Registry operator = Registry.open(awaitStart(application, log, url))) {
            visit.make(
                    operator,
                    Pattern.compile("started on port ([0-9]+)")
                            .matcher(Files.readString(log))
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group(1));
            application.destroy();
            application.waitFor();
            assertThat(operator.fleet().instances()).isEmpty();
        } finally {
            application.destroyForcibly();
        }
        List<String> warnings = Files.readAllLines(log).stream()
                .filter(line -> line.matches(".*\\b(WARN|ERROR)\\b.*"))
                .toList();
        assertThat(warnings).hasSize(1);
        assertThat(warnings.get(0)).contains("Rename it to shop.order.timeout-millis");
        return Files.readString(log);
    }

    private static String awaitStart(Process application, Path log, String url) throws IOException {
        await("the start", () -> !application.isAlive() || Files.readString(log).contains("Started OrdersApplication"));
        assertWithMessage(Files.readString(log)).that(application.isAlive()).isTrue();
        return url;
    }

    private void build(String boot, String packaging) throws IOException, InterruptedException {
        Checkout.copy(STARTER + "java/com/example/orders", project.resolve("src/main/java/com/example/orders"));
        Checkout.copy(STARTER + "resources", project.resolve("src/main/resources"));
        for (String group : List.of("limits", "mail", "order")) {
            String lock = Files.readString(Checkout.ROOT.resolve(STARTER + "pawl/" + group + ".json"));
            Checkout.write(
                    project.resolve("pawl/" + group + ".json"), lock.replaceFirst(" *\"scope\": \"test\",\n", ""));
        }
        Checkout.write(
                project.resolve("src/main/resources/db/migration/V1__orders.sql"), "CREATE TABLE orders (id int)");
        Checkout.write(project.resolve("src/main/resources/application.properties"), """
            server.port=0
            spring.profiles.active=production
            spring.datasource.hikari.leak-detection-threshold=5000
            spring.security.user.password=test
            spring.security.user.roles=PAWL_OPERATOR
            management.endpoint.health.show-details=always
            management.endpoint.pawl.show-values=when-authorized
            management.endpoints.web.exposure.include=health,pawl
            pawl.console.enabled=true
            """);
        List<String> libraries = new ArrayList<>(List.of(
                "org.postgresql:postgresql",
                "org.flywaydb:" + (boot.startsWith("3.2") ? "flyway-core" : "flyway-database-postgresql")));
        Stream.of("web", "actuator", "security", boot.startsWith("4") ? "flyway" : "jdbc")
                .forEach(name -> libraries.add("org.springframework.boot:spring-boot-starter-" + name));
        String dependencies = libraries.stream()
                .map(each -> "<dependency><groupId>" + each.replace(":", "</groupId><artifactId>")
                        + "</artifactId></dependency>")
                .collect(joining());
        List<String> documented = Checkout.blocks(Checkout.ROOT.resolve("docs/spring-boot.md"), "xml");
        Checkout.write(
                project.resolve("pom.xml"),
                Installed.pom(
                        "orders",
                        "<parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>"
                                + boot + "</version></parent>"
                                + documented
                                        .get(0)
                                        .replace(
                                                "</dependencies>", dependencies + documented.get(1) + "</dependencies>")
                                        .replace("</plugins>", packaging + "</plugins>")));
        Installed.maven()
                .succeeds(
                        project,
                        "verify -Dmaven.test.skip -Dstart-class="
                                + (packaging.contains("moved") ? "moved" : "com.example")
                                + ".orders.OrdersApplication");
    }

    private String get(String port, String path) throws IOException, InterruptedException {
        return client.send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .header(
                                        "Authorization",
                                        "Basic " + Base64.getEncoder().encodeToString("user:test".getBytes(UTF_8)))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
