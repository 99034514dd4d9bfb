package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Schedules.day;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import dev.pawl.testing.Schedules;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(value = Database.class, names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
class ScheduleTest extends RegistryTestBase {
    private List<String> schedule() {
        return registry.catalog().schedule().stream()
                .map(ScheduledChange::toString)
                .toList();
    }

    private long raise(int value, int untilDay) {
        return admin.by("ann")
                .because("sale")
                .edit()
                .setRule(RETRIES, ACME, value)
                .until(day(untilDay))
                .commit()
                .orElseThrow();
    }

    /** Makes a day's changes due, and starts an instance, which makes them before its bind returns. */
    private void reach(int day) {
        Schedules.makeDue(url, day);
        try (Registry instance = builder().open()) {
            instance.bind(Declaration.of("other.flag", SettingType.BOOL, true));
        }
    }

    @Test
    void aRunningInstancePutsBackWhatWasThereAsAnOrdinaryRevision() {
        admin.setRule(RETRIES, ACME, 5);
        LiveSetting<Integer> live = another().bind(RETRIES);
        long raised = raise(50, 1);
        assertThat(schedule())
                .containsExactly("At 2099-01-01T00:00:00Z, checkout.retries {tenant=acme} goes back to 5.");
        assertThat(registry.settings()).hasSize(1);
        await("the raised value", () -> live.get(ACME) == 50);
        Schedules.makeDue(url, 1);
        await("the end", () -> live.get(ACME) == 5);
        Change end = admin.history(RETRIES.name(), 1).get(0);
        assertThat(end + " " + end.comment())
                .isEqualTo((raised + 1) + " ann: checkout.retries {tenant=acme} 50 -> 5 Scheduled in revision " + raised
                        + ": sale");
        assertThat(schedule()).isEmpty();
    }

    @Test
    void withNoInstanceItIsOverdueUntilOneStarts() {
        raise(50, 1);
        Schedules.makeDue(url, 1);
        ScheduledChange overdue = registry.catalog().schedule().get(0);
        assertThat(overdue.isOverdue()).isTrue();
        assertThat(overdue.problem().orElseThrow()).contains("No instance has made it yet");
        assertThat(another().bind(RETRIES).get(ACME)).isEqualTo(3);
    }

    @Test
    void anExtensionStillPutsBackTheLastingValue() {
        admin.setRule(RETRIES, ACME, 5);
        raise(50, 1);
        long extended = raise(60, 2);
        assertThat(schedule())
                .containsExactly("At 2099-01-02T00:00:00Z, checkout.retries {tenant=acme} goes back to 5.");
        admin.revert(extended);
        assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=acme} = 50");
        reach(1);
        assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=acme} = 5");
    }

    @Test
    void anotherChangeDropsItAndARevertOfThatBringsItBack() {
        raise(50, 1);
        assertThat(admin.edit()
                        .setRule(RETRIES, ACME, 50)
                        .commitAndReport()
                        .warnings()
                        .toString())
                .contains("stands");
        EditResult change = admin.edit().setRule(RETRIES, ACME, 7).commitAndReport();
        assertThat(change.warnings().toString()).contains("This drops the scheduled change 1");
        assertThat(schedule()).isEmpty();
        admin.revert(change.revision().orElseThrow());
        reach(1);
        assertThat(rulesOf(RETRIES.name())).isEmpty();
    }

    @Test
    void aRevertOfTheEndBringsTheValueBackForGoodAndSaysSo() {
        admin.edit().setRule(RETRIES, ACME, 50).lasting(Duration.ofMillis(1)).commit();
        LiveSetting<Integer> live = registry.bind(RETRIES);
        await("the end", () -> live.get(ACME) == 3);
        assertThat(admin.revertAndReport(2).warnings().toString()).contains("its time has passed");
        assertThat(List.of(live.get(ACME), schedule())).containsExactly(50, List.of());
    }

    @Test
    void aRolloutFollowsItsStepsAndAWindowEnds() {
        registry.declare(RETRIES);
        admin.edit()
                .setRule(RETRIES, Context.empty().withShare("tenant", 10), 9)
                .at(day(1))
                .commit();
        admin.edit()
                .setRule(RETRIES, Context.empty().withShare("tenant", 50), 9)
                .at(day(2))
                .until(day(3))
                .commit();
        assertThat(rulesOf(RETRIES.name())).isEmpty();
        for (int day = 1; day <= 3; day++) {
            reach(day);
            assertThat(rulesOf(RETRIES.name())).containsExactly("{" + (day == 2 ? 50 : 10) + "% by tenant} = 9");
        }
        assertThat(schedule()).isEmpty();
    }

    @Test
    void itSurvivesAConversionAPruneAndAnExport() {
        admin.setRule(RETRIES, ACME, 5);
        raise(50, 1);
        registry.declare(Declaration.of("checkout.tenths", SettingType.INT32, 30)
                .features("environment", "tenant")
                .version("2.0")
                .history(RETRIES)
                .conversion("2.0", "times 10"));
        admin.prune(Instant.MAX);
        admin.exportTo(folder.resolve("export.json"));
        url = database.newUrl(folder);
        registry = open(builder());
        registry.admin().importFrom(folder.resolve("export.json"));
        assertThat(schedule())
                .containsExactly("At 2099-01-01T00:00:00Z, checkout.tenths {tenant=acme} goes back to 50.");
        reach(1);
        assertThat(rulesOf("checkout.tenths")).containsExactly("{tenant=acme} = 50");
        assertThat(registry.bind(RETRIES).get(ACME)).isEqualTo(5);
    }

    @Test
    void oneThatIsRefusedStaysInViewAndIsMadeOnceItCanBe() {
        Declaration<Integer> min = Declaration.of("checkout.min", SettingType.INT32, 1)
                .features("tenant")
                .atMost(RETRIES.name());
        LiveSetting<Integer> live =
                another().bind(SettingGroup.of("checkout", RETRIES, min)).setting(RETRIES);
        assertThat(refusal(() -> admin.edit().setRule(min, ACME, 20).at(day(1)).commit()))
                .contains("must be at most");
        raise(50, 1);
        admin.setRule(min, ACME, 20);
        assertThat(registry.catalog().schedule().get(0).problem().orElseThrow())
                .startsWith("As things stand, it will be refused.");
        reach(1);
        assertThat(registry.catalog().schedule().get(0).problem().orElseThrow())
                .containsMatch("^It is refused.*checkout.min is 20");
        admin.removeRule(min, ACME);
        await("the end", () -> schedule().isEmpty() && live.get(ACME) == 3);
    }

    @Test
    void aCancelledEndLeavesTheValueAndADeletedSettingTakesItsChangesAlong() {
        raise(50, 1);
        admin.edit().cancelScheduled("1").commit();
        assertThat(refusal(() -> admin.edit().cancelScheduled("1").commit())).contains("No change with the id");
        admin.edit().setRule(RETRIES, tenant("b"), 9).at(day(1)).commit();
        assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=acme} = 50");
        admin.delete(RETRIES.name());
        registry.declare(RETRIES);
        assertThat(schedule()).isEmpty();
        reach(1);
        assertThat(rulesOf(RETRIES.name())).isEmpty();
    }

    @Test
    void aScheduledShareTakesTheSaltOfTheOneThatItReplacesThen() {
        registry.declare(RETRIES);
        admin.edit()
                .setRule(RETRIES, Context.empty().withShare("tenant", 10, "grp"), 9)
                .at(day(1))
                .commit();
        admin.edit()
                .setRule(RETRIES, Context.empty().withShare("tenant", 50), 9)
                .at(day(2))
                .commit();
        reach(1);
        reach(2);
        assertThat(registry.lookup(RETRIES.name()).orElseThrow().rules().get(0).conditions())
                .isEqualTo(Context.empty().withShare("tenant", 50, "grp"));
    }

    @Test
    void anotherPercentageWithTheSameValueDropsWhatWasScheduledForTheShare() {
        Context tenth = Context.empty().withShare("tenant", 10);
        admin.edit().setRule(RETRIES, tenth, 9).until(day(1)).commit();
        admin.edit().setRule(RETRIES, tenth, 8).at(day(2)).commit();
        EditResult raised = admin.edit()
                .setRule(RETRIES, Context.empty().withShare("tenant", 50), 9)
                .commitAndReport();
        assertThat(raised.warnings().stream()
                        .filter(warning -> warning.startsWith("This drops"))
                        .count())
                .isEqualTo(2);
        assertThat(raised.warnings().toString()).doesNotContain("stands");
        assertThat(schedule()).isEmpty();
        assertThat(refusal(() -> admin.edit().cancelScheduled("1").commit())).contains("No change with the id 1");
    }

    @Test
    void aStepWithNoTimeSaysWhatComesBackAndALaterStepIsNoEnd() {
        admin.edit().setRule(RETRIES, ACME, 5).commit();
        admin.edit()
                .setRule(RETRIES, ACME, 6)
                .setRule(RETRIES, ACME, 9)
                .at(day(3))
                .commit();
        raise(50, 1);
        assertThat(schedule().get(0)).endsWith("goes back to 6.");
        admin.edit()
                .setRule(RETRIES, ACME, 7)
                .setRule(RETRIES, ACME, 50)
                .until(day(2))
                .setRule(RETRIES, ACME, 8)
                .at(day(2))
                .until(day(3))
                .commit();
        assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=acme} = 50");
        reach(2);
        assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=acme} = 8");
        reach(3);
        assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=acme} = 7");
    }

    @Test
    void aSecondChangeForOneTimeReplacesTheFirstAndOneInsideAnotherIsPointedOut() {
        raise(50, 2);
        assertThat(admin.edit()
                        .setRule(RETRIES, ACME, 7)
                        .at(day(1))
                        .commitAndReport()
                        .warnings()
                        .toString())
                .contains("cuts short");
        assertThat(admin.edit()
                        .setRule(RETRIES, ACME, 8)
                        .at(day(1))
                        .commitAndReport()
                        .warnings()
                        .toString())
                .contains("This drops the scheduled change 2");
        assertThat(schedule()).hasSize(2);
    }

    @Test
    void aRefusalForOneTenantHoldsUpNoOtherAndAWaitingChangeOutlastsAWindow() {
        Declaration<Integer> min = Declaration.of("checkout.min", SettingType.INT32, 1)
                .features("tenant")
                .atMost(RETRIES.name());
        registry.declare(SettingGroup.of("checkout", RETRIES, min));
        Edit edit = admin.edit();
        List.of("a", "b", "c")
                .forEach(name -> edit.setRule(RETRIES, tenant(name), 50).until(day(1)));
        edit.commit();
        admin.setRule(min, tenant("b"), 20);
        admin.edit().setRule(min, tenant("c"), 20).at(day(2)).commit();
        admin.edit().setRule(min, tenant("c"), 2).at(day(3)).until(day(4)).commit();
        IntStream.rangeClosed(1, 4).forEach(this::reach);
        assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=b} = 50");
        assertThat(schedule().toString())
                .containsMatch(
                        "^.At [^,]*, checkout.retries .tenant=b. is removed., At [^,]*, checkout.min .tenant=c. becomes 20..$");
    }

    @Test
    void aRevertBringsBackNoChangeThatWouldNotBeMade() {
        registry.declare(RETRIES);
        admin.edit().setRule(RETRIES, ACME, 9).at(day(1)).commit();
        admin.edit().cancelScheduled("2").commit();
        admin.setRule(RETRIES, ACME, 4);
        EditResult revert = admin.revertAndReport(3);
        assertThat(revert.revision()).isEmpty();
        assertThat(revert.warnings().toString()).contains("its rule has changed since");
        raise(50, 1);
        long extended = raise(50, 2);
        Instant end = admin.history(1).get(0).time().plusMillis(1);
        Database.execute(url, "UPDATE pawl_change SET detail = REPLACE(detail, '2099-01-01T00:00:00Z', '" + end + "')");
        await("the first end", () -> Instant.now().isAfter(end));
        assertThat(refusal(() -> admin.revert(extended))).contains("that time has passed");
        assertThat(schedule()).hasSize(1);
    }

    @Test
    void aPruneDoesNotReviveWhatAnOlderWriterHasOvertaken() {
        registry.declare(RETRIES);
        admin.edit().setRule(RETRIES, ACME, 100).at(day(1)).commit();
        admin.setRule(RETRIES, tenant("zeta"), 7);
        // An older writer changes a rule and leaves the schedule as it is.
        Database.execute(url, "UPDATE pawl_change SET detail = REPLACE(detail, 'zeta', 'acme')");
        admin.setRule(RETRIES, tenant("b"), 1);
        admin.prune(Instant.MAX);
        assertThat(schedule()).isEmpty();
    }

    @Test
    void aBadTimeWritesNothing() {
        registry.declare(RETRIES);
        for (UnaryOperator<Edit> time : List.<UnaryOperator<Edit>>of(
                edit -> edit.at(Instant.EPOCH),
                edit -> edit.until(Instant.EPOCH),
                edit -> edit.lasting(Duration.ZERO),
                edit -> edit.lasting(Duration.ofSeconds(-1)),
                edit -> edit.at(day(2)).until(day(1)))) {
            assertThat(refusal(() ->
                            time.apply(admin.edit().setRule(RETRIES, ACME, 5)).commit()))
                    .contains("is in the past");
        }
        assertThat(refusal(() -> admin.edit()
                        .setRule(RETRIES, ACME, 5)
                        .at(Instant.MAX)
                        .lasting(Duration.ofDays(1))
                        .commit()))
                .contains("a century");
        assertThat(refusal(() -> admin.edit().at(day(1)))).contains("right after the setRule");
        assertThat(registry.catalog().revision()).isEqualTo(1);
    }

    @Test
    void aRegistryInMemoryEndsAValueToo() {

        Registry memory = open(Registry.builder().inMemory());
        LiveSetting<Integer> timed = memory.bind(RETRIES);
        memory.admin()
                .edit()
                .setRule(RETRIES, ACME, 50)
                .lasting(Duration.ofMillis(20))
                .commit();
        await("the end", () -> timed.get(ACME) == 3);
        assertThat(memory.catalog().revision()).isEqualTo(3);
    }
}
