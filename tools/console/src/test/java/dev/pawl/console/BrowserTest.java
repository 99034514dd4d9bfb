package dev.pawl.console;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Forms and reviews in a browser. */
class BrowserTest extends BrowserTestBase {
    @Test
    void findsASettingChangesItForATenantSeesItArriveAndReverts() {
        registry.declare(setting("shop.other", "bool", "true"));
        open("");
        leave(() -> browser.findElement(By.name("q")).sendKeys("payment", Keys.ENTER));
        assertThat(text("table")).doesNotContain("shop.other");
        press("shop.retries");
        type("f.tenant", "acme\u00a0");
        press("Look up");
        assertThat(text("#answer")).containsMatch("(?s)^3.*the default");
        press("Change it");
        type("value", "7");
        press("Review the change");
        assertThat(text("#effects")).containsMatch("(?s)7.*shop-1");
        assertThat(rulesOf("shop.retries")).isEqualTo("[]");
        type("comment", "Their bank is slow");
        press("Save the change");
        awaitText("It has arrived");
        assertThat(instance.bind(RETRIES).get(ACME)).isEqualTo(7L);
        assertThat(registry.admin().history(1).get(0).comment()).isEqualTo("Their bank is slow");
        press("Revert");
        press("Revert");
        awaitText("It has arrived");
        assertThat(instance.bind(RETRIES).get(ACME)).isEqualTo(3L);
    }

