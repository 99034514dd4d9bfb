package dev.pawl.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Passwords;
import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.regex.Pattern;

/**
 * A JDBC URL, split so that its password cannot reach a message. The PostgreSQL driver logs a URL that it cannot parse,
 * so it gets the parameters as properties, and a malformed URL is refused here without being quoted.
 */
final class JdbcUrl {
    private static final String SQLITE_PREFIX = "jdbc:sqlite:";
    private static final String HOST = "(?:[\\w.-]*|\\[[\\w:.%]+])(?::[0-9]{1,5})?";
    private static final Pattern POSTGRESQL =
            Pattern.compile("jdbc:postgresql:(?://" + HOST + "(?:," + HOST + ")*/|/)?[^/:@;&=]*");
    private static final String READ_WRITE_WITHOUT_CREATE = "66";

    private final Dialect dialect;
    private final String address;
    private final String forDriver;
    private final Properties properties = new Properties();

    JdbcUrl(String url, SqlOptions options) {
        int query = url.indexOf('?');
        address = query < 0 ? url : url.substring(0, query);
        if (url.startsWith(SQLITE_PREFIX)) {
            dialect = Dialect.SQLITE;
            forDriver = url;
            configureSqlite(options);
        } else if (POSTGRESQL.matcher(address).matches()) {
            dialect = Dialect.POSTGRESQL;
            forDriver = address;
            configurePostgres(url.substring(address.length()), options);
        } else {
            throw new PawlException(
                    "The database URL is not one that Pawl can open. It is not shown, because it may hold a password."
                            + "\n  Write jdbc:sqlite:FILE or jdbc:postgresql://HOST:PORT/DATABASE?user=USER&password=PASSWORD, or pass a DataSource.");
        }
        checkDriver();
    }

    Dialect dialect() {
        return dialect;
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(forDriver, properties);
    }

    private void configureSqlite(SqlOptions options) {
        if (address.equals(SQLITE_PREFIX) || address.endsWith(":memory:") || forDriver.contains("mode=memory")) {
            throw new PawlException(
                    "The URL " + address + " names no file, and such a SQLite database ends with its connection."
                            + " Name a file, or use Registry.inMemory().");
        }
        properties.setProperty("synchronous", "FULL");
        // SQLite's own waits grow to 100 ms, which starves a writer among busy ones. The store retries in short steps.
        properties.setProperty("busy_timeout", "5");
        if (!options.createIfMissing() && !forDriver.contains("open_mode=")) {
            properties.setProperty("open_mode", READ_WRITE_WITHOUT_CREATE);
        }
    }

    private void configurePostgres(String query, SqlOptions options) {
        String seconds = Long.toString(options.timeout().toSeconds() + 1);
        properties.setProperty("connectTimeout", seconds);
        properties.setProperty("socketTimeout", seconds);
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("ApplicationName", "pawl");
        for (String parameter : query.replaceFirst("^\\?", "").split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            try {
                properties.setProperty(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
            } catch (IllegalArgumentException e) {
                throw new PawlException(
                        "A parameter of the URL " + address + " has a malformed escape. Write % as %25.");
            }
        }
    }

    private void checkDriver() {
        try {
            DriverManager.getDriver(forDriver);
        } catch (SQLException e) {
            throw new PawlException("No JDBC driver accepts " + address + ". Add "
                    + (dialect == Dialect.SQLITE ? "org.xerial:sqlite-jdbc" : "org.postgresql:postgresql")
                    + " to the application's dependencies.");
        }
    }

    /** The URL without its parameters. */
    @Override
    public String toString() {
        return Passwords.redact(address);
    }
}
