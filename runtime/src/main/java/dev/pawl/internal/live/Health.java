package dev.pawl.internal.live;

import dev.pawl.error.PawlException;
import dev.pawl.internal.text.Log;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How the refreshes are going. It logs when they start to fail and when they recover, not each attempt. */
public final class Health {
    private volatile @Nullable Instant lastRefresh;
    private volatile @Nullable PawlException failure;
    private volatile @Nullable PawlException refusal;

    public Optional<Instant> lastRefresh() {
        return Optional.ofNullable(lastRefresh);
    }

    public Optional<PawlException> lastError() {
        return Optional.ofNullable(failure).or(() -> Optional.ofNullable(refusal));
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

    /** A group that started from the cache file could not be reconciled. No later refresh mends that. */
    void refused(PawlException cause) {
        refusal = cause;
        Log.error(
                "A group that started from the cache file goes on reading, but is not stored. " + cause.getMessage(),
                null);
    }
}
