package dev.pawl.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import java.net.URLDecoder;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.postgresql.PGStatement;

/** PostgreSQL, directly or through a pooler. */
final class PostgresDialect implements Dialect {
    private static final String HOST = "(?:[\\w.-]*|\\[[\\w:.%]+])(?::[0-9]{1,5})?";

    /** The driver logs a URL that it cannot parse, with its password, so it gets none that is not of this form. */
    private static final Pattern ADDRESS =
            Pattern.compile("jdbc:postgresql:(?://" + HOST + "(?:," + HOST + ")*/|/)?[^/:@;&=]*");

    private static final Pattern MOVING_PARAMETER = Pattern.compile("(?i)(?:pg)?(?:dbname|host|port)|service");

    /** The comment on {@code pawl_meta} that tells a registry from one that release 1.0 has made. */
    private static final String OWN_SCHEMA_ONLY = "A Pawl registry, for connections whose current schema is this one.";

    /**
     * The sort key of rules. It is a single expression, so that a planner without statistics uses its index for this
     * scan only.
     */
    private static final String RULE_ORDER = "(setting_id::text || ':' || rule_key) COLLATE \"C\"";

    /** Less than the time after which the server looks for a deadlock, so that a reader gives way to a restore. */
    private static final long READERS_PATIENCE_MILLIS = 500;

    @Override
    public List<String> products() {
        return List.of("PostgreSQL");
    }

    @Override
    public String urlForm() {
        return "jdbc:postgresql://HOST:PORT/DATABASE?user=USER&password=PASSWORD";
    }

    @Override
    public Optional<JdbcUrl> parse(String url, SqlOptions options, Drivers drivers) {
        String address = JdbcUrl.withoutParameters(url);
        if (!ADDRESS.matcher(address).matches()) {
            return Optional.empty();
        }
        Drivers.Opener driver = drivers.require(address, "org.postgresql:postgresql");
        Properties properties = new Properties();
        Properties all = new Properties();
        StringJoiner forDriver = new StringJoiner("&", address + "?", "");
        for (String parameter :
                url.substring(address.length()).replaceFirst("^\\?", "").split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            String value = parts.length == 1 ? "" : decoded(parts[1], address);
            all.setProperty(parts[0], value);
            // Some parameters mean what they do only in the URL. The driver logs that, so passwords go apart.
            if (parts[0].endsWith("password")) {
                properties.setProperty(parts[0], value);
            } else {
                forDriver.add(parameter);
            }
        }
        int hosts = (address + "," + all.getProperty("host", "")).split(",", 0).length;
        long seconds = hosts == 1
                ? options.timeout().toSeconds() + 1
                : Math.max(1, options.timeout().toSeconds() / hosts);
        Map.of(
                        "connectTimeout",
                        "" + seconds,
                        "socketTimeout",
                        "" + seconds,
                        "tcpKeepAlive",
                        "true",
                        "ApplicationName",
                        "pawl")
                .forEach((key, value) -> {
                    properties.setProperty(key, value);
                    all.putIfAbsent(key, value);
                });
        boolean mayHaveMoved = all.stringPropertyNames().stream().anyMatch(MOVING_PARAMETER.asMatchPredicate());
        // The driver may try a silent host twice, with encryption and without, before it turns to the next.
        Duration longest = hosts == 1
                ? options.timeout()
                : Duration.ofSeconds(2 * seconds * (hosts - 1)).plus(options.timeout());
        return Optional.of(new JdbcUrl(
                this,
                address,
                () -> driver.connect(forDriver.toString(), properties),
                longest,
                mayHaveMoved ? () -> driver.connect(address, all) : null));
    }

