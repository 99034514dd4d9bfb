package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What release 1.2 has added to the stored formats: three conversions, guards, relations, shares and the schedule. */
class Release12FormatsTest extends ReleaseFormatsTestBase {

    Release12FormatsTest() {
        super("1.2");
    }

    private static <T> T firstVersion(Registry registry, String name, SettingType<T> type, T value, Context context) {
        return registry.bind(Declaration.of(name, type, value).features("tenant"))
                .get(context);
    }

    @Test
    void aSqliteFileWithAReport() throws IOException {
        try (Registry registry = openWithLiveReport()) {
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
        try (Registry registry = openFromCacheFile()) {
            checkShare(registry);
            assertThat(oldValues(registry))
                    .containsExactly(5000, "c;d", "2MB", false)
                    .inOrder();
        }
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
        checkExportAndLock(registry);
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
