package dev.pawl.internal.jdbc;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Passwords;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Store;
import dev.pawl.internal.store.Writes;
import dev.pawl.internal.thread.Daemons;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A store in a SQL database. It connects, and creates its tables, on first use. */
public final class SqlStore implements Store {
    private static final String IN_DOUBT =
            " The commit was under way, so the change is either whole or absent: check the history.";

    private enum Access {
        READ,
        WRITE,
        REPORT
    }

    private record Begun(BorrowedConnection borrowed, Head head) {}

    private final Connections connections;
    private final SqlOptions options;
    private final Log log = Log.limited();
    private final Completeness completeness;
    /** What messages call the database. It takes a while to hide the password. */
    private final String name;

    private final AtomicBoolean wasIncomplete = new AtomicBoolean();
    /**
     * Where the tables are; null until they have been found. If they vanish later, Pawl fails and does not create them
     * again.
     */
    private volatile Dialect.@Nullable Location location;

    private volatile @Nullable String address;
    private @Nullable Dialect dialect;

    private @Nullable Runnable signal;
    private @Nullable Thread listener;

    private SqlStore(Connections connections, SqlOptions options) {
        this.connections = connections;
        this.options = options;
        this.name = connections.toString();
        this.completeness = new Completeness(name);
    }

    public static SqlStore of(String url, SqlOptions options) {
        JdbcUrl parsed = JdbcUrl.parse(url, options);
        return new SqlStore(new Connections(parsed.connector(), parsed, options.timeout()), options);
    }

    public static SqlStore of(DataSource dataSource, SqlOptions options) {
        return new SqlStore(new Connections(dataSource::getConnection, null, options.timeout()), options);
    }

    @Override
    public <T extends @Nullable Object> T read(Function<Reads, T> work) {
        return transact(Access.READ, work);
    }

    @Override
    public <T extends @Nullable Object> T write(Function<Writes, T> work) {
        return transact(Access.WRITE, work);
    }

    @Override
    public void report(Consumer<FleetTables> work) {
        transact(Access.REPORT, tables -> {
            work.accept(tables.fleet());
            return tables;
        });
    }

    private <T extends @Nullable Object> T transact(Access access, Function<? super SqlWrites, T> work) {
        checkFile();
        Begun begun = begin(access);
        BorrowedConnection borrowed = begun.borrowed();
        boolean committed = false;
        try {
            SqlWrites tables = new SqlWrites(borrowed.sql, begun.head(), log, options.clock());
            T result = work.apply(tables);
            boolean wrote = !tables.head().equals(begun.head());
            if (wrote) {
                checkFile();
            }
            commit(borrowed, wrote);
            committed = true;
            return result;
        } catch (SqlFailure e) {
            throw failure(borrowed.classify(e), e, borrowed);
        } finally {
            connections.release(borrowed, committed || borrowed.rollBack());
        }
    }

    private void checkFile() {
        Dialect.Location known = location;
        if (known != null && known.file() != null) {
            known.file().checkIsInPlace();
        }
    }

    /** Starting is the only step that is tried again: nothing has happened yet, and no user's code has run. */
    private Begun begin(Access access) {
        long deadline = deadline();
        boolean mayBeStale = true;
        while (true) {
            BorrowedConnection borrowed = null;
            Begun begun = null;
            boolean isWrongServer = false;
            try {
                borrowed = connections.borrow();
                begun = new Begun(borrowed, start(borrowed, access, Duration.ofNanos(deadline - System.nanoTime())));
                return begun;
            } catch (SqlFailure e) {
                FailureKind kind = borrowed == null ? connections.classify(e) : borrowed.classify(e);
                // A new connection may lead to a primary that has come back.
                isWrongServer = kind == FailureKind.READ_ONLY;
                // MariaDB refuses a table that another first start has made since the transaction began.
                boolean mayPass = kind == FailureKind.UNREACHABLE || kind == FailureKind.INCOMPLETE || isWrongServer;
                boolean again = kind == FailureKind.BUSY || (mayPass && mayBeStale);
                mayBeStale = false;
                if (!again || hasPassed(deadline)) {
                    throw failure(kind, e, borrowed);
                }
            } finally {
                if (begun == null && borrowed != null) {
                    connections.release(borrowed, borrowed.rollBack() && !isWrongServer);
                }
            }
            pause();
        }
    }

