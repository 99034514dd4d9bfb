package dev.pawl.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.store.Reads;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that differs between databases. Another one needs a class that implements this, and its place in {@link #all}. */
interface Dialect {
    /**
     * Where in a database the tables are, or belong.
     *
     * @param schema empty if the database has none
     * @param remark for the log, or for the refusal of a registry that does not exist; mostly empty
     * @param file null for a server
     */
    record Location(
            String schema,
            boolean exists,
            String remark,
            @Nullable OpenFile file) {
        Location(String schema, boolean exists, String remark) {
            this(schema, exists, remark, null);
        }
    }

    static List<Dialect> all() {
        return List.of(new SqliteDialect(), new PostgresDialect(), new MySqlDialect());
    }

    /** The names of the database product, as the driver reports them. */
    List<String> products();

    /** How to reach the database at a URL; empty unless that is a well-formed one of this dialect. */
    Optional<JdbcUrl> parse(String url, SqlOptions options, Drivers drivers);

    /** The form of its URLs, for a message. */
    String urlForm();

    /**
     * Looks at a connection's database before its first use, and refuses one that cannot keep a registry.
     *
     * @param database what messages call it
     */
    Location locate(Sql sql, String database);

    /** Sets the session up for a transaction, in a database that has no settings of a transaction's own. */
    default void prepare(Sql sql, boolean write, Duration timeout) {}

    /**
     * Starts a transaction. One that writes then holds the write lock, which orders the revisions.
     *
     * @param left how much of the timeout earlier attempts have left
     */
    void begin(Sql sql, boolean write, Location location, Duration timeout, Duration left);

    /** Starts the transaction of a report, which takes the write lock only if the database has no other. */
    default void beginReport(Sql sql, Location location, Duration timeout) {
        begin(sql, true, location, timeout, timeout);
    }

    /** Whether the registry's place has this table, asked within a transaction. */
    boolean hasTable(Sql sql, String table);

    /** An SQL expression for the database's time, in milliseconds since 1970. */
    String epochMillis();

    /** What follows a key's column to sort it by its bytes, and not by a language. */
    default String byteOrder() {
        return "";
    }

    /** The function that tells where in one text another is, counting from 1. */
    default String positionFunction() {
        return "instr";
    }

    /** The end of an INSERT that replaces the other columns of a row with the same key. */
    default String onConflict(String key, String others) {
        return "ON CONFLICT (" + key + ") DO UPDATE SET " + others.replaceAll("\\w+", "$0 = excluded.$0");
    }

    /**
     * Starts the transaction that creates the tables, which no other process can be in at the same time.
     *
     * @param isOwn whether Pawl has opened the connection, and so may set the database up as it likes
     */
    void beginCreation(Sql sql, Duration timeout, boolean isOwn);

    /** Creates tables, each given as its name and its columns in standard SQL, unless they are there. */
    default void createTables(Sql sql, List<String> tables) {
        tables.forEach(table -> sql.execute("CREATE TABLE IF NOT EXISTS " + table));
    }

    /** Creates the tables of a new registry, and the one row of pawl_meta. */
    default void createRegistry(Sql sql) {
        Schema.create(sql);
    }

    /** Adds the index that {@link RuleScan} needs, unless the primary key is in the order of its bytes. */
    default void indexRules(Sql sql) {}

    /** Selects and sorts the rules between two keys, each given as a setting's id and a text, in the order of their bytes. */
    default String rulesBetween(Sql sql) {
        String key = "rule_key" + byteOrder();
        return "setting_id = ? AND " + key + " > ? AND setting_id = ? AND " + key + " < ? ORDER BY " + key;
    }

    /** Throws if a row with this text would be more than the server takes at once. Only long texts come here. */
    default void checkSize(Sql sql, String text) {}

    /** Ends a transaction, and wakes the other instances if it wrote. */
    default String commit(boolean wrote) {
        return "COMMIT";
    }

    default String rollback() {
        return "ROLLBACK";
    }

    /** What to add to the advice on a failure, for this database. */
    default String adviceOn(FailureKind kind) {
        return "";
    }

    /** Whether a commit that has failed in this way is still open, and may be asked for again. */
    default boolean mayRetryCommit(FailureKind kind) {
        return false;
    }

    /** Whether a connection is fit for use although its rollback has failed in this way. */
    default boolean survivesRollback(SQLException e) {
        return false;
    }

    /** An SQL condition that holds unless the tables show, in this database's own way, that a restore is under way. */
    default String restoreHasEnded() {
        return "1 = 1";
    }

    /** See {@link Reads#markOfHead}. */
    default long markOfHead(Sql sql) {
        return 0;
    }

    /** See {@link Reads#mayLack}. */
    default boolean mayLack(Sql sql, long mark) {
        return false;
    }

    /** Makes a statement ready for use. */
    default void configure(PreparedStatement statement) throws SQLException {}

    /** The listener for other processes' writes, if the database has notifications. */
    default Optional<Runnable> listener(Connections connections, Duration pollInterval, Runnable signal) {
        return Optional.empty();
    }

    FailureKind classify(SQLException e);

    /** How long a write transaction may be idle before the server ends it. */
    static Duration longestIdle(Duration timeout) {
        return Duration.ofMillis(Math.max(60_000, 6 * timeout.toMillis()));
    }

    static Dialect of(Connection connection) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        return all().stream()
                .filter(dialect -> dialect.products().contains(product))
                .findFirst()
                .orElseThrow(() -> new PawlException("The DataSource leads to " + product + ". Pawl needs " + "one of "
                        + all().stream()
                                .flatMap(each -> each.products().stream())
                                .collect(joining(", ")) + "."));
    }
}
