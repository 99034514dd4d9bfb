package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.testing.Database;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;

class ActuatorTest extends StarterTestBase {
    private final HttpClient client = HttpClient.newHttpClient();
    private String port;

    @Test
    void healthAndGaugesFollowTheRegistryAndNothingHasTheSecret(CapturedOutput output) throws Exception {
        ConfigurableApplicationContext application = start(
                application().web(WebApplicationType.SERVLET),
                "--server.port=0",
                WITHOUT_SECURITY,
                "--management.endpoints.web.exposure.include=*",
                "--management.endpoint.health.show-details=always");
        port = application.getEnvironment().getProperty("local.server.port");
        assertThat(application
                        .getBean(com.example.orders.LiveMailProperties.class)
                        .password())
                .hasValue("hunter2-eu");
        Registry registry = application.getBean(Registry.class);
        registry.declare(
                Declaration.of("limits.perMinute", SettingType.INT32, 61).version("1.1"));
        assertThat(get("health/pawl")).containsMatch("\"UP\".*\"outdatedSettings\":1");
        assertThat(get("metrics/pawl.revision"))
                .contains("\"value\":" + registry.status().revision() + ".0");
        assertThat(get("metrics/pawl.settings.outdated")).contains("\"value\":1.0");
        assertThat(get("metrics/pawl.rules.skipped")).contains("\"value\":0.0");
        assertThat(get("metrics/pawl.refresh.age")).containsMatch("\"seconds\".*\"value\":[0-9]");

        StringWriter shown = new StringWriter();
        registry.admin().exportTo(shown);
        Database.execute(url(), "DROP TABLE pawl_meta");
        await("the outage", () -> get("health/pawl").contains("\"DOWN\""));
        for (String endpoint : List.of("pawl", "health", "metrics", "beans", "conditions", "configprops")) {
            shown.append(get(endpoint));
        }
        assertThat(shown.toString()).contains("pawlRegistry");
        assertThat(shown.toString() + output).doesNotContain("hunter2");
    }

    private JsonNode settingsWith(String... arguments) throws Exception {
        port = start(
                        application()
                                .web(WebApplicationType.SERVLET)
                                .properties(
                                        "server.port=0",
                                        WITHOUT_SECURITY.substring(2),
                                        "management.endpoints.web.exposure.include=pawl"),
                        arguments)
                .getEnvironment()
                .getProperty("local.server.port");
        return new ObjectMapper().readTree(get("pawl")).get("settings");
    }

    @Test
    void theEndpointGivesEachValueWithItsReasonAndNoSecret() throws Exception {
        start().close();
        setRule("order.maxRetries", Context.of("environment", "production"), "9");
        JsonNode settings = settingsWith(
                "--management.endpoint.configprops.show-values=always",
                "--pawl.context.environment=production",
                "--pawl.override.mail.port=26");
        assertThat(settings.get("order.maxRetries").toString()).containsMatch("\"9\".*RULE.*environment=production");
        assertThat(settings.get("mail.port").toString()).containsMatch("\"26\".*OVERRIDE.*pawl.override.mail.port");
        assertThat(settings.get("mail.host").toString()).containsMatch("smtp.eu.example.*DEFAULT.*application.yml");
        assertThat(settings.get("mail.password").get("value").asText()).isEqualTo("******");
        assertThat(settings.toString()).doesNotContain("hunter2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--management.endpoint.env.show-values=always",
                "--management.endpoint.pawl.show-values=when-authorized"
            })
    void theEndpointMasksValuesUntilItMayShowThem(String argument) throws Exception {
        JsonNode settings = settingsWith(argument);
        assertThat(Set.copyOf(settings.findValuesAsText("value"))).containsExactly("******");
        assertThat(settings.toString()).doesNotContain("smtp.");
    }

    private String get(String endpoint) throws Exception {
        return client.send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/actuator/" + endpoint))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
