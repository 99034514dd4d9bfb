package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.error.UnavailableException;
import dev.pawl.testing.Database;
import dev.pawl.testing.Postgres;
import dev.pawl.testing.Programs;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A real dump comes back over the tables that are there, one by one and in any order, while an instance polls. */
class RestoreOrderTest {
    private static final int ROUNDS = 8;
    private static final List<Declaration<Long>> SETTINGS = Stream.of("a", "b", "c")
            .map(name -> Declaration.of("shop." + name, SettingType.INT, -1L).features("tenant"))
            .toList();
    private static final List<Context> CONTEXTS =
            List.of(Context.empty(), Context.of("tenant", "x"), Context.of("tenant", "y"));

    @TempDir
    Path folder;

    private final List<String> tables = new ArrayList<>(
            List.of("change", "client", "group", "instance", "meta", "name", "revision", "rule", "setting", "use"));

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void theInstanceEndsOnTheRestoredValues(Database database) throws Exception {
        Random random = new Random(26);
        String url = database == Database.POSTGRES
                ? Postgres.shared().urlOf(Postgres.shared().newDatabase(""))
                : database.newUrl(folder);
        RegistryBuilder quiet = Registry.builder()
                .url(url)
                .pollInterval(Duration.ofDays(1))
                .notifications(false)
                .reporting(false);
        try (Registry writer = quiet.open()) {
            for (int round = 0; round < ROUNDS; round++) {
                // A new instance each time, since one that has seen a restore is on its guard.
                try (Registry instance = quiet.open()) {
                    List<LiveSetting<Long>> live =
                            SETTINGS.stream().map(instance::bind).toList();
                    edit(writer, random);
                    instance.refresh();
                    String dumped = readBy(instance, live);
                    for (String table : tables) {
                        dump(database, url, "pawl_" + table);
                    }
                    edit(writer, random);
                    writer.admin().delete(SETTINGS.get(round % 3).name());
                    instance.refresh();
                    Collections.shuffle(tables, random);
                    for (String table : tables) {
                        restore(database, url, "pawl_" + table);
                        poll(instance);
                    }
                    await(
                            "the values after " + tables,
                            () -> poll(instance) && readBy(instance, live).equals(dumped));
                    AtomicInteger calls = new AtomicInteger();
                    live.forEach(setting -> setting.onChange(calls::incrementAndGet));
                    long revision = instance.status().revision();
                    List<Long> before = live.stream().map(LiveSetting::get).toList();
                    writer.admin().setRule(SETTINGS.get(0), Context.empty(), before.get(0) + 1_000);
                    await("a change after the restore", () -> poll(instance) && calls.get() > 0);
                    assertThat(instance.status().revision()).isEqualTo(revision + 1);
                    assertThat(live.get(0).get()).isEqualTo(before.get(0) + 1_000);
                }
            }
        }
    }

    private static boolean poll(Registry instance) {
        try {
            instance.refresh();
            return true;
        } catch (UnavailableException e) {
            assertThat(e).hasMessageThat().contains("If a restore is under way");
            return false;
        }
    }

    private static void edit(Registry writer, Random random) {
        for (int step = 0; step < 8; step++) {
            Declaration<Long> setting = SETTINGS.get(random.nextInt(SETTINGS.size()));
            Context context = CONTEXTS.get(random.nextInt(CONTEXTS.size()));
            switch (random.nextInt(5)) {
                case 0 -> writer.admin().removeRule(setting, context);
                case 1 -> writer.admin().setClient("app", "" + (2 + random.nextInt(99)), "1", "1");
                default -> writer.admin().setRule(setting, context, (long) random.nextInt(999));
            }
        }
    }

    private static String readBy(Registry instance, List<LiveSetting<Long>> live) {
        return live.stream()
                        .flatMap(setting -> CONTEXTS.stream().map(setting::get))
                        .toList() + " " + instance.matrix().rows();
    }

    private void dump(Database database, String url, String table) throws Exception {
        String file = folder.resolve(table).toString();
        if (database == Database.POSTGRES) {
            Programs.run(
                    Programs.find("pg_dump", "postgresql-client"),
                    "--clean",
                    "-t",
                    table,
                    "-f",
                    file,
                    address(url).toString());
        } else {
            Programs.run(mariaDb("mariadb-dump", url, table, "--result-file=" + file));
        }
    }

    private void restore(Database database, String url, String table) throws Exception {
        String file = folder.resolve(table).toString();
        if (database == Database.POSTGRES) {
            Programs.run(
                    Programs.find("psql", "postgresql-client"),
                    "-q",
                    "-v",
                    "ON_ERROR_STOP=1",
                    "-f",
                    file,
                    address(url).toString());
        } else {
            Programs.run(mariaDb("mariadb", url, "-e", "source " + file));
        }
    }

    private static URI address(String url) {
        return URI.create(url.substring("jdbc:".length()));
    }

    private static String[] mariaDb(String program, String url, String first, String second) {
        return new String[] {
            Programs.find(program, "Debian's mariadb-client"),
            "--no-defaults",
            "--host=127.0.0.1",
            "--port=" + address(url).getPort(),
            "--user=root",
            address(url).getPath().substring(1),
            first,
            second
        };
    }
}
