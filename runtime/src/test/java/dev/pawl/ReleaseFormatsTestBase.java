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

/** Opens the fixtures that one release has stored. */
abstract class ReleaseFormatsTestBase {
    static final Context ACME = Context.of("tenant", "acme");

    @TempDir
    Path folder;

    private final String release;

    ReleaseFormatsTestBase(String release) {
        this.release = release;
    }

    final Path file(String name) {
        return Fixtures.file("release-" + release + "/" + name);
    }

    final String copyOfDatabase() throws IOException {
        return "jdbc:sqlite:" + Files.copy(file("registry.db"), folder.resolve("copy.db"));
    }

    /** Opens a copy of the database, in which the instance has just reported. */
    final Registry openWithLiveReport() throws IOException {
        String url = copyOfDatabase();
        Database.execute(url, "UPDATE pawl_instance SET seen_millis = unixepoch() * 1000");
        return Registry.open(url);
    }

    final Registry openFromCacheFile() throws IOException {
        return Registry.builder()
                .url("jdbc:sqlite:" + folder.resolve("missing/a.db"))
                .cacheFile(Files.copy(file("cache.json"), folder.resolve("cache.json")))
                .open();
    }

    final void checkExportAndLock(Registry registry) throws IOException {
        registry.admin().exportTo(folder.resolve("export.json"));
        assertThat(Files.readString(folder.resolve("export.json"))).isEqualTo(Files.readString(file("export.json")));
        assertThat(registry.plan(file("lock")).get(0).outcome()).isEqualTo(Outcome.UP_TO_DATE);
    }

    @Test
    final void aLock() throws IOException {
        assertThat(LockFormat.write(LockFolder.readAll(file("lock")).get(0)))
                .isEqualTo(Files.readString(file("lock/shop.json")));
    }
}
