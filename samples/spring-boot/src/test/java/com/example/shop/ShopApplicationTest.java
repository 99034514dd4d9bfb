package com.example.shop;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Registry;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class ShopApplicationTest {
    private final HttpClient client = HttpClient.newHttpClient();
    private String port;

    @Test
    @Timeout(120)
    void followsAnOperatorsChangesWithoutARestart(@TempDir Path folder) throws Exception {
        String url = "jdbc:sqlite:" + folder.resolve("shop.db");
        try (ConfigurableApplicationContext shop = SpringApplication.run(
                        ShopApplication.class, "--server.port=0", "--spring.datasource.url=" + url);
                Registry operator = Registry.open(url)) {
            port = shop.getEnvironment().getProperty("local.server.port");
            assertThat(get("/api/checkout/acme")).isEqualTo("200 {\"maxRetries\":3}");

            operator.admin().setRule("checkout.maxRetries", Context.of("tenant", "acme"), "5");
            assertThat(changed("/api/checkout/acme", "200 {\"maxRetries\":3}")).isEqualTo("200 {\"maxRetries\":5}");
            assertThat(get("/api/checkout/other")).isEqualTo("200 {\"maxRetries\":3}");

            operator.admin().setClient("VS Code", "7.4.1", "7.3.0", "7.0.0");
            assertThat(changed("/api/checkout/acme", "200 ")).containsMatch("^400 .*needs version 7.0.0");
            assertThat(get("/actuator/health")).contains("\"pawl\":{\"status\":\"UP\"");

            try (Connection connection = DriverManager.getConnection(url);
                    Statement statement = connection.createStatement()) {
                statement.execute("DROP TABLE pawl_meta");
            }
            assertThat(changed("/actuator/health", "200 ")).contains("\"pawl\":{\"status\":\"DOWN\"");
        }
    }

    /** The first answer that no longer starts with {@code before}. */
    private String changed(String path, String before) throws Exception {
        String answer;
        do {
            answer = get(path);
        } while (answer.startsWith(before));
        return answer;
    }

    private String get(String path) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .headers("X-CS-Plugin-IDE", "VS Code", "X-CS-Plugin-Version", "6.9")
                .build();
        HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }
}
