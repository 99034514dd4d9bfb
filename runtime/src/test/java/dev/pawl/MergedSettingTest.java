package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.ClockTestBase;
import dev.pawl.testing.Database;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Two settings become one, or one becomes two. */
@ParameterizedClass
@EnumSource(Database.class)
class MergedSettingTest extends ClockTestBase {
    private static final Context PROD = Context.of("env", "prod");
    private static final Context ACME_IN_PROD = PROD.with("tenant", "acme");
    private static final Declaration<String> HOST = text("db.host", "localhost");
    private static final Declaration<Integer> PORT =
            Declaration.of("db.port", SettingType.INT32, 80).features("env", "tenant");
    private static final Declaration<String> ADDRESS =
            text("db.address", "db:1").upgradeFrom(List.of(HOST, PORT), MergedSettingTest::join);
    private static final SettingGroup OLD = SettingGroup.of("db", HOST, PORT);
    private static final SettingGroup NEW = SettingGroup.of("db", ADDRESS).retired("db.host", "db.port");

    private static Declaration<String> text(String name, String fallback) {
        return Declaration.of(name, SettingType.STR, fallback).features("env", "tenant");
    }

    private static String join(SourceValues old) {
        return old.get(HOST) + ":" + old.get(PORT);
    }

    @BeforeEach
    void deployTheOldBuild() {
        registry.bind(OLD);
        admin.setRule(HOST, PROD, "prod");
        admin.setRule(PORT, ACME, 443);
    }

    private static List<String> readsOf(LiveSetting<String> setting) {
        return Stream.of(Context.empty(), PROD, ACME, ACME_IN_PROD)
                .map(setting::get)
                .toList();
    }

    private String warningsOf(SettingGroup group) {
        return registry.plan(group).settings().get(0).warnings().toString();
    }

    @Test
    void eachContextWithARuleGetsWhatTheMethodMakesAndOldBuildsReadOn() {
        assertThat(registry.plan(NEW).settings().get(0).upgradedRules()).hasSize(3);
        assertThat(readsOf(registry.bind(NEW).setting(ADDRESS)))
                .containsExactly("db:1", "prod:80", "localhost:443", "prod:443")
                .inOrder();
        assertThat(registry.bind(OLD).setting(PORT).get(ACME)).isEqualTo(443);
        assertThat(registry.catalog()
                        .history("db.address", 0, 1)
                        .items()
                        .get(0)
                        .after()
                        .orElseThrow())
                .endsWith("made from db.host and db.port");
        assertThat(warningsOf(NEW)).isEqualTo("[]");
    }

    @Test
    void aSplitCopiesNoMoreRulesThanItsSourceHas() {
        admin.setRule(PORT, PROD, 8080);
        Declaration<String> next = text("db.next", "").upgradeFrom(List.of(PORT), old -> "" + (old.get(PORT) + 1));
        assertThat(readsOf(registry.bind(next)))
                .containsExactly("", "8081", "444", "444")
                .inOrder();
        assertThat(registry.lookup("db.next").orElseThrow().rules()).hasSize(2);
    }

    @Test
    void aSettingThatExistsTakesInAnotherAndOldCodeKeepsItsValues() {
        LiveSetting<String> old = registry.bind(OLD).setting(HOST);
        Declaration<String> wider = text("db.address", "db:1")
                .version("2.0")
                .history(HOST)
                .upgradeFrom("2.0", List.of(HOST, PORT), SettingType.STR, MergedSettingTest::join);
        assertThat(readsOf(registry.bind(wider)))
                .containsExactly("db:1", "prod:80", "localhost:443", "prod:443")
                .inOrder();
        assertThat(readsOf(old))
                .containsExactly("localhost", "prod", "localhost", "prod")
                .inOrder();
    }

    @Test
    void aRegistryThatHasSkippedBuildsRunsEveryStep() {
        Declaration<Integer> tenfold = Declaration.of("db.port10", SettingType.INT32, 800)
                .features("env", "tenant")
                .version("2.0")
                .history(PORT)
                .conversion("2.0", "times 10");
        Declaration<String> first =
                text("db.first", "-").upgradeFrom(List.of(HOST, tenfold), old -> old.get(HOST) + old.get(tenfold));
        Declaration<String> second = text("db.second", "").upgradeFrom(List.of(first), old -> "<" + old.get(first));
        assertThat(readsOf(registry.bind(second)))
                .containsExactly("", "<prod800", "<localhost4430", "<prod4430")
                .inOrder();
    }

    @Test
    void aSourceInALaterUnitIsConvertedBackOrRefused() {
        Declaration<Integer> tenfold = Declaration.of("db.port10", SettingType.INT32, 800)
                .features("env", "tenant")
                .version("2.0")
                .history(PORT)
                .conversion("2.0", "times 10");
        registry.bind(tenfold);
        admin.setRule(tenfold, ACME, 55);
        assertThat(refusal(() -> registry.bind(NEW))).contains("The rule {tenant=acme} has no exact form there.");
        admin.setRule(tenfold, ACME, 50);
        assertThat(registry.bind(NEW).setting(ADDRESS).get(ACME)).isEqualTo("localhost:5");
    }

