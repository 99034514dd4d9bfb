package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import com.example.orders.LiveOrderProperties;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.testing.ConsoleVisit;
import dev.pawl.testing.Database;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;

/** An operator signs in to an application on a database server, and edits, reviews and reverts. */
class ConsoleFlowsTest extends StarterTestBase {
    private static final String NAME = "order.maxRetries";

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void anEditIsReviewedSavedAndRevertedOverAColleaguesChange(Database database) throws Exception {
        ConfigurableApplicationContext application = start(
                application().web(WebApplicationType.SERVLET),
                "--server.port=0",
                "--spring.datasource.url=" + database.newUrl(folder),
                "--pawl.console.enabled=true",
                "--spring.security.user.name=ann",
                "--spring.security.user.password=test",
                "--spring.security.user.roles=PAWL_OPERATOR");
        Registry registry = application.getBean(Registry.class);
        LiveOrderProperties live = application.getBean(LiveOrderProperties.class);
        ConsoleVisit ann = new ConsoleVisit(URI.create(
                "http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port") + "/pawl/"));

        ann.open("edit?name=" + NAME).press("Sign in", Map.of("username", "ann", "password", "test"));

        assertThat(ann.press("Review the change", Map.of("value", "9")).text())
                .containsMatch("Now\\s*not known Afterwards\\s*9");

        ann.press("Save the change").awaitText("It has arrived.");
        assertThat(live.maxRetries()).isEqualTo(9);

        registry.admin().by("bob").because("the outage").setRule(NAME, Context.empty(), "8");
        assertThat(ann.press("Revert").text()).containsMatch("by bob.*the outage");
        ann.press("Revert").awaitText("It has arrived.");

        assertThat(live.maxRetries()).isEqualTo(5);
        assertThat(registry.admin().history(3).stream().map(Change::author).toList())
                .containsExactly("ann", "bob", "ann")
                .inOrder();
        assertThat(ann.open("history?author=BOB&since=1h").text()).containsMatch("by bob.*the outage");
        assertThat(ann.text()).doesNotContain("by ann");
    }
}
