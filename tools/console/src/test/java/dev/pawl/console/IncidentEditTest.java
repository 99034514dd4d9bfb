package dev.pawl.console;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** Edits under pressure: each changes only what its operator has touched, and says what else follows. */
class IncidentEditTest extends BrowserTestBase {
    private static final Declaration<Object> GATEWAY = setting(
                    "shop.gateway", "Record{host:str,port:int32}", "{\"host\": \"test\", \"port\": 80}")
            .features("env", "tenant");

    private Registry startIn(String env) {
        Registry started = Registry.builder()
                .url(url)
                .instanceName(env + "-1")
                .context(Context.of("env", env))
                .pollInterval(Duration.ofMillis(20))
                .open();
        started.bind(GATEWAY);
        registry.admin().setRule("shop.gateway", Context.of("env", env), "{\"host\": \"" + env + "\", \"port\": 80}");
        await(
                "its report",
                () -> registry.fleet().readings("shop.gateway", ACME).stream()
                        .anyMatch(reading -> reading.value().orElse("").contains(env)));
        return started;
    }

    private static void typeIn(String label, String text) {
        type(browser.findElement(By.xpath("//label[.='" + label + "']")).getDomAttribute("for"), text);
    }

    private static void save() {
        press("Review the change");
        press("Save the change");
    }

    @Test
    void aTenantsPortChangesAloneWhereAllInstancesHaveAnotherHost() {
        try (Registry prod = startIn("prod")) {
            open("setting?name=shop.gateway&f.tenant=acme");
            press("Change it");
            typeIn("port", "443");
            press("Review the change");
            assertThat(text("#difference")).containsMatch("(?s)^port 80 → 443\\s+Now\\s+\\S+prod");
            assertThat(text("main"))
                    .containsMatch(
                            "Where the rule .env=prod. does not apply, .* changes host from \"test\" to \"prod\"");
            press("Save the change");

            prod.refresh();
            assertThat(prod.bind(GATEWAY).get(ACME).toString()).containsMatch("prod.*443");
        }
    }

    @Test
    @SuppressWarnings("try") // The instances only have to run.
    void whereInstancesDifferTheReviewWarnsOfThePartsThatWereNotTouched() {
        try (Registry prod = startIn("prod");
                Registry staging = startIn("staging")) {
            open("edit?name=shop.gateway");
            type("f.tenant", "acme");
            typeIn("port", "443");
            press("Review the change");

            assertThat(text("main"))
                    .containsMatch(
                            "On prod-1, the rule .tenant=acme. of shop.gateway also changes host from \"prod\" to \"test\"");
            assertThat(text("main")).doesNotContain("keeps the other parts");
            assertThat(text("#difference")).containsMatch("(?s)On staging-1.*host staging → test");
        }
    }

    @Test
    void addingARuleKeepsWhatEachTenantHasOfItsOwn() {
        registry.declare(setting("shop.fees", "Mapping<int>", "{\"card\": 1, \"cash\": 0}"));
        registry.admin().setRule("shop.fees", ACME, "{\"card\": 1, \"cash\": 5, \"wire\": 9}");
        open("edit?name=shop.fees");
        type("f.tenant", "acme, globex");
        type("value.0", "2");
        press("Review the change");

        registry.admin().setRule("shop.fees", Context.empty(), "{\"card\": 1, \"cash\": 3}");
        press("Save the change");
        assertThat(text("[role=alert]")).contains("have changed since you looked");
        press("Save the change");

        assertThat(rulesOf("shop.fees"))
                .startsWith(
                        "[{tenant=acme} = {\"card\":2,\"cash\":5,\"wire\":9}, {tenant=globex} = {\"card\":2,\"cash\":3},");
    }

    @Test
    void aRenamedKeyKeepsEachTenantsOwnValue() {
        registry.declare(setting("shop.fees", "Mapping<int>", "{\"card\": 1}"));
        registry.admin().setRule("shop.fees", ACME, "{\"card\": 5}");
        registry.admin().setRule("shop.fees", Context.of("tenant", "globex"), "{\"wire\": 9}");
        open("edit?name=shop.fees");
        type("f.tenant", "acme, globex");
        type("key.0", "cards");
        save();

        assertThat(rulesOf("shop.fees")).isEqualTo("[{tenant=acme} = {\"cards\":5}, {tenant=globex} = {\"wire\":9}]");
    }

