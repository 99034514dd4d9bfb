package dev.pawl.internal.jdbc;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JDBC plumbing of one connection. Users' text reaches the database through parameters alone. */
final class Sql {
    private static final int CHUNK = 1_000;

    /** A batch is sent once it has this many characters, so that it fits the smallest packet that servers are set to. */
    private static final int BATCH_LENGTH = 128 * 1024;

    interface RowVisitor {
        void visit(ResultSet row) throws SQLException;
    }

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;

    private final Dialect dialect;
    private @Nullable String undo;

    Sql(Connection connection, Dialect dialect) {
        this.connection = connection;
        this.dialect = dialect;
    }

    Dialect dialect() {
        return dialect;
    }

    /** The URL as the driver has it. It may hold a password. */
    String url() {
        try {
            return String.valueOf(connection.getMetaData().getURL());
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    /** Changes the session until {@link #restoreSession}, for a database that has no settings of a transaction's own. */
    void changeSession(String change, String undo) {
        if (this.undo == null) {
            execute(change);
            this.undo = undo;
        }
    }

    /** Tells whether the session is as the application knows it. */
    boolean restoreSession() {
        try {
            if (undo != null) {
                execute(undo);
                undo = null;
            }
            return true;
        } catch (SqlFailure e) {
            return false;
        }
    }

    /** Whether a query has a row. */
    boolean exists(String sql) {
        return !list(sql, row -> true).isEmpty();
    }

    void execute(String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    void query(String sql, RowVisitor visitor, Object... parameters) {
        try (PreparedStatement statement = connection.prepareStatement(sql);
                ResultSet rows = bind(statement, List.of(parameters)).executeQuery()) {
            while (rows.next()) {
                visitor.visit(rows);
            }
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    <T> List<T> list(String sql, RowReader<T> reader, Object... parameters) {
        List<T> results = new ArrayList<>();
        query(sql, row -> results.add(reader.read(row)), parameters);
        return results;
    }

    /** The texts in a query's first column. */
    List<String> texts(String sql, Object... parameters) {
        return list(sql, row -> row.getString(1), parameters);
    }

    /** The numbers in a query's first column. */
    List<Long> numbers(String sql, Object... parameters) {
        return list(sql, row -> row.getLong(1), parameters);
    }

    /** Runs a query whose last parameter is {@code (...)}, for as many {@code items} at a time as a database takes. */
    void queryIn(String sql, Collection<?> items, RowVisitor visitor, Object... parameters) {
        List<?> all = List.copyOf(items);
        for (int start = 0; start < all.size(); start += CHUNK) {
            List<?> chunk = all.subList(start, Math.min(all.size(), start + CHUNK));
            List<Object> bound = new ArrayList<>(List.of(parameters));
            bound.addAll(chunk);
            query(sql.replace("(...)", "(?" + ",?".repeat(chunk.size() - 1) + ")"), visitor, bound.toArray());
        }
    }

    /** Returns how many rows it has met. */
    int update(String sql, Object... parameters) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            return bind(statement, List.of(parameters)).executeUpdate();
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    /** Adds or replaces rows, whose columns are the key's and then the others. */
    <T> void upsert(
            String table, String key, String others, Collection<T> items, Function<T, ? extends List<?>> columns) {
        String values = (key + ", " + others).replaceAll("\\w+", "?");
        batch("INSERT INTO " + table + " VALUES (" + values + ") " + dialect.onConflict(key, others), items, columns);
    }

    <T> void batch(String sql, Collection<T> items, Function<T, ? extends List<?>> parameters) {
        if (items.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            int added = 0;
            long length = 0;
            for (T item : items) {
                List<?> row = parameters.apply(item);
                for (Object column : row) {
                    length += column instanceof String text ? text.length() : 0;
                }
                if (length > BATCH_LENGTH) {
                    dialect.checkSize(this, row.toString());
                }
                bind(statement, row).addBatch();
                if (++added % CHUNK == 0 || added == items.size() || length > BATCH_LENGTH) {
                    statement.executeBatch();
                    length = 0;
                }
            }
        } catch (SQLException e) {
            // The first exception of a failed batch quotes its values; the next one has the cause.
            throw new SqlFailure(requireNonNullElse(e.getNextException(), e));
        }
    }

    private PreparedStatement bind(PreparedStatement statement, List<?> parameters) throws SQLException {
        dialect.configure(statement);
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
        return statement;
    }
}
