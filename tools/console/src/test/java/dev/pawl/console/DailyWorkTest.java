package dev.pawl.console;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** An operator's usual jobs, each from the list of settings to its end, with the clicks that it takes. */
class DailyWorkTest extends BrowserTestBase {
    private static void save() {
        press("Review the change");
        press("Save the change");
    }

    private void startWith(String setting) {
        open("");
        press(setting);
    }

    @Test
    void setsAValueForTwentyTenants() {
        List<String> tenants =
                IntStream.range(0, 20).mapToObj(i -> "tenant " + i).toList();
        startWith("shop.retries");
        press("Add a rule");
        click("summary");
        type("list.tenant", "Tenant\n" + String.join("\n", tenants) + "\n");
        type("value", "7");
        press("Review the change");
        assertThat(text("#difference")).containsMatch("(?s)tenant 0.*tenant 19");
        press("Save the change");
        awaitText("It has arrived");
        assertThat(tenants.stream()
                        .map(name -> instance.bind(RETRIES).get(Context.of("tenant", name)))
                        .toList())
                .isEqualTo(Collections.nCopies(20, 7L));
        assertThat(List.of(
                        registry.catalog().revision(),
                        registry.settings().get(0).ruleCount(),
                        (long) clicks))
                .containsExactly(2L, 20L, 5L)
                .inOrder();
    }

    @Test
    void findsOutWhyATenantGetsAValue() {
        registry.admin()
                .edit()
                .setRule("shop.retries", Context.empty(), "4")
                .setRule("shop.retries", Context.empty().withShare("tenant", 80, "gr1"), "6")
                .commitAndReport();
        startWith("shop.retries");
        type("f.tenant", "123");
        press("Look up");
        assertThat(text("main"))
                .containsMatch(
                        "(?s)6\\s+from the rule for 80% by tenant.*It beats the rule for everyone with 4.*123 is in bucket 73 of 100, so it is inside");
        assertThat(clicks).isEqualTo(2);
    }

    @Test
    void raisesALimitForTwoHours() {
        registry.admin().setRule("shop.retries", ACME, "5");
        startWith("shop.retries");
        press("Edit");
        type("value", "9");
        type("ends", "2h");
        save();
        assertThat(text("#schedule")).contains("It goes back to 5.");
        assertThat(clicks).isEqualTo(4);
        assertThat(rulesOf("shop.retries")).isEqualTo("[{tenant=acme} = 9]");
        assertThat(Duration.between(
                                registry.admin().history(1).get(0).time(),
                                registry.catalog().schedule().get(0).time())
                        .plusSeconds(30)
                        .toMinutes())
                .isEqualTo(120);
        awaitText("It has arrived");
        press("Cancel it");
        assertThat(text("main")).contains("stay for good");
        press("Cancel the change");
        assertThat(registry.catalog().schedule()).isEmpty();
    }

    @Test
    void rollsAFlagOutToATenthAndThenToHalf() {
        Declaration<Object> flag = setting("shop.oneClick", "bool", "false");
        instance.bind(flag);
        startWith("shop.oneClick");
        press("Add a rule");
        click("[value=true]");
        type("percent", "10");
        save();
        awaitText("It has arrived");
        assertThat(rulesOf("shop.oneClick") + clicks).isEqualTo("[{10% by tenant} = true]5");
        press("shop.oneClick");
        press("Change the share");
        type("percent", "50");
        press("Review the change");
        assertThat(text("#difference")).containsMatch("50% by tenant\\s+true for 10%\\s+true");
        press("Save the change");
        assertThat(rulesOf("shop.oneClick") + clicks).isEqualTo("[{50% by tenant} = true]9");
    }

    @Test
    void undoesAColleaguesChange() {
        registry.admin().by("day-shift").setRule("shop.retries", ACME, "0");
        open("");
        leave(() -> click("nav a[href$=history]"));
        press("Revision 2");
        awaitText("It has arrived");
        press("Revert");
        press("Revert");
        assertThat(rulesOf("shop.retries") + clicks).isEqualTo("[]4");
    }

    @Test
    void editsOneComponentOfARecord() {
        registry.declare(setting(
                "shop.gateway",
                "Record{host:str,port:int32,proxy:Optional<str>,tls:bool}",
                "{\"host\": \"pay\", \"port\": 80, \"tls\": true}"));
        startWith("shop.gateway");
        press("Add a rule");
        type(browser.findElement(By.xpath("//label[.='port']")).getDomAttribute("for"), "443");
        save();
        assertThat(rulesOf("shop.gateway") + clicks).isEqualTo("[{} = {\"host\":\"pay\",\"port\":443,\"tls\":true}]4");
    }

    @Test
    void isStoppedAtAValueThatBreaksARelation() {
        registry.declare(setting("shop.least", "int", "2").atMost("shop.retries"));
        startWith("shop.retries");
        press("Add a rule");
        type("f.tenant", "acme");
        type("value", "1");
        press("Review the change");
        assertThat(text("[role=alert]"))
                .contains("shop.least is 2 by default, and shop.retries is 1 by the rule {tenant=acme}");
    }
}
