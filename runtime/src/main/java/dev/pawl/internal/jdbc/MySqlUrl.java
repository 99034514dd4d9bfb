package dev.pawl.internal.jdbc;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;

/** A URL for MySQL Connector/J or for MariaDB Connector/J. Either driver reaches either server. */
final class MySqlUrl {
    private static final String MYSQL = "jdbc:mysql:";
    private static final String MARIADB = "jdbc:mariadb:";

    private MySqlUrl() {}

    static Optional<JdbcUrl> parse(Dialect dialect, String url, SqlOptions options) {
        String address = JdbcUrl.withoutParameters(url);
        if (!address.matches("jdbc:(mysql|mariadb):([a-z-]+:)?//.*")) {
            return Optional.empty();
        }
        Properties properties = new Properties();
        String millis = Long.toString(options.timeout().toMillis() + 1_000);
        Map.of("connectTimeout", millis, "socketTimeout", millis, "rewriteBatchedStatements", "true")
                .forEach((key, value) -> {
                    if (!url.contains(key + "=")) {
                        properties.setProperty(key, value);
                    }
                });
        Callable<Connection> connector = () -> DriverManager.getConnection(url, properties);
        if (url.startsWith(MYSQL) && !hasDriver(MYSQL) && hasDriver(MARIADB)) {
            connector = () -> throughMariaDb(MARIADB + url.substring(MYSQL.length()), properties);
        } else {
            JdbcUrl.checkDriver(
                    url.startsWith(MYSQL) ? MYSQL + "//" : MARIADB + "//",
                    url.startsWith(MYSQL) ? "com.mysql:mysql-connector-j" : "org.mariadb.jdbc:mariadb-java-client");
        }
        return Optional.of(new JdbcUrl(
                dialect, address, connector, options.timeout().multipliedBy(address.split(",", -1).length), null));
    }

    private static boolean hasDriver(String scheme) {
        try {
            return DriverManager.getDriver(scheme + "//") != null;
        } catch (SQLException none) {
            return false;
        }
    }

    /** MySQL's driver encrypts wherever the server can, and whoever has written a URL for it counts on that. */
    private static Connection throughMariaDb(String url, Properties properties) throws SQLException {
        if (url.matches("(?i).*[?&](sslMode=(?!preferred)|useSSL=).*")) {
            return DriverManager.getConnection(url, properties);
        }
        String plain = url.replaceFirst("(?i)sslMode=preferred", "");
        try {
            // The driver writes the URL's parameters into the properties that it is given.
            return DriverManager.getConnection(
                    plain + (plain.contains("?") ? "&" : "?") + "sslMode=trust", (Properties) properties.clone());
        } catch (SQLException e) {
            if (!String.valueOf(e.getMessage()).contains("ssl not enabled in the server")
                    || url.matches("(?i).*[?&]requireSSL=true.*")) {
                throw e;
            }
            return DriverManager.getConnection(plain, properties);
        }
    }
}
