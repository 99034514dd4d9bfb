package dev.pawl.internal.model;

import dev.pawl.internal.json.Json;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a build knows of one {@link Merge}.
 *
 * @param sources each as it was at the version that the method takes
 * @param method takes a value for each source, in order; null for a build that was read from a lock
 */
public record MergeCode(List<Proposal> sources, @Nullable Function<List<Json>, Json> method) {}
