package dev.pawl.testing;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.Values;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Seeded types and values. The choices are few, so that related types come up often. */
public final class RandomTypes {
    private static final List<String> TEXTS =
            List.of("", " ", " a ", "a,b", "null", "\"q\"", "[1]", "{", "é\n\u0000", "😀", "\ud800", "true", "\\u0041");
    private static final Map<Scalar, List<String>> SCALARS = Map.ofEntries(
            Map.entry(Scalar.STR, TEXTS),
            Map.entry(Scalar.DURATION, List.of("0s", "1h30m", "-5ms", "3d1ns")),
            Map.entry(Scalar.INSTANT, List.of("1970-01-01T00:00:00Z", "2030-01-31T09:30:00.000000001Z")),
            Map.entry(Scalar.DATE, List.of("2030-01-31", "0001-01-01")),
            Map.entry(Scalar.TIME, List.of("09:30", "23:59:59.500")),
            Map.entry(Scalar.URI, List.of("https://example.com/a%20b?q=1,2", "null")),
            Map.entry(Scalar.PATH, List.of("/var/log", "", "a b")),
            Map.entry(Scalar.DECIMAL, List.of("19.90", "1E+3", "-0.001", "1.000")),
            Map.entry(Scalar.CHAR, List.of("a", " ", "\"", ",")),
            Map.entry(Scalar.BIGINT, List.of("0", "-1e30", "12")),
            Map.entry(Scalar.URL, List.of("file:/a,b", "file:/a%20b")),
            Map.entry(Scalar.CHARSET, List.of("utf8", "ISO-8859-1")),
            Map.entry(Scalar.LOCALE, List.of("en_GB", "und", "zh-Hant-TW")),
            Map.entry(Scalar.ZONE, List.of("Europe/Paris", "+02:00", "Z")),
            Map.entry(Scalar.PERIOD, List.of("0", "1y2m3w", "-P1D")),
            Map.entry(Scalar.UUID, List.of("123E4567-e89b-12d3-a456-426614174000")),
            Map.entry(Scalar.REGEX, List.of("", " a{1,3}", "(?i)null", "null")),
            Map.entry(Scalar.IP, List.of("10.0.0.1", "::1", "[::ffff:1.2.3.4]")),
            Map.entry(Scalar.SIZE, List.of("0", "-1", "1.5GB", "4096TB")));

    private final Random random;

    public RandomTypes(long seed) {
        this.random = new Random(seed);
    }

    public Shape shape(int depth) {
        return switch (random.nextInt(depth == 0 ? 5 : 10)) {
            case 0 -> Shapes.BOOL;
            case 1 ->
                pick(List.of(
                        Shapes.INT, Shapes.INT32, Shapes.INT8, new Shape.IntRange(0, 10), new Shape.IntRange(2, 5)));
            case 2 -> pick(List.of(Shapes.FLOAT, new Shape.FloatRange(0, 10), new Shape.FloatRange(0.5, 1)));
            case 3 -> pick(List.of(Scalar.values()));
            case 4 -> new Shape.EnumOf(new TreeSet<>(List.of("a", "b", "A").subList(0, 1 + random.nextInt(3))));
            case 5 -> new Shape.Sequence(shape(depth - 1));
            case 6 -> new Shape.SetOf(shape(depth - 1));
            case 7 -> new Shape.Mapping(shape(depth - 1));
            case 8 -> optional(shape(depth - 1));
            default -> {
                SortedMap<String, Shape> components = new TreeMap<>(Map.of("x", shape(depth - 1)));
                if (random.nextBoolean()) {
                    components.put("y", optional(shape(0)));
                }
                yield new Shape.RecordOf(components);
            }
        };
    }

    public Json value(Shape shape) {
        return Values.GENEROUS.canonical(shape, raw(shape));
    }

    private Json raw(Shape shape) {
        if (shape instanceof Shape.IntRange range) {
            return Json.of(pick(List.of(range.min(), range.max(), range.min() / 2 + range.max() / 2)));
        } else if (shape instanceof Shape.FloatRange range) {
            return Json.of(pick(List.of(range.min(), range.max(), 0.5 + random.nextDouble() / 2)));
        } else if (shape instanceof Scalar scalar) {
            return Json.of(pick(SCALARS.get(scalar)));
        } else if (shape instanceof Shape.EnumOf choice) {
            return Json.of(pick(List.copyOf(choice.options())));
        } else if (shape instanceof Shape.Sequence sequence) {
            return items(sequence.item());
        } else if (shape instanceof Shape.SetOf set) {
            return items(set.item());
        } else if (shape instanceof Shape.OptionalOf maybe) {
            return random.nextBoolean() ? Json.Null.INSTANCE : raw(maybe.value());
        }
        JsonFields fields = new JsonFields();
        if (shape instanceof Shape.Mapping mapping) {
            return fields.put(pick(TEXTS), raw(mapping.value())).toJson();
        } else if (shape instanceof Shape.RecordOf struct) {
            struct.components().forEach((name, component) -> fields.put(name, raw(component)));
            return fields.toJson();
        }
        return new Json.Bool(random.nextBoolean());
    }

    private Json items(Shape item) {
        return new Json.Arr(
                Stream.generate(() -> raw(item)).limit(random.nextInt(3)).toList());
    }

    private static Shape optional(Shape shape) {
        return shape instanceof Shape.OptionalOf ? shape : new Shape.OptionalOf(shape);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