    @Test
    void aLaterEditOfOnePartWarnsThatTheOthersMayChangeFirst() {
        registry.declare(GATEWAY);
        registry.admin()
                .edit()
                .setRule("shop.gateway", ACME, "{\"host\": \"spare\", \"port\": 80}")
                .lasting(Duration.ofHours(1))
                .commit();
        open("edit?name=shop.gateway");
        type("f.tenant", "acme");
        typeIn("port", "443");
        type("starts", "2090-01-31 09:00 UTC");
        press("Review the change");

        assertThat(text("main")).contains("not touched are taken as they are now");
        assertThat(text("main")).doesNotContain("keeps the other parts");
    }

    @Test
    void oneRowOfALargeMapIsMarkedAndTheWholeCanBeRead() {
        String map = IntStream.range(10, 50)
                .mapToObj(n -> "\"country" + n + "\": " + n)
                .collect(joining(",", "{", "}"));
        registry.declare(setting("shop.fees", "Mapping<int>", "{}"));
        registry.admin().setRule("shop.fees", Context.empty(), map);
        open("setting?name=shop.fees");
        click("#rules summary");
        assertThat(text("#rules")).contains("\"country49\":49}");

        press("Edit");
        type("value.30", "7");
        press("Review the change");
        assertThat(text("#difference .changed")).isEqualTo("country40 40 → 7");
        press("Save the change");
        assertThat(text(".changed")).isEqualTo("country40 40 → 7");
    }

    @Test
    void aTenantIsSeenWholeAndRemovedInOneRevision() {
        registry.declare(setting("shop.flag", "bool", "false"));
        registry.admin()
                .edit()
                .setRule("shop.retries", ACME, "9")
                .at(Instant.now().plusSeconds(600))
                .commit();
        open("rules?value=acme");
        assertThat(text("main")).containsMatch("(?s)something is scheduled.*in 10 min.*It is set to 9");

        registry.admin()
                .edit()
                .setRule("shop.flag", ACME, "true")
                .lasting(Duration.ofHours(2))
                .setRule("shop.flag", Context.of("tenant", "globex"), "true")
                .commit();
        open("rules?value=acme");
        assertThat(text("#rules")).contains("ends in 2 h");
        press("Remove all of it");
        registry.admin().by("bob").setRule("shop.retries", ACME, "1");
        press("Remove all of it");
        assertThat(text("[role=alert]")).startsWith("bob has changed some of this in revision 5");
        press("Remove all of it");

        assertThat(text("h1")).isEqualTo("Revision 6");
        assertThat(rulesOf("shop.retries")
                        + rulesOf("shop.flag")
                        + registry.catalog().schedule())
                .isEqualTo("[][{tenant=globex} = true][]");
    }

    @Test
    void noConflictIsBlamedOnSomebodyElseThatIsNot() {
        open("edit?name=shop.retries");
        type("value", "7");
        save();
        leave(browser.navigate()::back);
        leave(browser.navigate()::refresh);
        assertThat(text("[role=alert]")).isEqualTo("You have saved this already, as revision 2.");
        press("Back to the form");
        type("value", "8");
        press("Review the change");
        assertThat(text("[role=alert]")).startsWith("You have changed this setting since you opened the form");

        registry.admin().setClient("app", "3", "2", "1");
        open("client");
        Map.of("type", "app", "current", "4", "preferred", "2", "earliest", "1").forEach(BrowserTestBase::type);
        press("Review the change");
        assertThat(text("[role=alert]")).startsWith("This client exists already.");
    }

    @Test
    void aChangeThatAColleagueSchedulesDuringTheReviewIsNotDroppedUnseen() {
        open("edit?name=shop.retries");
        type("value", "7");
        press("Review the change");
        registry.admin()
                .by("bob")
                .edit()
                .setRule("shop.retries", Context.empty(), "9")
                .at(Instant.now().plusSeconds(600))
                .commit();

        press("Save the change");

        assertThat(text("main")).containsMatch("(?s)bob has changed this setting.*This drops the scheduled change 2");
        assertThat(registry.catalog().schedule()).hasSize(1);
    }

