package dev.pawl.cli;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A config file of the old shop in a random style, with the values that the new shop must get from it. */
final class RandomConfig {
    enum Format {
        PROPERTIES,
        YML,
        JSON,
        ENV
    }

    /** A line, and whether a migration has to leave it as it is. */
    record Line(String text, boolean stays) {}

    /** A value in the old file. It has a map of further ones if it is a section. */
    private record Value(Object content, boolean stays) {}

    final Format format;
    final List<Line> lines = new ArrayList<>();
    final String lineBreak;

    /** For the first document and for that of the profile "prod", by the new names. */
    final List<Map<String, Object>> expected = new ArrayList<>();

    private final Random random;
    private final int spelling;
    private final String step;
    private int comments;

    RandomConfig(long seed) {
        random = new Random(seed * 7919);
        format = Format.values()[(int) (seed % Format.values().length)];
        lineBreak = pick("\n", "\r\n");
        spelling = random.nextInt(3);
        step = format == Format.JSON ? pick("  ", "    ", "\t") : pick("  ", "    ", " ");
        addDocument(false);
        if ((format == Format.PROPERTIES || format == Format.YML) && random.nextBoolean()) {
            stay("");
            stay(format == Format.YML ? "---" : "#---");
            stay("spring.config.activate.on-profile" + (format == Format.YML ? ": " : "=") + "prod");
            addDocument(true);
        }
    }

