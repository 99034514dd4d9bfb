package dev.pawl.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.conversion.Converter;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Values;
import dev.pawl.version.Version;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Converts values between the eras of one setting. An era is the versions between two upgrade operations, in all of
 * which a value means the same. An era is identified by the operation that ends it, and the present era by null.
 */
public record Eras(Lineage lineage) {
    /**
     * A rule with its value in every era, worked out once for all readers.
     *
     * @param earlier as {@link #earlierValuesOf} gives it
     * @param barrier as {@link #barrierFor} gives it
     */
    public record Trace(
            StoredRule rule,
            Map<Version, Json> earlier,
            @Nullable Version barrier) {}

    public Trace trace(StoredRule rule) {
        return new Trace(rule, earlierValuesOf(rule), barrierFor(rule).orElse(null));
    }

    /** The last version before an operation, if that is known. */
    public Optional<Definition> before(Version operation) {
        Version previous = lineage.upgrades().lowerKey(operation);
        return Optional.ofNullable(lineage.upgrades().get(operation))
                .flatMap(lineage::find)
                .filter(source -> previous == null || !Versions.isBelow(source.version(), previous));
    }

    /** Whether conversions alone lead from the era that an operation ends to the present. */
    public boolean convertsFrom(Version operation) {
        return lineage.conversions()
                        .keySet()
                        .containsAll(lineage.upgrades().tailMap(operation, true).keySet())
                && before(operation).isPresent();
    }

    /** Throws if the values that the latest version's conversion lists do not suit the types on its two sides. */
    public void checkLastConversion() {
        Version latest = lineage.latest().version();
        Conversion conversion = lineage.conversions().get(latest);
        if (conversion != null
                && !conversion.isKnownToRelease11()
                && before(latest).isPresent()) {
            try {
                converterTo(latest).checked();
            } catch (PawlException e) {
                throw new PawlException(
                        "The conversion of " + lineage.latest().name() + " to " + latest + ": " + e.getMessage(), e);
            }
        }
    }

    /** A value after one conversion; throws if it has no exact form there. */
    public Json forward(Version operation, Json value) {
        Json result = converterTo(operation).forward(value);
        Version next = lineage.upgrades().higherKey(operation);
        try {
            return (next == null ? Optional.of(lineage.latest()) : before(next))
                    .map(after -> Values.GENEROUS.canonicalChoice(after.type(), result))
                    .orElse(result);
        } catch (PawlException e) {
            throw new PawlException(
                    "The conversion of " + lineage.latest().name() + " to " + operation + " (" + conversionTo(operation)
                            + ") gives no value of the new type. " + e.getMessage(),
                    e);
        }
    }

    /**
     * Converts a rule from the era that an operation ends to the present. The result also has the rule's value in each
     * era between.
     */
    public StoredRule toPresent(Version operation, StoredRule rule) {
        StoredRule current = rule;
        for (Version next : lineage.upgrades().tailMap(operation, true).keySet()) {
            current = current.upgraded(next, forward(next, current.value()));
        }
        return current;
    }

    public Json toPresent(Version operation, Json value) {
        return toPresent(operation, new StoredRule(Conditions.NONE, value, Map.of()))
                .value();
    }

    /**
     * The rule's value in each earlier era. A conversion is run backwards each time, because a writer on Pawl 1.0 does
     * not update the stored earlier value. If the result is not exact, the stored earlier value is used.
     */
    public Map<Version, Json> earlierValuesOf(StoredRule rule) {
        if (lineage.conversions().isEmpty()) {
            return rule.earlier();
        }
        Map<Version, Json> earlier = new HashMap<>(rule.earlier());
        Json later = rule.value();
        for (Version operation : lineage.upgrades().descendingKeySet()) {
            if (later != null) {
                exactlyBefore(operation, later, earlier.get(operation))
                        .ifPresent(exact -> earlier.put(operation, exact));
            }
            later = earlier.get(operation);
        }
        return earlier;
    }

    /**
     * The latest operation across which the rule's present value cannot be converted back. Code from before that
     * operation does not get the value.
     */
    public Optional<Version> barrierFor(StoredRule rule) {
        Json later = rule.value();
        for (Version operation : lineage.upgrades().descendingKeySet()) {
            later = exactlyBefore(operation, later, rule.earlier().get(operation))
                    .orElse(null);
            if (later == null) {
                return Optional.of(operation);
            }
        }
        return Optional.empty();
    }

    /**
     * Converts a value back, if there is an exact result. If several old values give the same new one, it prefers the
     * one that old readers already have.
     */
    public Optional<Json> exactlyBefore(Version operation, Json value, @Nullable Json soFar) {
        if (!lineage.conversions().containsKey(operation)) {
            return Optional.empty();
        }
        return Optional.ofNullable(soFar)
                .filter(known -> attempt(() -> forward(operation, known)).equals(Optional.of(value)))
                .or(() -> attempt(() -> Values.GENEROUS.canonicalChoice(
                        typeBefore(operation), converterTo(operation).backward(value))));
    }

    private Shape typeBefore(Version operation) {
        Version previous = lineage.upgrades().lowerKey(operation);
        return before(operation).map(Definition::type).orElseGet(() -> {
            if (previous == null || !lineage.conversions().containsKey(previous)) {
                throw new PawlException("The type before version " + operation
                        + " is not known, so its conversion cannot run. State that version in the history.");
            }
            return converterTo(previous).result();
        });
    }

    /**
     * The converter for an operation. A step that parses text produces the type of the first version after the
     * operation.
     */
    private Converter converterTo(Version operation) {
        Definition after = lineage.firstFrom(operation).orElse(lineage.latest());
        return conversionTo(operation)
                .between(
                        typeBefore(operation),
                        after.type(),
                        before(operation).map(Definition::defaultValue).orElse(Json.Null.INSTANCE));
    }

    private Conversion conversionTo(Version operation) {
        return requireNonNull(lineage.conversions().get(operation));
    }

    public static Optional<Json> attempt(Supplier<Json> value) {
        try {
            return Optional.of(value.get());
        } catch (PawlException inexact) {
            return Optional.empty();
        }
    }
}
