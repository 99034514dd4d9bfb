package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Plays random histories against a model. Each era counts in a unit ten times smaller than the one before, so a value in
 * another era's meaning is always a wrong number.
 */
@ParameterizedClass
@EnumSource(Database.class)
class FleetHistoryTest extends RegistryTestBase {
    private static final List<String> TENANTS = List.of("a", "b", "c");

    private record Build(Declaration<Long> declaration, int era) {}

    private record Reader(int build, LiveSetting<Long> live) {}

    private final List<Build> builds = new ArrayList<>();
    private final List<Reader> readers = new ArrayList<>();
    /** For each tenant's rule, its value in each era that it has lived through. */
    private final Map<String, Map<Integer, Long>> rules = new HashMap<>();
    /** For each era, the last of its builds that the registry was at, or would have been. */
    private final Map<Integer, Integer> lastOfEra = new HashMap<>();

    private int installed;

    @Test
    void noRuleIsLostAndNoReadHasTheWrongMeaning() {
        Registry other = another();
        for (int seed = 0; seed < (database == Database.MEMORY ? 200 : 15); seed++) {
            Random random = new Random(seed);
            List.of(builds, readers).forEach(List::clear);
            List.of(rules, lastOfEra).forEach(Map::clear);
            writeBuilds("s" + seed, random);
            installed = -1;
            start(random.nextInt(2), registry);
            for (int step = 0; step < 30; step++) {
                switch (random.nextInt(4)) {
                    case 0 ->
                        start(
                                random.nextInt(Math.min(builds.size(), installed + 4)),
                                random.nextBoolean() ? registry : other);
                    case 1 ->
                        write(
                                random.nextInt(installed + 1),
                                TENANTS.get(random.nextInt(3)),
                                random.nextBoolean() ? null : 1L + random.nextInt(9));
                    default -> write(installed, TENANTS.get(random.nextInt(3)), 1L + random.nextInt(9));
                }
                registry.refresh();
                other.refresh();
                readers.forEach(this::check);
                assertThat(stored(builds.get(0).declaration().name()).rules()).hasSize(rules.size());
            }
        }
    }

    private void writeBuilds(String prefix, Random random) {
        String name = prefix + ".n0";
        int era = 0;
        for (int i = 0; i < 8; i++) {
            era += i > 0 && random.nextInt(3) == 0 ? 1 : 0;
            name = random.nextBoolean() ? prefix + ".n" + i : name;
            Declaration<Long> declaration = Declaration.of(name, SettingType.INT, -1L - i)
                    .features("tenant")
                    .version((era + 1) + "." + i)
                    .history(builds.stream().map(Build::declaration).toArray(Declaration<?>[]::new));
            for (int passed = 1; passed <= era; passed++) {
                declaration = declaration.upgrade((passed + 1) + ".0", SettingType.INT, old -> old * 10);
            }
            builds.add(new Build(declaration, era));
        }
    }

    private void start(int build, Registry instance) {
        readers.add(new Reader(build, instance.bind(builds.get(build).declaration())));
        for (int next = installed + 1; next <= build; next++) {
            int era = builds.get(next).era();
            rules.values().forEach(values -> values.computeIfAbsent(era, unused -> values.get(era - 1) * 10));
            if (installed < 0 || era > builds.get(installed).era() || next == build) {
                lastOfEra.put(era, next);
            }
        }
        installed = Math.max(installed, build);
    }

    private void write(int build, String tenant, Long value) {
        Declaration<Long> through = builds.get(build).declaration();
        Runnable write = () -> {
            if (value == null) {
                admin.removeRule(through, tenant(tenant));
            } else {
                admin.setRule(through, tenant(tenant), value);
            }
        };
        int era = builds.get(build).era();
        if (era != builds.get(installed).era()) {
            assertThat(refusal(write::run)).contains("An upgrade operation lies between");
            return;
        }
        write.run();
        if (value == null) {
            rules.remove(tenant);
        } else {
            rules.computeIfAbsent(tenant, unused -> new HashMap<>()).put(era, value);
        }
    }

    private void check(Reader reader) {
        int era = builds.get(reader.build()).era();
        long fallback = -1L - Math.max(reader.build(), lastOfEra.get(era));
        for (String tenant : TENANTS) {
            assertWithMessage("%s for %s", reader.live().declaration(), tenant)
                    .that(reader.live().get(tenant(tenant)))
                    .isEqualTo(rules.getOrDefault(tenant, Map.of()).getOrDefault(era, fallback));
        }
    }
}
