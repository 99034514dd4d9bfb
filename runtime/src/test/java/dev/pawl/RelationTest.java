package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.error.PawlException;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class RelationTest extends RegistryTestBase {
    private static final Declaration<Integer> MAX =
            Declaration.of("pool.max", SettingType.INT32, 10).features("environment", "tenant");
    private static final Declaration<Integer> FREE =
            Declaration.of("pool.min", SettingType.INT32, 2).features("environment", "tenant");
    private static final Declaration<Integer> MIN = FREE.atMost("pool.max");
    private static final Context PROD = Context.of("environment", "prod");

    private static SettingGroup pool(Declaration<?>... settings) {
        return SettingGroup.of("pool", settings);
    }

    @Test
    void aRefusalNamesTheContextAndBothValuesAndOneEditMayChangeBothSides() {
        registry.declare(pool(MIN, MAX));
        admin.setRule(MIN, PROD, 8);
        assertThat(refusal(() -> admin.setRule(MAX, ACME, 5)))
                .contains(
                        "pool.min must be at most pool.max, but for the context {environment=prod, tenant=acme}, pool.min is 8 by the rule {environment=prod}, and pool.max is 5 by the rule {tenant=acme}.");
        admin.edit().setRule(MAX, ACME, 5).setRule(MIN, ACME, 5).commit();
        assertThat(refusal(() -> admin.removeRule(MIN, ACME))).contains("pool.min is 8");
        assertThat(rulesOf("pool.min")).hasSize(2);
    }

    @Test
    void itSurvivesARenameAConversionAndAnExport() {
        registry.declare(pool(MIN, MAX));
        admin.setRule(MIN, ACME, 8);
        admin.rename("pool.max", "pool.limit", "1.1");
        assertThat(admin.changeType("pool.limit", SettingType.INT32.between(0, 99), "1.2")
                        .outcome())
                .isEqualTo(Outcome.UPGRADED);
        Declaration<Integer> tenths = Declaration.of("pool.minTenths", SettingType.INT32, 2)
                .features("environment", "tenant")
                .version("2.0")
                .history(MIN)
                .conversion("2.0", "times 10")
                .atMost("pool.max");
        assertThat(registry.declare(tenths).conflicts().toString()).contains("pool.minTenths is 80");
        admin.exportTo(folder.resolve("export.json"));
        url = database.newUrl(folder);
        Admin copy = open(builder()).admin();
        copy.importFrom(folder.resolve("export.json"));
        assertThat(refusal(() -> copy.setRule("pool.limit", ACME, "7"))).contains("pool.limit is 7");
    }

    @Test
    void aNewRelationIsAMinorStepThatStoredRulesMustSatisfy() {
        registry.declare(pool(FREE, MAX));
        admin.setRule(FREE, ACME, 11);
        assertThat(registry.plan(pool(MIN, MAX)).message()).contains("atMost: [] -> [pool.max] (minor)");
        SettingGroup next = pool(MIN.version("1.1"), MAX);
        assertThat(refusal(() -> registry.bind(next)))
                .contains("pool.min is 11 by the rule {tenant=acme}, and pool.max is 10 by default.");
        admin.setRule(MAX, ACME, 11);
        assertThat(registry.declare(next).outcome()).isEqualTo(Outcome.UPGRADED);
    }

    @Test
    void aWriterIsWarnedIfItBreaksForCodeThatKeepsAnEarlierValue() {
        registry.declare(pool(MIN, MAX));
        Declaration<Integer> min = inTenths(MIN, 20).atMost("pool.maxTenths");
        Declaration<Integer> max = inTenths(MAX, 100);
        registry.bind(pool(min, max));
        admin.setRule(max, ACME, 205);
        assertThat(warningsOf(admin.edit().setRule(min, ACME, 100))).isEmpty();
        assertThat(warningsOf(admin.edit().setRule(min, ACME, 200)))
                .containsMatch(
                        "breaks a relation for code from before.* pool.min is 20 by the rule .* pool.max is 10 by default");
        assertThat(warningsOf(admin.edit().setRuleFor(Version.parse("1.0"), max.name(), ACME, "20")))
                .isEmpty();
        assertThat(warningsOf(admin.edit().setRuleFor(Version.parse("1.0"), max.name(), ACME, "19")))
                .contains("pool.max is 19");
    }

    private static Declaration<Integer> inTenths(Declaration<Integer> whole, int defaultValue) {
        return Declaration.of(whole.name() + "Tenths", SettingType.INT32, defaultValue)
                .features("environment", "tenant")
                .version("2.0")
                .history(whole)
                .conversion("2.0", "times 10");
    }

    private static String warningsOf(Edit edit) {
        return String.join(" ", edit.commitAndReport().warnings());
    }

    @Test
    void aDeletionMustKeepItAndLaterWritesSayThatTheyAreNotChecked() {
        registry.declare(pool(MIN, MAX));
        assertThat(admin.edit()
                        .setRule(MIN, ACME, 11)
                        .setRule(MAX, ACME, 11)
                        .commitAndReport()
                        .warnings())
                .isEmpty();
        assertThat(refusal(() -> admin.delete("pool.max")))
                .contains("pool.min is 11 by the rule {tenant=acme}, and pool.max is 10 by default.");
        assertThat(rulesOf("pool.max")).hasSize(1);
        admin.setRule(MIN, ACME, 10);
        admin.delete("pool.max");
        assertThat(admin.edit()
                        .setRule(MIN, ACME, 99)
                        .commitAndReport()
                        .warnings()
                        .toString())
                .contains(
                        "A relation was not checked: pool.min must be at most pool.max, but its group has no such setting.");
        assertThat(admin.rename("pool.min", "pool.least", "1.1").outcome()).isEqualTo(Outcome.UPGRADED);
    }

    @Test
    void aRelationThatCannotBeIsRefused() {
        Declaration<Duration> wait = Declaration.of("pool.wait", SettingType.DURATION, Duration.ZERO);
        assertThat(refusal(() -> registry.bind(pool(FREE.atMost("pool.maxx"), MAX))))
                .contains("Did you mean pool.max?");
        assertThat(refusal(() -> registry.bind(pool(FREE.atMost("pool.wait"), wait))))
                .contains("int32 and duration cannot be compared");
        assertThat(refusal(() -> registry.bind(pool(MIN, MAX.lessThan("pool.min")))))
                .contains("cycle");
        assertThat(refusal(() -> registry.bind(pool(FREE.atLeast("pool.min"))))).contains("cycle");
        assertThat(refusal(() -> registry.bind(pool(FREE.requires("pool.max"), MAX))))
                .contains("is always set");
        assertThat(refusal(() -> registry.bind(pool(FREE.atLeast("pool.max"), MAX))))
                .contains("pool.min is 2 by default");
        assertThat(registry.settings()).isEmpty();
        assertThat(registry.declare(pool(MIN, MAX.atLeast("pool.min"))).outcome())
                .isEqualTo(Outcome.CREATED);
    }

    @Test
    void durationsHaveLiteralBoundsAndAFlagMayRequireAHost() {
        Declaration<Duration> beat = Declaration.ofText("pool.beat", SettingType.DURATION.atLeast("1000ms"), "3s")
                .lessThan("pool.session");
        registry.declare(pool(
                beat,
                Declaration.ofText("pool.session", SettingType.optionalOf(SettingType.DURATION), "1m"),
                Declaration.ofText("pool.buffer", SettingType.SIZE.below("1MB"), "1KB"),
                Declaration.of("pool.enabled", SettingType.BOOL, false).requires("pool.host"),
                Declaration.of("pool.host", SettingType.STR, "")));
        assertThat(stored("pool.beat").type().toString()).isEqualTo("duration(min 1s)");
        assertThat(refusal(() -> admin.setRule("pool.beat", Context.empty(), "999ms")))
                .contains("is less than 1s");
        assertThat(refusal(() -> admin.setRule("pool.buffer", Context.empty(), "1024KB")))
                .contains("is not less than 1MB");
        assertThat(refusal(() -> admin.setRule("pool.beat", Context.empty(), "60s")))
                .contains("must be less than");
        admin.edit()
                .setRule("pool.beat", Context.empty(), "60s")
                .setRule("pool.session", Context.empty(), "null")
                .commit();
        assertThat(refusal(() -> admin.setRule("pool.enabled", Context.empty(), "true")))
                .contains("pool.enabled requires pool.host");
        admin.edit()
                .setRule("pool.enabled", Context.empty(), "true")
                .setRule("pool.host", Context.empty(), "db")
                .commit();
        assertThat(refusal(() -> admin.setRule("pool.host", Context.empty(), " ")))
                .contains("pool.enabled is true");
    }

    @Test
    void aWaitSaysThatAWriteHasBrokenOneBesideALocalDefault() {
        Registry instance = open(builder().defaultsFrom(LocalSource.of("the file", Map.of("pool.min", "8"))));
        instance.bind(pool(MIN, MAX));
        await("the report", () -> !instance.fleet().instances().isEmpty());

        for (int max : List.of(5, 9, 6, 8)) {
            EditResult result =
                    instance.admin().edit().setRule(MAX, Context.empty(), max).commitAndReport();
            Arrival arrival = instance.fleet().await(result, Duration.ofMinutes(1));
            assertThat(arrival.reached()).hasSize(1);
            assertThat(arrival.notes())
                    .isEqualTo(
                            max >= 8
                                    ? List.of()
                                    : List.of(
                                            "An instance serves values that break a relation: pool.min must be at most pool.max, but pool.min has its value from pool.min in the file, and pool.max is "
                                                    + max + " by the rule for everyone."));
        }
    }

    @Test
    void anInstanceServesAndReportsALocalValueThatBreaksOneWithoutShowingIt() {
        Registry instance = open(builder().overridesFromEnvironment(Map.of("POOL_MIN", "777")));
        assertThat(instance.bind(pool(MIN, MAX)).setting(MIN).get()).isEqualTo(777);
        List<String> broken = instance.status().brokenRelations();
        assertThat(broken)
                .containsExactly(
                        "pool.min must be at most pool.max, but pool.min has its value from the environment variable POOL_MIN, and pool.max is 10 by default.");
        await(
                "the report",
                () -> instance.fleet().instances().stream()
                        .anyMatch(each -> each.brokenRelations().equals(broken)));
        InstanceReport report = instance.fleet().instances().get(0);
        assertThat(report.brokenRelations(List.of("pool.max"))).isEqualTo(broken);
        assertThat(report.brokenRelations(List.of("max", "ool.min"))).isEmpty();
        instance.admin().setRule(MAX, Context.empty(), 777);
        assertThat(instance.status().brokenRelations()).isEmpty();
    }

    @Test
    void twoWritersWhoEachKeepItCannotBreakItTogether() throws Exception {
        registry.declare(pool(MIN, MAX));
        Admin other = another().admin();
        for (int round = 0; round < 20; round++) {
            Context context = tenant("t" + round);
            CyclicBarrier start = new CyclicBarrier(2);
            Function<Runnable, Callable<Boolean>> attempt = write -> () -> {
                start.await();
                try {
                    write.run();
                    return true;
                } catch (PawlException refused) {
                    assertThat(refused).hasMessageThat().contains("must be at most");
                    return false;
                }
            };
            FutureTask<Boolean> lowering = new FutureTask<>(attempt.apply(() -> other.setRule(MAX, context, 4)));
            new Thread(lowering).start();
            assertThat(attempt.apply(() -> admin.setRule(MIN, context, 8)).call())
                    .isNotEqualTo(lowering.get());
        }
    }
}
