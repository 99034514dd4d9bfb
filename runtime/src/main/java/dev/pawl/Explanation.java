package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.read.View;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value, and where it comes from. Immutable.
 *
 * @param <T> the class of the setting's values
 * @since 1.0
 */
public final class Explanation<T> {
    /** The places that a value can come from, the strongest first. */
    public enum Source {
        /** A system property, an environment variable or a file. */
        OVERRIDE,
        /** A stored rule. */
        RULE,
        /** The setting's default, or a local one. */
        DEFAULT
    }

    private final @Nullable T value;
    private final Source source;
    private final Context conditions;
    private final String origin;

    Explanation(View<T> view, Conditions context, Conditions request) {
        Optional<Context> rule = view.ruleFor(context, request).map(Context::new);
        this.value = view.secret() ? null : view.get(context, request);
        this.source = rule.isPresent()
                ? Source.RULE
                : view.origin().place() == View.Place.OVERRIDE ? Source.OVERRIDE : Source.DEFAULT;
        this.conditions = rule.orElse(Context.empty());
        this.origin =
                rule.isPresent() ? "the rule " + conditions : view.origin().words();
    }

    /**
     * The value.
     *
     * @throws PawlException if it is a secret, which only a read of the setting gives
     */
    public T value() {
        if (value == null) {
            throw new PawlException("An explanation does not hold a secret's value. Read it from the setting.");
        }
        return value;
    }

    /**
     * Whether the value is a secret, so that this says only where it comes from.
     *
     * @since 1.1
     */
    public boolean isSecret() {
        return value == null;
    }

    /** The kind of place that the value comes from. */
    public Source source() {
        return source;
    }

    /** The conditions of the winning rule; empty for any other source. */
    public Context conditions() {
        return conditions;
    }

    /** The place in words, such as {@code the environment variable CHECKOUT_MAX_RETRIES}. */
    public String origin() {
        return origin;
    }

    @Override
    public String toString() {
        return (value == null ? "(secret)" : value) + ", from " + origin;
    }
}
