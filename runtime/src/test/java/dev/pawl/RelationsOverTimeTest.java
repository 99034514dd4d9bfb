package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.testing.ClockTestBase;
import dev.pawl.testing.Database;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A relation is checked at each scheduled time, for old code too, and across a rename. */
@ParameterizedClass
@EnumSource(Database.class)
class RelationsOverTimeTest extends ClockTestBase {
    private static final Declaration<Integer> MAX =
            Declaration.of("pool.max", SettingType.INT32, 10).features("tenant");
    private static final Declaration<Integer> MIN =
            Declaration.of("pool.min", SettingType.INT32, 1).features("tenant").atMost("pool.max");
    private static final SettingGroup POOL = SettingGroup.of("pool", MIN, MAX);
    private static final Declaration<Integer> LIMIT = Declaration.of("pool.limit", SettingType.INT32, 10)
            .features("tenant")
            .version("1.1")
            .aliases("pool.max")
            .history(MAX);

    @Test
    void aWriteThatBlocksAnEndIsTakenWithTheWarningOfItsReview() {
        registry.declare(POOL);
        admin.edit().setRule(MAX, ACME, 50).until(hour(2)).commit();
        Edit edit = admin.edit().setRule(MIN, ACME, 20);
        List<String> notes = registry.fleet().review(edit).notes();
        List<String> warnings = edit.commitAndReport().warnings();
        assertThat(warnings.toString())
                .containsMatch("the scheduled change 2 will be refused.*pool.min is 20.*the temporary value stays");
        assertThat(notes).containsAtLeastElementsIn(warnings);
    }

    @Test
    void aSecondTryThatIsBlockedTooIsWarnedOfAgain() {
        registry.declare(POOL);
        admin.edit().setRule(MAX, ACME, 50).until(hour(2)).commit();
        admin.edit().setRule(MIN, ACME, 20).commitAndReport();
        assertThat(admin.edit()
                        .setRule(MAX, ACME, 60)
                        .until(hour(2))
                        .commitAndReport()
                        .warnings()
                        .toString())
                .contains("this edit's change will be refused");
    }

    @Test
    void aScheduledChangeThatCannotBeMadeIsRefusedOnlyIfNothingHappensBeforeIt() {
        registry.declare(POOL);
        Edit tooHigh = admin.edit().setRule(MIN, ACME, 20).at(hour(5));
        Edit nothingToRemove = admin.edit().removeRule(MAX, tenant("new")).at(hour(5));
        assertThat(refusal(tooHigh::commit)).contains("must be at most");
        assertThat(refusal(nothingToRemove::commit)).contains("has no rule {tenant=new}");

        admin.edit().setRule(MAX, tenant("other"), 11).at(hour(1)).commit();
        assertThat(tooHigh.commitAndReport().warnings().toString())
                .contains("will be refused: at 2030-01-01T05:00:00Z");
        assertThat(nothingToRemove.commitAndReport().warnings().toString())
                .contains("has no rule {tenant=new} to remove");
    }

    @Test
    void aRelationHoldsAfterTheOtherSideIsRenamed() {
        registry.declare(POOL);
        admin.setRule(MAX, ACME, 4);
        registry.declare(SettingGroup.of("pool", MIN, LIMIT));
        assertThat(refusal(() -> admin.setRule(MIN, ACME, 8))).contains("pool.limit is 4");
        assertThat(refusal(() -> admin.setRule(LIMIT, ACME, 0))).contains("pool.min is 1");
    }

    @Test
    void oldCodeIsJudgedWithItsOwnDefault() {
        registry.declare(POOL);
        registry.declare(SettingGroup.of("pool", inMillis(MIN, 1_000).atMost("pool.max"), inMillis(MAX, 60_000)));
        assertThat(warningsOf("5000")).isEmpty();
        assertThat(warningsOf("20000").toString())
                .containsMatch("breaks a relation for code from before.*pool.min is 20 .*pool.max is 10 ");
    }

    private static Declaration<Integer> inMillis(Declaration<Integer> seconds, int fallback) {
        return Declaration.of(seconds.name(), SettingType.INT32, fallback)
                .features("tenant")
                .version("2.0")
                .history(seconds)
                .conversion("2.0", "times 1000");
    }

    private List<String> warningsOf(String minimum) {
        return admin.edit().setRule("pool.min", ACME, minimum).commitAndReport().warnings();
    }

    @Test
    void aWriterIsToldWhereALocalValueKeepsTheRelationFromBeingChecked() {
        registry = open(builder().instanceName("web-1").overridesFromEnvironment(Map.of("POOL_MAX", "4")));
        admin = registry.admin();
        registry.bind(POOL);
        await("the report", () -> !registry.fleet().instances().isEmpty());
        assertThat(warningsOf("8").toString())
                .containsMatch("Pawl cannot check that pool.min .* where pool.max has a local value");
    }
}
