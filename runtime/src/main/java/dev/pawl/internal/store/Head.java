package dev.pawl.internal.store;

import org.jspecify.annotations.Nullable;

/**
 * How far a registry has come.
 *
 * @param revision counts the write transactions, without gaps and in the order of their commits
 * @param stamp random for each revision, so that a restored backup that reaches the same number is told apart
 * @param lastId the last id given to a setting; none is used twice
 */
public record Head(long revision, long stamp, long lastId) {
    public static final Head EMPTY = new Head(0, 0, 0);
    /** Written out, since a record links its own during a cold start. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Head that && revision == that.revision && stamp == that.stamp && lastId == that.lastId;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(stamp);
    }
}
