package dev.pawl.internal.jdbc;

import java.sql.SQLException;

/** Carries a driver's exception out of a transaction's work, to the place that words it for the user. */
final class SqlFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final SQLException original;

    SqlFailure(SQLException original) {
        super(original);
        this.original = original;
    }
}
