package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A value with its type, on its way into a config file. */
record Typed(Shape type, Json value) {
    private static final List<Map.Entry<ChronoUnit, String>> UNITS = List.of(
            Map.entry(ChronoUnit.DAYS, "d"),
            Map.entry(ChronoUnit.HOURS, "h"),
            Map.entry(ChronoUnit.MINUTES, "m"),
            Map.entry(ChronoUnit.SECONDS, "s"),
            Map.entry(ChronoUnit.MILLIS, "ms"),
            Map.entry(ChronoUnit.MICROS, "us"),
            Map.entry(ChronoUnit.NANOS, "ns"));

    private static final Pattern SURVIVES_AS_DOUBLE =
            Pattern.compile("-?(?:[1-9][0-9]{0,6}|0(?!\\.00))(?:\\.[0-9]{0,6}[1-9])?");

    private Shape content() {
        return type.present().plain();
    }

    /** The value as other readers take it too. They read {@code 90s}, but not {@code 1m30s}. */
    Json forFile() {
        if (value instanceof Json.Arr list) {
            return new Json.Arr(list.items().stream()
                    .map(item -> new Typed(requireNonNull(content().member()), item).forFile())
                    .toList());
        } else if (value instanceof Json.Obj map) {
            Map<String, Json> members = new LinkedHashMap<>();
            map.members().keySet().forEach(key -> members.put(key, member(key).forFile()));
            return new Json.Obj(members);
        } else if (value instanceof Json.Str text && content() == Scalar.DURATION) {
            return Json.of(inOneUnit((Duration) Scalar.DURATION.parse(text.value())));
        } else if (value instanceof Json.Str text
                && content().stored() == Scalar.DECIMAL
                && SURVIVES_AS_DOUBLE.matcher(text.value()).matches()) {
            return Json.parse(text.value());
        }
        return value;
    }

    private static String inOneUnit(Duration length) {
        if (length.isZero()) {
            return "0s";
        }
        for (Map.Entry<ChronoUnit, String> unit : UNITS) {
            if (length.truncatedTo(unit.getKey()).equals(length)) {
                try {
                    return length.dividedBy(unit.getKey().getDuration()) + unit.getValue();
                } catch (ArithmeticException tooMany) {
                    break;
                }
            }
        }
        return length.toString();
    }

    private Typed member(String key) {
        return new Typed(
                requireNonNull(
                        content() instanceof Shape.RecordOf struct
                                ? struct.components().get(key)
                                : content().member()),
                value.get(key));
    }

    /**
     * A part of a value.
     *
     * @param renamed the former and the present name of a record's component on the way to it, if one was renamed
     */
    record Part(Typed value, Optional<Map.Entry<String, String>> renamed) {}

    /**
     * The part that the words of a key lead to, if the value has one.
     *
     * @param renames the present names of the outermost record's components, by their former ones
     */
    Optional<Part> at(List<String> path, Map<String, String> renames) {
        if (path.isEmpty()) {
            return Optional.of(new Part(this, Optional.empty()));
        } else if (value instanceof Json.Arr list && path.get(0).matches("[0-9]{1,9}")) {
            int index = Integer.parseInt(path.get(0));
            return index < list.items().size()
                    ? new Typed(requireNonNull(content().member()), list.items().get(index))
                            .at(path.subList(1, path.size()), renames)
                    : Optional.empty();
        }
        for (boolean isExact : List.of(true, false)) {
            for (int length = path.size(); value instanceof Json.Obj && length > 0; length--) {
                Optional<Part> part = under(
                        String.join(".", path.subList(0, length)), isExact, path.subList(length, path.size()), renames);
                if (part.isPresent()) {
                    return part;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Part> under(String written, boolean isExact, List<String> rest, Map<String, String> renames) {
        if (!(content() instanceof Shape.RecordOf)) {
            return keyLike(written, isExact).flatMap(key -> member(key).at(rest, renames));
        }
        Optional<Map.Entry<String, String>> renamed = renames.entrySet().stream()
                .filter(each -> Names.uniform(each.getKey()).equals(Names.uniform(written)))
                .findFirst();
        return keyLike(renamed.map(Map.Entry::getValue).orElse(written), /* isExact= */ false)
                .flatMap(key -> member(key).at(rest, Map.of()))
                .map(part -> new Part(part.value, renamed));
    }

    private Optional<String> keyLike(String written, boolean isExact) {
        return isExact
                ? Optional.of(written).filter(value.asObject()::containsKey)
                : value.asObject().keySet().stream()
                        .filter(key -> Names.uniform(key).equals(Names.uniform(written)))
                        .findFirst();
    }

    /** Whether some text can stay for this value. A number that has got a unit should show it. */
    boolean isWrittenAs(String text) {
        boolean needsUnit = content() == Scalar.DURATION || content() == Scalar.SIZE || content() == Scalar.PERIOD;
        return !(value instanceof Json.Arr || value instanceof Json.Obj)
                && !(needsUnit && text.matches("[-+]?[0-9._]+"))
                && Eras.attempt(() -> TextForm.read(type, text)).equals(Optional.of(value));
    }
}
