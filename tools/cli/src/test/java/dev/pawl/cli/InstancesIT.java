package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.Declaration;
import dev.pawl.Fleet;
import dev.pawl.InstanceReport;
import dev.pawl.LiveSetting;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.internal.json.Json;
import dev.pawl.testing.Database;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The command beside real processes. */
@ParameterizedClass
@EnumSource(value = Database.class, names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
class InstancesIT extends CommandTestBase {
    private static final String PATIENTLY = " --wait --timeout 2m";

    @Parameter
    Database database;

    @Override
    Database database() {
        return database;
    }

    private Service start(String name, String build, Map<String, String> variables) throws IOException {
        Service service = new Service(url, name, build, variables);
        await("the report of " + name, () -> names().contains(name));
        return service;
    }

    private List<String> names() {
        return registry.fleet().instances().stream().map(InstanceReport::name).toList();
    }

    @Test
    void twoBuildsAreListedUntilOneClosesAndTheOtherLapses() throws Exception {
        try (Service old = start("a", "old", Map.of());
                Service next = start("b", "new", Map.of())) {
            assertThat(pawl("rule set shop.size 7 --when host=a" + PATIENTLY).ok())
                    .endsWith(
                            "has reached 1 instance.\nThe instances read:\n    shop.size 1.0 {host=a} = 7 on a. The rule {host=a} applies.\n"
                                    + Fleet.UNSEEN + "\n");
            assertThat(List.of(old.size(), next.size()))
                    .containsExactly("7", "1")
                    .inOrder();

            assertThat(pawl("instances").ok())
                    .containsMatch(
                            "(?s)a .*\\{host=a} +shop 1.0.0\nb .*shop 2.0.0\n.*shop.millis 2.0 +b\nshop.seconds 1.0 \\(outdated\\) +a\n.*"
                                    + Fleet.UNSEEN);
            assertThat(pawl("instances shop.millis --json").json().get("instances").asArray().stream()
                            .map(each -> each.get("settings")
                                    .asArray()
                                    .get(0)
                                    .get("version")
                                    .asString())
                            .toList())
                    .containsExactly("1.0", "2.0");
            assertThat(pawl("delete shop.size").failed(1))
                    .contains("a has shop.size 1.0, and falls back to its own default");

            old.stop();
            assertThat(names()).containsExactly("b");
            next.signal("KILL");
            Database.execute(url, "UPDATE pawl_instance SET seen_millis = seen_millis - 20000");
            assertThat(names()).containsExactly("b");
            Database.execute(url, "UPDATE pawl_instance SET seen_millis = seen_millis - 70001");
            Run unused = pawl("list --unused");
            assertThat(unused.exitCode() + unused.err()).startsWith("0pawl: The instance b (last report at");
            assertThat(unused.out()).containsMatch("shop.millis +2.0 +0 +\\d{4}-\\d\\d-\\d\\d");
        }
    }

    @Test
    void waitNamesWhoSkipsOverridesIsFrozenOrIsPaused() throws Exception {
        try (Service old = start("a", "old", Map.of());
                Service pinned = start("b", "new", Map.of("SHOP_SIZE", "4"))) {
            Run run = pawl("rule set shop.size 50" + PATIENTLY);
            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.err())
                    .containsMatch(
                            "(?s)a skips the rule \\{} of shop.size 1.0.*b overrides shop.size with the environment variable SHOP_SIZE.*The change is saved");
            assertThat(List.of(old.size(), pinned.size(), rules("shop.size")))
                    .containsExactly("1", "4", "[{} = 50]")
                    .inOrder();
            assertThat(pawl("get shop.size --explain").ok())
                    .containsMatch(
                            "the instances read:\n    shop.size 1.0 = 1 on a. It skips the rule .*\n    shop.size 2.0 = not known on b. It overrides");

            Json arrival = Json.parse(
                            pawl("rule set shop.millis 5000 --json" + PATIENTLY).out())
                    .get("arrival");
            assertThat(arrival.get("reached").asStrings()).containsExactly("b");
            assertThat(arrival.get("deviations").toString()).contains("\"instance\":\"a\",\"kind\":\"FROZEN\"");

            old.signal("STOP");
            run = pawl("matrix set app 2.0.0 1.0.0 1.0.0 --wait --timeout 1s");
            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.err()).contains("a lags at revision");
            old.signal("CONT");
            assertThat(pawl("rule remove shop.tries --when tenant=acme" + PATIENTLY)
                            .ok())
                    .contains("has reached 2 instances");
        }
    }

    @Test
    void aHotfixThatHasItsOwnNameForASettingUsesIt() throws Exception {
        registry.declare(TRIES.version("2.0").history(TRIES).features("region", "tenant", "user"));
        Declaration<Integer> hotfix = Declaration.of("shop.attempts", SettingType.INT32, 3)
                .features("region", "tenant")
                .version("1.1")
                .history(TRIES);
        assertThat(pawl("list --unused").ok()).contains("shop.tries");
        try (Registry old = Registry.builder()
                .url(url)
                .instanceName("old")
                .pollInterval(Duration.ofMillis(100))
                .open()) {
            LiveSetting<Integer> attempts = old.bind(hotfix);
            await(
                    "the report",
                    () -> registry.fleet().instances().stream()
                            .anyMatch(each -> !each.settings().isEmpty()));
            assertThat(pawl("list --unused").ok()).doesNotContain("shop.tries");
            assertThat(pawl("instances shop.tries").ok()).contains("shop.attempts 1.1");
            assertThat(pawl("delete shop.tries").failed(1)).contains("old has shop.attempts 1.1");
            assertThat(pawl("rule set shop.tries 7 --when tenant=acme" + PATIENTLY)
                            .ok())
                    .contains("has reached 1 instance");
            assertThat(attempts.get(ACME)).isEqualTo(7);
        }
    }

    @Test
    void withoutTheTablesAWriteStandsAndOtherCommandsGoOn() throws Exception {
        Database.execute(url, "DROP TABLE pawl_instance");
        assertThat(pawl("rule set shop.tries 9 --wait --timeout soon").failed(2))
                .contains("--timeout");
        Run run = pawl("rule set shop.tries 5 --wait");
        assertThat(run.exitCode() + run.err())
                .startsWith("1pawl: The change is saved, but whether it has arrived is not known.");
        assertThat(pawl("get shop.tries --explain").ok()).containsMatch("(?s)^5\n.*Which instances run is not known");
        assertThat(pawl("prune --before 2999-01-01 --json")
                        .json()
                        .get("removedRevisions")
                        .asLong())
                .isEqualTo(1);
    }
}
