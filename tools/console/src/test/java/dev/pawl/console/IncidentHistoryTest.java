package dev.pawl.console;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.matrix.ClientRow;
import dev.pawl.testing.Database;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** What the history, a revision and a revert say when somebody needs to know what has happened. */
class IncidentHistoryTest extends BrowserTestBase {
    private static final String NAME = "shop.retries";

    private long set(String author, Context rule, String value) {
        return registry.admin()
                .by(author)
                .because("for " + author)
                .edit()
                .setRule(NAME, rule, value)
                .commit()
                .orElseThrow();
    }

    private Edit edit() {
        return registry.admin().edit();
    }

    private String revisionPage(long number) {
        open("revision?number=" + number);
        return text("main");
    }

    private static int revisionsShown() {
        return browser.findElements(By.cssSelector("ol.changes > li")).size();
    }

    @Test
    void aRevertNamesEachLaterChangeThatItOverwrites() {
        long mine = registry.admin()
                .edit()
                .setRule(NAME, ACME, "5")
                .setClient(ClientRow.of("app", "3", "2", "1"))
                .commit()
                .orElseThrow();
        set("bob", ACME, "6");
        registry.admin().by("eve").setClient("app", "4", "2", "1");

        open("revert?number=" + mine);
        assertThat(text("#later"))
                .containsMatch(
                        "(?s)revision 3 by bob.*for bob.*to 6.*Open revision 3.*revision 4 by eve.*the client app");

        set("kim", ACME, "7");
        press("Revert");
        assertThat(text("[role=alert]") + text("#later")).containsMatch("(?s)nothing was reverted.*by kim");
        assertThat(rulesOf(NAME)).isEqualTo("[{tenant=acme} = 7]");

        set("kim", Context.of("tenant", "globex"), "8");
        press("Revert");
        assertThat(rulesOf(NAME)).isEqualTo("[{tenant=globex} = 8]");
    }

    @Test
    void aLargeRevisionIsRevertedAndStillNamesALaterChange() {
        Edit many = edit();
        IntStream.range(0, 2_001).forEach(n -> many.setRule(NAME, Context.of("tenant", "t" + n), "1"));
        open("revert?number=" + many.commit().orElseThrow());
        set("bob", Context.of("tenant", "t7"), "6");

        press("Revert");
        assertThat(text("#later")).contains("by bob");
        press("Revert");
        assertThat(rulesOf(NAME)).isEqualTo("[]");
        press("Revert");
        press("Revert");
        assertThat(registry.lookup(NAME).orElseThrow().rules()).hasSize(2_001);
    }

    @Test
    void aRevertOfWhatHasBeenMadePointsToTheRevisionThatMadeIt() {
        long scheduled = edit().setRule(NAME, ACME, "5")
                .at(Instant.now().plusMillis(500))
                .commit()
                .orElseThrow();
        await("the change", () -> registry.catalog().schedule().isEmpty());

        open("revert?number=" + scheduled);
        press("Revert");
        assertThat(text("main")).contains("has been made, in revision 3. To undo it, revert that revision.");
        assertThat(text("main")).doesNotContain("already was");

        press("Open revision 3");
        assertThat(text("main")).contains("Made as scheduled");
    }

    @Test
    void theHistoryHasOneEntryForARevisionAndFilters() {
        Edit many = registry.admin().by("ann").edit();
        IntStream.range(0, 300).forEach(n -> many.setRule(NAME, Context.of("tenant", "t" + n), "1"));
        many.commit();
        IntStream.range(0, 30).forEach(n -> set("bob", ACME, "" + n % 2));

        open("history");
        assertThat(revisionsShown()).isEqualTo(25);
        press("Older");
        assertThat(text("main")).contains("and 297 more changes");
        assertThat(revisionsShown()).isEqualTo(7);

        open("history");
        type("value", "t7");
        type("author", "Ann");
        type("since", "1h");
        press("Filter");
        assertThat(text("ol.changes")).matches("(?s)Revision 2 by ann[^\\n]*\\nshop.retries for tenant t7 1");
        type("author", "bob");
        press("Filter");
        assertThat(text("main")).contains("The history has nothing here.");

        open("setting?name=" + NAME);
        assertThat(revisionsShown()).isEqualTo(10);
    }

    @Test
    void aSettingsPageGivesTheValueAtATimeOrSaysThatItIsPruned() {
        set("ann", ACME, "5");
        Instant then = Instant.now();
        await("a later time", () -> Instant.now().isAfter(then.plusMillis(2)));
        set("ann", ACME, "6");
        set("ann", ACME, "7");

        open("setting?name=" + NAME);
        type("f.tenant", "acme");
        type("asOf", then.toString());
        press("Look up");
        assertThat(text("#past") + text("#answer")).containsMatch("(?s)it was 5\\s*, from the rule for tenant acme.*7");

        registry.admin().prune(Instant.MAX);
        press("Look up");
        assertThat(text("#past")).contains("pruned");
        open("history?author=nobody");
        assertThat(text("main")).contains("pruned");
    }

