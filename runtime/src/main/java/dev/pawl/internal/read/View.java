package dev.pawl.internal.read;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a read of one setting needs, decoded and immutable.
 *
 * @param rules a {@link RuleIndex} tree of values of T
 * @param fallback the value where no rule applies
 * @param origin of the fallback
 * @param stored the same values before they were decoded, if they can be changed and so must be decoded anew for a copy
 */
public record View<T>(@Nullable Object rules, T fallback, Origin origin, boolean secret, Stored stored) {
    /**
     * The rules and the fallback as JSON, from which a fresh copy of a mutable value is decoded. Each is null if it is
     * not needed or not known.
     */
    record Stored(@Nullable Object rules, @Nullable Json fallback) {}
    /** The kinds of place that a fallback can come from. */
    public enum Place {
        OVERRIDE,
        LOCAL_DEFAULT,
        /** A later version in the registry, whose default is not the declared one. */
        LATER_VERSION,
        DECLARATION
    }

    public record Origin(Place place, String words) {}

    @SuppressWarnings("unchecked") // ViewBuilder<T> puts nothing else into the tree.
    public T get(Conditions context, Conditions request) {
        Object found = RuleIndex.find(rules, context, request);
        return found == null ? fallback : (T) found;
    }

    /** The value for the empty context. */
    @SuppressWarnings("unchecked") // As above.
    public T plain() {
        Object found = RuleIndex.findPlain(rules);
        return found == null ? fallback : (T) found;
    }

    public View<T> withoutRules() {
        return withRules(null, null);
    }

    View<T> withRules(@Nullable Object decoded, @Nullable Object json) {
        return new View<>(decoded, fallback, origin, secret, new Stored(json, stored.fallback()));
    }

    /** The JSON from which a copy of the value can be decoded; null if the value itself has to do. */
    public @Nullable Json storedValue(Conditions context, Conditions request) {
        Object found = RuleIndex.find(stored.rules(), context, request);
        return found == null ? stored.fallback() : (Json) found;
    }

    /** Whether the value comes from anywhere but the declaration. */
    public boolean isConfigured(Conditions context, Conditions request) {
        return origin.place() != Place.DECLARATION || RuleIndex.find(rules, context, request) != null;
    }

    /** The conditions of the rule that gives the value, if one does. */
    public Optional<Conditions> ruleFor(Conditions context, Conditions request) {
        return RuleIndex.find(rules, context, request) == null
                ? Optional.empty()
                : Optional.of(RuleIndex.conditionsOf(rules, context, request));
    }
}
