package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.LiveGroup;
import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.internal.host.Host;
import dev.pawl.internal.model.Conditions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ScreeningTest {
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Context NONE = Context.empty();
    private static final Declaration<Integer> MIN = setting("min", 1);
    private static final Declaration<Integer> MAX = setting("max", 5);
    private static final Declaration<Integer> EVEN = setting("even", 2);
    private static final SettingGroup POOL = SettingGroup.of("pool", MIN, MAX, EVEN);

    private static Set<String> objectionsTo(Map<String, Object> values) {
        Set<String> objections = new TreeSet<>();
        if ((int) values.getOrDefault("pool.min", 1) > (int) values.getOrDefault("pool.max", 5)) {
            objections.add("The minimum is above the maximum.");
        }
        if ((int) values.getOrDefault("pool.even", 2) % 2 != 0) {
            objections.add("It is odd.");
        }
        return objections;
    }

    private static final class Validating implements LocalSource, Host, Host.Guest {
        @Override
        public Map<String, String> entries() {
            return Map.of();
        }

        @Override
        public String originOf(String key) {
            return "the bean";
        }

        @Override
        public Host.Guest prepare(Object group) {
            return this;
        }

        @Override
        public void attach(Host.Handle handle) {}

        @Override
        public void screen(Conditions process, List<Host.Setting> settings) {
            new Screening(ScreeningTest::objectionsTo, process, settings).run(true);
        }
    }

    @AutoClose
    private final Registry registry = Registry.builder()
            .inMemory()
            .context(Context.of("region", "eu"))
            .defaultsFrom(new Validating())
            .open();

    private final LiveGroup live = registry.bind(POOL);

    private static Declaration<Integer> setting(String name, int value) {
        return Declaration.of("pool." + name, SettingType.INT32, value).features("region", "tenant");
    }

    private List<Integer> valuesIn(Context context) {
        return Stream.of(MIN, MAX, EVEN)
                .map(setting -> live.setting(setting).get(context))
                .toList();
    }

    @Test
    void twoRulesThatAreValidOnlyTogetherAreTakenBesideOneThatIsSkipped() {
        registry.admin()
                .edit()
                .setRule(MIN, NONE, 10)
                .setRule(MAX, NONE, 20)
                .setRule(EVEN, NONE, 3)
                .commit();
        assertThat(valuesIn(NONE)).isEqualTo(List.of(10, 20, 2));
        assertThat(registry.fleet().readings("pool.even", NONE).get(0).reason())
                .contains("skips the rule {} of pool.even 1.0: It is odd.");
    }

    @Test
    void aSkippedRuleAppliesOnceAnotherMakesItValid() {
        registry.admin().setRule(MIN, ACME, 10);
        assertThat(valuesIn(ACME)).isEqualTo(List.of(1, 5, 2));
        assertThat(registry.status().skippedRules()).isEqualTo(1);
        registry.admin().setRule(MAX, NONE, 20);
        assertThat(valuesIn(ACME)).isEqualTo(List.of(10, 20, 2));
        assertThat(registry.status().skippedRules()).isEqualTo(0);
    }

    @Test
    void theNextRuleTakesThePlaceOfASkippedOne() {
        registry.admin()
                .edit()
                .setRule(EVEN, NONE, 4)
                .setRule(EVEN, Context.of("region", "eu"), 5)
                .setRule(EVEN, ACME, 7)
                .commit();
        assertThat(live.snapshot().get(EVEN, ACME)).isEqualTo(4);
        assertThat(registry.status().skippedRules()).isEqualTo(2);
    }
}
