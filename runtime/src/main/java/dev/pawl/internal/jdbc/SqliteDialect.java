package dev.pawl.internal.jdbc;

import dev.pawl.error.PawlException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;

/** SQLite: one file, which the processes of one machine share. */
final class SqliteDialect implements Dialect {
    private static final String PREFIX = "jdbc:sqlite:";
    private static final String READ_WRITE_WITHOUT_CREATE = "66";
    private static final Pattern NOT_DURABLE = Pattern.compile(
            PREFIX + "(?:file:)?(?:(?::memory:)?(?:\\?.*)?|:resource:.*)|.*[?&](?:mode=memory|vfs=memdb)\\b.*");

    /** The place in a file's header of the byte that is 2 if it has a write-ahead log. */
    private static final int JOURNAL_MODE = 18;

    @Override
    public List<String> products() {
        return List.of("SQLite");
    }

    @Override
    public String urlForm() {
        return PREFIX + "FILE";
    }

    @Override
    public Optional<JdbcUrl> parse(String url, SqlOptions options, Drivers drivers) {
        if (!url.startsWith(PREFIX)) {
            return Optional.empty();
        }
        String address = JdbcUrl.withoutParameters(url);
        if (NOT_DURABLE.matcher(url).matches()) {
            throw notDurable("The URL " + address);
        }
        Drivers.Opener driver = drivers.require(address, "org.xerial:sqlite-jdbc");
        Properties properties = new Properties();
        properties.setProperty("synchronous", "FULL");
        // SQLite's own waits grow to 100 ms, which starves a writer among busy ones. The store retries in short steps.
        properties.setProperty("busy_timeout", "5");
        if (!options.createIfMissing() && !url.contains("open_mode=")) {
            properties.setProperty("open_mode", READ_WRITE_WITHOUT_CREATE);
        }
        Callable<Connection> connector = () -> {
            if (!url.contains("immutable=")) {
                checkReadable(address.substring(PREFIX.length()).replaceFirst("^file:", ""));
            }
            return driver.connect(url, properties);
        };
        return Optional.of(new JdbcUrl(this, address, connector, null, null));
    }

    private static PawlException notDurable(String subject) {
        return new PawlException(
                subject
                        + " names no file, and such a SQLite database ends with its connection. Name a file, or use Registry.inMemory().");
    }

    /**
     * Refuses a reader who would create the -wal and -shm files. If another user owned those, the database's owner
     * could no longer write.
     */
    private static void checkReadable(String name) {
        try {
            Path file = Path.of(name);
            if (Files.isRegularFile(file)
                    && !Files.isWritable(file)
                    && !Files.exists(Path.of(name + "-shm"))
                    && hasWriteAheadLog(file)) {
                throw new PawlException(
                        "The SQLite file " + name
                                + " has a write-ahead log, so a user who may not write it can read it only while its owner has it open."
                                + "\n  Run as its owner, or let this user write the file and its folder. Or have the owner run PRAGMA journal_mode = DELETE on it once.");
            }
        } catch (InvalidPathException | IOException e) {
            // The driver says what is wrong with the file.
        }
    }

    private static boolean hasWriteAheadLog(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] header = in.readNBytes(JOURNAL_MODE + 1);
            return header.length > JOURNAL_MODE && header[JOURNAL_MODE] == 2;
        }
    }

    @Override
    public Location locate(Sql sql, String database) {
        List<String> files = sql.texts("SELECT file FROM pragma_database_list WHERE name = 'main' AND file <> ''");
        if (files.isEmpty() || NOT_DURABLE.matcher(sql.url()).matches()) {
            throw notDurable("The database " + database);
        }
        return new Location("", hasTable(sql, "pawl_meta"), "", OpenFile.at(files.get(0)));
    }

    @Override
    public boolean hasTable(Sql sql, String table) {
        return sql.exists("SELECT 1 FROM sqlite_master WHERE name = '" + table + "'");
    }

    @Override
    public String epochMillis() {
        return "CAST((julianday('now') - 2440587.5) * 86400000 AS INTEGER)";
    }

    @Override
    public void begin(Sql sql, boolean write, Location location, Duration timeout, Duration left) {
        // A deferred transaction that reads and then writes can fail at once, however long it may wait.
        sql.execute(write ? "BEGIN IMMEDIATE" : "BEGIN");
    }

    @Override
    public void beginCreation(Sql sql, Duration timeout, boolean isOwn) {
        // The log lets readers work beside a writer. An application's own database keeps its journal mode.
        if (isOwn && !sql.exists("SELECT 1 FROM sqlite_master LIMIT 1")) {
            sql.execute("PRAGMA journal_mode = WAL");
        }
        sql.execute("BEGIN IMMEDIATE");
    }

    /** Without a write-ahead log, SQLite commits only when its readers are done. */
    @Override
    public boolean mayRetryCommit(FailureKind kind) {
        return kind == FailureKind.BUSY;
    }

    /** SQLite complains when there is no transaction. */
    @Override
    public boolean survivesRollback(SQLException e) {
        return classify(e) == FailureKind.OTHER;
    }

    @Override
    public FailureKind classify(SQLException e) {
        String message = String.valueOf(e.getMessage());
        return switch (e.getErrorCode() & 0xff) {
            case 5, 6 -> FailureKind.BUSY;
            case 3, 8 -> FailureKind.FILE_FORBIDDEN;
            case 11, 26 -> FailureKind.NOT_A_DATABASE;
            case 14 -> FailureKind.NO_FILE;
            case 10, 13 -> FailureKind.UNREACHABLE;
            case 19 -> FailureKind.DAMAGED;
            default ->
                message.matches("(?s).*(no such table: pawl_|pawl_\\w+ already exists).*")
                        ? FailureKind.INCOMPLETE
                        : message.matches("(?s).*(no such column|has \\d+ columns).*")
                                ? FailureKind.DAMAGED
                                : FailureKind.OTHER;
        };
    }
}
