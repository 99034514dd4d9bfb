package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A value that is given as a rule leaves the same bean as the same value given as a property, without Pawl. */
class RulesAsPropertiesTest extends CompiledApplicationTestBase {
    private static final int CLASSES = 40;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void inEveryShapeOfClass(long seed) {
        Random random = new Random(seed);
        Map<String, RandomProperties> classes = new LinkedHashMap<>();
        IntStream.range(0, CLASSES)
                .forEach(index -> classes.put("G" + index, new RandomProperties(random, "G" + index)));
        compile(classes.values().stream().map(each -> each.source).collect(joining()), List.copyOf(classes.keySet()));
        Map<String, String> properties = new LinkedHashMap<>();
        Map<String, String> rules = new LinkedHashMap<>();
        Map<String, String> rulesAsProperties = new LinkedHashMap<>();
        for (RandomProperties.Key key :
                classes.values().stream().flatMap(each -> each.keys.stream()).toList()) {
            if (random.nextBoolean()) {
                properties.put(key.key(), key.value().apply(random));
            }
            if (key.setting() != null && random.nextInt(3) == 0) {
                rules.put(key.setting(), key.value().apply(random));
                rulesAsProperties.put(key.key(), rules.get(key.setting()));
            }
        }

        compare(classes, properties, Map.of());
        setRules(rules);
        compare(classes, properties, rulesAsProperties);
    }

    private void compare(
            Map<String, RandomProperties> classes, Map<String, String> properties, Map<String, String> rules) {
        Map<String, String> all = new LinkedHashMap<>(properties);
        all.putAll(rules);
        Map<String, String> expected = run(
                false,
                lines(all),
                context -> classes.keySet().stream().collect(toMap(name -> name, name -> bean(context, name))));

        long snapshots = run(
                true,
                lines(properties),
                context -> classes.keySet().stream()
                        .filter(name -> {
                            String about = classes.get(name).source
                                    + all.entrySet().stream()
                                            .filter(key -> key.getKey().startsWith(name.toLowerCase(Locale.ROOT) + "."))
                                            .map(key -> key + (rules.containsKey(key.getKey()) ? " as a rule" : ""))
                                            .toList();
                            assertWithMessage("the bean of %s", about)
                                    .that(bean(context, name))
                                    .isEqualTo(expected.get(name));
                            Optional<String> snapshot = live(context, name, "snapshot");
                            snapshot.ifPresent(text -> assertWithMessage("a snapshot of %s", about)
                                    .that(text)
                                    .isEqualTo(expected.get(name)));
                            return snapshot.isPresent();
                        })
                        .count());

        assertThat(snapshots).isGreaterThan(CLASSES / 2);
    }

    private static List<String> lines(Map<String, String> properties) {
        return properties.entrySet().stream().map(Object::toString).toList();
    }
}
