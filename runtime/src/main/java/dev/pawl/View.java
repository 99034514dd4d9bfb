package dev.pawl;

import org.jspecify.annotations.Nullable;

/**
 * Everything that a read of one setting needs, decoded and immutable.
 *
 * @param rules a {@link RuleIndex} tree of values of T
 * @param fallback the default, or the override
 * @param override where the override was found, if there is one
 */
record View<T>(@Nullable Object rules, T fallback, @Nullable String override) {
    @SuppressWarnings("unchecked") // ViewBuilder<T> puts nothing else into the tree.
    T get(Context context) {
        Object found = RuleIndex.find(rules, context);
        return found == null ? fallback : (T) found;
    }

    Explanation<T> explain(Context context) {
        if (override != null) {
            return new Explanation<>(fallback, Explanation.Source.OVERRIDE, Context.empty(), override);
        } else if (RuleIndex.find(rules, context) == null) {
            return new Explanation<>(fallback, Explanation.Source.DEFAULT, Context.empty(), "the default");
        }
        Context conditions = RuleIndex.conditionsOf(rules, context);
        return new Explanation<>(get(context), Explanation.Source.RULE, conditions, "the rule " + conditions);
    }
}
