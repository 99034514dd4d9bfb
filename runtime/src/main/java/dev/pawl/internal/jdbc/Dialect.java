package dev.pawl.internal.jdbc;

import dev.pawl.error.PawlException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** All that differs between the two databases. */
enum Dialect {
    SQLITE {
        @Override
        String begin(boolean write, Duration timeout) {
            // A deferred transaction that reads and then writes can fail at once, however long it may wait.
            return write ? "BEGIN IMMEDIATE" : "BEGIN";
        }

        @Override
        String findMetaTable() {
            return "SELECT 1 FROM sqlite_master WHERE name = 'pawl_meta'";
        }

        @Override
        FailureKind classify(SQLException e) {
            return switch (e.getErrorCode() & 0xff) {
                case 5, 6 -> FailureKind.BUSY;
                case 3, 8 -> FailureKind.FORBIDDEN;
                case 11, 26 -> FailureKind.NOT_A_DATABASE;
                case 14 -> FailureKind.NO_FILE;
                case 10, 13 -> FailureKind.UNREACHABLE;
                default -> FailureKind.OTHER;
            };
        }
    },
    POSTGRESQL {
        @Override
        String begin(boolean write, Duration timeout) {
            // The last limit frees the write lock of a process that hangs, or whose machine has vanished.
            return "BEGIN ISOLATION LEVEL " + (write ? "READ COMMITTED" : "REPEATABLE READ READ ONLY")
                    + "; SET LOCAL lock_timeout = " + timeout.toMillis()
                    + (write
                            ? "; SET LOCAL idle_in_transaction_session_timeout = "
                                    + Math.max(60_000, 6 * timeout.toMillis())
                            : "");
        }

        @Override
        String findMetaTable() {
            return "SELECT 1 FROM pg_catalog.pg_class WHERE relname = 'pawl_meta' AND pg_catalog.pg_table_is_visible(oid)";
        }

        @Override
        FailureKind classify(SQLException e) {
            String state = String.valueOf(e.getSQLState());
            if (state.equals("55P03")) {
                return FailureKind.BUSY;
            } else if (state.equals("42501") || state.equals("25006")) {
                return FailureKind.FORBIDDEN;
            }
            return state.matches("(08|53|57|58)...|25P03|null") ? FailureKind.UNREACHABLE : FailureKind.OTHER;
        }
    };

    abstract String begin(boolean write, Duration timeout);

    abstract String findMetaTable();

    abstract FailureKind classify(SQLException e);

    /** What makes a query of the head take the write lock, which orders revisions as their commits are ordered. */
    String forUpdate() {
        return this == POSTGRESQL ? " FOR UPDATE" : "";
    }

    /** What keeps two first starts from both creating the tables, inside a write transaction. */
    String lockForCreation() {
        return this == POSTGRESQL ? "SELECT pg_catalog.pg_advisory_xact_lock(1885435756)" : "SELECT 1";
    }

    /** Ends a transaction that wrote, and wakes the other instances. */
    String commitAndNotify() {
        return this == POSTGRESQL ? "NOTIFY " + Notifications.CHANNEL + "; COMMIT" : "COMMIT";
    }

    static Dialect of(Connection connection) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        return switch (product) {
            case "SQLite" -> SQLITE;
            case "PostgreSQL" -> POSTGRESQL;
            default ->
                throw new PawlException("The DataSource leads to " + product + ". Pawl needs SQLite or PostgreSQL.");
        };
    }
}