    @Test
    void aSilentInstanceIsNamedWhereverAPageSpeaksOfArrival() {
        Database.execute(
                url,
                "INSERT INTO pawl_instance SELECT 'cut', edition, revision, stamp, seen_millis - 91000, replace(body, 'shop-1', 'shop-2') FROM pawl_instance");

        String page = revisionPage(set("ann", ACME, "5"));

        assertThat(page).containsMatch("(?s)It has reached shop-1.*The instance shop-2 .* has stopped reporting");
        assertThat(page).doesNotContain("It has arrived");
        press("See the fleet");
        assertThat(text("#silent")).containsMatch("(?s)shop-2.*last reported 2 min ago");
        assertThat(text("main")).containsMatch("(?s)shop-1.*reported \\d+ s ago");
        open("setting?name=" + NAME);
        assertThat(text(".notice")).contains("shop-2");
    }

    @Test
    void aRevisionOnItsWayDoesNotReloadItself() throws Exception {
        Database.execute(
                url,
                "INSERT INTO pawl_instance SELECT 'slow', edition, revision, stamp, seen_millis, replace(body, 'shop-1', 'shop-2') FROM pawl_instance");
        long revision = set("ann", ACME, "5");
        Database.execute(url, "UPDATE pawl_revision SET epoch_millis = epoch_millis - 60000");

        assertThat(revisionPage(revision)).containsMatch("(?s)It is on its way. Check again.*shop-2 lags");
        assertThat(console.uri()
                        .resolve("revision?number=" + revision)
                        .toURL()
                        .openConnection()
                        .getHeaderField("Refresh"))
                .isNull();

        Database.execute(url, "DELETE FROM pawl_instance WHERE id = 'slow'");
        leave(() -> browser.findElement(By.linkText("Check again")).sendKeys(Keys.ENTER));
        awaitText("It has arrived.");
    }

    @Test
    void anEditArrivesForAllButTheTenantThatAnotherRuleHides() {
        Declaration<Object> limit = setting("shop.limit", "int", "1").features("tenant", "env");
        try (Registry prod = Registry.builder()
                .url(url)
                .instanceName("prod-1")
                .context(Context.of("env", "prod"))
                .pollInterval(Duration.ofMillis(20))
                .open()) {
            prod.bind(limit);
            registry.admin().setRule("shop.limit", Context.of("tenant", "t7").with("env", "prod"), "9");
            await("its report", () -> registry.fleet().instances().size() == 2);
            Edit edit = edit();
            IntStream.range(0, 20).forEach(n -> edit.setRule("shop.limit", Context.of("tenant", "t" + n), "2"));

            revisionPage(edit.commit().orElseThrow());

            awaitText("It has arrived for 19 of its 20 rules.");
            assertThat(text("#arrival")).containsMatch("(?s)It has reached prod-1.*higher priority than .tenant=t7.");
        }
    }

    @Test
    void aFlagThatIsTurnedOffSaysThatItsShareStaysOn() {
        instance.bind(setting("shop.flag", "bool", "true"));
        registry.admin().setRule("shop.flag", Context.empty().withShare("tenant", 10), "true");

        open("edit?name=shop.flag");
        click("[value=false]");
        press("Review the change");
        assertThat(text("main")).contains("those in it still get true");
        press("Save the change");

        assertThat(text("#arrival"))
                .contains(
                        "The share {10% by tenant} of shop.flag has a higher priority, so those in it still get true.");
        assertThat(text("#arrival")).doesNotContain("It has arrived");
    }

    @Test
    void aDeletedSettingSaysWhoDeletedItAndItsValuesDoNotArrive() {
        long revision = set("ann", ACME, "5");
        registry.admin().by("bob").delete(NAME);

        assertThat(revisionPage(revision))
                .containsMatch("(?s)It is no longer in force.*was deleted in revision 3 by bob");
        assertThat(text("main")).doesNotContainMatch("arrived|reached");
        open("history");
        assertThat(text("ol.changes")).containsMatch("(?s)Revision 3 by bob.*shop.retries is deleted");
        press(NAME);
        assertThat(text(".lead")).startsWith("bob deleted it at 20");
    }

    @Test
    void theSchedulesHistoryIsInPlainWordsOnTheSettingsPageToo() {
        Instant later = Instant.parse("2090-01-31T09:00:00Z");
        edit().setRule(NAME, ACME, "5").at(later).commit();
        long cancel = edit().cancelScheduled("2").commit().orElseThrow();
        edit().setRule(NAME, ACME, "6").at(later).commit();
        set("ann", ACME, "7");

        assertThat(revisionPage(cancel))
                .containsMatch("(?s)It changes only the schedule.*Cancelled At 2090-01-31 \\S+ \\S+ it is set to 5");
        open("setting?name=" + NAME);
        assertThat(text("ol.changes"))
                .containsMatch(
                        "(?s)Replaced by this revision.*set to 6.*Scheduled At.*set to 6.*Cancelled.*set to 5.*Scheduled");
        assertThat(text("ol.changes")).doesNotContainMatch("\\$|taken off|T09");
    }
}
