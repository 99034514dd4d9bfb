package dev.pawl.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.version.Version;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Reads a value that somebody has written under one of a setting's names, perhaps before its meaning changed. */
public final class FormerText {
    private FormerText() {}

    /**
     * The value in the present meaning, given a way to read it for a version. The caller has asked {@link #canUpgrade}.
     *
     * @param code the upgrade methods, by the version that each leads to
     */
    public static Json readLocal(
            Lineage lineage, Map<Version, UnaryOperator<Json>> code, String name, Function<Definition, Json> read) {
        Eras eras = new Eras(lineage);
        Optional<Version> since = lineage.upgradeSince(name);
        if (since.isPresent()) {
            Json value = read.apply(eras.before(since.get()).orElseThrow());
            for (Version operation :
                    lineage.upgrades().tailMap(since.get(), true).keySet()) {
                value = lineage.conversions().containsKey(operation)
                        ? eras.forward(operation, value)
                        : requireNonNull(code.get(operation)).apply(value);
            }
            Json present = value;
            return lineage.latest().checkValue(type -> present);
        }
        // The name has stayed through these conversions, so an untouched file may be from before any of them.
        Optional<Json> fromBefore = firstThatReads(eras, name, read, true).or(() -> ifDelimited(eras, read, true));
        try {
            return fromBefore.orElseGet(() -> read.apply(lineage.latest()));
        } catch (PawlException e) {
            return firstThatReads(eras, name, read, false).orElseThrow(() -> e);
        }
    }

    /** Whether a value under a former name can be taken through every operation from this one on. */
    public static boolean canUpgrade(
            Lineage lineage, Map<Version, UnaryOperator<Json>> code, String name, Version operation) {
        Eras eras = new Eras(lineage);
        return eras.convertsFrom(operation)
                || (eras.before(operation)
                                .filter(then -> then.names().contains(name))
                                .isPresent()
                        && lineage.upgrades().tailMap(operation, true).keySet().stream()
                                .allMatch(each -> code.containsKey(each)
                                        || lineage.conversions().containsKey(each)));
    }

    /** What a text would mean if it were from before a conversion through which the setting has kept its name. */
    public static Optional<Json> readAsBefore(Lineage lineage, Function<Definition, Json> read) {
        return firstThatReads(unguarded(lineage), lineage.latest().name(), read, false);
    }

    /** Refuses a bare number for a rule where it could count bytes, or the unit that the setting had as a number; and text with an old delimiter. */
    public static void checkHasUnit(Lineage lineage, Json value, Function<Definition, Json> read) {
        firstThatReads(unguarded(lineage), lineage.latest().name(), read, true)
                .filter(old -> !old.equals(value))
                .ifPresent(old -> {
                    throw new PawlException("That number has no unit, so it could mean " + value
                            + " or, as before its conversion, " + old + ". Write one of those.");
                });
        ifDelimited(new Eras(lineage), read, false);
    }

    private static Eras unguarded(Lineage lineage) {
        return new Eras(lineage.unguarded(lineage.conversions().keySet()));
    }

    private static Optional<Json> firstThatReads(
            Eras eras, String name, Function<Definition, Json> read, boolean givesUnit) {
        for (Map.Entry<Version, Conversion> each :
                eras.lineage().conversions().descendingMap().entrySet()) {
            Version operation = each.getKey();
            if (each.getValue().givesUnit() == givesUnit
                    && eras.convertsFrom(operation)
                    && (givesUnit || eras.before(operation).orElseThrow().name().equals(name))) {
                try {
                    return Optional.of(converted(eras, operation, read));
                } catch (PawlException notFromThen) {
                    // An earlier era may read it.
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Reads text that has the delimiter of an earlier {@code split}, such as {@code a;b}, which would otherwise count
     * as one item. It is refused if it could also be new text: if it has a comma too, or does not come from a local
     * file.
     */
    private static Optional<Json> ifDelimited(Eras eras, Function<Definition, Json> read, boolean mayBeUntouched) {
        for (Map.Entry<Version, Conversion> each : eras.lineage().conversions().entrySet()) {
            String delimiter = each.getValue()
                    .delimiter()
                    .filter(other -> !other.equals(","))
                    .orElse(null);
            Definition before = delimiter == null || !eras.convertsFrom(each.getKey())
                    ? null
                    : eras.before(each.getKey()).orElseThrow();
            if (delimiter != null
                    && before != null
                    && before.name().equals(eras.lineage().latest().name())
                    && Eras.attempt(() -> read.apply(before)).orElse(null) instanceof Json.Str text
                    && text.value().strip().contains(delimiter)
                    && !text.value().strip().startsWith("[")) {
                if (!mayBeUntouched || text.value().contains(",")) {
                    throw new PawlException(Phrases.brief(text) + " has the delimiter of version " + before.version()
                            + ", so its items are in doubt. Write a JSON array, such as [\"a\", \"b\"].");
                }
                return Optional.of(converted(eras, each.getKey(), read));
            }
        }
        return Optional.empty();
    }

    private static Json converted(Eras eras, Version operation, Function<Definition, Json> read) {
        return eras.toPresent(operation, read.apply(eras.before(operation).orElseThrow()));
    }
}
