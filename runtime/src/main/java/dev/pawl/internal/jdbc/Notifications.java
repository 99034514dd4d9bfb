package dev.pawl.internal.jdbc;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.thread.Daemons;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.postgresql.PGConnection;

/**
 * Listens for PostgreSQL's NOTIFY on a connection of its own. It only makes updates prompt: polling finds every change
 * that it misses. This is the one class that needs the driver's own API.
 */
final class Notifications implements Runnable {
    static final String CHANNEL = "pawl";

    private static final int SLICE_MILLIS = 100;
    private static final long MIN_PING_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long YIELD_MILLIS = 60_000;

    private final Connections connections;
    private final long pingNanos;
    private final Runnable signal;
    private final Log log = new Log();
    private int failures;

    Notifications(Connections connections, Duration pollInterval, Runnable signal) {
        this.connections = connections;
        this.pingNanos = Math.max(MIN_PING_NANOS, Math.min(pollInterval.toNanos(), 6 * MIN_PING_NANOS));
        this.signal = signal;
    }

    @Override
    public void run() {
        try {
            while (true) {
                try {
                    listen();
                    // A transaction needs the pool's last connection more than we do, or this server cannot be listened
                    // to.
                    Thread.sleep(YIELD_MILLIS);
                } catch (SQLException | PawlException e) {
                    Thread.sleep(Daemons.backOffMillis(++failures));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (LinkageError e) {
            Log.warn("The PostgreSQL driver's API is out of reach, so changes arrive by polling alone: " + e);
        }
    }

    private void listen() throws SQLException {
        BorrowedConnection borrowed = connections.open();
        boolean healthy = false;
        try (Statement statement = borrowed.connection.createStatement()) {
            PGConnection postgres = borrowed.connection.unwrap(PGConnection.class);
            Optional<String> obstacle = obstacle(statement, postgres);
            if (obstacle.isPresent()) {
                log.warnOnce(
                        "Changes arrive by polling alone, because the database " + connections + " " + obstacle.get());
                healthy = true;
                return;
            }
            statement.execute("LISTEN " + CHANNEL);
            failures = 0;
            // Something may have changed while nobody listened.
            signal.run();
            long pinged = System.nanoTime();
            while (!Thread.currentThread().isInterrupted() && !connections.isStarved()) {
                if (postgres.getNotifications(SLICE_MILLIS).length > 0) {
                    signal.run();
                } else if (System.nanoTime() - pinged > pingNanos) {
                    // Waiting for a message looks the same on a dead connection; waiting for an answer times out.
                    statement.execute("LISTEN " + CHANNEL);
                    pinged = System.nanoTime();
                }
            }
            statement.execute("UNLISTEN " + CHANNEL);
            healthy = true;
        } finally {
            borrowed.close(healthy);
        }
    }

    /**
     * Why this connection cannot listen, if it cannot. A pooler shows itself by a made-up process id, and would pass
     * the notifications to another client.
     */
    private static Optional<String> obstacle(Statement statement, PGConnection postgres) throws SQLException {
        try (ResultSet row =
                statement.executeQuery("SELECT pg_catalog.pg_is_in_recovery(), pg_catalog.pg_backend_pid()")) {
            if (row.next() && row.getBoolean(1)) {
                return Optional.of("is a standby.");
            }
            return row.getInt(2) == postgres.getBackendPID()
                    ? Optional.empty()
                    : Optional.of("is behind a pooler. Set notifications(false) to say so.");
        }
    }
}
