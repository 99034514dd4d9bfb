package dev.pawl.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;

/** MySQL 8 and MariaDB, on InnoDB. */
final class MySqlDialect implements Dialect {
    /**
     * Collations that compare text exactly, including trailing spaces. MySQL has one of them, and MariaDB the other.
     */
    private static final String EXACT_COLLATION =
            "SELECT collation_name FROM information_schema.collations WHERE collation_name IN ('utf8mb4_0900_bin', 'utf8mb4_nopad_bin') ORDER BY collation_name DESC";

    /** The server counts a wait for a lock in whole seconds, and may look only once in each. */
    private static final Duration SHORTEST_TO_WAIT = Duration.ofSeconds(3);

    /**
     * Replaces the session's SQL modes, which could change what a statement means. It keeps the one by which the driver
     * escapes text.
     */
    private static final String SQL_MODE = "CONCAT_WS(',', 'STRICT_ALL_TABLES', 'NO_ENGINE_SUBSTITUTION',"
            + " IF(FIND_IN_SET('NO_BACKSLASH_ESCAPES', @@sql_mode), 'NO_BACKSLASH_ESCAPES', NULL))";

    /** Makes COMMIT and ROLLBACK end the transaction and keep the connection, whatever {@code completion_type} is. */
    private static final String AND_NO_MORE = " AND NO CHAIN NO RELEASE";

    @Override
    public List<String> products() {
        return List.of("MySQL", "MariaDB");
    }

    @Override
    public String urlForm() {
        return "jdbc:mysql://HOST:PORT/DATABASE?user=USER&password=PASSWORD (or with jdbc:mariadb:)";
    }

    @Override
    public Optional<JdbcUrl> parse(String url, SqlOptions options, Drivers drivers) {
        return MySqlUrl.parse(this, url, options, drivers);
    }

    /** Each CREATE commits, so a first start that is killed leaves some tables. The next one adds the rest. */
    @Override
    public Location locate(Sql sql, String database) {
        checkSession(sql, database);
        List<String> tables = sql.texts(
                "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name LIKE 'pawl%'");
        // If there are rows, a restore is under way, and a new row in pawl_meta would make it look finished.
        return new Location(
                "",
                tables.containsAll(Schema.TABLE_NAMES)
                        || Schema.TABLE_NAMES.stream()
                                .filter(tables::contains)
                                .anyMatch(table -> sql.exists("SELECT 1 FROM " + table
                                        + (table.equals("pawl_meta") ? " WHERE revision > 0" : " LIMIT 1"))),
                "");
    }

    private static void checkSession(Sql sql, String database) {
        sql.query(
                "SELECT DATABASE(), @@character_set_client, @@character_set_connection, @@character_set_results, @@sql_select_limit < 2000000000",
                row -> {
                    if (row.getString(1) == null) {
                        throw new PawlException("The connection to the server " + database
                                + " names no database. Put its name after the port, as in //HOST:3306/shop.");
                    }
                    for (int column = 2; column <= 4; column++) {
                        String charset = row.getString(column);
                        if (charset != null && !charset.equals("utf8mb4")) {
                            throw new PawlException(
                                    "The connection to the database " + database + " has the character set " + charset
                                            + ", which would silently change some texts. Use utf8mb4, as the driver does with characterEncoding=UTF-8.");
                        }
                    }
                    if (row.getBoolean(5)) {
                        throw new PawlException(
                                "The database " + database
                                        + " has a sql_select_limit, which would silently hide rules. Lift it for Pawl's connections.");
                    }
                });
    }

    @Override
    public boolean hasTable(Sql sql, String table) {
        return sql.exists("SELECT 1 FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = '"
                + table + "'");
    }

    @Override
    public void beginCreation(Sql sql, Duration timeout, boolean isOwn) {
        // Each step can be repeated, and by several at once, so none needs a lock.
    }

    @Override
    public void createRegistry(Sql sql) {
        Map<String, String> indexes = Map.of(
                "pawl_change",
                "KEY pawl_change_by_setting (setting_id, revision, ordinal)",
                "pawl_setting",
                "KEY pawl_setting_by_revision (revision)");
        List<String> tables = Schema.TABLES.stream()
                .map(table -> {
                    String index = indexes.get(table.substring(0, table.indexOf(' ')));
                    return index == null ? table : table.replaceFirst("\\)$", ", " + index + ")");
                })
                .toList();
        createTables(sql, tables.subList(0, tables.size() - 1));
        Schema.createFleet(sql);
        sql.execute("INSERT INTO pawl_meta VALUES (" + Schema.FORMAT
                + ", 0, 0, 0) ON DUPLICATE KEY UPDATE format = format");
        // This table is created last, so its presence shows that all the others exist.
        createTables(sql, tables.subList(tables.size() - 1, tables.size()));
    }

    /** Each column has room for all that Pawl's limits allow, so a server that is not strict has nothing to cut off. */
    @Override
    public void createTables(Sql sql, List<String> tables) {
        List<String> collations = sql.texts(EXACT_COLLATION);
        if (collations.isEmpty()) {
            throw new PawlException(
                    "The server cannot compare texts exactly. Pawl needs MySQL from 8.0.17 on, or MariaDB from 10.11 on.");
        }
        String key = "VARCHAR(" + Schema.LONGEST_PLAIN_KEY + ")";
        Dialect.super.createTables(
                sql,
                tables.stream()
                        .map(table -> table.replace("TEXT PRIMARY KEY", key + " PRIMARY KEY")
                                        .replace("rule_key TEXT", "rule_key " + key)
                                        .replace(" TEXT", " LONGTEXT")
                                + " ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE "
                                + collations.get(0))
                        .toList());
    }

