package dev.pawl.spring;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;

/** The source of one properties class in a shape that Spring binds, and some values for its keys. */
final class RandomProperties {
    /**
     * One value that can be given.
     *
     * @param setting null if its field has no {@code @Setting}
     */
    record Key(String key, String setting, Function<Random, String> value) {}

    private record Kind(String type, String initial, String work, String widerType, Function<Random, String> value) {}

    private enum Shape {
        BEAN,
        RECORD,
        CONSTRUCTOR
    }

    /** In the work that a setter or a constructor does, X is its argument. */
    private static final List<Kind> KINDS = List.of(
            new Kind("int", "3", "X * 2 + 1", "Integer", random -> "" + random.nextInt(5)),
            new Kind("boolean", "true", "!X", "Boolean", random -> "" + random.nextBoolean()),
            new Kind(
                    "String",
                    "\"a\"",
                    "X == null ? \"a\" : X + \"/v1\"",
                    "String",
                    random -> "text" + random.nextInt(3)),
            new Kind(
                    "Duration",
                    "Duration.ofSeconds(1)",
                    "X == null ? Duration.ofSeconds(1) : X.plusSeconds(1)",
                    "Duration",
                    random -> random.nextInt(90) + "s"),
            new Kind(
                    "List<String>",
                    "new ArrayList<>(List.of(\"a\"))",
                    "X == null ? List.of(\"a\") : new ArrayList<>(X.stream().map(item -> item + \"!\").toList())",
                    "Collection<String>",
                    random -> "b,c" + random.nextInt(3)));

    /** What a constructor that does work makes of a missing key. */
    private static final Map<String, String> DEFAULTS_AFTER_WORK =
            Map.of("int", "1", "boolean", "true", "Duration", "1s");

    final List<Key> keys = new ArrayList<>();
    final String source;
    private final Random random;

    RandomProperties(Random random, String name) {
        this.random = random;
        String group = name.toLowerCase(Locale.ROOT);
        this.source = "@ConfigurationProperties(\"%s\") @Settings(name = \"%1$s\", keepNulls = true) ".formatted(group)
                + type(name, pick(Shape.values()), group, group, 0);
    }

    private <T> T pick(T[] all) {
        return all[random.nextInt(all.length)];
    }

    private String type(String name, Shape shape, String prefix, String settings, int depth) {
        StringBuilder body = new StringBuilder();
        List<String> parameters = new ArrayList<>();
        StringBuilder assignments = new StringBuilder();
        StringJoiner text = new StringJoiner(" + \" \" + ", "\"(\" + ", " + \")\"");
        for (int index = 0, count = 1 + random.nextInt(4); index < count; index++) {
            String field = "someValue" + "ABCD".charAt(index);
            String capitalized = "S" + field.substring(1);
            boolean isSetting = settings != null && (index == 0 || random.nextInt(4) > 0);
            boolean hasName = random.nextInt(4) == 0;
            String key = prefix + "." + (hasName ? "other" + index : "some-value-" + "abcd".charAt(index));
            String setting = isSetting ? settings + "." + field : null;

            String named = hasName ? "@Name(\"other" + index + "\") " : "";
            Kind kind = pick(KINDS.toArray(Kind[]::new));
            boolean works = random.nextInt(3) == 0;
            if (depth < 2 && random.nextInt(5) == 0) {
                Shape inner = pick(Shape.values());
                String section = name + "Part" + index;
                body.append(type(section, inner, key, setting, depth + 1));
                kind = new Kind(section, inner == Shape.BEAN ? "new " + section + "()" : "null", "X", section, null);
            } else {
                keys.add(new Key(key, setting, kind.value));
            }
            String marks = !isSetting
                    ? ""
                    : works && shape != Shape.BEAN && kind.value != null
                            ? "@Setting(defaultValue = \"" + DEFAULTS_AFTER_WORK.getOrDefault(kind.type, "a") + "\") "
                            : "@Setting ";
            String result = works ? kind.work.replace("X", field) : field;
            text.add(field);
            if (shape == Shape.BEAN) {
                boolean isWider = random.nextInt(4) == 0;
                body.append("%s%sprivate %s %s = %s; public %3$s get%s() { return %4$s; }"
                                .formatted(marks, named, kind.type, field, kind.initial, capitalized))
                        .append("public void set%s(%s %s) { this.%3$s = %s; %s }"
                                .formatted(
                                        capitalized,
                                        isWider ? kind.widerType : kind.type,
                                        field,
                                        isWider && !works && kind.type.startsWith("List")
                                                ? "new ArrayList<>(" + field + ")"
                                                : result,
                                        works ? "calls.add(\"" + field + "\");" : ""));
            } else if (shape == Shape.RECORD) {
                parameters.add(marks + named + kind.type + " " + field);
                assignments.append(works ? field + " = " + result + ";" : "");
            } else {
                body.append("%sprivate final %s %s; public %2$s get%s() { return %3$s; }"
                        .formatted(marks, kind.type, field, capitalized));
                parameters.add(named + kind.type + " " + field);
                assignments.append("this." + field + " = " + result + ";");
            }
        }
        String signature = name + "(" + String.join(", ", parameters) + ")";
        String start = switch (shape) {
            case BEAN -> "static class " + name + " { private final List<String> calls = new ArrayList<>();";
            case RECORD -> "record " + signature + " { public " + name + " {" + assignments + "}";
            case CONSTRUCTOR -> "static class " + name + " { public " + signature + " {" + assignments + "}";
        };
        return "public " + start + body + " public String toString() { return " + text
                + (shape == Shape.BEAN ? " + calls" : "") + "; } }\n";
    }
}
