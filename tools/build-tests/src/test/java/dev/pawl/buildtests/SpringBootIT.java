package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Waiting.await;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Registry;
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
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The starter's test application as a packaged jar, with Flyway, on PostgreSQL through HikariCP. */
class SpringBootIT {
    private static final String STARTER = "integrations/spring-boot-starter/src/test/";

    private final HttpClient client = HttpClient.newHttpClient();

    @TempDir
    Path project;

    @ParameterizedTest
    @ValueSource(strings = {"3.2.12", "3.5.16", "4.2.0"})
    void runsWithNoWarningButThatOfItsOldKey(String boot) throws Exception {
        build(boot);
        // Flyway refuses a schema in which Pawl has been first.
        String url = Postgres.shared().newUrl();
        Path log = project.resolve("log.txt");
        Process application = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        "target/orders-1.jar",
                        "--server.port=0",
                        "--spring.profiles.active=production",
                        "--spring.datasource.url=" + url,
                        "--spring.datasource.hikari.leak-detection-threshold=2000",
                        "--management.endpoint.health.show-details=always")
                .directory(project.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try (Registry operator = Registry.open(awaitStart(application, log, url))) {
            Instant started = Instant.now();
            String port = Pattern.compile("started on port ([0-9]+)")
                    .matcher(Files.readString(log))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            String rest =
                    ", 45000, PT15M, [c.example], [Route[path=/a, weight=2]], {Accept=*/*, X-Id=7, X-Stage=production, a.b/c=d}]";
            assertThat(get(port, "/order")).isEqualTo("bean [7" + rest + "\nlive [7" + rest);
            operator.admin().setRule("order.maxRetries", Context.empty(), "9");
            await("the rule", () -> get(port, "/order").equals("bean [7" + rest + "\nlive [9" + rest));
            await("a refresh later than a leak would be reported", () -> {
                Matcher refresh =
                        Pattern.compile("\"lastRefresh\":\"([^\"]+)").matcher(get(port, "/actuator/health/pawl"));
                return refresh.find() && Instant.parse(refresh.group(1)).isAfter(started.plusMillis(2500));
            });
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
    }

    private static String awaitStart(Process application, Path log, String url) throws IOException {
        await("the start", () -> !application.isAlive() || Files.readString(log).contains("Started OrdersApplication"));
        assertWithMessage(Files.readString(log)).that(application.isAlive()).isTrue();
        return url;
    }

    private void build(String boot) throws IOException, InterruptedException {
        Checkout.copy(STARTER + "java/com/example/orders", project.resolve("src/main/java/com/example/orders"));
        Checkout.copy(STARTER + "resources", project.resolve("src/main/resources"));
        for (String group : List.of("limits", "mail", "order")) {
            String lock = Files.readString(Checkout.ROOT.resolve(STARTER + "pawl/" + group + ".json"));
            Checkout.write(
                    project.resolve("pawl/" + group + ".json"), lock.replaceFirst(" *\"scope\": \"test\",\n", ""));
        }
        Checkout.write(
                project.resolve("src/main/resources/db/migration/V1__orders.sql"), "CREATE TABLE orders (id int)");
        List<String> libraries = new ArrayList<>(List.of(
                "org.postgresql:postgresql",
                "org.flywaydb:" + (boot.startsWith("3.2") ? "flyway-core" : "flyway-database-postgresql")));
        Stream.of("web", "actuator", boot.startsWith("4") ? "flyway" : "jdbc")
                .forEach(name -> libraries.add("org.springframework.boot:spring-boot-starter-" + name));
        String dependencies = libraries.stream()
                .map(each -> "<dependency><groupId>" + each.replace(":", "</groupId><artifactId>")
                        + "</artifactId></dependency>")
                .collect(joining());
        String documented = Checkout.blocks(Checkout.ROOT.resolve("docs/spring-boot.md"), "xml")
                .get(0)
                .replace("</dependencies>", dependencies + "</dependencies>")
                .replace(
                        "</plugins>",
                        "<plugin><groupId>org.springframework.boot</groupId><artifactId>spring-boot-maven-plugin</artifactId></plugin></plugins>");
        Checkout.write(
                project.resolve("pom.xml"),
                Installed.pom(
                        "orders",
                        "<parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>"
                                + boot + "</version></parent>" + documented));
        Installed.maven().succeeds(project, "verify -Dmaven.test.skip");
    }

    private String get(String port, String path) throws IOException, InterruptedException {
        return client.send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
