package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import dev.pawl.Declaration;
import dev.pawl.SettingType;
import dev.pawl.version.Outcome;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Without rules, the processor refuses a change exactly when the registry would not store it or run on it. */
@InBothStyles
class SameVerdictTest extends ProjectTestBase {
    private static final int SETTINGS = 400;
    private static final List<List<String>> TYPES = List.of(
            List.of("int", "", "int32"),
            List.of("long", "", "int"),
            List.of("double", "", "float"),
            List.of("int", ", min = 0, max = 9", "int[0..9]"),
            List.of("Optional<Long>", "", "Optional<int>"),
            List.of("String", "", "str"),
            List.of("List<Integer>", "", "Sequence<int32>"));

    private record Form(
            String name, String alias, String version, List<String> type, String text, List<String> features) {
        String source() {
            return "@Setting(version = \"%s\", aliases = \"%s\", defaultValue = \"%s\", features = {%s}%s) %s %s;"
                    .formatted(
                            version,
                            alias,
                            text,
                            features.stream()
                                    .map(feature -> '"' + feature + '"')
                                    .collect(joining(",")),
                            type.get(1),
                            type.get(0),
                            name);
        }

        Declaration<Object> declaration() {
            return Declaration.ofText("shop." + name, SettingType.parse(type.get(2)), text)
                    .version(version)
                    .aliases("shop." + alias)
                    .features(features.toArray(String[]::new));
        }
    }

    private final Random random = new Random(5);

    @Test
    void forRandomChanges() {
        List<Form> before = IntStream.range(0, SETTINGS)
                .mapToObj(i -> new Form("s" + i, "s" + i, "1.1", pick(TYPES), "1", List.of("x", "y")))
                .toList();
        List<Form> after = before.stream()
                .map(form -> new Form(
                        form.name() + mostly("", List.of("b")),
                        form.name(),
                        pick(List.of("1.0", "1.1", "1.2", "1.10", "2.0")),
                        mostly(form.type(), TYPES),
                        mostly("1", List.of("2")),
                        mostly(form.features(), List.of(List.of("y"), List.of("y", "x"), List.of("x", "y", "z")))))
                .toList();
        project.options("-Xmaxerrs", "1000")
                .config(before.stream().map(Form::source).collect(joining("\n")))
                .record()
                .bind(registry);
        Build build = project.config(after.stream().map(Form::source).collect(joining("\n")))
                .check();
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < SETTINGS; i++) {
            String start = "ERROR " + (i + 2) + ": [pawl:";
            String tag = build.diagnostics.stream()
                    .filter(each -> each.startsWith(start))
                    .map(each -> each.substring(start.length(), each.indexOf(']')))
                    .collect(joining());
            List<Outcome> agreeing = switch (tag) {
                case "version-decreased" -> List.of(Outcome.OUTDATED);
                case "unversioned-change" -> List.of(Outcome.MISMATCH);
                case "needs-major" -> List.of(Outcome.REJECTED);
                // The compiler cannot see that there are no rules to convert.
                case "needs-upgrade" -> List.of(Outcome.UPGRADED);
                default -> List.of(Outcome.UPGRADED, Outcome.UP_TO_DATE);
            };
            assertWithMessage("%s -> %s: %s", before.get(i), after.get(i), tag)
                    .that(registry.plan(after.get(i).declaration()).outcome())
                    .isIn(agreeing);
            seen.add(tag);
        }
        assertThat(seen).containsExactly("", "version-decreased", "unversioned-change", "needs-major", "needs-upgrade");
    }

    private <T> T mostly(T usual, List<T> others) {
        return random.nextInt(3) == 0 ? pick(others) : usual;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
