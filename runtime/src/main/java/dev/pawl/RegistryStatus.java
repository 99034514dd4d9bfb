package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.live.Health;
import dev.pawl.internal.store.Report;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a registry is up to date with its database, for health checks. Immutable.
 *
 * @since 1.0
 */
public final class RegistryStatus {
    private final long revision;
    private final @Nullable Instant lastRefresh;
    private final @Nullable PawlException lastError;

    private final long outdatedSettings;
    private final long skippedRules;
    private final List<String> brokenRelations = new ArrayList<>();

    RegistryStatus(long revision, Health health, boolean isClosed, List<Report.Group> groups) {
        List<Report.Setting> bound = new ArrayList<>();
        for (Report.Group group : groups) {
            bound.addAll(group.settings());
            group.brokenRelations().forEach(broken -> brokenRelations.add(broken.message()));
        }
        this.outdatedSettings = bound.stream().filter(Report.Setting::outdated).count();
        this.skippedRules =
                bound.stream().mapToLong(Report.Setting::skippedCount).sum();
        this.revision = revision;
        this.lastRefresh = health.lastRefresh().orElse(null);
        this.lastError = isClosed
                ? new PawlException("The registry is closed, so its values no longer change.")
                : health.lastError().orElse(null);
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
     * later, that refusal stays here. A closed registry says that it is closed.
     */
    public Optional<PawlException> lastError() {
        return Optional.ofNullable(lastError);
    }

    /**
     * How many bound settings the registry has at a later version than this code.
     *
     * @since 1.1
     */
    public long outdatedSettings() {
        return outdatedSettings;
    }

    /**
     * How many rules of the bound settings this instance skips, because it cannot read them.
     *
     * @since 1.1
     */
    public long skippedRules() {
        return skippedRules;
    }

    /**
     * Returns a message for each relation between settings that this instance's values break. It serves those values
     * anyway.
     *
     * @since 1.2
     */
    public List<String> brokenRelations() {
        return List.copyOf(brokenRelations);
    }

    @Override
    public String toString() {
        return "revision " + revision + ", last refresh " + Objects.toString(lastRefresh, "never")
                + (lastError == null ? "" : ", " + lastError.getMessage());
    }
}
