package dev.pawl.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** A borrowed connection. It is in auto-commit mode, because the store sends its own BEGIN and COMMIT. */
final class BorrowedConnection {
    /** Extra time for the driver, so that the database's own lock timeout fires first. Its error says more. */
    private static final int GRACE_MILLIS = 500;

    final Connection connection;
    final Dialect dialect;
    final Sql sql;
    private final boolean wasAutoCommit;
    private final int formerTimeout;

    BorrowedConnection(Connection connection, Duration timeout) throws SQLException {
        this.connection = connection;

        this.formerTimeout = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, (int) timeout.toMillis() + GRACE_MILLIS);
        this.dialect = Dialect.of(connection);
        this.sql = new Sql(connection, dialect);
        this.wasAutoCommit = connection.getAutoCommit();
        connection.setAutoCommit(true);
    }

    /** An error with no state comes from a pool, which has either lost the connection or refused the statement. */
    FailureKind classify(SqlFailure failure) {
        FailureKind kind = dialect.classify(failure.original);
        try {
            boolean isRefusal =
                    kind == FailureKind.UNREACHABLE && failure.original.getSQLState() == null && connection.isValid(1);
            return isRefusal ? FailureKind.OTHER : kind;
        } catch (SQLException lost) {
            return kind;
        }
    }

    /** Ends the open transaction, if there is one, and tells whether the connection can be used again. */
    boolean rollBack() {
        try {
            sql.execute(dialect.rollback());
            return true;
        } catch (SqlFailure e) {
            return dialect.survivesRollback(e.original);
        }
    }

    /** Gives the connection back as it was found, or makes sure that no pool hands it out again. */
    void close(boolean healthy) {
        try (connection) {
            if (healthy) {
                connection.setAutoCommit(wasAutoCommit);
                connection.setNetworkTimeout(Runnable::run, formerTimeout);
            } else {
                connection.abort(Runnable::run);
            }
        } catch (SQLException ignored) {
            // A connection that cannot be closed is broken, and the database has let go of it.
        }
    }
}
