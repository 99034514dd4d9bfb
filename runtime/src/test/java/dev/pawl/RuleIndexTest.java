package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RuleIndexTest {
    private static final List<String> FEATURES = List.of("environment", "region", "tenant", "user");

    @Test
    void readsEqualANaiveScanThroughRandomEdits() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            // "Aa" and "BB" have one hash code.
            List<String> values = seed % 2 == 0
                    ? List.of("Aa", "BB", "AaAa", "BBBB")
                    : IntStream.range(0, 400).mapToObj(Integer::toString).toList();
            Declaration<Integer> setting =
                    Declaration.of("s", SettingType.INT32, -1).features(FEATURES.toArray(String[]::new));
            try (Registry registry = Registry.inMemory()) {
                LiveSetting<Integer> live = registry.bind(setting);
                Map<Map<String, String>, Integer> model = new LinkedHashMap<>();
                for (int round = 0; round < 25; round++) {
                    edit(registry.admin().edit(), model, random, values);
                    for (int read = 0; read < 20; read++) {
                        Map<String, String> context = randomContext(random, values);
                        model.keySet().stream()
                                .skip(random.nextInt(model.size() + 1))
                                .findFirst()
                                .ifPresent(context::putAll);
                        Optional<Map<String, String>> best = model.keySet().stream()
                                .filter(conditions -> context.entrySet().containsAll(conditions.entrySet()))
                                .max(Comparator.comparing(RuleIndexTest::reach));
                        assertWithMessage("seed %s, %s", seed, context)
                                .that(live.get(Context.of(context)))
                                .isEqualTo(best.map(model::get).orElse(-1));
                        assertThat(live.explain(Context.of(context))
                                        .conditions()
                                        .toMap())
                                .isEqualTo(best.orElse(Map.of()));
                    }
                    assertThat(live.get()).isEqualTo(model.getOrDefault(Map.of(), -1));
                }
            }
        }
    }

    @Test
    void holdsAHundredThousandRulesOfOneSetting() {
        Declaration<Integer> setting =
                Declaration.of("s", SettingType.INT32, -1).features("tenant");
        try (Registry registry = Registry.inMemory()) {
            LiveSetting<Integer> live = registry.bind(setting);
            Edit edit = registry.admin().edit();
            IntStream.range(0, 100_000)
                    .forEach(i -> edit.setRule("s", Context.of("tenant", "t" + i), Integer.toString(i)));
            edit.commit();
            assertThat(IntStream.range(0, 100_001)
                            .filter(i -> live.get(Context.of("tenant", "t" + i)) != i)
                            .toArray())
                    .asList()
                    .containsExactly(100_000);

            // A table of this size has many pages, and each edit copies one of them.
            for (int i = 0; i < 100_000; i += 10_000) {
                registry.admin().setRule(setting, Context.of("tenant", "t" + i), -5);
                registry.admin().removeRule("s", Context.of("tenant", "t" + (i + 1)));
            }
            for (int i = 0; i < 100_000; i++) {
                int expected = i % 10_000 == 0 ? -5 : i % 10_000 == 1 ? -1 : i;
                assertThat(live.get(Context.of("tenant", "t" + i))).isEqualTo(expected);
            }
        }
    }

    @Test
    void aContextKeepsTheLastValueOfAFeature() {
        Context context = Context.of("a", "1").with("b", "2").with("a", "3");
        assertThat(context).isEqualTo(Context.of(Map.of("b", "2", "a", "3")));
        assertThat(context.toString()).isEqualTo("{a=3, b=2}");
    }

    private static void edit(Edit edit, Map<Map<String, String>, Integer> model, Random random, List<String> values) {
        Set<Map<String, String>> touched = new HashSet<>();
        for (Map<String, String> conditions : List.copyOf(model.keySet())) {
            if (random.nextInt(10) == 0) {
                touched.add(conditions);
                model.remove(conditions);
                edit.removeRule("s", Context.of(conditions));
            }
        }
        for (int i = random.nextInt(values.size()); i >= 0; i--) {
            Map<String, String> conditions = randomContext(random, values);
            if (touched.add(conditions)) {
                model.put(conditions, random.nextInt(1_000));
                edit.setRule("s", Context.of(conditions), model.get(conditions).toString());
            }
        }
        edit.commit();
    }

    private static Map<String, String> randomContext(Random random, List<String> values) {
        Map<String, String> context = new HashMap<>();
        FEATURES.stream()
                .filter(feature -> random.nextBoolean())
                .forEach(feature -> context.put(feature, values.get(random.nextInt(values.size()))));
        return context;
    }

    /** The positions of the features that have conditions, the latest first. */
    private static String reach(Map<String, String> conditions) {
        return conditions.keySet().stream()
                .map(feature -> "" + FEATURES.indexOf(feature))
                .sorted(Comparator.reverseOrder())
                .collect(joining());
    }
}