    @Test
    void oldCodeGetsAValueOfItsOwnInTheSameRevision() {
        registry.declare(setting("shop.tenths", "int", "30")
                .version("2.0")
                .history(RETRIES)
                .conversion("2.0", "times 10"));
        open("edit?name=shop.tenths");
        type("value", "55");
        press("Review the change");
        assertThat(text("main")).contains("does not reach readers at 1.0");
        assertThat(text("main")).doesNotContainMatch("pawl |--for");

        typeIn("Value for code at version 1.0", "6");
        press("Save the change");
        assertThat(text("#effects")).containsMatch("(?s)shop.retries\\s+6");
        assertThat(text("main")).doesNotContain("does not reach");
        press("Save the change");

        awaitText("It has arrived.");
        assertThat(List.of(
                        instance.bind(RETRIES).get(),
                        rulesOf("shop.tenths"),
                        registry.catalog().revision()))
                .containsExactly(6L, "[{} = 55]", 3L)
                .inOrder();
    }

    @Test
    void theOtherSideOfARelationIsOfferedInTheSameReview() {
        registry.declare(setting("shop.least", "int", "2").atMost("shop.retries"));
        open("edit?name=shop.retries");
        type("f.tenant", "acme");
        type("value", "1");
        press("Review the change");

        typeIn("Also set shop.least", "many");
        press("Review again");
        assertThat(text("[role=alert]")).contains("many");
        typeIn("Also set shop.least", "0");
        press("Review again");
        press("Save the change");

        assertThat(rulesOf("shop.retries")
                        + rulesOf("shop.least")
                        + registry.catalog().revision())
                .isEqualTo("[{tenant=acme} = 1][{tenant=acme} = 0]3");
    }

    @Test
    void anEndIsShownInTheOperatorsZoneAndCanBeMoved() {
        registry.admin().setRule("shop.retries", ACME, "5");
        registry.admin()
                .edit()
                .setRule("shop.retries", ACME, "9")
                .until(Instant.parse("2090-01-31T09:00:00Z"))
                .commit();
        open("schedule");
        browser.findElement(By.name("zone")).sendKeys("Asia/Tokyo");
        press("Use this zone");
        assertThat(text("#schedule")).containsMatch("in \\d+ days\\s+2090-01-31 18:00:00 Asia/Tokyo");

        open("setting?name=shop.retries");
        press("Edit");
        assertThat(valueOf("ends")).isEqualTo("2090-01-31 18:00:00 Asia/Tokyo");
        open("schedule");
        press("Change the end");
        type("ends", "2h");
        save();

        assertThat(text("#arrival")).startsWith("It changes only the schedule.");
        assertThat(text("#schedule")).containsMatch("(?s)in 2 h.*It goes back to 5.");
        assertThat(rulesOf("shop.retries")).isEqualTo("[{tenant=acme} = 9]");
    }

    @Test
    void aScheduledChangeIsEditedInPlace() {
        registry.admin()
                .edit()
                .setRule("shop.retries", ACME, "9")
                .at(Instant.parse("2090-01-31T09:00:00Z"))
                .commit();
        open("schedule");
        press("Edit it");
        type("starts", "2091-01-31 09:00 UTC");
        save();

        assertThat(registry.catalog().schedule().toString())
                .isEqualTo("[At 2091-01-31T09:00:00Z, shop.retries {tenant=acme} becomes 9.]");
    }

    @Test
    void aVariablesNameIsFoundAColumnsTitleIsPointedOutAndALineIsOneItem() {
        registry.declare(setting("shop.maxGreetings", "Sequence<str>", "[]"));
        open("?q=SHOP_MAX_GREETINGS");
        press("shop.maxGreetings");
        press("Add a rule");
        click("summary");
        type("list.tenant", "Customer\nacme\n");
        type("value", "Hello, world");
        press("Review the change");

        assertThat(text("main")).contains("“Customer”, is new, and looks like the title of a column");
        assertThat(text("main")).contains("“Hello, world” is taken as one item");
        assertThat(text("#difference")).contains("[\"Hello, world\"]");
    }

    @Test
    void aWarningLinksToThePageThatActsOnIt() {
        registry.admin()
                .edit()
                .setRule("shop.retries", Context.empty(), "9")
                .lasting(Duration.ofHours(2))
                .commit();
        open("setting?name=shop.retries");
        press("Edit");
        type("ends", "");
        press("Review the change");

        assertThat(text("main")).doesNotContain("pawl ");
        press("Cancel that change");
        assertThat(text("h1")).isEqualTo("Cancel this change?");
    }
}
