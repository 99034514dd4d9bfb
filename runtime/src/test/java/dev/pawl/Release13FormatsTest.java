package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What release 1.3 has added to the stored formats: seals, origins, merges and temporary values that overlap. */
class Release13FormatsTest extends ReleaseFormatsTestBase {
    private static final Declaration<Integer> OLD_LIMIT =
            Declaration.of("shop.limit", SettingType.INT32, 10).features("tenant");
    private static final Declaration<String> OLD_HOST =
            Declaration.of("shop.host", SettingType.STR, "localhost").features("tenant");
    private static final Declaration<Integer> OLD_PORT =
            Declaration.of("shop.port", SettingType.INT32, 80).features("tenant");
    private static final Declaration<String> ADDRESS = Declaration.of("shop.address", SettingType.STR, "localhost:80")
            .features("tenant")
            .upgradeFrom(List.of(OLD_HOST, OLD_PORT), old -> {
                throw new AssertionError("The merge has run already.");
            });

    private final ManualClock clock = new ManualClock(Instant.parse("2118-01-01T00:00:00Z"));

    Release13FormatsTest() {
        super("1.3");
    }

    @Test
    void aSqliteFile() throws IOException {
        try (Registry registry =
                clock.drive(Registry.builder().url(copyOfDatabase())).open()) {
            checkWhole(registry);
        }
    }

    @Test
    void aReport() throws IOException {
        try (Registry registry = openWithLiveReport()) {
            InstanceReport report = registry.fleet().instances().get(0);
            assertThat(report.pawlRelease()).isEqualTo("1.3");
            assertThat(report.settings().stream().map(ReportedSetting::name).toList())
                    .containsExactly("shop.address", "shop.limitMillis");
        }
    }

    @Test
    void anExport() throws IOException {
        try (Registry registry = clock.drive(Registry.builder().inMemory()).open()) {
            registry.admin().importFrom(file("export.json"));
            checkWhole(registry);
        }
    }

    @Test
    void aCacheFile() throws IOException {
        try (Registry registry = openFromCacheFile()) {
            checkValues(registry);
        }
    }

    private static void checkValues(Registry registry) {
        assertThat(registry.bind(ADDRESS).get(ACME)).isEqualTo("acme.example.com:8080");
        assertThat(registry.bind(ADDRESS).get()).isEqualTo("localhost:8080");
        assertThat(registry.bind(OLD_LIMIT).get(ACME)).isEqualTo(100);
    }

    private void checkWhole(Registry registry) throws IOException {
        checkExportAndLock(registry);
        checkValues(registry);
        assertThat(registry.bind(OLD_HOST).get(ACME)).isEqualTo("acme.example.com");

        LiveSetting<Integer> limit = registry.bind(OLD_LIMIT);
        List<Integer> values = new ArrayList<>();
        for (String day : List.of("01", "03", "04", "08")) {
            clock.moveTo(Instant.parse("2119-01-" + day + "T12:00:00Z"));
            ManualClock.poll(registry);
            values.add(limit.get(ACME));
        }
        assertThat(values).containsExactly(5000, 9000, 5000, 100).inOrder();
    }
}
