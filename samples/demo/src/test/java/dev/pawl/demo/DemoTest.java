package dev.pawl.demo;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.ManualClock;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @Test
    void tellsTheWholeStoryOnOneScreen(@TempDir Path folder) throws Exception {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        Demo.tell(folder, new PrintStream(screen, true, UTF_8));
        String story = screen.toString(UTF_8);
        assertThat(story).contains("CheckoutConfig.java:6: error: [pawl:removed] checkout.maxTries");
        assertThat(story)
                .containsMatch("lookup\\(checkout.maxTries\\): +checkout.maxRetries 1.1 \\[\\{tenant=acme\\} = 5]");
        assertThat(story).contains("@Setting(version = \"1.1\", aliases = \"maxTries\") int maxRetries");
        assertThat(story).contains("@Conversion(to = \"2.0\", unit = \"s\") Duration timeout");
        assertThat(story).contains("timeout(acme) = PT1M30S");
        assertThat(story).contains("timeout(acme) = PT2M");
        assertThat(story).contains("still running: timeout(acme) = 120, maxTries(acme) = 5");
        assertThat(story.lines().count()).isAtMost(30);
    }

    @Test
    void temporaryAndScheduledValuesPassThroughItsChanges(@TempDir Path folder) throws Exception {
        Instant start = Instant.parse("2030-01-01T00:00:00Z");
        ManualClock clock = new ManualClock(start);
        Context acme = Context.of("tenant", "acme");
        RegistryBuilder host = clock.drive(Registry.builder().url("jdbc:sqlite:" + folder.resolve("settings.db")));
        try (Registry oldHost = host.open();
                Registry newHost = host.open()) {
            Build.Instance old = new Build(folder, Demo.TRIES + Demo.SECONDS).bind(oldHost);
            for (String setting : List.of("checkout.maxTries", "checkout.timeout")) {
                oldHost.admin()
                        .edit()
                        .setRule(setting, acme, "5")
                        .setRule(setting, acme, "6")
                        .until(start.plusSeconds(1))
                        .setRule(setting, acme, "7")
                        .at(start.plusSeconds(2))
                        .commit();
            }
            Build.Instance next =
                    new Build(folder, new Build(folder, Demo.CARELESS + Demo.DURATION).fix()).bind(newHost);

            List<Integer> values = List.of(6, 5, 7);
            for (int second = 0; second < values.size(); second++) {
                clock.moveTo(start.plusSeconds(second));
                List.of(oldHost, newHost).forEach(ManualClock::poll);
                assertThat(String.join(
                                ", ",
                                old.read("maxTries", acme),
                                old.read("timeout", acme),
                                next.read("maxRetries", acme),
                                next.read("timeout", acme)))
                        .isEqualTo("maxTries(acme) = N, timeout(acme) = N, maxRetries(acme) = N, timeout(acme) = PTNS"
                                .replace("N", values.get(second).toString()));
            }
        }
    }
}
