package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProcessContextTest {
    private static final List<String> FEATURES = List.of("environment", "host", "tenant");
    private static final Declaration<Integer> SIZE =
            Declaration.of("pool.size", SettingType.INT32, -1).features(FEATURES.toArray(String[]::new));

    private static Context random(Random random) {
        Context context = Context.empty();
        for (String feature : FEATURES) {
            context = random.nextBoolean() ? context.with(feature, "v" + random.nextInt(2)) : context;
        }
        return context;
    }

    @Test
    void aReadGetsWhatTheMergedContextWouldThroughEveryChange() {
        Random random = new Random(15);
        for (int round = 0; round < 30; round++) {
            Context process = random(random);
            try (Registry registry =
                    Registry.builder().inMemory().context(process).open()) {
                LiveSetting<Integer> live = registry.bind(SIZE);
                for (int step = 0; step < 30; step++) {
                    if (random.nextInt(4) == 0) {
                        registry.admin().removeRule(SIZE, random(random));
                    } else {
                        registry.admin().setRule(SIZE, random(random), step);
                    }
                    Context read = random(random);
                    Map<String, String> merged = new HashMap<>(process.toMap());
                    merged.putAll(read.toMap());
                    StoredSetting stored = registry.lookup("pool.size").orElseThrow();
                    Optional<Rule> winner =
                            stored.rulesFor(Context.of(merged)).stream().findFirst();

                    assertThat(live.get(read).toString())
                            .isEqualTo(winner.map(Rule::value).orElse("-1"));
                    assertThat(live.explain(read).conditions())
                            .isEqualTo(winner.map(Rule::conditions).orElse(Context.empty()));
                    assertThat(live.get().toString())
                            .isEqualTo(stored.rulesFor(process).stream()
                                    .findFirst()
                                    .map(Rule::value)
                                    .orElse("-1"));
                }
            }
        }
    }
}