    private PawlException failure(FailureKind kind, SqlFailure cause, @Nullable BorrowedConnection borrowed) {
        wasIncomplete.compareAndSet(false, kind == FailureKind.INCOMPLETE && location != null);
        return kind.toException(toString(), cause.original, borrowed == null ? "" : borrowed.dialect.adviceOn(kind));
    }

    private Head start(BorrowedConnection borrowed, Access access, Duration left) {
        borrowed.dialect.prepare(borrowed.sql, access != Access.READ, options.timeout());
        Dialect.Location place = locate(borrowed);
        if (access == Access.REPORT) {
            borrowed.dialect.beginReport(borrowed.sql, place, options.timeout());
            return Head.EMPTY;
        }
        borrowed.dialect.begin(borrowed.sql, access == Access.WRITE, place, options.timeout(), left);
        try {
            Head head = Schema.head(borrowed.sql, toString());
            completeness.check(borrowed.sql, borrowed.dialect, head, access == Access.WRITE);
            return head;
        } catch (UnavailableException incomplete) {
            wasIncomplete.set(true);
            throw incomplete;
        }
    }

    private void commit(BorrowedConnection borrowed, boolean wrote) {
        long deadline = deadline();
        while (true) {
            try {
                borrowed.sql.execute(borrowed.dialect.commit(wrote));
                return;
            } catch (SqlFailure e) {

                FailureKind kind = borrowed.classify(e);
                if (!borrowed.dialect.mayRetryCommit(kind) || hasPassed(deadline)) {
                    throw kind.toException(
                            toString(), e.original, wrote && kind == FailureKind.UNREACHABLE ? IN_DOUBT : "");
                }
            }
            pause();
        }
    }

    private Dialect.Location locate(BorrowedConnection borrowed) {
        Dialect.Location found = location;
        if (found == null) {
            found = borrowed.dialect.locate(borrowed.sql, toString());
            if (!found.exists()) {
                create(borrowed, found);
            }
            if (!found.remark().isEmpty()) {
                log.warnOnce(found.remark());
            }
            String url =
                    connections.areOwn() ? toString() : Passwords.redact(JdbcUrl.withoutParameters(borrowed.sql.url()));
            address = url + (found.schema().matches("|public") ? "" : ", schema " + found.schema());
            location = found;
            listenThrough(borrowed.dialect);
        }
        return found;
    }

    private void create(BorrowedConnection borrowed, Dialect.Location place) {
        if (connections.haveRegistryElsewhere()
                && !borrowed.dialect.locate(borrowed.sql, toString()).exists()) {
            throw new PawlException(
                    "The database that the URL's parameters name holds no Pawl registry, but " + this
                            + " itself does, where Pawl 1.0 kept it."
                            + "\n  Remove dbname, host, port and service from the parameters to go on using it, or move it with pawl export and pawl import.");
        } else if (!options.createIfMissing()) {
            throw new UnavailableException(
                    ("The database " + this + " holds no Pawl registry."
                                    + " Check the address, and that this user has a grant on the pawl_ tables."
                                    + " To make a registry, start an application on it, or import an export. "
                                    + place.remark())
                            .strip(),
                    null);
        }
        borrowed.dialect.beginCreation(borrowed.sql, options.timeout(), connections.areOwn());
        // Another process may have been first.
        if (!borrowed.dialect.locate(borrowed.sql, toString()).exists()) {
            borrowed.dialect.createRegistry(borrowed.sql);
        }
        borrowed.sql.execute(borrowed.dialect.commit(false));
    }

    @Override
    public boolean takeSignOfRestore() {
        return wasIncomplete.getAndSet(false);
    }

    @Override
    public String place() {
        return requireNonNullElse(address, toString());
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public synchronized void listen(Runnable onChange) {
        signal = onChange;
        listenThrough(dialect);
    }

    /** Listening starts once both the dialect and the signal are known. */
    private synchronized void listenThrough(@Nullable Dialect known) {
        dialect = known;
        if (dialect != null && signal != null && listener == null) {
            listener = dialect.listener(connections, options.pollInterval(), signal)
                    .map(work -> Daemons.start("notify", work))
                    .orElse(null);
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
        return name;
    }
}
