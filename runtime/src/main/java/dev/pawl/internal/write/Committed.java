package dev.pawl.internal.write;

import java.util.OptionalLong;

/**
 * The outcome of a write.
 *
 * @param revision empty if the write was refused, or changed nothing
 * @param head the registry's latest revision afterwards
 */
public record Committed(Review review, OptionalLong revision, long head) {}
