package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.StaleRevisionException;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class RuleEditTest extends RegistryTestBase {
    private static final String NAME = RETRIES.name();

    private LiveSetting<Integer> live;

    @BeforeEach
    void bind() {
        live = registry.bind(RETRIES);
    }

    @Test
    void rulesComeInPriorityOrder() {
        Context production = Context.of("environment", "prod");
        admin.edit()
                .setRule(NAME, Context.empty(), "1")
                .setRule(NAME, ACME, "2")
                .setRule(NAME, production, "4")
                .setRule(NAME, production.with("tenant", "acme"), "5")
                .commit();
        assertThat(rulesOf(NAME))
                .containsExactly(
                        "{environment=prod, tenant=acme} = 5", "{tenant=acme} = 2", "{environment=prod} = 4", "{} = 1")
                .inOrder();
        assertThat(stored(NAME).rulesFor(ACME.with("other", "x")).stream()
                        .map(Rule::value)
                        .toList())
                .containsExactly("2", "1")
                .inOrder();
        assertThat(live.explain(ACME).toString()).isEqualTo("2, from the rule {tenant=acme}");
        assertThat(registry.settings().get(0).ruleCount()).isEqualTo(4);
    }

    @Test
    void aBadRuleIsRefusedWithItsCause() {
        assertThat(refusal(() -> admin.setRule(NAME, ACME, "many")))
                .contains("takes values of type int32. \"many\" is not a number");
        assertThat(refusal(() -> admin.setRule(NAME, Context.of("tennant", "a"), "1")))
                .contains("Did you mean tenant?");
        assertThat(refusal(() -> admin.setRule("checkout.retires", ACME, "1")))
                .contains("Did you mean checkout.retries?");
        assertThat(refusal(() -> admin.setRule(NAME, tenant("x".repeat(256)), "1")))
                .contains("limit is 255");
        assertThat(refusal(() -> admin.setRule("nul\0", ACME, "1"))).contains("no setting");
        assertThat(rulesOf(NAME)).isEmpty();
    }

    @Test
    void textStaysText() {
        String text = "'; DROP TABLE pawl_rule; -- ? \0 \ud800 😀 \\";
        String[] features =
                IntStream.range(0, 16).mapToObj(i -> i + "f".repeat(250)).toArray(String[]::new);
        Declaration<String> setting =
                Declaration.of("text", SettingType.STR, text).features(features).metadata("k", text);
        Context longest = Context.empty();
        for (String feature : features) {
            longest = longest.with(feature, UUID.randomUUID() + text + "語".repeat(170));
        }
        admin.by("O'Brien").because("'); --").setRule(setting, longest, text + "!");
        LiveSetting<String> read = another().bind(setting);
        assertThat(List.of(read.get(), read.get(longest)))
                .containsExactly(text, text + "!")
                .inOrder();
        assertThat(admin.removeRule("text", longest)).isTrue();
    }

    @Test
    void anEditIsOneRevisionOrNone() {
        Edit bad = admin.edit()
                .setRule(NAME, ACME, "5")
                .setRule(NAME, tenant("b"), "x")
                .removeRule(NAME, tenant("c"))
                .setRule(NAME, ACME, "6");
        assertThat(bad.problems().keySet()).containsExactly(1, 2, 3);
        assertThat(refusal(bad::commit)).contains("3 faults");
        assertThat(live.get(ACME)).isEqualTo(3);

        long revision = admin.by("ops")
                .because("Launch")
                .edit()
                .setRule(NAME, ACME, "5")
                .setRule(RETRIES, tenant("b"), 6)
                .commit()
                .orElseThrow();
        assertThat(admin.history(NAME, 2).stream()
                        .map(change -> change + " " + change.comment())
                        .toList())
                .containsExactly(
                        revision + " ops: checkout.retries {tenant=b} (none) -> 6 Launch",
                        revision + " ops: checkout.retries {tenant=acme} (none) -> 5 Launch")
                .inOrder();
        assertThat(admin.edit().setRule(NAME, ACME, " 5 ").commit()).isEmpty();
    }

    @Test
    void aConditionalChangeNeedsTheRevisionThatWasRead() {
        long read = stored(NAME).revision();
        admin.setRule(Declaration.of("other", SettingType.BOOL, false), Context.empty(), true);
        admin.edit().ifUnchanged(NAME, read).setRule(NAME, ACME, "5").commit();
        assertThrows(
                StaleRevisionException.class,
                admin.edit().ifUnchanged(NAME, read).setRule(NAME, ACME, "6")::commit);
        assertThrows(StaleRevisionException.class, () -> admin.delete(NAME, read));
        assertThat(live.get(ACME)).isEqualTo(5);
    }

    @Test
    void anAdditionAReplacementAndARemovalCanBeReverted() {
        long added = admin.edit().setRule(NAME, ACME, "5").commit().orElseThrow();
        long replaced = admin.edit().setRule(NAME, ACME, "6").commit().orElseThrow();
        long removed = admin.edit().removeRule(NAME, ACME).commit().orElseThrow();
        admin.rename(NAME, "checkout.attempts", "1.1");
        List<Integer> seen = new ArrayList<>();
        for (long revision : List.of(removed, replaced, added)) {
            admin.revert(revision);
            seen.add(live.get(ACME));
        }
        assertThat(seen).containsExactly(6, 5, 3).inOrder();
        assertThat(admin.history(1).get(0).comment()).isEqualTo("Revert revision " + added);
        assertThat(admin.removeRule(NAME, ACME)).isFalse();
    }

    @Test
    void aRevertCannotBringBackWhatNoLongerFits() {
        admin.setRule(NAME, ACME, "50");
        long replaced = admin.edit().setRule(NAME, ACME, "5").commit().orElseThrow();
        admin.changeType(NAME, SettingType.INT32.between(0, 10), "1.1");
        assertThat(refusal(() -> admin.revert(replaced))).contains("50 is outside the range");
        assertThat(refusal(() -> admin.revert(1))).contains("changed no rule");
        assertThat(refusal(() -> admin.revert(99))).contains("no revision 99");
    }

    @Test
    void aNewValueIsServedEvenIfJavaCallsItEqualToTheOld() {
        Declaration<URI> link = Declaration.ofText("link", SettingType.URI, "https://example.com");
        LiveSetting<URI> live = registry.bind(link);
        admin.setRule("link", Context.empty(), "https://example.com/%2f");
        admin.setRule("link", Context.empty(), "https://example.com/%2F");
        assertThat(live.get().toString()).endsWith("%2F");
    }

    @Test
    void theLargestRevisionNumberIsRefusedLikeAnyThatDoesNotExist() {
        assertThat(refusal(() -> admin.revert(Long.MAX_VALUE))).contains("There is no revision");
    }

    @Test
    void theHistoryOfANameOutlivesItsSetting() {
        admin.setRule(RETRIES, ACME, 5);
        admin.delete(RETRIES.name());
        List<String> beforeReturn =
                admin.history(RETRIES.name(), 10).stream().map(Change::toString).toList();
        assertThat(beforeReturn).hasSize(4);

        admin.setRule(RETRIES, ACME, 6);
        assertThat(admin.history(RETRIES.name(), 10).stream()
                        .skip(2)
                        .map(Change::toString)
                        .toList())
                .isEqualTo(beforeReturn);
        assertThat(admin.history(RETRIES.name(), 3)).hasSize(3);
    }

    @Test
    void theRulesOfTwoSettingsAreNotEqual() {
        admin.setRule(RETRIES, ACME, 5);
        admin.setRule(Declaration.of("checkout.other", SettingType.INT32, 3).features("tenant"), ACME, 5);
        Rule rule = stored(RETRIES.name()).rules().get(0);
        assertThat(rule).isEqualTo(stored(RETRIES.name()).rules().get(0));
        assertThat(rule).isNotEqualTo(stored("checkout.other").rules().get(0));
    }
}
