package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.ClockTestBase;
import dev.pawl.testing.Database;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Scheduled values that overlap, and the limits on what can be scheduled. */
@ParameterizedClass
@EnumSource(Database.class)
class TimelineEditsTest extends ClockTestBase {
    private static final String RESERVED = "$pawl.schedule";
    private static final Declaration<String> NOTE =
            Declaration.of("checkout.note", SettingType.STR, "").features("tenant");

    @Test
    void aWindowInsideAnotherEndsInTheOuterValue() {
        LiveSetting<Integer> live = registry.bind(RETRIES);
        admin.edit().setRule(RETRIES, ACME, 5_000).at(hour(1)).until(hour(169)).commit();
        admin.edit().setRule(RETRIES, ACME, 9_000).at(hour(24)).until(hour(25)).commit();
        List<Integer> values = new ArrayList<>();
        for (int hour : List.of(0, 1, 24, 25, 168, 169)) {
            reach(hour);
            values.add(live.get(ACME));
        }
        assertThat(values).isEqualTo(List.of(3, 5_000, 9_000, 5_000, 5_000, 3));
    }

    @Test
    void anEndSaysThatTheLastingValueComesBackOnlyIfItDoes() {
        registry.bind(RETRIES);
        admin.edit()
                .setRule(RETRIES, ACME, 5)
                .setRule(RETRIES, ACME, 50)
                .until(hour(9))
                .commit();
        admin.edit().setRule(RETRIES, ACME, 90).at(hour(1)).until(hour(2)).commit();
        assertThat(schedule().get(1).toString()).endsWith("goes back to 5.");
        reach(1);
        assertThat(schedule().toString()).containsMatch("gives way to another scheduled one.*becomes 50 until");
    }

    @Test
    void aWarningNamesTheShareThatIsCutShort() {
        admin.edit()
                .setRule(RETRIES, Context.empty().withShare("tenant", 10), 8)
                .until(hour(9))
                .commitAndReport();
        assertThat(admin.edit()
                        .setRule(RETRIES, Context.empty().withShare("tenant", 20), 8)
                        .at(hour(1))
                        .commitAndReport()
                        .warnings()
                        .toString())
                .contains("cuts short the value that checkout.retries {10% by tenant} has");
    }

    @Test
    void aWindowWhoseEndWouldBeTooLargeIsRefusedWhenItIsWritten() {
        admin.setRule(NOTE, ACME, "a".repeat(550_000));
        assertThat(refusal(() -> admin.edit()
                        .setRule(NOTE, ACME, "b".repeat(550_000))
                        .at(hour(1))
                        .until(hour(2))
                        .commit()))
                .contains("are together larger than the limit of 1 MiB");
        assertThat(schedule()).isEmpty();
    }

    @Test
    void aChangeThatIsTooLargeAtItsTimeShowsWhyAndHoldsUpNoOther() {
        LiveSetting<Integer> live = registry.bind(RETRIES);
        registry.declare(NOTE);
        admin.edit()
                .setRule(NOTE, ACME, "b".repeat(550_000))
                .at(hour(2))
                .until(hour(9))
                .setRule(RETRIES, ACME, 7)
                .at(hour(3))
                .commit();
        assertThat(admin.edit()
                        .setRule(NOTE, ACME, "a".repeat(550_000))
                        .at(hour(1))
                        .commitAndReport()
                        .warnings()
                        .toString())
                .containsMatch("will be refused.*limit of 1 MiB");
        reach(3);
        assertThat(live.get(ACME)).isEqualTo(7);
        assertThat(schedule().get(0).problem().orElseThrow()).contains("limit of 1 MiB");
    }

    @Test
    void aRuleHasAtMostTenThousandScheduledChanges() {
        registry.declare(RETRIES);
        Edit edit = admin.edit();
        for (int hour = 1; hour <= 10_001; hour++) {
            edit.setRule(RETRIES.name(), ACME, Integer.toString(hour)).at(hour(hour));
        }
        assertThat(refusal(edit::commit)).contains("would have 10001 scheduled changes, and the limit is 10000");
    }

    @Test
    void theScheduleIsNoSetting() {
        registry.bind(RETRIES);
        admin.edit().setRule(RETRIES, ACME, 50).until(hour(1)).commit();
        assertThat(refusal(() -> admin.rename(RESERVED, "other", "1.1"))).contains(RESERVED);
        assertThat(refusal(() -> admin.delete(RESERVED))).contains(RESERVED);
        assertThat(refusal(() -> admin.setRule(RESERVED, Context.empty(), "x"))).contains(RESERVED);
        assertThat(refusal(() -> registry.catalog().rules(RESERVED, Context.empty(), 0, 9)))
                .contains(RESERVED);
        assertThat(admin.rename(RETRIES.name(), RESERVED, "1.1").message()).contains("where Pawl keeps the schedule");
        assertThat(refusal(() -> registry.bind(Declaration.of(RESERVED, SettingType.STR, ""))))
                .contains("where Pawl keeps the schedule");
        assertThat(registry.lookup(RESERVED)).isEmpty();
        assertThat(registry.catalog().rules(Context.empty(), 0, 9).total()).isEqualTo(1);
        assertThat(registry.catalog().settings("", 0, 9).total()).isEqualTo(1);
        reach(1);
        assertThat(rulesOf(RETRIES.name())).isEmpty();
    }
}
