package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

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
import org.junit.jupiter.api.Test;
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
        for (String endpoint : List.of("health", "metrics", "beans", "conditions", "configprops")) {
            shown.append(get(endpoint));
        }
        assertThat(shown.toString()).contains("pawlRegistry");
        assertThat(shown.toString() + output).doesNotContain("hunter2");
    }

    private String get(String endpoint) throws Exception {
        return client.send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/actuator/" + endpoint))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
