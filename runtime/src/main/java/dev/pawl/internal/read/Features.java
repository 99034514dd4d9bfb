package dev.pawl.internal.read;

import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The feature values of one read: a chain that ends in {@link #NONE}, with each feature in it once. */
public final class Features {
    public static final Features NONE = new Features("", "", null);

    private final String feature;
    private final String value;
    private final @Nullable Features rest;

    private Features(String feature, String value, @Nullable Features rest) {
        this.feature = feature;
        this.value = value;
        this.rest = rest;
    }

    /** With a feature added, or with its value replaced. */
    public Features with(String added, String itsValue) {
        return new Features(added, itsValue, valueOf(added) == null ? this : without(added));
    }

    public SortedMap<String, String> toMap() {
        SortedMap<String, String> features = new TreeMap<>();
        for (Features link = this; link.rest != null; link = link.rest) {
            features.put(link.feature, link.value);
        }
        return features;
    }

    @Nullable
    String valueOf(String wanted) {
        for (Features link = this; link.rest != null; link = link.rest) {
            if (link.feature.equals(wanted)) {
                return link.value;
            }
        }
        return null;
    }

    private Features without(String unwanted) {
        Features kept = NONE;
        for (Features link = this; link.rest != null; link = link.rest) {
            kept = link.feature.equals(unwanted) ? kept : new Features(link.feature, link.value, kept);
        }
        return kept;
    }
}
