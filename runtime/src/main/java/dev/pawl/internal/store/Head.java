package dev.pawl.internal.store;

/**
 * How far a registry has come.
 *
 * @param revision counts the write transactions, without gaps and in the order of their commits
 * @param stamp random for each revision, so that a restored backup that reaches the same number is told apart
 * @param lastId the last id given to a setting; none is used twice
 */
public record Head(long revision, long stamp, long lastId) {
    public static final Head EMPTY = new Head(0, 0, 0);
}
