package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Conditions;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The feature values of one request, such as its tenant. Immutable and cheap to make. It may lack features that a setting
 * has, and have others.
 */
public final class Context {
    private static final Context EMPTY = new Context(Conditions.NONE);

    final Conditions features;

    Context(Conditions features) {
        this.features = features;
    }

    /** The context with no features. */
    public static Context empty() {
        return EMPTY;
    }

    /** A context with one feature. */
    public static Context of(String feature, String value) {
        return EMPTY.with(feature, value);
    }

    /** A context with these features. */
    public static Context of(Map<String, String> features) {
        return new Context(Conditions.of(features));
    }

    /** This context with a feature added, or with its value replaced. */
    public Context with(String feature, String value) {
        return new Context(features.with(requireNonNull(feature, "feature"), requireNonNull(value, "value")));
    }

    /** The features and their values, sorted by feature. */
    public Map<String, String> toMap() {
        return Collections.unmodifiableMap(features.toMap());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Context context && features.equals(context.features);
    }

    @Override
    public int hashCode() {
        return features.hashCode();
    }

    @Override
    public String toString() {
        return features.toString();
    }
}
