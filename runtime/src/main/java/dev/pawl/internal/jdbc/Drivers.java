package dev.pawl.internal.jdbc;

import dev.pawl.error.PawlException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds JDBC drivers. {@link DriverManager} alone misses those in a child class loader, such as a web application's. */
final class Drivers {
    /** Opens a connection for a URL of the database's own driver. */
    interface Opener {
        Connection connect(String url, Properties properties) throws SQLException;
    }

    private final String wrappers;

    /** {@code wrappers} names those that the connection goes through, as {@code p6spy:} does in {@code jdbc:p6spy:sqlite:a.db}. */
    Drivers(String wrappers) {
        this.wrappers = wrappers;
    }

    /** Throws with the dependency to add if no driver accepts the address. */
    Opener require(String address, String artifact) {
        if (find(address) == null) {
            throw new PawlException(
                    "No JDBC driver accepts " + address + ". Add " + artifact + " to the application's dependencies.");
        }
        Driver outermost = find(wrapped(address));
        if (outermost == null) {
            throw new PawlException("No JDBC driver accepts jdbc:" + wrappers
                    + ". Add that driver to the application's dependencies, or leave it out of the URL.");
        }
        return (url, properties) -> outermost.connect(wrapped(url), properties);
    }

    private String wrapped(String url) {
        return "jdbc:" + wrappers + url.substring("jdbc:".length());
    }

    static @Nullable Driver find(String address) {
        try {
            return DriverManager.getDriver(address);
        } catch (SQLException none) {
            Driver driver = findIn(Thread.currentThread().getContextClassLoader(), address);
            return driver != null ? driver : findIn(Drivers.class.getClassLoader(), address);
        }
    }

    private static @Nullable Driver findIn(@Nullable ClassLoader loader, String address) {
        Iterator<Driver> drivers = ServiceLoader.load(Driver.class, loader).iterator();
        // After an error the iterator only tries to go on, so the count keeps this from looping for ever.
        for (int failures = 0; failures < 100; ) {
            try {
                if (!drivers.hasNext()) {
                    break;
                }
                Driver driver = drivers.next();
                if (driver.acceptsURL(address)) {
                    return driver;
                }
            } catch (ServiceConfigurationError | SQLException otherDriver) {
                failures++;
            }
        }
        return null;
    }
}
