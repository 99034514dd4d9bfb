package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.cli.CommandTestBase.Run;
import dev.pawl.testing.Database;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The command's answers when somebody needs to know what has happened. The console gives the same. */
class IncidentIT extends CommandTestBase {
    private static final Declaration<Integer> TENTHS = Declaration.of("shop.tenths", SettingType.INT32, 30)
            .features("region", "tenant")
            .version("2.0")
            .history(TRIES)
            .conversion("2.0", "times 10");

    private Registry start(String name, Context context, Declaration<?> declaration) {
        Registry instance = Registry.builder()
                .url(url)
                .instanceName(name)
                .context(context)
                .pollInterval(Duration.ofMillis(20))
                .open();
        instance.bind(declaration);
        await(
                "its report",
                () -> registry.fleet().instances().stream()
                        .anyMatch(each -> each.name().equals(name)));
        return instance;
    }

    /** A time after all that has been done, and before all that follows. */
    private static String now() {
        Instant now = Instant.now();
        await("a later time", () -> Instant.now().isAfter(now.plusMillis(2)));
        return now.toString();
    }

    @Test
    void theHistoryHasOneEntryForARevisionAndFilters() throws Exception {
        Edit many = registry.admin().by("ann").edit();
        IntStream.range(100, 400).forEach(n -> many.setRule("shop.tries", Context.of("tenant", "t" + n), "1"));
        many.commit();
        Database.execute(url, "UPDATE pawl_revision SET epoch_millis = epoch_millis - 7200000");
        registry.admin().by("bob").setRule(TRIES, ACME, 7);

        assertThat(pawl("history").ok())
                .containsMatch("(?s)\n3 .*bob.*\n2 .*ann.*and 297 more +see --revision 2.*\n1 ");
        assertThat(pawl("history --revision 2").ok().lines().count()).isEqualTo(301);
        assertThat(pawl("history --revision 2 --limit 3").ok()).containsMatch("and 297 more +raise --limit");
        assertThat(pawl("history --author ann --when tenant=t207").ok()).matches("REVISION.*\n2 .*t207.*\n");
        assertThat(pawl("history --since 1h").ok()).matches("REVISION.*\n3 .*bob.*\n");
        assertThat(pawl("history --since 1h --author ann").ok()).isEqualTo("No change matches.\n");
        assertThat(pawl("history --until 1h --when tenant=acme --json").ok()).doesNotContain("bob");
        assertThat(pawl("history --since yesterday").failed(1)).contains("--since");
    }

    @Test
    void aPastValueComesInTheUnitOfTheNameThatIsAskedForUntilItIsPruned() throws Exception {
        String then = now();
        registry.declare(TENTHS);
        registry.admin().setRule(TENTHS, ACME, 70);

        assertThat(pawl("get shop.tries --when tenant=acme --as-of", then).ok()).isEqualTo("50\n");
        assertThat(pawl("get shop.tenths --when tenant=acme --as-of", then))
                .isEqualTo(new Run(0, "500\n", "pawl: At that time it was shop.tries 1.0, with the value 50.\n"));
        assertThat(pawl("get shop.tries --as-of 1d").failed(1)).contains("did not exist");

        registry.admin().setRule(TENTHS, ACME, 80);
        registry.admin().prune(Instant.MAX);
        assertThat(pawl("get shop.tries --as-of", then).failed(1)).contains("pruned");
        assertThat(pawl("history --author setup").err()).contains("pruned");
    }

    @Test
    void aPastValueOfADeletedSettingIsGivenOnlyUnderTheNameThatItHadThen() throws Exception {
        String first = now();
        registry.declare(TENTHS);
        String second = now();
        registry.admin().delete("shop.tenths");
        registry.declare(TRIES);

        assertThat(pawl("get shop.tries --when tenant=acme --as-of", first).ok())
                .isEqualTo("50\n");
        assertThat(pawl("get shop.tenths --when tenant=acme --as-of", second).ok())
                .isEqualTo("500\n");
        assertThat(pawl("get shop.tenths --as-of", first).failed(1)).contains("it was shop.tries");
        assertThat(pawl("get shop.tries --as-of", second).failed(1)).contains("it was shop.tenths");
    }

    @Test
    void aFormerNameIsReadInItsOwnUnitSoThatItCanBeWrittenBack() throws Exception {
        registry.declare(TENTHS);

        Run read = pawl("get shop.tries --when tenant=acme");
        assertThat(read.out()).isEqualTo("50\n");
        assertThat(read.err()).contains("shop.tenths 2.0 is 500");
        assertThat(pawl("get shop.tries --when tenant=acme --json").out()).contains("\"value\": 500");

        registry.admin().setRule(TENTHS, ACME, 55);
        assertThat(pawl("get shop.tries --when tenant=acme").failed(1)).contains("55");
    }

