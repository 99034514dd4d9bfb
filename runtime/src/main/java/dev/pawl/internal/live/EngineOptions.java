package dev.pawl.internal.live;

import dev.pawl.internal.fleet.Reporter.Identity;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.thread.Clock;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an {@link Engine} follows its store.
 *
 * @param attribution signs what reconciling writes
 * @param identity null if the instance does not report
 */
public record EngineOptions(
        Duration pollInterval,
        Duration timeout,
        boolean notifications,
        @Nullable Path cacheFile,
        Attribution attribution,
        @Nullable Identity identity,
        Clock clock) {}