    private static String decoded(String value, String address) {
        try {
            return URLDecoder.decode(value, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new PawlException("A parameter of the URL " + address + " has a malformed escape. Write % as %25.");
        }
    }

    /** Release 1.0 used the first registry on the search path, so one that it has made still counts there. */
    @Override
    public Location locate(Sql sql, String database) {
        String current = sql.list("SELECT pg_catalog.current_schema()", row -> Objects.toString(row.getString(1), ""))
                .get(0);
        record Found(String schema, boolean isFromFirstRelease) {}
        List<Found> visible = sql.list(
                "SELECT n.nspname, pg_catalog.obj_description(c.oid, 'pg_class') FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace"
                        + " WHERE c.relname = 'pawl_meta' AND pg_catalog.pg_table_is_visible(c.oid)",
                row -> new Found(row.getString(1), !OWN_SCHEMA_ONLY.equals(row.getString(2))));
        if (visible.isEmpty() || visible.get(0).schema().equals(current)) {
            return new Location(current, !visible.isEmpty(), "");
        }
        String other = visible.get(0).schema();
        return visible.get(0).isFromFirstRelease()
                ? new Location(
                        other,
                        true,
                        "The registry of " + database + " is in the schema " + other
                                + ", further down the search path than the current schema " + current
                                + ". Set currentSchema to the one that you mean, alone.")
                : new Location(
                        current,
                        false,
                        "The schema " + other + " on the search path has a registry, but the current schema of "
                                + database + " is " + current + ", which has its own. Set currentSchema to " + other
                                + " to share that one.");
    }

    @Override
    public void begin(Sql sql, boolean write, Location location, Duration timeout, Duration left) {
        String schema = searchOnly(location);
        sql.execute(
                write
                        ? beginWrite(timeout, schema + "; SELECT 1 FROM pawl_meta FOR UPDATE")
                        : "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL lock_timeout = "
                                + Math.min(READERS_PATIENCE_MILLIS, timeout.toMillis()) + schema);
    }

    /** While a restore has dropped the tables, those of another schema on the path must not stand in. */
    private static String searchOnly(Location location) {
        return "; SET LOCAL search_path = \"" + location.schema().replace("\"", "\"\"") + "\"";
    }

    /** A report that a crash loses is made again soon, so it does not wait for the disk. */
    @Override
    public void beginReport(Sql sql, Location location, Duration timeout) {
        sql.execute(beginWrite(
                        Duration.ofMillis(Math.min(READERS_PATIENCE_MILLIS, timeout.toMillis())),
                        searchOnly(location) + "; SET LOCAL synchronous_commit = off")
                // The server must give up a long CREATE INDEX when the driver does.
                + "; SET LOCAL statement_timeout = " + timeout.toMillis());
    }

    @Override
    public boolean hasTable(Sql sql, String table) {
        return sql.exists("SELECT 1 WHERE pg_catalog.to_regclass('" + table + "') IS NOT NULL");
    }

    @Override
    public String positionFunction() {
        return "pg_catalog.strpos";
    }

    @Override
    public String byteOrder() {
        return " COLLATE \"C\"";
    }

    @Override
    public String epochMillis() {
        return "(EXTRACT(EPOCH FROM pg_catalog.clock_timestamp()) * 1000)::bigint";
    }

    /**
     * Takes the write lock. It limits the time of the statement, because {@code lock_timeout} would apply to each of
     * two locks in turn.
     */
    private static String beginWrite(Duration timeout, String locking) {
        // The idle limit frees the write lock of a process that hangs between statements, or whose machine has
        // vanished.
        return "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = " + timeout.toMillis()
                + "; SET LOCAL idle_in_transaction_session_timeout = "
                + Dialect.longestIdle(timeout).toMillis()
                + "; SET LOCAL statement_timeout = " + timeout.toMillis() + locking
                + "; SET LOCAL statement_timeout TO DEFAULT";
    }

    @Override
    public void beginCreation(Sql sql, Duration timeout, boolean isOwn) {
        sql.execute(beginWrite(timeout, "; SELECT pg_catalog.pg_advisory_xact_lock(1885435756)"));
    }

    @Override
    public void createRegistry(Sql sql) {
        Schema.create(sql);
        indexRules(sql);
        sql.execute("COMMENT ON TABLE pawl_meta IS '" + OWN_SCHEMA_ONLY + "'");
    }

    /**
     * Adds the index, if this user owns the table. Without it, the scan gives the same result but reads all rules of a
     * setting.
     */
    @Override
    public void indexRules(Sql sql) {
        if (sql.exists(
                "SELECT 1 FROM pg_catalog.pg_class WHERE oid = 'pawl_rule'::regclass AND pg_catalog.pg_has_role(relowner, 'USAGE') AND pg_catalog.has_schema_privilege(relnamespace, 'CREATE') AND pg_catalog.to_regclass('pawl_rule_by_key') IS NULL")) {
            sql.execute("CREATE INDEX IF NOT EXISTS pawl_rule_by_key ON pawl_rule (" + RULE_ORDER + ")");
        }
    }

    @Override
    public String rulesBetween(Sql sql) {
        return hasTable(sql, "pawl_rule_by_key")
                ? RULE_ORDER + " > (?::text || ':' || ?) AND " + RULE_ORDER + " < (?::text || ':' || ?) ORDER BY "
                        + RULE_ORDER
                : Dialect.super.rulesBetween(sql);
    }

    @Override
    public String commit(boolean wrote) {
        return wrote ? "NOTIFY " + Notifications.CHANNEL + "; COMMIT" : "COMMIT";
    }

    /** The id of that transaction. A standby has the same ids as its primary, and a restore from a dump gets a later one. */
    @Override
    public long markOfHead(Sql sql) {
        return sql.numbers("SELECT xmin::text::bigint FROM pawl_meta").get(0);
    }

    /**
     * Compares the mark with the snapshot's xmin, below which all transactions have ended. It compares the low 32 bits
     * with wraparound, because a row stores only those.
     */
    @Override
    public boolean mayLack(Sql sql, long mark) {
        return sql
                .numbers(
                        "SELECT pg_catalog.txid_snapshot_xmin(pg_catalog.txid_current_snapshot()) WHERE pg_catalog.pg_is_in_recovery()")
                .stream()
                .anyMatch(oldestOpen -> mark == 0 || (int) (oldestOpen - mark) <= 0);
    }

    /** A restore adds the primary keys last. */
    @Override
    public String restoreHasEnded() {
        return "(SELECT COUNT(*) FROM pg_catalog.pg_constraint WHERE contype = 'p' AND conrelid IN ("
                + Schema.TABLE_NAMES.stream()
                        .map(table -> "'" + table + "'::regclass")
                        .collect(joining(", ")) + ")) = " + Schema.TABLE_NAMES.size();
    }

    /** A statement that is prepared on the server would outlive its transaction, and a pooler hands that session to others. */
    @Override
    public void configure(PreparedStatement statement) throws SQLException {
        try {
            if (statement.isWrapperFor(PGStatement.class)) {
                statement.unwrap(PGStatement.class).setPrepareThreshold(0);
            }
        } catch (LinkageError e) {
            // The driver is in another class loader. Behind a pooler, it then needs prepareThreshold=0.
        }
    }

    @Override
    public Optional<Runnable> listener(Connections connections, Duration pollInterval, Runnable signal) {
        return Optional.of(new Notifications(connections, pollInterval, signal));
    }

    @Override
    public String adviceOn(FailureKind kind) {
        return kind == FailureKind.READ_ONLY ? " With several hosts in the URL, add targetServerType=primary." : "";
    }

    @Override
    public FailureKind classify(SQLException e) {
        String state = String.valueOf(e.getSQLState());
        return switch (state) {
            case "55P03", "57014", "40P01" -> FailureKind.BUSY;
            case "42501" -> FailureKind.FORBIDDEN;
            case "25006" -> FailureKind.READ_ONLY;
            case "42P01", "42P07" -> FailureKind.INCOMPLETE;
            case "22P05" -> FailureKind.ENCODING;
            case "3F000" -> FailureKind.NO_SCHEMA;
            case "42703", "42804", "42P10", "23505", "XX001", "XX002" -> FailureKind.DAMAGED;
            default ->
                state.matches("(08|53|57|58)...|25P03|25P04|40001|null") ? FailureKind.UNREACHABLE : FailureKind.OTHER;
        };
    }
}