    @Test
    void aRevertNamesWhatItOverwritesAndTheRevisionThatMadeAScheduledChange() throws Exception {
        registry.admin().by("ann").setRule(TRIES, ACME, 5);
        registry.admin().by("bob").because("the outage").setRule(TRIES, ACME, 6);
        Run dry = pawl("revert 2 --dry-run");
        assertThat(dry.out() + dry.err()).containsMatch("revision 3 by bob.*the outage");
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 6]");

        registry.admin()
                .edit()
                .setRule("shop.tries", ACME, "9")
                .at(Instant.now().plusMillis(300))
                .commit();
        try (Registry running = start("web-1", Context.empty(), TRIES)) {
            await("the change", () -> running.bind(TRIES).get(ACME) == 9);
        }
        Run made = pawl("revert 4");
        assertThat(made.out() + made.err()).contains("has been made, in revision 5");
    }

    @Test
    @SuppressWarnings("try") // The instance only has to run.
    void aSilentInstanceIsNamedAndDoesNotFailAWait() throws Exception {
        try (Registry running = start("web-1", Context.empty(), TRIES)) {
            Database.execute(
                    url,
                    "INSERT INTO pawl_instance SELECT 'cut', edition, revision, stamp, seen_millis - 91000, replace(body, 'web-1', 'web-2') FROM pawl_instance");

            Run set = pawl("rule set shop.tries 4 --wait --timeout 1m");
            assertThat(set.exitCode()).isEqualTo(0);
            assertThat(set.out() + set.err()).containsMatch("web-2 .*has stopped reporting");
            assertThat(pawl("instances").ok()).containsMatch("web-2 .*has stopped reporting");
            assertThat(pawl("instances --json").ok()).containsMatch("(?s)\"instances\":.*web-1.*\"silent\":.*web-2");
            assertThat(pawl("get shop.tries --instance web-2").failed(1)).contains("has stopped reporting");
        }
    }

    @Test
    void aTenantIsRemovedWholeInOneRevision() throws Exception {
        registry.declare(Declaration.of("shop.flag", SettingType.BOOL, false).features("tenant"));
        registry.admin()
                .edit()
                .setRule("shop.flag", ACME, "true")
                .at(Instant.now().plusSeconds(600))
                .commit();
        registry.admin()
                .edit()
                .setRule("shop.tries", ACME.with("region", "eu"), "1")
                .lasting(Duration.ofHours(1))
                .commit();
        registry.admin().setRule(TRIES, Context.of("tenant", "globex"), 2);
        long before = registry.catalog().revision();

        assertThat(pawl("rule remove --all --when tenant=acme").failed(1))
                .containsMatch("(?s)2 rules and 2 scheduled changes.*shop.flag.*--yes");
        assertThat(pawl("rule remove --all --yes").failed(2)).contains("needs --when");
        assertThat(pawl("rule remove --all --when tenant=acme --yes").exitCode())
                .isEqualTo(0);

        assertThat(rules("shop.tries") + registry.catalog().schedule()).isEqualTo("[{tenant=globex} = 2][]");
        assertThat(registry.catalog().revision()).isEqualTo(before + 1);
    }

    @Test
    @SuppressWarnings("try") // The instance only has to run.
    void aReviewWarnsOfDisplacedPartsAndOfAShareThatStaysOn() throws Exception {
        Declaration<?> gateway = Declaration.of(
                        "shop.ports", SettingType.mappingOf(SettingType.INT32), Map.of("a", 1, "b", 1))
                .features("region", "tenant");
        try (Registry eu = start("eu-1", Context.of("region", "eu"), gateway)) {
            registry.admin().setRule("shop.ports", Context.of("region", "eu"), "{\"a\": 5, \"b\": 1}");
            Run review = pawl("rule set shop.ports --dry-run --when tenant=acme", "{\"a\": 1, \"b\": 2}");
            assertThat(review.out() + review.err()).containsMatch("On eu-1, .*also changes a from 5 to 1");
        }

        registry.admin().setRule("shop.tries", Context.empty().withShare("tenant", 10), "9");
        Run set = pawl("rule set shop.tries 0 --dry-run");
        assertThat(set.out() + set.err()).contains("those in it still get 9");
    }

    @Test
    void theHistorySaysWhoDeletedASettingAndWhatBecameOfASchedule() throws Exception {
        registry.admin()
                .edit()
                .setRule("shop.tries", ACME, "5")
                .at(Instant.parse("2090-01-31T09:00:00Z"))
                .commit();
        registry.admin().edit().cancelScheduled("2").commit();
        registry.admin().by("bob").delete("shop.tries");

        String history = pawl("history shop.tries").ok();
        assertThat(history).containsMatch("(?s)bob.*deleted.*cancelled.*scheduled");
        assertThat(history).doesNotContainMatch("\\$|taken off");
    }

    @Test
    void aVariablesNameIsFoundAndAColumnsTitleIsPointedOut() throws Exception {
        assertThat(pawl("get SHOP_TRIES").out()).isEqualTo("3\n");
        assertThat(pawl("rule set shop.tries 1 --each", "tenant=Customer\nacme\nglobex")
                        .err())
                .contains("looks like the title of a column");
    }
}