    /** In the input, {@code @x} is a click on the box for x. */
    static List<Arguments> kinds() {
        return List.of(
                arguments("bool", "true", "@false", "false"),
                arguments("Enum[\"A\",\"B]\"]", "A", "@B]", "B]"),
                arguments("Flags[\"A\",\"B\"]", "A", "@B", "[\"A\",\"B\"]"),
                arguments("decimal", "1", "19.90", "19.90"),
                arguments("duration", "1s", "90s", "1m30s"),
                arguments("date", "2030-01-01", "02032031", "2031-02-03"),
                arguments("str", "a\nb", "\n größe\n", "\n größe\n"),
                arguments("Optional<str>", "x", "null", "\"null\""),
                arguments("Optional<int>", "1", "@unset", "null"),
                arguments("Optional<int>", "null", "5", "5"),
                arguments("str", "a\rb", "\"b\\r\\u0001\"", "b\r\1"),
                arguments("Sequence<str>", "a", "x y\n\nz", "[\"x y\",\"z\"]"),
                arguments("Sequence<str>", "a", "DE, FR", "[\"DE, FR\"]"),
                arguments("Sequence<int>", "1", "80, 443", "[80,443]"),
                arguments("Sequence<str>", "a", "[\"x, y\",\n \"z\"]", "[\"x, y\",\"z\"]"),
                arguments("Set<int[1..]>", "1", "443\n80", "[443,80]"),
                arguments("Sequence<Sequence<int>>", "[]", "[[1], []]", "[[1],[]]"));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void editsAValueOfEachKindAndGivesItBackUnchanged(String type, String before, String input, String stored) {
        registry.declare(setting("shop.value", type, before));
        open("edit?name=shop.value");
        if (input.startsWith("@")) {
            browser.findElement(
                            By.cssSelector("[value='" + input.substring(1) + "'], [name='" + input.substring(1) + "']"))
                    .click();
        } else {
            type("value", input);
        }
        press("Review the change");
        press("Back to the form");
        press("Review the change");
        press("Save the change");
        assertThat(rulesOf("shop.value")).isEqualTo("[{} = " + stored + "]");
    }

    @Test
    void aRefusedValueStaysInTheFormBesideItsCause() {
        open("edit?name=shop.retries");
        type("f.tenant", "acme");
        type("value", "11");
        press("Review the change");
        assertThat(text("[role=alert]")).containsMatch("11.*0\\.\\.10");
        assertThat(browser.findElement(By.name("value")).getDomProperty("value"))
                .isEqualTo("11");
        assertThat(browser.findElement(By.name("f.tenant")).getDomProperty("value"))
                .isEqualTo("acme");
    }

    @Test
    void aSecondEditorIsShownTheFirstOnesValueBeforeTheirsIsSaved() {
        open("edit?name=shop.retries");
        type("value", "7");
        press("Review the change");
        registry.admin().by("day-shift").setRule("shop.retries", Context.empty(), "9");
        press("Save the change");
        assertThat(text("[role=alert]")).startsWith("day-shift has changed this setting");
        assertThat(text("#difference")).matches("Now\\s+9\\s+Afterwards\\s+7");
        assertThat(rulesOf("shop.retries")).isEqualTo("[{} = 9]");
        press("Save the change");
        assertThat(rulesOf("shop.retries")).isEqualTo("[{} = 7]");
    }

    @Test
    void twoEditorsOfDifferentTenantsAreBothSaved() {
        open("edit?name=shop.retries");
        type("f.tenant", "t1, t2,t3");
        type("value", "7");
        press("Review the change");
        registry.admin().by("day-shift").setRule("shop.retries", ACME, "9");
        press("Save the change");
        assertThat(rulesOf("shop.retries"))
                .isEqualTo("[{tenant=acme} = 9, {tenant=t1} = 7, {tenant=t2} = 7, {tenant=t3} = 7]");
    }

    @Test
    void backKeepsWhatWasTypedAndSendsNothingAgain() {
        open("edit?name=shop.retries");
        type("f.tenant", "acme");
        type("value", "7");
        press("Review the change");
        leave(browser.navigate()::back);
        await("the form", () -> (valueOf("f.tenant") + valueOf("value")).equals("acme7"));
        press("Review the change");
        press("Save the change");
        awaitText("It has arrived");
        leave(browser.navigate()::back);
        assertThat(text("h1")).isEqualTo("Save this change?");
        leave(browser.navigate()::back);
        await("the form", () -> (valueOf("f.tenant") + valueOf("value")).equals("acme7"));
        assertThat(registry.catalog().revision()).isEqualTo(2);
    }

    @Test
    void aBoxSuggestsKnownValuesAndTheReviewPointsOutASlip() {
        open("edit?name=shop.retries");
        registry.admin()
                .edit()
                .setRule("shop.retries", ACME, "1")
                .setRule("shop.retries", Context.of("tenant", "t1"), "1")
                .commit();
        open("edit?name=shop.retries");
        assertThat(browser.findElements(By.cssSelector("datalist option")).stream()
                        .map(option -> option.getDomAttribute("value"))
                        .toList())
                .containsExactly("acme", "t1");
        type("f.tenant", "acem, t2, t3 t4, globex");
        press("Review the change");
        assertThat(browser.findElements(By.cssSelector(".notice")).stream()
                        .map(WebElement::getText)
                        .toList()
                        .toString())
                .matches(
                        "\\[The tenant “acem” is new, and close to “acme”[^“]*“t3 t4” is new, and is taken as one name[^“]*");
    }

    @Test
    void aMapHasARowForEachEntryAndAListOfRecordsOneForEachItem() {
        registry.declare(setting("shop.fees", "Mapping<decimal>", "{\"CARD\": 0.30, \"CASH\": 0}"));
        open("edit?name=shop.fees");
        click("[name='drop.1']");
        press("More rows");
        type("key.9", "WALLET");
        press("Review the change");
        assertThat(text("[role=alert]")).isEqualTo("WALLET: Give a value.");
        type("value.9", "1.50");
        leave(() -> browser.findElement(By.name("value.9")).sendKeys(Keys.ENTER));
        press("Save the change");
        assertThat(rulesOf("shop.fees")).isEqualTo("[{} = {\"CARD\":\"0.30\",\"WALLET\":\"1.50\"}]");

        registry.declare(
                setting("shop.hosts", "Sequence<Record{name:str,port:Optional<int32>}>", "[{\"name\": \"a\"}]"));
        open("edit?name=shop.hosts");
        type("value.1.0", "b");
        type("value.1.1", "80");
        press("Review the change");
        press("Save the change");
        assertThat(rulesOf("shop.hosts")).isEqualTo("[{} = [{\"name\":\"a\"},{\"name\":\"b\",\"port\":80}]]");
    }

    @Test
    void aHiddenChangeAndAMistypedConditionAreNotCalledArrived() {
        Declaration<Object> timeout = setting("shop.timeout", "duration", "30s").features("environment");
        Context production = Context.of("environment", "production");
        registry.admin().setRule(timeout, production, timeout.type().read("20s"));
        try (Registry web = Registry.builder()
                .url(url)
                .instanceName("web-1")
                .context(production)
                .open()) {
            web.bind(timeout);
            await(
                    "the report",
                    () -> !registry.fleet().readings("shop.timeout", production).isEmpty());
            for (String environment : List.of("", "prod")) {
                String why = environment.isEmpty()
                        ? "The rule {environment=production} = \"20s\" of shop.timeout has a higher priority"
                        : "No instance has {environment=prod}. They have {environment=production}.";
                open("edit?name=shop.timeout");
                type("f.environment", environment);
                type("value", "5s");
                press("Review the change");
                assertThat(text("main")).contains(why);
                assertThat(text("#effects"))
                        .containsMatch(environment.isEmpty() ? "(?s)20s.*web-1" : "(?s)5s.*no instance");
                press("Save the change");
                awaitText("No instance reports that it reads this.");
                assertThat(text("#arrival")).contains(why);
            }
        }
    }

    @Test
    void theReviewTellsWhatAnEditBecomesForAnOldBuild() {
        registry.declare(setting("shop.tenths", "int", "30")
                .version("2.0")
                .history(RETRIES)
                .conversion("2.0", "times 10"));
        open("edit?name=shop.tenths");
        type("value", "50");
        press("Review the change");
        assertThat(text("#effects"))
                .containsMatch("1.0 shop.retries\\s+5\\s+Now: 3\\s+The rule \\{} applies.\\s+shop-1");
        press("Save the change");
        awaitText("It has arrived");
        open("edit?name=shop.tenths");
        type("value", "55");
        press("Review the change");
        assertThat(text("#effects"))
                .containsMatch("1.0 shop.retries\\s+5\\s+It keeps a value of its own for .*\\s+shop-1");
        press("Save the change");
        awaitText("shop-1 keeps what it had");
        open("setting?name=shop.tenths");
        assertThat(text("#effects")).containsMatch("5\\s+It keeps a value of its own for .*\\s+shop-1");

        registry.admin()
                .edit()
                .setRuleFor(Version.parse("1.0"), "shop.tenths", Context.empty(), "6")
                .commit();
        open("history");
        assertThat(text(".changes li")).contains("is changed for old code alone");
    }

    @Test
    void removesExactlyTheRuleThatWasChosen() {
        registry.admin()
                .edit()
                .setRule("shop.retries", ACME, "1")
                .setRule("shop.retries", Context.of("tenant", "acme "), "2")
                .commit();
        open("setting?name=shop.retries");
        leave(() -> browser.findElement(By.xpath("//tr[contains(., '“acme ”')]//button"))
                .click());
        press("Remove the rule");
        assertThat(rulesOf("shop.retries")).isEqualTo("[{tenant=acme} = 1]");
    }

    @Test
    void changesTheMatrixUnlessItIsOutOfOrderOrSomebodyWasQuicker() {
        open("matrix");
        press("Add a client");
        Map.of("type", "VS Code", "current", "7.4", "preferred", "7.5", "earliest", "7.0")
                .forEach(BrowserTest::type);
        press("Review the change");
        assertThat(text("[role=alert]")).contains("out of order");
        type("preferred", "7.3");
        press("Review the change");
        assertThat(text("main")).contains("below 7.0 will fail");
        registry.admin().by("bob").setClient("VS Code", "9", "9", "9");
        press("Save the change");
        assertThat(text("[role=alert]")).startsWith("This client exists already. bob has changed it");
        assertThat(registry.matrix().rows().get("VS Code").currentRelease()).isEqualTo("9");
        press("Save the change");
        assertThat(registry.matrix().rows().get("VS Code")).isEqualTo(ClientRow.of("VS Code", "7.4", "7.3", "7.0"));
        press("Revert");
        assertThat(text("table")).containsMatch("(?s)current 7.4.*current 9");
        press("Revert");
        assertThat(registry.matrix().rows().get("VS Code").currentRelease()).isEqualTo("9");
    }
}
