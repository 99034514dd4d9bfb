package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.message.Phrases;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The feature values of one request, such as its tenant. Immutable and cheap to make. It may lack features that a setting
 * has, and have others.
 */
public final class Context {
    private static final Context EMPTY = new Context("", "", null);

    // A chain that ends in EMPTY, with each feature in it once.
    final String feature;
    final String value;
    private final @Nullable Context rest;

    private Context(String feature, String value, @Nullable Context rest) {
        this.feature = feature;
        this.value = value;
        this.rest = rest;
    }

    /** The context with no features. */
    public static Context empty() {
        return EMPTY;
    }

    /** A context with one feature. */
    public static Context of(String feature, String value) {
        return new Context(requireNonNull(feature, "feature"), requireNonNull(value, "value"), EMPTY);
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
        requireNonNull(feature, "feature");
        return new Context(feature, requireNonNull(value, "value"), valueOf(feature) == null ? this : without(feature));
    }

    /** The features and their values, sorted by feature. */
    public Map<String, String> toMap() {
        Map<String, String> features = new TreeMap<>();
        for (Context link = this; link.rest != null; link = link.rest) {
            features.put(link.feature, link.value);
        }
        return Collections.unmodifiableMap(features);
    }

    @Nullable
    String valueOf(String wanted) {
        for (Context link = this; link.rest != null; link = link.rest) {
            if (link.feature.equals(wanted)) {
                return link.value;
            }
        }
        return null;
    }

    private Context without(String unwanted) {
        Context kept = EMPTY;
        for (Context link = this; link.rest != null; link = link.rest) {
            kept = link.feature.equals(unwanted) ? kept : new Context(link.feature, link.value, kept);
        }
        return kept;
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
