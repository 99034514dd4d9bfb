package dev.pawl.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Passwords;
import java.sql.Connection;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A JDBC URL, split so that its password cannot reach a message.
 *
 * @param address the URL without its parameters
 * @param longestConnect how long the driver may take to connect; null if it does so at once, without a network
 * @param former where release 1.0 went with this URL, if that may be another database
 */
record JdbcUrl(
        Dialect dialect,
        String address,
        Callable<Connection> connector,
        @Nullable Duration longestConnect,
        @Nullable Callable<Connection> former) {
    /** A driver that wraps another puts its name first. */
    private static final Pattern WRAPPED =
            Pattern.compile("^jdbc:((?:[\\w-]+:){0,3}?)(?=sqlite:|postgresql:|mysql:|mariadb:)");

    /** A malformed URL is refused without being quoted. */
    static JdbcUrl parse(String url, SqlOptions options) {
        Matcher wrapped = WRAPPED.matcher(url);
        Drivers drivers = new Drivers(wrapped.lookingAt() ? wrapped.group(1) : "");
        String plain = wrapped.replaceFirst("jdbc:");
        return Dialect.all().stream()
                .flatMap(dialect -> dialect.parse(plain, options, drivers).stream())
                .findFirst()
                .orElseThrow(() -> new PawlException(
                        "The database URL is not one that Pawl can open. It is not shown, because it may hold a password.\n  Write "
                                + Dialect.all().stream().map(Dialect::urlForm).collect(joining(" or "))
                                + ", or pass a DataSource.\n  In a password, write / as %2F, ? as %3F and @ as %40."));
    }

    static String withoutParameters(String url) {
        int query = url.indexOf('?');
        return query < 0 ? url : url.substring(0, query);
    }

    @Override
    public String toString() {
        return Passwords.redact(address);
    }
}
