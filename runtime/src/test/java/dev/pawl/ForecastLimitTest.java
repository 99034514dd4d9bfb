package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Schedules.day;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each scheduled value for everyone must be compared with each tenant's rule, so that work has a limit. */
class ForecastLimitTest {
    private static final Declaration<Integer> MAX =
            Declaration.of("pool.max", SettingType.INT32, 10).features("tenant");
    private static final Declaration<Integer> MIN =
            Declaration.of("pool.min", SettingType.INT32, 1).features("tenant").atMost("pool.max");

    @AutoClose
    private final Registry registry = Registry.inMemory();

    @BeforeEach
    void declare() {
        registry.declare(SettingGroup.of("pool", MIN, MAX));
    }

    private Edit manyTenants() {
        Edit edit = registry.admin().edit();
        IntStream.range(0, 5_000).forEach(i -> edit.setRule(MIN.name(), Context.of("tenant", "t" + i), "2"));
        return edit;
    }

    private Edit manyTimes() {
        Edit edit = registry.admin().edit();
        IntStream.rangeClosed(1, 300)
                .forEach(i -> edit.setRule(MAX, Context.empty(), 10 + i).at(day(i)));
        return edit;
    }

    @Test
    void schedulingPastTheLimitIsRefused() {
        manyTenants().commit();
        assertThat(refusal(manyTimes()::commit)).contains("would compare more than a million rules. Cancel some");
        assertThat(registry.catalog().schedule()).isEmpty();
    }

    @Test
    void aWriteThatTakesEffectAtOnceIsOnlyWarned() {
        manyTimes().commit();
        assertThat(manyTenants().commitAndReport().warnings().toString())
                .contains("more than a million rules. Each is checked when it is due.");
    }
}