    String text(boolean endsInBreak) {
        return lines.stream().map(Line::text).collect(joining(lineBreak)) + (endsInBreak ? lineBreak : "");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void stay(String text) {
        lines.add(new Line(text, true));
    }

    private void addDocument(boolean isProfile) {
        Map<String, Object> values = new TreeMap<>();
        List<Map.Entry<String, Value>> keys = new ArrayList<>();
        int number = 1 + random.nextInt(4000);
        String text = pick("db", "a b", "x-1", "8080", "no", "http://a/b", "it's");
        Object[][] settings = {
            {"shop.max", 1 + number % 100, "max", 1 + number % 100},
            {"shop.motto", text, "motto", text},
            {"shop.maxTries", number, "maxRetries", number},
            {"shop.timeoutSeconds", number, "timeoutMillis", 1000L * number},
            {"shop.pause", number, "pause", Duration.ofSeconds(number)},
            {"shop.disableCache", number % 2 == 0, "enableCache", number % 2 != 0},
            {
                "shop.peerList",
                text + (number % 3 == 0 ? ",c" : "") + ";b",
                "peers",
                List.of(text + (number % 3 == 0 ? ",c" : ""), "b")
            },
            {
                "shop.delaysMillis",
                List.of(number, 60_000),
                "delays",
                List.of(Duration.ofMillis(number), Duration.ofMinutes(1))
            },
            {
                "shop.limitsKb",
                Map.of(isProfile ? "b" : "a", number),
                "limitsBytes",
                Map.of(isProfile ? "b" : "a", 1024L * number)
            },
            {
                "shop.idleSeconds",
                number % 2 == 0 ? -1 : number,
                "idle",
                number % 2 == 0 ? null : Duration.ofSeconds(number)
            },
            {"shop.poolSize", number, "pool.size", number},
            {"shop.http.port", number, "web.port", number},
            {"shop.http.userAgent", text, "web.userAgent", text},
            {"shop.mail.sender", text, "mailFrom", text},
            {"shop.budget", number, "budgetCents", 100L * number},
            {"shop.password", text, "dbPassword", text},
            {"shop.dbHost", text, "dbAddress", text + ":" + number},
            {"shop.legacy", number, null, null},
            {"shop.http.unknown", text, null, null},
            {"server.maxTries", number, null, null}
        };
        for (Object[] setting : settings) {
            if (random.nextInt(5) < 2 || setting[0].equals("shop.maxTries")) {
                boolean stays = setting[2] == null || setting[0].equals("shop.max") || setting[0].equals("shop.motto");
                keys.add(Map.entry((String) setting[0], new Value(setting[1], stays)));
                if (setting[0].equals("shop.dbHost")) {
                    keys.add(Map.entry("shop.dbPort", new Value(number, false)));
                }
                if (setting[2] != null) {
                    values.put((String) setting[2], setting[3]);
                }
            }
        }
        Collections.shuffle(keys, random);
        expected.add(values);
        if (format == Format.PROPERTIES || format == Format.ENV) {
            keys.forEach(key -> addFlat(spell(key.getKey()), key.getValue().content, key.getValue().stays));
        } else if (format == Format.JSON) {
            addBraces("", "", nest(keys), "");
        } else {
            nest(keys).forEach((key, value) -> addYaml("", key, value));
        }
    }

    private String spell(String name) {
        String words = name.replaceAll("(?=[A-Z])", "_");
        // Spring finds the entries of a map only in variables that have no underscore within a word.
        return format == Format.ENV
                ? (spelling == 0 || name.equals("shop.limitsKb") ? name : words)
                        .replace('.', '_')
                        .toUpperCase(Locale.ROOT)
                : spelling == 0 ? name : (spelling == 1 ? words : words.replace('_', '-')).toLowerCase(Locale.ROOT);
    }

    private void maybeComment(String indent) {
        if (random.nextInt(4) == 0) {
            stay(pick("", indent + "# note " + ++comments + ": max-tries: 3"));
        }
    }

    private void addFlat(String key, Object value, boolean stays) {
        boolean isEnv = format == Format.ENV;
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, member) -> addFlat(
                    key + (isEnv ? "_" + name.toString().toUpperCase(Locale.ROOT) : "." + name), member, stays));
        } else if (value instanceof List<?> list && random.nextBoolean()) {
            for (int index = 0; index < list.size(); index++) {
                addFlat(key + (isEnv ? "_" + index : "[" + index + "]"), list.get(index), stays);
            }
        } else {
            String text = value instanceof List<?> list
                    ? list.stream().map(Object::toString).collect(joining(", "))
                    : value.toString();
            maybeComment("");
            String quote = text.contains("'") ? "\"" : text.matches("[\\w-]+") ? pick("", "'", "\"") : pick("'", "\"");
            lines.add(new Line(
                    isEnv
                            ? pick("", "export ") + key + "=" + quote + text + quote
                            : pick("", "  ") + key + pick("=", " = ", ": ", " ") + text,
                    stays));
        }
    }

    /** Some keys keep their dots. */
    @SuppressWarnings("unchecked")
    private Map<String, Value> nest(List<Map.Entry<String, Value>> keys) {
        Map<String, Value> top = new LinkedHashMap<>();
        for (Map.Entry<String, Value> key : keys) {
            String[] words = spell(key.getKey()).split("\\.", random.nextInt(6) == 0 ? 1 + random.nextInt(2) : -1);
            Map<String, Value> section = top;
            for (int word = 0; word < words.length - 1; word++) {
                section = (Map<String, Value>)
                        section.computeIfAbsent(words[word], name -> new Value(new LinkedHashMap<>(), false)).content;
            }
            Value value = key.getValue();
            Map<String, Value> members = new LinkedHashMap<>();
            if (value.content instanceof Map<?, ?> map) {
                map.forEach((name, member) -> members.put((String) name, new Value(member, false)));
            }
            section.put(words[words.length - 1], members.isEmpty() ? value : new Value(members, false));
        }
        return top;
    }

    private String scalar(Object value) {
        if (!(value instanceof String text)) {
            return value.toString();
        }
        String quote = format == Format.JSON || text.contains("'")
                ? "\""
                : text.matches("no|8080|.*,.*") ? pick("'", "\"") : pick("", "'", "\"");
        return quote + text + quote;
    }

    private String onOneLine(Object value) {
        String quote = format == Format.JSON ? "\"" : "";
        return value instanceof Map<?, ?> map
                ? map.entrySet().stream()
                        .map(member ->
                                quote + member.getKey() + quote + ": " + onOneLine(((Value) member.getValue()).content))
                        .collect(joining(", ", "{", "}"))
                : value instanceof List<?> ? value.toString() : scalar(value);
    }

    private void addYaml(String indent, String key, Value value) {
        maybeComment(indent);
        String lead = indent + pick(key, key, key, "'" + key + "'") + ":";
        if (value.content instanceof Map<?, ?> map && random.nextInt(4) > 0) {
            lines.add(new Line(lead, false));
            map.forEach((name, member) -> addYaml(indent + step, (String) name, (Value) member));
        } else if (value.content instanceof List<?> list && random.nextBoolean()) {
            lines.add(new Line(lead, false));
            String dash = indent + pick("", step) + "- ";
            list.forEach(item -> lines.add(new Line(dash + item, false)));
        } else {
            lines.add(new Line(
                    lead + pick(" ", "   ") + onOneLine(value.content) + pick("", "", " # note " + ++comments + ":"),
                    value.stays));
        }
    }

    private void addBraces(String indent, String lead, Map<?, ?> map, String comma) {
        lines.add(new Line(indent + lead + "{", false));
        int left = map.size();
        for (Map.Entry<?, ?> member : map.entrySet()) {
            String key = '"' + member.getKey().toString() + "\": ";
            Value value = (Value) member.getValue();
            String after = --left > 0 ? "," : "";
            if (value.content instanceof Map<?, ?> inner && random.nextInt(4) > 0) {
                addBraces(indent + step, key, inner, after);
            } else {
                lines.add(new Line(indent + step + key + onOneLine(value.content) + after, value.stays));
            }
        }
        lines.add(new Line(indent + "}" + comma, false));
    }
}
