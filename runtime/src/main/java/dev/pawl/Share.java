package dev.pawl;

import dev.pawl.internal.model.ShareCondition;

/**
 * A rule's condition that matches a stable percentage of a feature's values, such as 10% of the tenants. Immutable.
 *
 * @since 1.2
 */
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

    /** The text that is hashed together with each value. It is empty if the registry is to choose it. */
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
