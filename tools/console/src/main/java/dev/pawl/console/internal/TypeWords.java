package dev.pawl.console.internal;

import static java.util.stream.Collectors.joining;

import dev.pawl.Internals;
import dev.pawl.SettingType;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.PartChange;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.util.List;
import java.util.Map;

/** A type as the pages say it. */
final class TypeWords {
    private static final Map<String, String> NOUNS = Map.ofEntries(
            Map.entry("bool", "yes or no"),
            Map.entry("int", "a whole number"),
            Map.entry("bigint", "a whole number"),
            Map.entry("float", "a number"),
            Map.entry("decimal", "a decimal number"),
            Map.entry("str", "text"),
            Map.entry("char", "one character"),
            Map.entry("duration", "a duration"),
            Map.entry("period", "a period"),
            Map.entry("size", "a size"),
            Map.entry("instant", "a point in time"),
            Map.entry("date", "a date"),
            Map.entry("time", "a time of day"),
            Map.entry("zone", "a time zone"),
            Map.entry("locale", "a language"),
            Map.entry("charset", "a character set"),
            Map.entry("uri", "an address"),
            Map.entry("url", "an address"),
            Map.entry("path", "a file's path"),
            Map.entry("uuid", "a UUID"),
            Map.entry("regex", "a regular expression"),
            Map.entry("ip", "an IP address"),
            Map.entry("Enum", "one choice"),
            Map.entry("Sequence", "a list"),
            Map.entry("Set", "a set"),
            Map.entry("Mapping", "a table"),
            Map.entry("Record", "a record"));
    private static final Map<String, String> EXAMPLES = Map.ofEntries(
            Map.entry("float", "0.5"),
            Map.entry("decimal", "19.90"),
            Map.entry("duration", "30s or 1h30m"),
            Map.entry("period", "10d or 1y6m"),
            Map.entry("size", "512KB"),
            Map.entry("instant", "2030-01-31T09:30:00Z"),
            Map.entry("time", "09:30"),
            Map.entry("zone", "Europe/Paris"),
            Map.entry("locale", "en-GB"),
            Map.entry("charset", "UTF-8"),
            Map.entry("uri", "https://example.com"),
            Map.entry("url", "https://example.com"),
            Map.entry("ip", "10.0.0.1"));

    private TypeWords() {}

    /** Such as "a whole number from 0 to 10". */
    static String of(SettingType<?> type) {
        Shape shape = Internals.shapeOf(type);
        return of(shape.present()) + (shape instanceof Shape.OptionalOf ? ", or no value" : "");
    }

    private static String of(Shape type) {
        Shape plain = type.plain();
        String words = NOUNS.getOrDefault(keyOf(plain), plain.toString());
        if (plain instanceof Shape.IntRange range) {
            words += range(
                    range.min() == Long.MIN_VALUE || range.min() == Integer.MIN_VALUE,
                    range.min(),
                    range.max() == Long.MAX_VALUE || range.max() == Integer.MAX_VALUE,
                    range.max());
        } else if (plain instanceof Shape.FloatRange range) {
            words += range(
                    range.min() == -Double.MAX_VALUE,
                    Json.of(range.min()),
                    range.max() == Double.MAX_VALUE,
                    Json.of(range.max()));
        } else if (plain instanceof Shape.EnumOf choice) {
            words = "one of " + String.join(", ", choice.options());
        }
        return words + type.constraints().stream().map(TypeWords::of).collect(joining());
    }

    private static String range(boolean hasNoMin, Object min, boolean hasNoMax, Object max) {
        return hasNoMin ? (hasNoMax ? "" : " up to " + max) : " from " + min + (hasNoMax ? " up" : " to " + max);
    }

    private static String of(Constraint constraint) {
        return switch (constraint.kind()) {
            case MIN -> ", at least " + constraint.text();
            case ABOVE -> ", more than " + constraint.text();
            case MAX -> ", at most " + constraint.text();
            case BELOW -> ", less than " + constraint.text();
            case MIN_SIZE -> ", at least " + constraint.text() + " long";
            case MAX_SIZE -> ", at most " + constraint.text() + " long";
            case NOT_BLANK -> ", not blank";
            case PATTERN -> ", matching " + constraint.text();
            case UNIT -> ", where a bare number counts " + constraint.text();
            case KEYS, REQUIRED, DEFAULT -> "";
        };
    }

    private static String keyOf(Shape plain) {
        return plain instanceof Shape.IntRange
                ? "int"
                : plain instanceof Shape.FloatRange
                        ? "float"
                        : plain instanceof Shape.Sequence
                                ? "Sequence"
                                : plain instanceof Shape.SetOf
                                        ? "Set"
                                        : plain instanceof Shape.Mapping
                                                ? "Mapping"
                                                : plain instanceof Shape.RecordOf
                                                        ? "Record"
                                                        : plain instanceof Shape.EnumOf ? "Enum" : plain.toString();
    }

    /** How to type a value. */
    static String hint(Shape type) {
        String example = EXAMPLES.get(keyOf(type.present().plain()));
        return of(type.present()) + (example == null ? "" : ", such as " + example);
    }

    /** Whether its values are records or maps. */
    static boolean hasParts(SettingType<?> type) {
        Shape plain = Internals.shapeOf(type).present().plain();
        return plain instanceof Shape.RecordOf || plain instanceof Shape.Mapping;
    }

    /** The parts in which two of its values differ. */
    static List<PartChange> partsBetween(SettingType<?> type, String before, String after) {
        Shape shape = Internals.shapeOf(type);
        return hasParts(type)
                ? PartChange.between(
                        Values.GENEROUS.canonical(shape, TextForm.read(shape, before)),
                        Values.GENEROUS.canonical(shape, TextForm.read(shape, after)))
                : List.of();
    }
}
