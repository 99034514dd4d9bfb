package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.testing.Database;
import dev.pawl.testing.Postgres;
import dev.pawl.version.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a released version has stored must open whole. */
class StoredFormatsTest {
    @TempDir
    Path folder;

    @Test
    void aSqliteFile() throws IOException {
        checkWhole("jdbc:sqlite:" + Files.copy(Fixtures.file("format-1/registry.db"), folder.resolve("copy.db")));
    }

    @Test
    void aPostgresDatabase() throws IOException {
        String url = Postgres.shared().newUrl();
        Database.execute(url, Files.readString(Fixtures.file("format-1/registry.sql")));
        checkWhole(url);
    }

    @Test
    void aCacheFile() throws IOException {
        Path cache = Files.copy(Fixtures.file("format-1/cache.json"), folder.resolve("cache.json"));
        try (Registry registry = Registry.builder()
                .url("jdbc:sqlite:" + folder.resolve("missing/a.db"))
                .cacheFile(cache)
                .open()) {
            Fixtures.checkValues(registry);
        }
    }

    @Test
    void aLock() throws IOException {
        Path locks = Fixtures.file("format-1/lock");
        assertThat(LockFormat.write(LockFolder.readAll(locks).get(0)))
                .isEqualTo(Files.readString(locks.resolve("shop.json")));
        try (Registry registry = Registry.inMemory()) {
            registry.admin().importFrom(Fixtures.file("format-1/export.json"));
            assertThat(registry.plan(locks).get(0).outcome()).isEqualTo(Outcome.UP_TO_DATE);
        }
    }

    private void checkWhole(String url) throws IOException {
        try (Registry registry = Registry.open(url)) {
            registry.admin().exportTo(folder.resolve("export.json"));
            assertThat(Files.readString(folder.resolve("export.json")))
                    .isEqualTo(Files.readString(Fixtures.file("format-1/export.json")));
            Fixtures.check(registry);
        }
    }
}
