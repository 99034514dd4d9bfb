package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.ClockTestBase;
import dev.pawl.testing.Database;
import dev.pawl.version.Version;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A value that is scheduled, or that will come back, is a rule to a deploy. */
@ParameterizedClass
@EnumSource(Database.class)
class ScheduleAcrossDeploysTest extends ClockTestBase {
    private static final Declaration<Integer> SECONDS =
            Declaration.of("api.wait", SettingType.INT32, 30).features("tenant");
    private static final Declaration<Integer> NEXT = Declaration.of("api.wait", SettingType.INT32, 30_000)
            .features("tenant")
            .version("2.0");
    private static final Declaration<Integer> MILLIS = NEXT.history(SECONDS).conversion("2.0", "times 1000");
    private static final Declaration<Integer> TENFOLD =
            NEXT.history(SECONDS).upgrade("2.0", SettingType.INT32, old -> old * 10);
    private static final Declaration<Integer> NARROW = Declaration.of("api.wait", SettingType.INT32.between(0, 100), 30)
            .features("tenant")
            .version("1.1")
            .history(SECONDS);

    private LiveSetting<Integer> old;

    private void hide(int lasting, int temporary) {
        old = registry.bind(SECONDS);
        admin.setRule(SECONDS, ACME, lasting);
        admin.edit().setRule(SECONDS, ACME, temporary).until(hour(2)).commit();
    }

    @Test
    void aNarrowingIsRefusedIfTheValueThatComesBackDoesNotFit() {
        hide(500, 0);
        assertThat(refusal(() -> registry.bind(NARROW)))
                .containsMatch(
                        "(?s)the value that comes back with the scheduled change 3, .*500.*pawl schedule cancel");
        reach(2);
        assertThat(old.get(ACME)).isEqualTo(500);
    }

    @Test
    void aNarrowingIsRefusedUntilAScheduledValueThatDoesNotFitIsCancelled() {
        registry.declare(SECONDS);
        admin.edit().setRule(SECONDS, ACME, 500).at(hour(1)).commit();
        assertThat(registry.plan(NARROW).conflicts().toString()).contains("the value of the scheduled change 2");
        admin.edit().cancelScheduled("2").commit();
        assertThat(registry.bind(NARROW).get(ACME)).isEqualTo(30);
    }

    @Test
    void anUpgradeMethodCarriesTheValueThatComesBack() {
        hide(500, 5_000);
        LiveSetting<Integer> next = registry.bind(TENFOLD);
        assertThat(List.of(old.get(ACME), next.get(ACME))).isEqualTo(List.of(5_000, 50_000));
        reach(2);
        assertThat(List.of(old.get(ACME), next.get(ACME))).isEqualTo(List.of(500, 5_000));
    }

    @Test
    void aValueThatWasScheduledBeforeAnUpgradeMethodReachesBothBuildsWithNoWarning() {
        old = registry.bind(SECONDS);
        admin.edit().setRule(SECONDS, ACME, 90).at(hour(1)).commit();
        LiveSetting<Integer> next = registry.bind(TENFOLD);
        reach(1);
        assertThat(List.of(old.get(ACME), next.get(ACME))).isEqualTo(List.of(90, 900));
        assertThat(logs.containing("does not reach")).isEmpty();
    }

    @Test
    void aWriteForOldCodeLeavesTheEndInPlace() {
        hide(500, 5_000);
        LiveSetting<Integer> next = registry.bind(TENFOLD);
        admin.edit().setRuleFor(Version.parse("1.0"), "api.wait", ACME, "7").commit();
        assertThat(List.of(old.get(ACME), next.get(ACME))).isEqualTo(List.of(7, 50_000));
        reach(2);
        assertThat(List.of(old.get(ACME), next.get(ACME))).isEqualTo(List.of(500, 5_000));
        assertThat(schedule()).isEmpty();
    }

    @Test
    void aBuildWithALostLockIsRefusedForAScheduledValue() {
        old = registry.bind(SECONDS);
        admin.edit().setRule(SECONDS, ACME, 90).at(hour(1)).commit();
        assertThat(refusal(() -> registry.bind(NEXT.unknownPast()))).contains("pawl pull");
        reach(1);
        assertThat(old.get(ACME)).isEqualTo(90);
    }

    @Test
    void oldCodeKeepsTheLastValueThatItCouldFollow() {
        old = registry.bind(SECONDS);
        LiveSetting<Integer> next = registry.bind(MILLIS);
        admin.edit().setRule(MILLIS, ACME, 2_000).at(hour(1)).commit();
        admin.edit().setRule(MILLIS, ACME, 1_500).at(hour(2)).commit();
        reach(1);
        assertThat(List.of(old.get(ACME), next.get(ACME))).isEqualTo(List.of(2, 2_000));
        reach(2);
        assertThat(List.of(old.get(ACME), next.get(ACME))).isEqualTo(List.of(2, 1_500));
    }
}
