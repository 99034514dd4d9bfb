package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import com.example.relay.LiveRelayProperties;
import com.example.relay.RelayProperties;
import dev.pawl.Arrival;
import dev.pawl.Context;
import dev.pawl.Registry;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;

class ValidationTest extends StarterTestBase {
    @EnableConfigurationProperties(RelayProperties.class)
    static class Relay {}

    private ConfigurableApplicationContext startRelay(String... arguments) {
        return start(applicationOf(Relay.class), arguments);
    }

    @Test
    void aRuleThatBreaksTheClassIsSkippedAndReportedAndStopsNoStart(CapturedOutput output) {
        LiveRelayProperties running = startRelay("--pawl.instance-name=web-1").getBean(LiveRelayProperties.class);
        try (Registry operator = Registry.open(url())) {
            await("the report", () -> !operator.fleet().instances().isEmpty());
            Arrival arrival = operator.fleet()
                    .await(
                            operator.admin()
                                    .edit()
                                    .setRule("relay.min", Context.empty(), "50")
                                    .setRule("relay.host", Context.empty(), "mx")
                                    .commitAndReport(),
                            Duration.ofMinutes(2));
            assertThat(arrival.reached()).isEmpty();
            assertThat(arrival.deviations().toString()).containsMatch("web-1.*relay.min.*min must not be above max");
        }
        ConfigurableApplicationContext restarted = startRelay();
        assertThat(running.snapshot().values()).containsAtLeast("mx", 1, 10).inOrder();
        assertThat(restarted.getBean(RelayProperties.class).values())
                .isEqualTo(running.snapshot().values());
        assertThat(restarted.getBean(LiveRelayProperties.class).min()).isEqualTo(1);
        assertThat(restarted.getBean(Registry.class).status().skippedRules()).isEqualTo(1);
        assertThat(output.toString()).containsMatch("relay.min 1.0 skips the rule.*RelayProperties would not be valid");

        setRule("relay.max", Context.empty(), "60");
        await("the rule that is valid now", () -> running.min() == 50);
    }

    @Test
    void aTenantsRuleIsValidatedWithTheOthersOfThatTenant() {
        ConfigurableApplicationContext application = startRelay();
        Context small = Context.of("tenant", "small");
        Context large = Context.of("tenant", "large");
        application
                .getBean(Registry.class)
                .admin()
                .edit()
                .setRule("relay.min", small, "50")
                .setRule("relay.min", large, "50")
                .setRule("relay.max", large, "60")
                .commit();
        LiveRelayProperties live = application.getBean(LiveRelayProperties.class);
        assertThat(List.of(live.min(small), live.min(large)))
                .containsExactly(1, 50)
                .inOrder();
    }

    @Test
    void aFormerKeyIsConvertedBeforeSpringLooksForUnknownKeysAndValidates() {
        assertThat(startRelay("--relay.wait-seconds=45")
                        .getBean(RelayProperties.class)
                        .getWaitMillis())
                .isEqualTo(45_000);
    }

    @Test
    void aTypoAndAnInvalidValueUnderAFormerKeyStillStopTheStart(CapturedOutput output) {
        assertThat(failureOf(output, applicationOf(Relay.class), "--relay.wait-seconds=45", "--relay.hots=mx"))
                .containsMatch("\\[relay.hots] were left unbound");
        assertThat(failureOf(output, applicationOf(Relay.class), "--relay.wait-seconds=0"))
                .containsMatch("relay.wait-seconds.*takes values of type int.1");
    }
}
