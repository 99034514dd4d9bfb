package dev.pawl.internal.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rule's conditions without a share's percentage and salt. A setting has one rule in each slot, so a share of 50% of
 * the tenants replaces one of 10%.
 *
 * @param named the features that must have a given value
 * @param sharedBy the feature whose values a share divides; null if the rule has no share
 */
public record Slot(Conditions named, @Nullable String sharedBy) {
    public static Slot of(Conditions conditions) {
        String sharedBy = conditions.shareFeature();
        return new Slot(sharedBy == null ? conditions : conditions.withoutShare(), sharedBy);
    }

    /** The slot of a context's features, as the API gives them. */
    public static Slot of(Map<String, String> features) {
        return of(Conditions.of(features));
    }

    /** Whether a rule in this slot has at least the other's conditions. */
    public boolean includes(Slot other) {
        return other.named.areMetBy(named) && (other.sharedBy == null || other.sharedBy.equals(sharedBy));
    }

    /** Whether a setting with these features can have a rule in this slot. */
    public boolean isWithin(List<String> features) {
        return named.featureOutside(features) == null && (sharedBy == null || features.contains(sharedBy));
    }

    @Override
    public String toString() {
        return named + (sharedBy == null ? "" : " by " + sharedBy);
    }
}
