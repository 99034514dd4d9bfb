package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.testing.Database;
import dev.pawl.version.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What release 1.2 has added to the stored formats: three conversions, guards, relations, shares and the schedule. */
class Release12FormatsTest {
    private static final Context ACME = Context.of("tenant", "acme");

    @TempDir
    Path folder;

    private static Path file(String name) {
        return Fixtures.file("release-1.2/" + name);
    }

    private static <T> T firstVersion(Registry registry, String name, SettingType<T> type, T value, Context context) {
        return registry.bind(Declaration.of(name, type, value).features("tenant"))
                .get(context);
    }

    @Test
    void aSqliteFileWithAReport() throws IOException {
        String url = "jdbc:sqlite:" + Files.copy(file("registry.db"), folder.resolve("copy.db"));
        Database.execute(url, "UPDATE pawl_instance SET seen_millis = unixepoch() * 1000");
        try (Registry registry = Registry.open(url)) {
            InstanceReport report = registry.fleet().instances().get(0);
            assertThat(report.pawlRelease()).isEqualTo("1.2");
            assertThat(report.brokenRelations()).hasSize(1);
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
        try (Registry registry = Registry.builder()
                .url("jdbc:sqlite:" + folder.resolve("missing/a.db"))
                .cacheFile(Files.copy(file("cache.json"), folder.resolve("cache.json")))
                .open()) {
            checkShare(registry);
            assertThat(oldValues(registry))
                    .containsExactly(5000, "c;d", "2MB", false)
                    .inOrder();
        }
    }

    @Test
    void aLock() throws IOException {
        assertThat(LockFormat.write(LockFolder.readAll(file("lock")).get(0)))
                .isEqualTo(Files.readString(file("lock/shop.json")));
    }

    private static List<Object> oldValues(Registry registry) {
        return List.of(
                firstVersion(registry, "shop.idleMillis", SettingType.INT32, -1, ACME),
                firstVersion(registry, "shop.hostList", SettingType.STR, "a;b", ACME),
                firstVersion(registry, "shop.cacheText", SettingType.STR, "1MB", ACME),
                firstVersion(registry, "shop.retry", SettingType.BOOL, true, ACME));
    }

    private static void checkShare(Registry registry) {
        assertThat(Stream.of("acme", "globex", "initech")
                        .filter(name -> firstVersion(
                                registry, "shop.oneClick", SettingType.BOOL, false, Context.of("tenant", name)))
                        .toList())
                .containsExactly("globex");
    }

    private void checkWhole(Registry registry) throws IOException {
        registry.admin().exportTo(folder.resolve("export.json"));
        assertThat(Files.readString(folder.resolve("export.json"))).isEqualTo(Files.readString(file("export.json")));
        assertThat(registry.plan(file("lock")).get(0).outcome()).isEqualTo(Outcome.UP_TO_DATE);
        assertThat(registry.catalog().schedule().toString())
                .isEqualTo("[At 2119-01-01T00:00:00Z, shop.pause {tenant=acme} becomes 9s.,"
                        + " At 2120-01-01T00:00:00Z, shop.most {tenant=acme} is removed.]");
        checkShare(registry);
        assertThat(assertThrows(PawlException.class, () -> registry.admin().setRule("shop.least", ACME, "21")))
                .hasMessageThat()
                .contains("must be at most shop.most");
        assertThrows(PawlException.class, () -> registry.admin().setRule("shop.pause", ACME, "1ms"));
        registry.admin()
                .edit()
                .setRule("shop.idle", ACME, "null")
                .setRule("shop.hosts", ACME, "e, f")
                .setRule("shop.cache", ACME, "3MB")
                .setRule("shop.retryMode", ACME, "ALWAYS")
                .commit();
        assertThat(oldValues(registry)).containsExactly(-1, "e;f", "3MB", true).inOrder();
    }
}
