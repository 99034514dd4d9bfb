package dev.pawl.internal.jdbc;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import java.sql.Connection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A URL for MySQL Connector/J or for MariaDB Connector/J. Either driver reaches either server. */
final class MySqlUrl {
    private static final String MYSQL = "jdbc:mysql:";
    private static final String MARIADB = "jdbc:mariadb:";

    /**
     * A password with a reserved character that is not encoded would spill into the host, the database or the
     * parameters, which messages quote. So each of those has only what belongs there.
     */
    private static final Pattern FORM = Pattern.compile(
            "jdbc:(?:mysql|mariadb):(?<mode>(?:[a-z-]+:)?//)(?:(?<user>[^:/?@(]*)(?::(?<password>[^/?@]*))?@)?"
                    + "(?<hosts>(?:[\\w.,%\\[-]|:[0-9]+(?![^,/?\\]])|:[\\w:.%]*]|]|(?:address=)?\\([^()]*\\))*+)"
                    + "(?<database>/[^?@]*)?(?:\\?(?<query>(?![^=&]*@).*))?");

    private MySqlUrl() {}

    static Optional<JdbcUrl> parse(Dialect dialect, String url, SqlOptions options, Drivers drivers) {
        Matcher parts = FORM.matcher(url);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String scheme = url.startsWith(MYSQL) ? MYSQL : MARIADB;
        String hosts = parts.group("hosts");
        String place = parts.group("mode") + hosts + requireNonNullElse(parts.group("database"), "");
        String query = requireNonNullElse(parts.group("query"), "");
        Properties properties = new Properties();
        String millis = Long.toString(options.timeout().toMillis() + 1_000);
        Map.of("connectTimeout", millis, "socketTimeout", millis, "rewriteBatchedStatements", "true")
                .forEach((key, value) -> {
                    if (!url.contains(key + "=")) {
                        properties.setProperty(key, value);
                    }
                });
        Map<String, String> credentials = new HashMap<>();
        for (String key : List.of("user", "password")) {
            if (parts.group(key) != null) {
                credentials.put(key, parts.group(key));
            }
        }
        Callable<Connection> connector;
        if (Drivers.find(scheme + "//") == null && Drivers.find(MARIADB + "//") != null) {
            Drivers.Opener other = drivers.require(MARIADB + "//", "org.mariadb.jdbc:mariadb-java-client");
            MySqlOptions translated = new MySqlOptions(hosts, query, credentials, properties);
            connector = () -> translated.connect(other, MARIADB + place);
        } else if (scheme.equals(MYSQL)) {
            Drivers.Opener driver = drivers.require(MYSQL + "//", "com.mysql:mysql-connector-j");
            if (MySqlOptions.decoded(url) == null) {
                throw new PawlException("The database URL has a malformed escape. Write % as %25.");
            }
            connector = () -> driver.connect(url, properties);
        } else {
            Drivers.Opener driver = drivers.require(MARIADB + "//", "org.mariadb.jdbc:mariadb-java-client");
            credentials.forEach((key, value) ->
                    properties.setProperty(key, requireNonNullElse(MySqlOptions.decoded(value), value)));
            connector = () -> driver.connect(MARIADB + place + (query.isEmpty() ? "" : "?" + query), properties);
        }
        return Optional.of(new JdbcUrl(
                dialect, scheme + place, connector, options.timeout().multipliedBy(hosts.split(",", -1).length), null));
    }
}
