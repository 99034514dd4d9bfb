package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.internal.json.Json;
import dev.pawl.testing.Schedules;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LockIT extends CommandTestBase {
    @BeforeEach
    void recordTheFirstVersion() throws IOException {
        record("old", "@Setting int tries = 3;");
    }

    private void record(String output, String members) throws IOException {
        Recording.record(folder, "shop", output, members).ok();
    }

    @Test
    void planStopsANarrowingAndNamesEachRuleInTheWay() throws Exception {
        assertThat(pawl("plan pawl").ok()).contains("shop: UP_TO_DATE");
        IntStream.range(10, 40).forEach(i -> registry.admin().setRule(TRIES, Context.of("tenant", "t" + i), 11));
        record("new", "@Setting(version = \"1.1\", min = 0, max = 10) int tries = 3;");
        Run run = pawl("plan pawl");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out())
                .containsMatch(
                        "(?s)rule \\{tenant=acme\\} = 50: 50 is outside the range.*Or keep the type.*Every rule in the way.*rule \\{tenant=t39\\}.*The deploy would fail");
        assertThat(registry.lookup("shop.tries").orElseThrow().version()).isEqualTo(TRIES.version());
        assertThat(pawl("plan typo").failed(1)).contains("no lock file");
    }

    @Test
    void planAndInstancesNameBothClassesOfAGroupThatTwoServicesHave() throws Exception {
        registry.bind(SettingGroup.of("shop", TRIES).origin("another", "billing.ShopConfig"));
        String both = "The group name shop belongs to Shop .* and to billing.ShopConfig ";
        assertThat(pawl("plan pawl").ok()).containsMatch(both);
        assertThat(pawl("plan pawl --strict").exitCode()).isEqualTo(1);
        assertThat(pawl("plan pawl --strict --classpath old").out()).containsMatch(both);

        registry.bind(SettingGroup.of("shop", TRIES).origin("ours", "Shop"));
        assertThat(pawl("instances").ok()).containsMatch(both);
    }

    @Test
    void aStrictPlanFailsOnABuildThatWouldGetNoRules() throws Exception {
        Declaration<Integer> tenths = Declaration.of("shop.tenths", SettingType.INT32, 30)
                .features("region", "tenant")
                .version("2.0")
                .history(TRIES)
                .conversion("2.0", "times 10");
        registry.declare(tenths.version("2.1").metadata("seen", "on a branch").history(TRIES, tenths));
        pawl("plan pawl --strict").ok();

        record(
                "new",
                "@Setting(version = \"2.0\", aliases = \"tries\") @Conversion(to = \"2.0\", times = 100) int hundredths = 300;");
        assertThat(pawl("plan pawl").ok()).contains("It reads no rule");
        assertThat(pawl("plan pawl --strict").out()).contains("The deploy would leave stored values unread.");
    }

    @Test
    void aMergeShowsInThePlanTheChangesTheReferenceAndTheHistory() throws Exception {
        Files.createDirectories(folder.resolve("before"));
        Files.copy(folder.resolve("pawl/shop.json"), folder.resolve("before/shop.json"));
        record(
                "new",
                "@Setting int tries = 3; @Setting int waits = 2;"
                        + " @Upgrade(setting = \"waits\", from = \"tries\") static int waits(int tries) { return tries - 1; }");
        assertThat(pawl("plan pawl").ok())
                .containsMatch(
                        "shop.waits 1.0 is new, and is made from shop.tries.\\s+The upgrade operation to 1.0 went unchecked");
        assertThat(pawl("plan pawl --classpath new").ok()).containsMatch("\\{tenant=acme} +- +49");
        assertThat(pawl("plan pawl --classpath new --json").ok()).containsMatch("\"after\": ?\"49\"");
        assertThat(pawl("changes before pawl").ok())
                .containsMatch("(?s)The old build reads the sources of these.*`shop.waits` is made from `shop.tries`");
        assertThat(pawl("docs pawl").ok()).contains("It was made from `shop.tries`.");

        registry.declare(Declaration.of("shop.waits", SettingType.INT32, 2)
                .features("region", "tenant")
                .upgradeFrom(List.of(TRIES), old -> old.get(TRIES) - 1));
        assertThat(pawl("history shop.waits").ok()).contains("made from shop.tries");
    }

    @Test
    void planChecksTheScheduledValuesToo() throws Exception {
        registry.admin().edit().setRule(TRIES, ACME, 500).at(Schedules.day(1)).commit();
        record("new", "@Setting(version = \"1.1\", min = 0, max = 900) int tries = 3;");
        assertThat(pawl("plan pawl").ok()).doesNotContain("scheduled");
        record("new", "@Setting(version = \"1.2\", min = 0, max = 100) int tries = 3;");
        assertThat(pawl("plan pawl").out())
                .containsMatch("(?s)the value of the scheduled change 2.*The deploy would fail");
    }

    @Test
    void planSaysWhatBecomesOfEachInstance() throws Exception {
        try (Registry plain = Registry.builder().url(url).instanceName("a").open();
                Registry pinned = Registry.builder()
                        .url(url)
                        .instanceName("b")
                        .overridesFrom(LocalSource.of("the vault", Map.of("shop.tries", "1")))
                        .open()) {
            plain.bind(TRIES);
            pinned.bind(TRIES);
            await("the reports", () -> registry.fleet().instances().size() == 2);
            record("new", "@Setting(version = \"1.1\") int tries = 4;");
            assertThat(pawl("plan pawl").ok())
                    .containsMatch("a has shop.tries 1.0, and would go on following edits\\s+"
                            + "b has shop.tries 1.0, and would keep its override from shop.tries in the vault");
            record(
                    "new",
                    "@Setting(version = \"2.0\", aliases = \"tries\") @Conversion(to = \"2.0\", times = 10) int tenths = 40;");
            assertThat(pawl("plan pawl").ok())
                    .contains("a has shop.tries 1.0, and would follow the edits that convert back exactly");
        }
    }

    @Test
    void planRunsOperationsOnlyWithTheClassPathOfThatLock() throws Exception {
        record(
                "new",
                "@Setting(version = \"2.0\") long tries = 3; @Upgrade(setting = \"tries\", to = \"2.0\") static long up(int old) { return 5000 / old; }");
        assertThat(pawl("plan pawl").ok()).contains("The upgrade operation to 2.0 went unchecked");
        assertThat(pawl("plan pawl --classpath new").ok()).containsMatch("\\{tenant=acme\\} +50 +100\n");
        assertThat(pawl("plan pawl --classpath old").failed(1)).contains("not the build of the lock");
        assertThat(pawl("plan pawl --classpath none").failed(1)).contains("Cannot load LiveShop");
        registry.admin().setRule(TRIES, Context.empty(), 0);
        Run failing = pawl("plan pawl --classpath new --json");
        assertThat(failing.exitCode()).isEqualTo(1);
        assertThat(Json.parse(failing.out()).toString())
                .contains(
                        "\"conflicts\":[\"rule {} = 0: The upgrade operation to 2.0 threw java.lang.ArithmeticException");
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 50, {} = 0]");
    }

    @Test
    void docsKeepsItsTableWhole() throws Exception {
        record(
                "new",
                "/** One | two {@code <b>}. */ @Setting(version = \"1.1\", aliases = \"tries\") int attempts = 3; @Setting String odd = \"a|`b\\n\";");
        environment.put("PAWL_DB", "");
        assertThat(pawl("docs pawl").ok()).endsWith("""
                | `shop.attempts` | 1.1 | `int32` | `3` | `region`, `tenant` | `shop.tries` | One &#124; two \\<b\\>. |
                | `shop.odd` | 1.0 | `str` | a&#124;\\`b\\\\n | `region`, `tenant` |  |  |
                """);
    }

    @Test
    void planReadsEveryRuleWithTheRealClasses() throws Exception {
        String limit =
                "@Setting int tries = 3; @Setting Limit limit = new Limit(1); record Limit(int max) { Limit { if (max > %d) throw new IllegalArgumentException(); } }";
        record("old", limit.formatted(1_000));
        registry.declare(Declaration.ofText("shop.limit", SettingType.parse("Record{max:int32}"), "{\"max\": 1}")
                .features("region", "tenant"));
        registry.admin().setRule("shop.limit", ACME, "{\"max\": 500}");
        pawl("plan pawl --classpath old").ok();

        record("new", limit.formatted(100));
        Run run = pawl("plan pawl --classpath new");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out())
                .containsMatch(
                        "(?s)shop.limit would skip 1 rule.*\\{\"max\":500}: The record's constructor threw.*leave stored values unread");
    }

    @Test
    void planListsWhatHasRulesAndIsNeitherDeclaredNorRetired() throws Exception {
        registry.admin().setRule(Declaration.of("other.waits", SettingType.INT32, 1), Context.empty(), 2);
        registry.declare(Declaration.of("shop.unused", SettingType.INT32, 1));
        pawl("plan pawl --strict").ok();

        registry.admin()
                .setRule(Declaration.of("shop.waits", SettingType.INT32, 1).features("region", "tenant"), ACME, 2);
        assertThat(pawl("plan pawl").ok()).contains("neither declared nor retired:\n    shop.waits\n");
        assertThat(pawl("plan pawl --strict").exitCode()).isEqualTo(1);

        record("new", "@Setting int tries = 3; @Setting(version = \"1.1\", aliases = \"waits\") int pauses = 1;");
        assertThat(pawl("plan pawl --strict").ok()).contains("shop: UPGRADED");
    }

    @Test
    void aConversionIsPlannedWithNoClassesAndConvertsWritesUnderTheFormerName() throws Exception {
        pawl("rule set shop.tries 2").ok();
        String converted =
                "@Setting(version = \"2.0\", aliases = \"tries\") @Conversion(to = \"2.0\", times = 1000) int milliTries = 3000;";
        record("new", converted);
        String plan = pawl("plan pawl").ok();
        assertThat(plan).containsMatch("\\{} +2 +2000");
        assertThat(plan).doesNotContain("unchecked");

        registry.declare(dev.pawl.Declaration.of("shop.milliTries", dev.pawl.SettingType.INT32, 3000)
                .version("2.0")
                .aliases("shop.tries")
                .features("region", "tenant")
                .conversion("2.0", "times 1000"));
        assertThat(pawl("rule set shop.tries 4").ok()).contains("set shop.milliTries {} = 4000");
        Files.writeString(folder.resolve("old.properties"), "shop.tries=5");
        pawl("rule import old.properties").ok();
        assertThat(pawl("get shop.milliTries").ok()).contains("5000");

        Run inexact = pawl("rule set shop.milliTries 1500 --json");
        assertThat(inexact.exitCode()).isEqualTo(0);
        assertThat(inexact.out()).contains("\"warnings\"");
        assertThat(inexact.err()).contains("--for-version 1.0");
        pawl("rule set shop.milliTries 1 --for-version 1.0").ok();
        assertThat(pawl("history shop.milliTries --limit 2").out())
                .containsMatch("changed for old readers alone; stays \\d+ *\\n.* -> ");
        assertThat(pawl("get shop.milliTries").ok()).contains("1500");
        assertThat(registry.lookup("shop.tries")
                        .orElseThrow()
                        .asSeenBy(dev.pawl.version.Version.parse("1.0"))
                        .rulesFor(Context.empty())
                        .get(0)
                        .value())
                .isEqualTo("1");
    }

    @Test
    void pullBringsAnExplicitChangeIntoTheLock() throws Exception {
        assertThat(pawl("pull pawl").ok()).contains("in line with the registry");
        pawl("rename shop.tries shop.attempts --version 1.1").ok();
        assertThat(pawl("pull pawl").ok()).contains("now shop.tries 1.0, shop.attempts 1.1");
        assertThat(pawl("plan pawl").ok()).contains("shop: UP_TO_DATE");
        assertThat(pawl("pull pawl --json").ok()).contains("\"changed\": false");
    }
}
