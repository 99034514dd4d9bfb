package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import dev.pawl.version.Outcome;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class UpgradeTest extends RegistryTestBase {
    private static final Declaration<Integer> SECONDS =
            Declaration.of("g.seconds", SettingType.INT32, 30).features("tenant");

    private static Declaration<Integer> millis(UpgradeOperation<Integer, Integer> operation) {
        return Declaration.of("g.millis", SettingType.INT32.between(0, 1_000_000), 45_000)
                .features("tenant")
                .version("2.0")
                .history(SECONDS)
                .upgrade("2.0", SettingType.INT32, operation);
    }

    private static final Declaration<Integer> MILLIS = millis(seconds -> seconds * 1_000);

    @Test
    void anOldReaderKeepsTheValuesFromBeforeTheOperation() {
        LiveSetting<Integer> running = registry.bind(SECONDS);
        admin.edit()
                .setRule(SECONDS, ACME, 5)
                .setRule(SECONDS, tenant("gone"), 6)
                .commit();
        LiveSetting<Integer> current = registry.bind(MILLIS);
        assertThat(current.get(ACME)).isEqualTo(5_000);
        admin.edit()
                .setRule(MILLIS, ACME, 7_000)
                .setRule(MILLIS, tenant("new"), 8_000)
                .removeRule(MILLIS, tenant("gone"))
                .commit();

        for (LiveSetting<Integer> old : List.of(running, another().bind(SECONDS))) {
            assertThat(List.of(old.get(ACME), old.get(tenant("new")), old.get(tenant("gone"))))
                    .containsExactly(5, 30, 30)
                    .inOrder();
        }
        StoredSetting seen = stored("g.seconds").asSeenBy(SECONDS.version());
        assertThat(seen.rules().toString()).isEqualTo("[{tenant=acme} = 5]");
        assertThat(seen.defaultValue()).isEqualTo("30");
        assertThat(stored("g.millis").rules().get(0).earlierValues()).containsExactly(MILLIS.version(), "5");
    }

    @Test
    void anOldReaderKeepsTheDefaultThatWasStoredNotOneThatWasSkipped() {
        LiveSetting<Integer> running = registry.bind(SECONDS);
        Declaration<Integer> skipped = Declaration.of("g.seconds", SettingType.INT32, 40)
                .features("tenant")
                .version("1.1");
        registry.bind(MILLIS.history(SECONDS, skipped));
        assertThat(List.of(running.get(), registry.bind(skipped).get()))
                .containsExactly(30, 40)
                .inOrder();
    }

    @Test
    void withoutAnOperationAnOldReaderFollowsWhatItsTypeAccepts() {
        LiveSetting<Integer> old = registry.bind(SECONDS);
        Declaration<Double> wider = Declaration.of("g.seconds", SettingType.FLOAT, 31.0)
                .features("tenant")
                .version("2.0");
        registry.bind(wider);
        admin.edit()
                .setRule(wider, ACME, 2.5)
                .setRule(wider, tenant("whole"), 2.0)
                .commit();
        admin.changeMetadata("g.seconds", Map.of("a", "b"), "2.1");
        assertThat(List.of(old.get(ACME), old.get(tenant("whole"))))
                .containsExactly(31, 2)
                .inOrder();
        assertThat(logs.containing("g.seconds 1.0 skips the rule {tenant=acme}"))
                .hasSize(1);
    }

    @Test
    void aWriteThatMayHaveTheOldMeaningIsRefused() {
        long before = admin.edit().setRule(SECONDS, ACME, 5).commit().orElseThrow() + 1;
        admin.setRule(SECONDS, ACME, 6);
        assertThat(refusal(() -> admin.setRule(MILLIS, ACME, 1))).contains("An upgrade operation lies between");
        registry.declare(MILLIS);
        assertThat(refusal(() -> admin.setRule(SECONDS, ACME, 1))).contains("An upgrade operation lies between");
        assertThat(refusal(() -> admin.setRule("g.seconds", ACME, "1")))
                .contains("g.seconds is a former name of g.millis");
        assertThat(refusal(() -> admin.revert(before))).contains("would have the old meaning");
        admin.rename("g.millis", "g.timeout", "2.1");
        admin.setRule("g.millis", ACME, "9");
        assertThat(rulesOf("g.timeout")).containsExactly("{tenant=acme} = 9");
    }

    @Test
    void aFailingOperationChangesNothingInTheGroup() {
        admin.edit()
                .setRule(SECONDS, ACME, 5)
                .setRule(SECONDS, tenant("fine"), 1)
                .commit();
        String before = exportOf(registry);
        Map<String, UpgradeOperation<Integer, Integer>> failures = Map.of(
                "threw java.io.IOException: no",
                        old -> {
                            if (old == 5) {
                                throw new IOException("no");
                            }
                            return old;
                        },
                "returned null", old -> old == 5 ? null : old,
                "outside the range", old -> old == 5 ? -1 : old);
        failures.forEach((cause, operation) -> {
            GroupReconciliation result = registry.declare(
                    SettingGroup.of("g", RETRIES, millis(operation)).release("1.0.0"));
            assertThat(result.outcome()).isEqualTo(Outcome.REJECTED);
            assertThat(result.settings().get(1).conflicts()).hasSize(1);
            assertThat(result.message()).containsMatch("rule \\{tenant=acme\\} = 5: .*" + cause);
            assertThat(exportOf(registry)).isEqualTo(before);
        });
    }

    @Test
    void anOperationRunsOnceWhenInstancesStartTogether() throws Exception {
        admin.setRule(SECONDS, ACME, 5);
        AtomicInteger runs = new AtomicInteger();
        Declaration<Integer> counted = millis(seconds -> runs.incrementAndGet() * seconds * 1_000);
        CyclicBarrier start = new CyclicBarrier(6);
        ExecutorService threads = Executors.newCachedThreadPool();
        Callable<Integer> instance = () -> {
            Registry own = another();
            start.await();
            return own.bind(counted).get(ACME);
        };
        for (Future<Integer> value : threads.invokeAll(Collections.nCopies(6, instance))) {
            assertThat(value.get()).isEqualTo(5_000);
        }
        threads.shutdown();
        assertThat(runs.get()).isEqualTo(1);
    }

    @Test
    void aVersionThatWasStoredWithoutItsOperationIsRefused() {
        admin.setRule(SECONDS, ACME, 5);
        registry.declare(Declaration.of("g.millis", MILLIS.type(), 45_000)
                .features("tenant")
                .version("2.0")
                .aliases("g.seconds"));
        assertThat(refusal(() -> registry.bind(MILLIS))).contains("upgrades: [] -> [2.0]");
        admin.changeMetadata("g.millis", Map.of("a", "b"), "2.1");
        assertThat(registry.bind(MILLIS).get(ACME)).isEqualTo(45_000);
        assertThat(logs.containing("It reads no rule and keeps its own default"))
                .hasSize(1);
    }

    @Test
    void aLowerReleaseWritesNothingAndConvertsForItself() {
        admin.setRule(SECONDS, ACME, 5);
        registry.declare(SettingGroup.of("g", SECONDS).release("1.5.0"));
        SettingGroup lower = SettingGroup.of("g", MILLIS, RETRIES).release("1.4.0");
        assertThat(registry.declare(lower).outcome()).isEqualTo(Outcome.OUTDATED);
        assertThat(registry.bind(lower).setting(MILLIS).get(ACME)).isEqualTo(5_000);
        assertThat(rulesOf("g.seconds")).containsExactly("{tenant=acme} = 5");
        assertThat(registry.lookup(RETRIES.name())).isEmpty();
        assertThat(registry.releases()).containsExactly("g", "1.5.0");
    }

    @Test
    void anOperationMayNotUseTheRegistry() {
        admin.setRule(SECONDS, ACME, 5);
        assertThat(registry.declare(millis(old -> registry.bind(RETRIES).get())).message())
                .contains("must depend on its arguments alone");
    }

    @Test
    void aFloodOfSkippedRulesSilencesNoOtherWarning() {
        registry.bind(SECONDS);
        admin.changeType("g.seconds", SettingType.FLOAT, "2.0");
        Edit edit = admin.edit();
        IntStream.range(0, 150).forEach(i -> edit.setRule("g.seconds", tenant("t" + i), "0.5"));
        edit.commit();
        assertThat(logs.containing("skips the rule")).hasSize(100);
        assertThat(logs.containing("Further warnings of this kind are not logged"))
                .hasSize(1);

        registry.declare(RETRIES);
        admin.changeMetadata(RETRIES.name(), Map.of("a", "b"), "1.1");
        registry.bind(RETRIES);
        assertThat(logs.containing("checkout.retries 1.0 is outdated")).hasSize(1);
    }
}
