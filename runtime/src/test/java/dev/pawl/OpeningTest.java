package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import dev.pawl.testing.Database;
import dev.pawl.testing.Logs;
import dev.pawl.testing.Postgres;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.SQLiteDataSource;

class OpeningTest {
    @TempDir
    Path folder;

    @Test
    void aFileThatIsNoDatabaseIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("notes.db"), "my notes ".repeat(100));
        assertThat(refusal(() -> Registry.open("jdbc:sqlite:" + file))).contains("is not a SQLite database");
        assertThat(Files.readString(file)).isEqualTo("my notes ".repeat(100));
    }

    @Test
    void aMissingFileIsCreatedOnlyIfAllowed() {
        Path file = folder.resolve("typo.db");
        assertThat(refusal(() -> Registry.builder()
                        .url("jdbc:sqlite:" + file)
                        .createIfMissing(false)
                        .open()))
                .contains("cannot be opened");
        assertThat(Files.exists(file)).isFalse();
        assertThat(refusal(() -> Registry.open("jdbc:sqlite:" + folder.resolve("no/folder.db"))))
                .contains("its folder exist");
        assertThat(refusal(() -> Registry.open("jdbc:sqlite::memory:"))).contains("Registry.inMemory()");
    }

    @Test
    void theTablesLiveBesideTheApplicationsOwn() {
        String url = Database.SQLITE.newUrl(folder);
        Database.execute(url, "CREATE TABLE orders (id INTEGER)");
        try (Registry registry = Registry.open(url)) {
            registry.declare(Fixtures.SHOP);
            Path file = Path.of(url.substring("jdbc:sqlite:".length()));
            assertThat(refusal(() -> registry.admin().exportTo(file))).contains("it is a SQLite database");
        }
        assertThat(Database.query(
                        url,
                        "SELECT group_concat(name) FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'pawl_%'"))
                .isEqualTo("orders");
        assertThat(Database.query(url, "PRAGMA journal_mode")).isEqualTo("delete");
    }

    private static URLClassLoader loaderOf(Class<?> type, ClassLoader parent) {
        return new URLClassLoader(
                new URL[] {type.getProtectionDomain().getCodeSource().getLocation()}, parent);
    }

    private static Object openThrough(ClassLoader context, String url) throws ReflectiveOperationException {
        // It looks for drivers once, with the loader of whoever calls first.
        DriverManager.getDrivers();
        ClassLoader former = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(context);
        try {
            return context.loadClass(Registry.class.getName())
                    .getMethod("open", String.class)
                    .invoke(null, url);
        } finally {
            Thread.currentThread().setContextClassLoader(former);
        }
    }

    @Test
    void theRuntimeAloneWorksInMemoryAndNamesAMissingDriver() throws Exception {
        try (URLClassLoader bare = loaderOf(Registry.class, ClassLoader.getPlatformClassLoader())) {
            Class<?> registry = bare.loadClass(Registry.class.getName());
            assertThat(registry.getMethod("settings")
                            .invoke(registry.getMethod("inMemory").invoke(null)))
                    .isEqualTo(List.of());
            Map.of("jdbc:sqlite:a.db", "org.xerial:sqlite-jdbc", "jdbc:postgresql:db", "org.postgresql:postgresql")
                    .forEach((url, driver) -> assertThat(
                                    assertThrows(InvocationTargetException.class, () -> openThrough(bare, url)))
                            .hasCauseThat()
                            .hasMessageThat()
                            .contains("Add " + driver));
        }
    }

    @Test
    void aDriverInAChildClassLoaderIsFound() throws Exception {
        String url = Database.POSTGRES.newUrl(folder);
        try (URLClassLoader shared = loaderOf(Registry.class, ClassLoader.getPlatformClassLoader());
                URLClassLoader application = loaderOf(org.postgresql.Driver.class, shared);
                AutoCloseable registry = (AutoCloseable) openThrough(application, url)) {
            assertThat(registry.getClass().getMethod("settings").invoke(registry))
                    .isEqualTo(List.of());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://localhost:PORT/nowhere?user=postgres&password=hunter2",
                "jdbc:postgresql://localhost:PORT?password=hunter2",
                "jdbc:postgresql://localhost:PORT/nowhere?password=hunter2%zz",
                "jdbc:postgresql://localhost:PORT/nowhere;password=hunter2",
                "jdbc:postgresql://me:hunter2@localhost:PORT/nowhere",
                "postgres://me:hunter2@localhost:PORT/nowhere",
                "jdbc:sqlite:FOLDER/no/a.db?password=hunter2"
            })
    void noErrorOrLogLineShowsAPassword(String template) {
        String url = template.replace("PORT", "" + Postgres.shared().port()).replace("FOLDER", folder.toString());
        try (Logs logs = new Logs()) {
            assertThat(traceOf(() -> Registry.open(url))).doesNotContain("hunter2");
            assertThat(logs.containing("hunter2")).isEmpty();
        }
    }

    @Test
    void aPoolsErrorIsRedactedToo() {
        DataSource pool = (DataSource) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DataSource.class}, (proxy, method, arguments) -> {
                    throw new SQLException(
                            "No luck with jdbc:x://db?password=hunter2&ssl=true",
                            new IOException("also x://me:hunter2@db"));
                });
        String trace = traceOf(() -> Registry.open(pool));
        assertThat(trace).contains("No luck with jdbc:x://db?password=***&ssl=true");
        assertThat(trace).doesNotContain("hunter2");
    }

    @Test
    void theBuilderRefusesConflictsAtOnce() {
        assertThat(refusal(() -> Registry.builder().inMemory().url("jdbc:sqlite:a.db")))
                .contains("already has a database");
        assertThat(refusal(() -> Registry.builder().open())).contains("has no database");
        assertThat(refusal(() -> Registry.builder().pollInterval(Duration.ZERO)))
                .contains("out of range");
    }

    private static String traceOf(Executable action) {
        StringWriter trace = new StringWriter();
        assertThrows(PawlException.class, action).printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file:",
                "",
                "file:?cache=shared",
                "file::memory:?cache=shared",
                "file:a?mode=memory",
                "file:/a?vfs=memdb"
            })
    void everySqliteDatabaseWithoutAFileIsRefused(String name) {
        SQLiteDataSource source = new SQLiteDataSource();
        source.setUrl("jdbc:sqlite:" + name);
        assertThat(refusal(() -> Registry.open(source.getUrl()))).contains("use Registry.inMemory()");
        assertThat(refusal(() -> Registry.open(source))).contains("use Registry.inMemory()");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSqliteFileThatIsReplacedOrDeletedTakesNoMoreWrites(boolean isReplaced) throws IOException {
        Declaration<Integer> tries = Declaration.of("shop.tries", SettingType.INT32, 3);
        Path file = folder.resolve("settings.db");
        Path backup = folder.resolve("backup.db");
        Registry.open("jdbc:sqlite:" + backup).close();
        try (Registry registry = Registry.open("jdbc:sqlite:" + file)) {
            LiveSetting<Integer> live = registry.bind(tries);
            registry.admin().setRule(tries, Context.empty(), 4);

            if (isReplaced) {
                Files.move(backup, file, StandardCopyOption.REPLACE_EXISTING);
            } else {
                Files.delete(file);
            }

            assertThat(refusal(() -> registry.admin().setRule(tries, Context.empty(), 5)))
                    .contains("has been replaced or deleted");
            assertThat(refusal(registry::refresh)).contains("has been replaced or deleted");
            assertThat(live.get()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void aUrlMayGoThroughADriverThatWrapsAnother(Database database) {
        System.setProperty("p6spy.config.logfile", Path.of("target", "spy.log").toString());
        Declaration<Integer> tries = Declaration.of("shop.tries", SettingType.INT32, 3);
        String url = database.newUrl(folder);
        try (Registry spied = Registry.open(url.replace("jdbc:", "jdbc:p6spy:"));
                Registry plain = Registry.open(url)) {
            spied.admin().setRule(tries, Context.empty(), 4);

            assertThat(plain.bind(tries).get()).isEqualTo(4);
        }
        assertThat(refusal(() -> Registry.open(url.replace("jdbc:", "jdbc:absent:"))))
                .contains("No JDBC driver accepts jdbc:absent:");
    }
}
