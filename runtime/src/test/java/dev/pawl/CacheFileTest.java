package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.UnavailableException;
import dev.pawl.matrix.Disposition;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
class CacheFileTest extends RegistryTestBase {
    private static final Declaration<Boolean> LATE = Declaration.of("late", SettingType.BOOL, false);

    private volatile boolean down;

    private RegistryBuilder cached() {
        DataSource source = (DataSource) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DataSource.class}, (proxy, method, arguments) -> {
                    if (down) {
                        throw new SQLException("Connection refused");
                    }
                    return DriverManager.getConnection(url);
                });
        return Registry.builder()
                .dataSource(source)
                .pollInterval(Duration.ofMillis(20))
                .cacheFile(folder.resolve("cache.json"));
    }

    private void fillCache(Declaration<?>... declarations) {
        try (Registry earlier = cached().open()) {
            Arrays.stream(declarations).forEach(earlier::bind);
        }
    }

    @Test
    void aBuildThatRenamesOneSideOfARelationStartsFromTheCache() {
        Declaration<Integer> max =
                Declaration.of("pool.max", SettingType.INT32, 10).features("tenant");
        Declaration<Integer> min = Declaration.of("pool.min", SettingType.INT32, 1)
                .features("tenant")
                .atMost("pool.max");
        Declaration<Integer> limit = Declaration.of("pool.limit", SettingType.INT32, 10)
                .features("tenant")
                .version("1.1")
                .aliases("pool.max")
                .history(max);
        try (Registry earlier = cached().open()) {
            earlier.bind(SettingGroup.of("pool", min, max));
            earlier.admin().edit().setRule(max, ACME, 40).setRule(min, ACME, 20).commit();
        }
        down = true;

        LiveGroup live = open(cached()).bind(SettingGroup.of("pool", min, limit));
        assertThat(List.of(live.setting(min).get(ACME), live.setting(limit).get(ACME)))
                .isEqualTo(List.of(20, 40));
    }

    @Test
    void aNewBuildStartsFromTheCacheAndReconcilesWhenTheDatabaseIsBack() {
        admin.setRule(Fixtures.SECONDS, ACME, 5);
        admin.setClient("VS Code", "2", "2", "2");
        fillCache(Fixtures.SECONDS);
        admin.setRule(Fixtures.SECONDS, ACME, 6);
        down = true;

        Registry offline = open(cached());
        LiveSetting<Duration> live = offline.bind(Fixtures.SHOP).setting(Fixtures.TIMEOUT);
        assertThat(live.get(ACME)).isEqualTo(Duration.ofSeconds(5));
        assertThat(offline.matrix().check("VS Code", "1").disposition()).isEqualTo(Disposition.INCOMPATIBLE);
        assertThat(offline.status().lastRefresh()).isEmpty();
        assertThat(offline.status().lastError().orElseThrow()).hasMessageThat().contains("Connection refused");

        down = false;
        await("the reconciliation", () -> live.get(ACME).equals(Duration.ofSeconds(6)));
        assertThat(rulesOf("shop.timeout")).containsExactly("{tenant=acme} = 6s");
        await("the status", () -> offline.status().lastError().isEmpty());
    }

    @Test
    void theCacheFollowsChangesAndKeepsGroupsThatBindLate() {
        admin.setRule(LATE, Context.empty(), true);
        fillCache(LATE);
        open(cached()).bind(RETRIES);
        admin.setRule(RETRIES, ACME, 777);
        await("the file", () -> Files.readString(folder.resolve("cache.json")).contains("\"value\":777"));
        down = true;
        Registry offline = open(cached());
        assertThat(List.of(offline.bind(LATE).get(), offline.bind(RETRIES).get(ACME)))
                .containsExactly(true, 777);
    }

    @Test
    void withoutACachedCopyTheOutageIsAnError() {
        down = true;
        assertThat(assertThrows(UnavailableException.class, () -> cached().open()))
                .hasMessageThat()
                .containsMatch("(?s)Connection refused.*cache.json: it does not exist");
        down = false;
        fillCache(LATE);
        down = true;
        assertThat(refusal(() -> open(cached()).bind(RETRIES))).contains("has no copy of checkout.retries");
    }

    @Test
    void aRefusalAfterTheOutageShowsInTheStatus() {
        fillCache(RETRIES);
        admin.setRule(RETRIES, ACME, 50);
        down = true;
        Registry offline = open(cached());
        LiveSetting<Integer> narrow = offline.bind(Declaration.of(RETRIES.name(), SettingType.INT32.between(0, 10), 3)
                .features("environment", "tenant")
                .version("1.1"));
        down = false;
        await(
                "the refusal",
                () -> offline.status()
                        .lastError()
                        .filter(error -> error.getMessage().contains("REJECTED"))
                        .isPresent());
        assertThat(narrow.get(ACME)).isEqualTo(3);
        assertThat(stored(RETRIES.name()).version()).isEqualTo(RETRIES.version());
    }

    @Test
    void aDamagedCacheIsSetAsideAndWrittenAnew() throws IOException {
        Files.writeString(folder.resolve("cache.json"), "{\"pawlCa");
        fillCache(RETRIES);
        assertThat(Files.readString(folder.resolve("cache.json.unreadable"))).isEqualTo("{\"pawlCa");
        down = true;
        assertThat(open(cached()).bind(RETRIES).get()).isEqualTo(3);
    }

    @Test
    void aReconciliationThatFailsAfterTheOutageIsTriedAgain() {
        fillCache(RETRIES);
        down = true;
        Registry offline = open(cached());
        LiveSetting<Integer> live = offline.bind(RETRIES.version("1.1"));
        admin.setRule(RETRIES, ACME, 5);
        // No second version of a setting can be logged, while all can be read.
        boolean hasPartialIndexes = database != Database.MARIADB;
        Database.execute(
                url,
                !hasPartialIndexes
                        ? "ALTER TABLE pawl_change ADD CONSTRAINT obstacle CHECK (kind <> 'SETTING' OR revision = 1)"
                        : "CREATE UNIQUE INDEX obstacle ON pawl_change (kind, setting_id) WHERE kind = 'SETTING'");
        down = false;
        await(
                "the failure",
                () -> !logs.containing("is stored as soon as it can be").isEmpty());
        await("the refresh beside it", () -> live.get(ACME) == 5);
        assertThat(offline.status().lastError()).isPresent();

        Database.execute(
                url, hasPartialIndexes ? "DROP INDEX obstacle" : "ALTER TABLE pawl_change DROP CONSTRAINT obstacle");
        await("the status", () -> offline.status().lastError().isEmpty());
        assertThat(stored(RETRIES.name()).version().toString()).isEqualTo("1.1");
    }

    @Test
    void aChangeToAnotherSettingLeavesTheFileAlone() throws IOException {
        registry.declare(LATE);
        Registry running = open(cached());
        running.bind(RETRIES);
        String saved = Files.readString(folder.resolve("cache.json"));
        admin.setRule(LATE, Context.empty(), true);
        running.refresh();
        assertThat(Files.readString(folder.resolve("cache.json"))).isEqualTo(saved);
    }
}
