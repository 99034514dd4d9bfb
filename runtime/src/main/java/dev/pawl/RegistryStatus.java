package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.live.Health;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How well a registry follows its database, for health checks. Immutable. */
public final class RegistryStatus {
    private final long revision;
    private final @Nullable Instant lastRefresh;
    private final @Nullable PawlException lastError;

    RegistryStatus(long revision, Health health) {
        this.revision = revision;
        this.lastRefresh = health.lastRefresh().orElse(null);
        this.lastError = health.lastError().orElse(null);
    }

    /** The revision that reads come from. */
    public long revision() {
        return revision;
    }

    /** When the values were last known to be current; empty while they have only ever come from the cache file. */
    public Optional<Instant> lastRefresh() {
        return Optional.ofNullable(lastRefresh);
    }

    /**
     * Why the last refresh failed; empty again once one succeeds. If a group started from the cache file and was refused
     * later, that refusal stays here.
     */
    public Optional<PawlException> lastError() {
        return Optional.ofNullable(lastError);
    }

    @Override
    public String toString() {
        return "revision " + revision + ", last refresh " + Objects.toString(lastRefresh, "never")
                + (lastError == null ? "" : ", " + lastError.getMessage());
    }
}
