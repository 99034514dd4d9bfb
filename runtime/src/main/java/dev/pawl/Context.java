package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.read.Features;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The feature values of one request, such as its tenant. Immutable and cheap to make. It may lack features that a setting
 * has, and have others.
 */
public final class Context {
    private static final Context EMPTY = new Context(Features.NONE);

    final Features features;

    Context(Features features) {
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
        Context context = EMPTY;
        for (Map.Entry<String, String> entry : features.entrySet()) {
            context = context.with(entry.getKey(), entry.getValue());
        }
        return context;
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
        return other instanceof Context context && toMap().equals(context.toMap());
    }

    @Override
    public int hashCode() {
        return toMap().hashCode();
    }

    @Override
    public String toString() {
        return Phrases.pairs(toMap());
    }
}
