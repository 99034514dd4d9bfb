package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.testing.Database;
import dev.pawl.testing.Postgres;
import dev.pawl.testing.Programs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A restore brings the tables one by one. No instance may take a state in between for the registry. */
class RestoreTest {
    private static final List<String> TABLES =
            List.of("meta", "change", "client", "group", "name", "revision", "rule", "setting");
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Declaration<Integer> TRIES =
            Declaration.of("shop.tries", SettingType.INT32, 3).features("tenant");
    private static final SettingGroup SHOP = SettingGroup.of("shop", TRIES).release("1.0.0");

    @TempDir
    Path folder;

    private static void fill(Registry registry, int otherRules) {
        registry.declare(SHOP);
        registry.admin().setClient("app", "3.0", "2.0", "1.0");
        Edit edit = registry.admin().edit().setRule(TRIES, ACME, 5);
        IntStream.range(0, otherRules).forEach(i -> edit.setRule(TRIES, Context.of("tenant", "t" + i), 1));
        edit.commit();
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void oneThatStopsBetweenAnyTwoTablesLeavesTheLastValues(Database database) {
        String url = database.newUrl(folder);
        try (Registry registry = Registry.builder()
                .url(url)
                .pollInterval(Duration.ofHours(1))
                .notifications(false)
                .open()) {
            fill(registry, 1);
            TABLES.forEach(
                    table -> Database.execute(url, "CREATE TABLE saved_" + table + " AS SELECT * FROM pawl_" + table));
            LiveSetting<Integer> live = registry.bind(SHOP).setting(TRIES);
            for (int round = 0; round < 2 * TABLES.size(); round++) {
                // Each table is the last one once, and then the orders are random.
                List<String> order = new ArrayList<>(TABLES);
                Collections.rotate(order, round);
                if (round >= TABLES.size()) {
                    Collections.shuffle(order, new Random(round));
                }
                registry.admin().setRule(TRIES, ACME, 6);
                TABLES.forEach(table -> Database.execute(url, "DELETE FROM pawl_" + table));
                for (String table : order) {
                    assertWithMessage("before %s of %s", table, order)
                            .that(refusal(registry::refresh))
                            .contains("is incomplete");
                    assertThat(refusal(() -> Registry.open(url))).contains("wait for its end");
                    assertThat(live.get(ACME)).isEqualTo(6);
                    assertThat(registry.matrix().rows()).hasSize(1);
                    Database.execute(url, "INSERT INTO pawl_" + table + " SELECT * FROM saved_" + table);
                }
                registry.refresh();
                assertThat(live.get(ACME)).isEqualTo(5);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
    void aTableThatIsEmptiedOnPurposeIsMendedAsTheMessageSays(Database database) {
        String url = database.newUrl(folder);
        try (Registry registry =
                Registry.builder().url(url).pollInterval(Duration.ofMillis(10)).open()) {
            fill(registry, 1);
            registry.bind(SHOP);
            Database.execute(url, "DELETE FROM pawl_rule");
            await("the status", () -> registry.status().lastError().isPresent());
            String message = registry.status().lastError().orElseThrow().getMessage();
            assertThat(message).contains("pawl_rule is empty, but by the history it has 2 rows");

            Database.execute(url, message.substring(message.indexOf("DELETE")));
            await("the status", () -> registry.status().lastError().isEmpty());
            registry.admin().setRule(TRIES, ACME, 7);
            registry.admin().removeRule(TRIES, ACME);
            registry.refresh();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pg_restore", "psql"})
    void postgresOwnToolsGiveNoInstanceADefault(String tool) throws Exception {
        String restore = Programs.find(tool, "postgresql-client");
        Postgres server = Postgres.shared();
        String name = server.newDatabase("");
        String target = "postgresql://postgres@localhost:" + server.port() + "/" + name;
        String dump = folder.resolve("dump").toString();
        List<Registry> fleet = new ArrayList<>();
        try {
            Set<Integer> seen = ConcurrentHashMap.newKeySet();
            List<LiveSetting<Integer>> readers = new ArrayList<>();
            for (int i = 0; i < 6; i++) {
                fleet.add(Registry.builder()
                        .url(server.urlOf(name))
                        .pollInterval(Duration.ofMillis(1 + i))
                        .open());
                if (i == 0) {
                    fill(fleet.get(0), 20_000);
                }
                LiveSetting<Integer> live = fleet.get(i).bind(SHOP).setting(TRIES);
                live.onChange(() -> seen.add(live.get(ACME)));
                readers.add(live);
            }
            Programs.run(
                    Programs.find("pg_dump", "Debian's package postgresql-client"),
                    "--clean",
                    tool.equals("psql") ? "-Fp" : "-Fc",
                    "-f",
                    dump,
                    target);
            fleet.get(0).admin().setRule(TRIES, ACME, 6);
            await("the change", () -> readers.stream().allMatch(live -> live.get(ACME) == 6));

            if (tool.equals("psql")) {
                Programs.run(restore, "-q", "-f", dump, target);
            } else {
                Programs.run(restore, "--clean", "-d", target, dump);
            }
            await("the restored value", () -> readers.stream().allMatch(live -> live.get(ACME) == 5));
            await(
                    "the status",
                    () -> fleet.stream()
                            .allMatch(registry -> registry.status().lastError().isEmpty()));
            assertThat(seen).doesNotContain(3);
        } finally {
            fleet.forEach(Registry::close);
        }
    }

    @Test
    void anOrdinaryHistoryIsFollowedWithoutReadingTheRulesAgain() {
        String url = Database.SQLITE.newUrl(folder);
        try (Registry registry =
                Registry.builder().url(url).pollInterval(Duration.ofHours(1)).open()) {
            LiveSetting<Integer> live = registry.bind(SHOP).setting(TRIES);
            fill(registry, 1);
            // Only a reading of the table would show this.
            Database.execute(url, "UPDATE pawl_rule SET value = '9'");
            registry.refresh();
            assertThat(live.get(ACME)).isEqualTo(5);
        }
    }
}
