package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.testing.Database;
import dev.pawl.version.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What release 1.1 has added to the stored formats: conversions, refined types, marks, fingerprints, reports, and MariaDB's tables. */
class LaterFormatsTest {
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Declaration<Integer> SECONDS =
            Declaration.of("shop.seconds", SettingType.INT32, 30).features("tenant");

    @TempDir
    Path folder;

    private static Path file(String name) {
        return Fixtures.file("release-1.1/" + name);
    }

    @Test
    void aSqliteFileWithAReport() throws IOException {
        String url = "jdbc:sqlite:" + Files.copy(file("registry.db"), folder.resolve("copy.db"));
        Database.execute(url, "UPDATE pawl_instance SET seen_millis = unixepoch() * 1000");
        try (Registry registry = Registry.open(url)) {
            assertThat(registry.fleet().deviations("shop.threads", ACME).toString())
                    .isEqualTo("[web-1 overrides shop.threads with the environment variable SHOP_THREADS]");
            checkWhole(registry);
        }
    }

    @Test
    void aMariaDbDatabase() throws IOException {
        String url = Database.MARIADB.newUrl(folder);
        String collation =
                Database.query(url, "SELECT VERSION()").contains("MariaDB") ? "utf8mb4_nopad_bin" : "utf8mb4_0900_bin";
        for (String statement : Files.readString(file("mariadb.sql"))
                .replace("utf8mb4_nopad_bin", collation)
                .split(";\n", 0)) {
            Database.execute(url, statement);
        }
        try (Registry registry = Registry.open(url)) {
            checkWhole(registry);
        }
    }

    @Test
    void anExport() throws IOException {
        try (Registry registry = Registry.inMemory()) {
            registry.admin().importFrom(file("export.json"));
            checkWhole(registry);
        }
    }

    @Test
    void aCacheFile() throws IOException {
        Path cache = Files.copy(file("cache.json"), folder.resolve("cache.json"));
        try (Registry registry = Registry.builder()
                .url("jdbc:sqlite:" + folder.resolve("missing/a.db"))
                .cacheFile(cache)
                .open()) {
            assertThat(registry.bind(SECONDS).get(ACME)).isEqualTo(45);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lock", "lock-with-unknown-past"})
    void aLock(String name) throws IOException {
        assertThat(LockFormat.write(LockFolder.readAll(file(name)).get(0)))
                .isEqualTo(Files.readString(file(name + "/shop.json")));
    }

    private void checkWhole(Registry registry) throws IOException {
        registry.admin().exportTo(folder.resolve("export.json"));
        assertThat(Files.readString(folder.resolve("export.json"))).isEqualTo(Files.readString(file("export.json")));
        assertThat(registry.plan(file("lock")).get(0).outcome()).isEqualTo(Outcome.UP_TO_DATE);
        assertThat(registry.lookup("shop.key").orElseThrow().latest().isSecret())
                .isTrue();
        assertThat(registry.lookup("shop.locale").orElseThrow().type().toString())
                .isEqualTo("locale");
        registry.admin().setRule("shop.millis", ACME, "7000");
        assertThat(registry.bind(SECONDS).get(ACME)).isEqualTo(7);
    }
}
