package dev.pawl.internal.jdbc;

import dev.pawl.internal.thread.Clock;
import java.time.Duration;

/**
 * How a {@link SqlStore} treats its database.
 *
 * @param timeout the longest wait for a connection, a lock or an answer
 */
public record SqlOptions(Duration timeout, Duration pollInterval, boolean createIfMissing, Clock clock) {
    public SqlOptions(Duration timeout, Duration pollInterval, boolean createIfMissing) {
        this(timeout, pollInterval, createIfMissing, Clock.SYSTEM);
    }
}
