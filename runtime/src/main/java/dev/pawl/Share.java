package dev.pawl;

import dev.pawl.internal.model.ShareCondition;

/** The part of a rule's conditions that a stable percentage of a feature's values meet. Immutable. */
public final class Share {
    private final String feature;
    private final ShareCondition condition;

    Share(String feature, ShareCondition condition) {
        this.feature = feature;
        this.condition = condition;
    }

    /** The feature whose values are divided, such as {@code tenant}. */
    public String feature() {
        return feature;
    }

    /** From 0 to 100. */
    public int percent() {
        return condition.percent;
    }

    /** What is hashed with each value. It is empty if it was left for the registry to choose. */
    public String salt() {
        return condition.salt;
    }

    /** A value's bucket, from 1 to 100. The value is inside the share if that is at most its percentage. */
    public int bucketOf(String value) {
        return condition.bucketOf(value);
    }

    @Override
    public String toString() {
        return percent() + "% by " + feature;
    }
}
