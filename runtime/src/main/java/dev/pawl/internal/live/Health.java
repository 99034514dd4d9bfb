package dev.pawl.internal.live;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Log;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the refreshes are going. It logs when they start to fail and when they recover, not each attempt. */
public final class Health {
    private volatile @Nullable Instant lastRefresh;
    private volatile @Nullable PawlException failure;
    private volatile @Nullable PawlException refusal;
    private volatile @Nullable PawlException postponement;

    public Optional<Instant> lastRefresh() {
        return Optional.ofNullable(lastRefresh);
    }

    public Optional<PawlException> lastError() {
        return Stream.of(failure, postponement, refusal)
                .filter(Objects::nonNull)
                .findFirst();
    }

    void succeeded() {
        lastRefresh = Instant.now();
        if (failure != null) {
            failure = null;
            Log.info("The registry is up to date again.");
        }
    }

    void failed(PawlException cause) {
        if (failure == null) {
            Log.warn("Settings keep their last known values, because they cannot be refreshed. " + cause.getMessage());
        }
        failure = cause;
    }

    /** Why a group that started from the cache file has not been reconciled yet; null if none is left. */
    void postponed(@Nullable PawlException cause) {
        if (cause != null && postponement == null) {
            Log.warn("A group that started from the cache file goes on reading, and is stored as soon as it can be. "
                    + cause.getMessage());
        }
        postponement = cause;
    }

    /** The registry has refused a group that started from the cache file. No later refresh mends that. */
    void refused(PawlException cause) {
        refusal = cause;
        Log.error(
                "A group that started from the cache file goes on reading, but is not stored. " + cause.getMessage(),
                null);
    }
}