    @Override
    public void begin(Sql sql, boolean write, Location location, Duration timeout, Duration left) {
        if (write) {
            beginReport(sql, location, timeout);
            sql.execute("SELECT 1 FROM pawl_meta FOR UPDATE" + (left.compareTo(SHORTEST_TO_WAIT) < 0 ? " NOWAIT" : ""));
        } else {
            sql.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
            sql.execute("START TRANSACTION READ ONLY");
        }
    }

    /** Each wait for a lock is short, since the store asks again until its own time is up. */
    @Override
    public void prepare(Sql sql, boolean write, Duration timeout) {
        Map<String, String> values = new TreeMap<>(Map.of("sql_mode", SQL_MODE, "lock_wait_timeout", "1"));
        if (write) {
            values.put("innodb_lock_wait_timeout", "1");
            values.put("sql_safe_updates", "0");
            values.put(
                    "wait_timeout", Long.toString(Dialect.longestIdle(timeout).toSeconds()));
        }
        StringJoiner change = new StringJoiner(", ", "SET ", "");
        StringJoiner undo = new StringJoiner(", ", "SET ", "");
        values.forEach((name, value) -> {
            change.add("@pawl_" + name + " = @@" + name + ", SESSION " + name + " = " + value);
            undo.add("SESSION " + name + " = @pawl_" + name);
        });
        sql.changeSession(change.toString(), undo.toString());
    }

    @Override
    public String commit(boolean wrote) {
        return "COMMIT" + AND_NO_MORE;
    }

    @Override
    public String rollback() {
        return "ROLLBACK" + AND_NO_MORE;
    }

    @Override
    public String adviceOn(FailureKind kind) {
        return kind == FailureKind.READ_ONLY
                ? " If this is the primary, turn off the server's read_only and super_read_only."
                : "";
    }

    /** Uses READ COMMITTED, because REPEATABLE READ could hide what the last holder of the lock wrote. */
    @Override
    public void beginReport(Sql sql, Location location, Duration timeout) {
        sql.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
        sql.execute("START TRANSACTION");
    }

    /** A dump replaces the tables in the order of their names, so pawl_setting is the last to agree with the history again. */
    @Override
    public String restoreHasEnded() {
        return "(SELECT COALESCE(MAX(revision), 0) FROM pawl_setting) <= (SELECT MAX(revision) FROM pawl_meta)"
                + " AND NOT EXISTS (SELECT 1 FROM (SELECT setting_id, revision, kind FROM pawl_change WHERE setting_id + 0 <> 0 ORDER BY revision DESC, ordinal DESC LIMIT 1) c"
                + " LEFT JOIN pawl_setting s ON s.id = c.setting_id WHERE s.revision < c.revision OR (s.id IS NULL AND c.kind = 'RULE'))";
    }

    /** Asking for the replication's position takes a privilege, so each read-only server counts. Aurora's readers have the second variable. */
    @Override
    public boolean mayLack(Sql sql, long mark) {
        return sql.texts("SELECT CONCAT(@@read_only, ' ', @@innodb_read_only)").stream()
                .noneMatch(both -> both.matches("(0|OFF) (0|OFF)"));
    }

    @Override
    public String epochMillis() {
        return "(TIMESTAMPDIFF(MICROSECOND, '1970-01-01 00:00:00', UTC_TIMESTAMP(3)) DIV 1000)";
    }

    @Override
    public String onConflict(String key, String others) {
        return "ON DUPLICATE KEY UPDATE " + others.replaceAll("\\w+", "$0 = VALUES($0)");
    }

    /** Refuses a row that is too large for the server, which would otherwise close the connection without an error. */
    @Override
    public void checkSize(Sql sql, String text) {
        long bytes = text.getBytes(UTF_8).length
                + text.chars().filter(each -> "\"'\\\n\r".indexOf(each) >= 0).count()
                + 1_024;
        long limit = sql.numbers("SELECT @@max_allowed_packet").get(0);
        if (bytes > limit) {
            throw new PawlException(
                    "The change has a row of about " + bytes + " bytes, and the server's max_allowed_packet is " + limit
                            + ". Nothing was changed. Raise that, or use a smaller value.");
        }
    }

    @Override
    public FailureKind classify(SQLException e) {
        return switch (e.getErrorCode()) {
            case 1020, 1205, 1213, 3572 -> FailureKind.BUSY;
            case 1044, 1142, 1143 -> FailureKind.FORBIDDEN;
            case 1290, 1792, 1836 -> FailureKind.READ_ONLY;
            case 1146, 1412 -> FailureKind.INCOMPLETE;
            case 1054, 1062, 1136, 1366, 1406 -> FailureKind.DAMAGED;
            // A full disk or table, a shutdown, a session that was ended or has been idle for too long.
            case 1021, 1053, 1114, 1317, 1927, 4031 -> FailureKind.UNREACHABLE;
            default ->
                String.valueOf(e.getSQLState()).matches("08...|70100|null")
                        ? FailureKind.UNREACHABLE
                        : FailureKind.OTHER;
        };
    }
}
