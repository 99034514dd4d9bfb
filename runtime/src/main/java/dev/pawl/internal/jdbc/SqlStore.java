package dev.pawl.internal.jdbc;

import dev.pawl.error.UnavailableException;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Store;
import dev.pawl.internal.store.Writes;
import dev.pawl.internal.thread.Daemons;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A store in SQLite or PostgreSQL. It connects, and creates its tables, on first use. */
public final class SqlStore implements Store {
    private static final String IN_DOUBT =
            " The commit was under way, so the change is either whole or absent: check the history.";

    private record Begun(BorrowedConnection borrowed, Head head) {}

    private final Connections connections;
    private final SqlOptions options;
    private final Log log = Log.limited();
    /** Known once the tables have been seen. If they vanish later, that is an error and no reason to start afresh. */
    private volatile @Nullable Dialect prepared;

    private @Nullable Runnable signal;
    private @Nullable Thread listener;

    private SqlStore(Connections connections, SqlOptions options) {
        this.connections = connections;
        this.options = options;
    }

    public static SqlStore of(String url, SqlOptions options) {
        return new SqlStore(new Connections(new JdbcUrl(url, options), options.timeout()), options);
    }

    public static SqlStore of(DataSource dataSource, SqlOptions options) {
        return new SqlStore(new Connections(dataSource, options.timeout()), options);
    }

    @Override
    public <T extends @Nullable Object> T read(Function<Reads, T> work) {
        return transact(false, work);
    }

    @Override
    public <T extends @Nullable Object> T write(Function<Writes, T> work) {
        return transact(true, work);
    }

    private <T extends @Nullable Object> T transact(boolean write, Function<? super SqlWrites, T> work) {
        Begun begun = begin(write);
        BorrowedConnection borrowed = begun.borrowed();
        boolean committed = false;
        try {
            SqlWrites tables = new SqlWrites(borrowed.sql, begun.head(), log);
            T result = work.apply(tables);
            commit(borrowed, !tables.head().equals(begun.head()));
            committed = true;
            return result;
        } catch (SqlFailure e) {
            throw borrowed.dialect.classify(e.original).toException(toString(), e.original, "");
        } finally {
            connections.release(borrowed, committed || borrowed.rollBack());
        }
    }

    /** Starting is the only step that is tried again: nothing has happened yet, and no user's code has run. */
    private Begun begin(boolean write) {
        long deadline = deadline();
        boolean mayBeStale = true;
        while (true) {
            BorrowedConnection borrowed = null;
            Begun begun = null;
            try {
                borrowed = connections.borrow();
                prepare(borrowed);
                borrowed.sql.execute(borrowed.dialect.begin(write, options.timeout()));
                begun = new Begun(
                        borrowed, Schema.head(borrowed.sql, write ? borrowed.dialect.forUpdate() : "", toString()));
                return begun;
            } catch (SqlFailure e) {
                FailureKind kind = (borrowed == null ? Dialect.SQLITE : borrowed.dialect).classify(e.original);
                boolean again = kind == FailureKind.BUSY || (kind == FailureKind.UNREACHABLE && mayBeStale);
                mayBeStale = false;
                if (!again || hasPassed(deadline)) {
                    throw (borrowed == null && kind == FailureKind.OTHER ? FailureKind.NO_FILE : kind)
                            .toException(toString(), e.original, "");
                }
            } finally {
                if (begun == null && borrowed != null) {
                    connections.release(borrowed, borrowed.rollBack());
                }
            }
            pause();
        }
    }

    private void commit(BorrowedConnection borrowed, boolean wrote) {
        long deadline = deadline();
        while (true) {
            try {
                borrowed.sql.execute(wrote ? borrowed.dialect.commitAndNotify() : "COMMIT");
                return;
            } catch (SqlFailure e) {
                // Without a write-ahead log, SQLite commits only when its readers are done, and may be asked again.
                FailureKind kind = borrowed.dialect.classify(e.original);
                if (borrowed.dialect != Dialect.SQLITE || kind != FailureKind.BUSY || hasPassed(deadline)) {
                    throw kind.toException(
                            toString(), e.original, wrote && kind == FailureKind.UNREACHABLE ? IN_DOUBT : "");
                }
            }
            pause();
        }
    }

    private void prepare(BorrowedConnection borrowed) {
        if (prepared != null) {
            return;
        }
        if (!Schema.exists(borrowed.sql, borrowed.dialect)) {
            if (!options.createIfMissing()) {
                throw new UnavailableException(
                        "The database " + this + " holds no Pawl registry."
                                + " Check the address, or start an application on it, or import an export.",
                        null);
            } else if (borrowed.dialect == Dialect.SQLITE && connections.areOwn()) {
                Schema.useWalIfEmpty(borrowed.sql);
            }
            Schema.create(borrowed.sql, borrowed.dialect, options.timeout());
        }
        prepared = borrowed.dialect;
        startListener();
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public synchronized void listen(Runnable onChange) {
        signal = onChange;
        startListener();
    }

    private synchronized void startListener() {
        if (prepared == Dialect.POSTGRESQL && signal != null && listener == null) {
            listener = Daemons.start("notify", new Notifications(connections, options.pollInterval(), signal));
        }
    }

    @Override
    public synchronized void close() {
        signal = null;
        Daemons.stop(listener);
        connections.close();
    }

    private long deadline() {
        return System.nanoTime() + options.timeout().toNanos();
    }

    private static boolean hasPassed(long deadline) {
        return System.nanoTime() - deadline >= 0 || Thread.currentThread().isInterrupted();
    }

    private static void pause() {
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(100_000, 2_000_000));
    }

    @Override
    public String toString() {
        return connections.toString();
    }
}
