package dev.pawl.internal.jdbc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.thread.Daemons;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Hands out connections within a bounded time. One from the application's DataSource goes back after each transaction;
 * one that Pawl opened itself is kept for the next.
 */
final class Connections implements AutoCloseable {

    private static final long STARVED_MILLIS = 250;

    private final Callable<Connection> source;
    private final @Nullable JdbcUrl url;
    private final Duration timeout;
    private final Daemons.Pool connecting = new Daemons.Pool("connect");
    private final AtomicReference<@Nullable BorrowedConnection> idle = new AtomicReference<>();
    private final AtomicInteger starved = new AtomicInteger();

    /** {@code url} is null for the application's own DataSource. */
    Connections(Callable<Connection> source, @Nullable JdbcUrl url, Duration timeout) {
        this.source = source;
        this.url = url;
        this.timeout = timeout;
    }

    /** Whether Pawl opens the connections itself. */
    boolean areOwn() {
        return url != null;
    }

    /** Whether somebody has been waiting for the application's pool, which may have no connection left. */
    boolean isStarved() {
        return !areOwn() && starved.get() > 0;
    }

    BorrowedConnection borrow() {
        BorrowedConnection borrowed = idle.getAndSet(null);
        return borrowed != null ? borrowed : open();
    }

    void release(BorrowedConnection borrowed, boolean isUsable) {
        boolean healthy = isUsable && borrowed.sql.restoreSession();
        if (!healthy || !areOwn() || !idle.compareAndSet(null, borrowed)) {
            borrowed.close(healthy);
        } else if (connecting.isShutdown()) {
            close();
        }
    }

    /** A connection that was not kept from before. Throws {@link SqlFailure} if a database without a server refuses it. */
    BorrowedConnection open() {
        CompletableFuture<BorrowedConnection> opened = new CompletableFuture<>();
        FutureTask<Boolean> attempt = new FutureTask<>(() -> connect(opened), true);
        try {
            if (isLocal()) {
                attempt.run();
            } else {
                // Neither a pool nor a driver need honour our timeout, so another thread does the waiting.
                connecting.execute(attempt);
            }
            return await(opened);
        } catch (ExecutionException e) {
            throw refusal(requireNonNull(e.getCause()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw giveUp(opened, attempt, "The thread was interrupted while it waited for a connection.");
        } catch (TimeoutException | RejectedExecutionException e) {
            throw giveUp(
                    opened,
                    attempt,
                    "No connection came within " + longestConnect().toMillis() + " ms.");
        }
    }

    private BorrowedConnection await(Future<BorrowedConnection> opened)
            throws ExecutionException, InterruptedException, TimeoutException {
        long patience = Math.min(STARVED_MILLIS, timeout.toMillis());
        try {
            return opened.get(patience, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            starved.incrementAndGet();
            try {
                return opened.get(longestConnect().toMillis() - patience, TimeUnit.MILLISECONDS);
            } finally {
                starved.decrementAndGet();
            }
        }
    }

    private boolean isLocal() {
        return url != null && url.longestConnect() == null;
    }

    private Duration longestConnect() {
        return url == null ? timeout : requireNonNullElse(url.longestConnect(), timeout);
    }

    /** Why {@link #open} threw a {@link SqlFailure}. */
    FailureKind classify(SqlFailure refusal) {
        FailureKind kind = requireNonNull(url).dialect().classify(refusal.original);
        return kind == FailureKind.OTHER ? FailureKind.NO_FILE : kind;
    }

    /**
     * Whether there is a registry in the database that release 1.0 opened for this URL. That release ignored some
     * parameters, so it could open another database than the driver does.
     */
    boolean haveRegistryElsewhere() {
        Callable<Connection> former = url == null ? null : url.former();
        if (former == null) {
            return false;
        }
        try (Connection connection = former.call()) {
            Dialect dialect = Dialect.of(connection);
            return dialect.locate(new Sql(connection, dialect), toString()).exists();
        } catch (Exception unreachable) {
            return false;
        }
    }

    private void connect(CompletableFuture<BorrowedConnection> opened) {
        try {
            Connection connection = source.call();
            try {
                BorrowedConnection borrowed = new BorrowedConnection(connection, timeout);
                if (!opened.complete(borrowed)) {
                    borrowed.close(true);
                }
            } catch (SQLException | RuntimeException e) {
                opened.completeExceptionally(e);
                connection.close();
            }
        } catch (Exception e) {
            opened.completeExceptionally(e);
        }
    }

    private PawlException giveUp(CompletableFuture<BorrowedConnection> opened, Future<?> attempt, String why) {
        if (opened.cancel(false)) {
            attempt.cancel(true);
        } else if (!opened.isCompletedExceptionally()) {
            opened.join().close(true);
        }
        return FailureKind.UNREACHABLE.toException(toString(), new SQLTimeoutException(why), "");
    }

    private RuntimeException refusal(Throwable cause) {
        if (cause instanceof PawlException refused) {
            return refused;
        } else if (cause instanceof SQLException e && isLocal()) {
            return new SqlFailure(e);
        }
        return FailureKind.UNREACHABLE.toException(toString(), (Exception) cause, "");
    }

    @Override
    public void close() {
        connecting.stop();
        BorrowedConnection borrowed = idle.getAndSet(null);
        if (borrowed != null) {
            borrowed.close(true);
        }
    }

    @Override
    public String toString() {
        return url != null ? url.toString() : "of the DataSource";
    }
}