    @Test
    void aSourceWhosePastIsNotStatedIsRefused() {
        Declaration<String> blind = text("db.address", "").upgradeFrom(List.of(PORT.version("2.0")), old -> "");
        assertThat(refusal(() -> registry.bind(blind))).contains("a conversion that its rules need may have been lost");
    }

    @Test
    void aMergeThatComesAfterItsSettingIsStoredIsRefused() {
        registry.bind(text("db.address", "db:1"));
        assertThat(refusal(() -> registry.bind(NEW))).contains("[] -> [1.0 (from db.host and db.port)]");
    }

    @Test
    void aScheduledChangeOfASourceIsNamed() {
        admin.edit().setRule(PORT, PROD, 1).at(hour(1)).commit();
        assertThat(refusal(() -> registry.bind(NEW)))
                .containsMatch("(?s)cannot be made from db.host and db.port.*db.port has the scheduled change 4");
        assertThat(registry.lookup("db.address")).isEmpty();
    }

    @Test
    void sharesCombineOnlyIfTheyAreTheSame() {
        admin.setRule(HOST, Context.empty().withShare("tenant", 30, "a"), "canary");
        admin.setRule(PORT, Context.empty().withShare("tenant", 70, "a"), 1);
        assertThat(refusal(() -> registry.bind(NEW)))
                .contains("{30% by tenant} of db.host with the salt a, {70% by tenant} of db.port with the salt a");
        admin.setRule(PORT, Context.empty().withShare("tenant", 30, "a"), 1);
        LiveGroup old = registry.bind(OLD);
        LiveSetting<String> address = registry.bind(NEW).setting(ADDRESS);
        for (int i = 0; i < 40; i++) {
            Context who = PROD.with("tenant", "t" + i);
            assertThat(address.get(who))
                    .isEqualTo(
                            old.setting(HOST).get(who) + ":" + old.setting(PORT).get(who));
        }
    }

    @Test
    void tooManyCombinationsAreRefused() {
        Edit edit = admin.edit();
        for (int i = 0; i < 500; i++) {
            edit.setRule(HOST, Context.of("env", "e" + i), "h").setRule(PORT, Context.of("tenant", "t" + i), i);
        }
        edit.commit();
        assertThat(refusal(() -> registry.bind(NEW))).contains("more than 200,000 combinations");
    }

    @Test
    void madeRulesMustFitTheTypeTheFeaturesAndTheRelations() {
        Declaration<Integer> small = Declaration.of("db.small", SettingType.INT32.between(0, 100), 1)
                .features("tenant")
                .upgradeFrom(List.of(PORT), old -> old.get(PORT));
        assertThat(refusal(() -> registry.bind(small))).contains("For {tenant=acme}, the values are [443].");
        assertThat(refusal(() -> registry.bind(ADDRESS.features("env")))).contains("db.address has no feature tenant");
        Declaration<Integer> above = Declaration.of("db.least", SettingType.INT32, 1)
                .features("env", "tenant")
                .atMost("db.port")
                .upgradeFrom(List.of(PORT), old -> old.get(PORT) + 1);
        assertThat(refusal(() -> registry.bind(SettingGroup.of("db", HOST, PORT, above))))
                .contains("db.least is 444");
    }

    @Test
    void aChangeOfARetiredSourceIsWarnedOfUntilTheMergedSettingFollows() {
        registry.bind(NEW);
        assertThat(admin.edit()
                        .setRule(PORT, ACME, 444)
                        .commitAndReport()
                        .warnings()
                        .toString())
                .contains("Only old builds get it, because db.port is retired.");
        admin.removeRule("db.host", PROD);
        assertThat(warningsOf(NEW))
                .containsMatch(
                        "(?s)\\{env=prod} was removed in revision 6.*\\{tenant=acme} = 444 was set in revision 5");
        admin.setRule(HOST, PROD, "prod");
        admin.setRule(ADDRESS, ACME, "localhost:444");
        assertThat(warningsOf(NEW)).isEqualTo("[]");
    }

    @Test
    void aChangeOfASourceThatStaysGetsNoWarning() {
        SettingGroup both = SettingGroup.of("db", ADDRESS, HOST, PORT);
        registry.bind(both);
        assertThat(admin.edit().setRule(PORT, ACME, 444).commitAndReport().warnings())
                .isEmpty();
        assertThat(warningsOf(both)).isEqualTo("[]");
    }

    @Test
    void aBuildOfALowerReleaseMergesForItself() {
        registry.declare(OLD.release("2.0.0"));
        assertThat(registry.bind(NEW.release("1.0.0")).setting(ADDRESS).get(ACME))
                .isEqualTo("localhost:443");
        assertThat(registry.lookup("db.address")).isEmpty();
    }
}
