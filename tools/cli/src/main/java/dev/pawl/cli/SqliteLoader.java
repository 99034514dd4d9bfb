package dev.pawl.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.logging.Logger;
import org.sqlite.JDBC;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite's native library, which takes longer than the rest of most commands. */
final class SqliteLoader {
    private static final String LIBRARY = "libsqlitejdbc.so";

    /** Held here, because a logger that is collected forgets its filter. */
    private static final Logger DRIVERS_LOG = Logger.getLogger("org.sqlite.SQLiteJDBCLoader");

    private SqliteLoader() {}

    /** Loads it on a thread of its own, unless the arguments name another kind of database. */
    static Thread start(String[] arguments) {
        // The driver tidies the temporary folder as it loads, and complains if another process was first.
        DRIVERS_LOG.setFilter(entry -> !"Failed to delete old native lib".equals(entry.getMessage()));
        String given = String.join(" ", arguments);
        String variable = System.getenv("PAWL_DB");
        Thread loading = new Thread(SqliteLoader::warmUp, "pawl-sqlite");
        if (given.contains("--db") ? !given.contains("://") : variable != null && !variable.contains("://")) {
            loading.start();
        }
        return loading;
    }

    /** The first connection loads most of the driver, so one to no file is made while the arguments are being read. */
    private static void warmUp() {
        if (load()) {
            try {
                JDBC.createConnection("jdbc:sqlite::memory:", new Properties()).close();
            } catch (SQLException e) {
                // The command's own connection reports what is wrong.
            }
        }
    }

    /** The driver holds the same lock while it loads, so it cannot start to unpack a second copy. */
    @SuppressWarnings("LockOnNonEnclosingClassLiteral")
    private static boolean load() {
        synchronized (SQLiteJDBCLoader.class) {
            Path folder = Path.of(System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir")));
            Path copy = folder.resolve(
                    "pawl-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-" + LIBRARY);
            try {
                unpack(copy);
                SQLiteJDBCLoader.initialize();
                Files.deleteIfExists(copy);
                return true;
            } catch (Exception e) {
                // The command leaves it to the driver, and reports what that finds.
                copy.toFile().deleteOnExit();
                return false;
            }
        }
    }

    /**
     * Unpacks the library on the usual kinds of Linux. The driver would first run uname, and then
     * compare its copy with the original byte by byte.
     */
    private static void unpack(Path copy) throws IOException {
        String architecture = System.getProperty("os.arch").replace("amd64", "x86_64");
        boolean hasGlibc = Files.exists(Path.of("/etc/ld.so.cache")) && !Files.exists(Path.of("/etc/alpine-release"));
        if (!System.getProperty("os.name").equals("Linux")
                || !hasGlibc
                || !List.of("x86_64", "aarch64").contains(architecture)
                || System.getProperty("org.sqlite.lib.path") != null) {
            return;
        }
        try (InputStream library = SqliteLoader.class.getResourceAsStream(
                        "/org/sqlite/native/Linux/" + architecture + "/" + LIBRARY);
                SeekableByteChannel file = Files.newByteChannel(
                        copy,
                        Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))) {
            requireNonNull(library).transferTo(Channels.newOutputStream(file));
        }
        System.setProperty("org.sqlite.lib.path", String.valueOf(copy.getParent()));
        System.setProperty("org.sqlite.lib.name", String.valueOf(copy.getFileName()));
    }
}
