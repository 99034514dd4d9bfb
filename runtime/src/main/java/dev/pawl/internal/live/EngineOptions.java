package dev.pawl.internal.live;

import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Conditions;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an {@link Engine} follows its store.
 *
 * @param attribution signs what reconciling writes
 * @param instanceName null for its host and process
 */
public record EngineOptions(
        Duration pollInterval,
        Duration timeout,
        boolean notifications,
        @Nullable Path cacheFile,
        Attribution attribution,
        boolean reporting,
        @Nullable String instanceName,
        Conditions context) {}
