package dev.pawl;

import org.jspecify.annotations.Nullable;

/**
 * Everything that a read of one setting needs, decoded and immutable.
 *
 * @param rules a {@link RuleIndex} tree of values of T
 * @param fallback the value where no rule applies
 * @param origin of the fallback
 */
record View<T>(@Nullable Object rules, T fallback, Origin origin, boolean secret) {
    /** The kinds of place that a fallback can come from. */
    enum Place {
        OVERRIDE,
        LOCAL_DEFAULT,
        /** A later version in the registry, whose default is not the declared one. */
        LATER_VERSION,
        DECLARATION
    }

    record Origin(Place place, String words) {}

    @SuppressWarnings("unchecked") // ViewBuilder<T> puts nothing else into the tree.
    T get(Context context) {
        Object found = RuleIndex.find(rules, context);
        return found == null ? fallback : (T) found;
    }

    /** Whether the value comes from anywhere but the declaration. */
    boolean isConfigured(Context context) {
        return origin.place() != Place.DECLARATION || RuleIndex.find(rules, context) != null;
    }

    Explanation<T> explain(Context context) {
        if (RuleIndex.find(rules, context) == null) {
            Explanation.Source source =
                    origin.place() == Place.OVERRIDE ? Explanation.Source.OVERRIDE : Explanation.Source.DEFAULT;
            return new Explanation<>(secret ? null : fallback, source, Context.empty(), origin.words());
        }
        Context conditions = RuleIndex.conditionsOf(rules, context);
        return new Explanation<>(get(context), Explanation.Source.RULE, conditions, "the rule " + conditions);
    }
}
