package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import com.zaxxer.hikari.HikariDataSource;
import dev.pawl.testing.Database;
import dev.pawl.testing.Logs;
import dev.pawl.testing.MariaDb;
import dev.pawl.testing.Postgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;

/** A DataSource that leads to a primary and to a standby that lags. */
class LaggingStandbyTest {
    private static final List<String> TABLES =
            List.of("meta", "change", "client", "group", "name", "revision", "rule", "setting");
    private static final Declaration<Integer> TRIES = Declaration.of("shop.tries", SettingType.INT32, 0);
    private static final Declaration<Integer> SIZE = Declaration.of("shop.size", SettingType.INT32, 0);

    @TempDir
    Path folder;

    @AutoClose
    private final Logs logs = new Logs();

    private final List<HikariDataSource> pools = new ArrayList<>();
    private final Random random = new Random(1);
    private volatile List<HikariDataSource> reachable = pools;

    @AfterEach
    void closePools() {
        pools.forEach(HikariDataSource::close);
    }

    /** A registry that polls only when the test says so. */
    private Registry balancedOver(String... urls) {
        for (String url : urls) {
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(url);
            pool.setMaximumPoolSize(1);
            pools.add(pool);
        }
        PGSimpleDataSource balancer = new PGSimpleDataSource() {
            private static final long serialVersionUID = 1;

            @Override
            public Connection getConnection() throws SQLException {
                return reachable.get(random.nextInt(reachable.size())).getConnection();
            }
        };
        return Registry.builder()
                .dataSource(balancer)
                .pollInterval(Duration.ofHours(1))
                .timeout(Duration.ofSeconds(2))
                .notifications(false)
                .reporting(false)
                .open();
    }

    private static String prepared(String url) {
        try (Registry operator = Registry.open(url)) {
            operator.admin()
                    .edit()
                    .setRule(TRIES, Context.empty(), 1)
                    .setRule(SIZE, Context.empty(), 1)
                    .commit();
        }
        TABLES.forEach(
                table -> Database.execute(url, "CREATE TABLE saved_" + table + " AS SELECT * FROM pawl_" + table));
        return url;
    }

    private static void set(String url, int value) {
        try (Registry operator = Registry.open(url)) {
            operator.admin().setRule(TRIES, Context.empty(), value);
        }
    }

    private static void restore(String url) {
        for (String table : TABLES) {
            Database.execute(url, "DELETE FROM pawl_" + table);
            Database.execute(url, "INSERT INTO pawl_" + table + " SELECT * FROM saved_" + table);
        }
    }

    /** The values that some polls give, each as often as it has come anew. */
    private static List<Integer> changesIn(int polls, Registry registry, LiveSetting<Integer> live) {
        List<Integer> values = new ArrayList<>(List.of(live.get()));
        for (int poll = 0; poll < polls; poll++) {
            registry.refresh();
            if (!live.get().equals(values.get(values.size() - 1))) {
                values.add(live.get());
            }
        }
        return values;
    }

    private static String on(Postgres server, String url) {
        return url.replaceFirst(":\\d+/", ":" + server.port() + "/");
    }

    @Test
    void noValueGoesBackUntilARestoreOrAPromotion() throws IOException {
        try (Postgres primary = new Postgres(folder.resolve("primary"))) {
            String url = prepared(primary.newUrl());
            try (Postgres standby = primary.laggingStandby(folder.resolve("standby"));
                    Registry registry = balancedOver(url, on(standby, url))) {
                standby.follow(primary);
                standby.catchUpAndPause(primary);
                LiveSetting<Integer> live = registry.bind(TRIES);
                for (int value = 2; value <= 11; value++) {
                    set(url, value);
                    assertThat(changesIn(100, registry, live))
                            .containsExactly(value - 1, value)
                            .inOrder();
                    if (value % 3 == 0) {
                        standby.catchUpAndPause(primary);
                    }
                }
                assertThat(logs.containing("has led to a standby")).hasSize(1);

                reachable = pools.subList(1, 2);
                assertThat(refusal(() -> registry.bind(SIZE))).contains("has led to a standby");
                reachable = pools;
                assertThat(registry.bind(SIZE).get()).isEqualTo(1);
                assertThat(live.get()).isEqualTo(11);

                restore(url);
                assertThat(changesIn(100, registry, live))
                        .containsExactly(11, 1)
                        .inOrder();

                standby.catchUpAndPause(primary);
                standby.stopReceiving();
                set(url, 12);
                assertThat(changesIn(100, registry, live))
                        .containsExactly(1, 12)
                        .inOrder();

                reachable = pools.subList(1, 2);
                standby.promote();
                assertThat(changesIn(3, registry, live)).containsExactly(12, 1).inOrder();
            }
        }
    }

    @Test
    void anInstanceThatReachesOnlyAStandbyFollowsARestore() throws IOException {
        try (Postgres primary = new Postgres(folder.resolve("primary"))) {
            String url = prepared(primary.newUrl());
            set(url, 2);
            try (Postgres standby = primary.laggingStandby(folder.resolve("standby"));
                    Registry registry = balancedOver(on(standby, url))) {
                standby.follow(primary);
                LiveSetting<Integer> live = registry.bind(TRIES);

                restore(url);
                standby.catchUpAndPause(primary);

                assertThat(changesIn(3, registry, live)).containsExactly(2, 1).inOrder();
            }
        }
    }

    @Test
    void aMariaDbReplicaIsKnownByReadOnly() throws IOException {
        try (MariaDb primary = new MariaDb(
                        folder.resolve("primary"), "--log-bin=log", "--server-id=1", "--binlog-format=ROW");
                MariaDb replica = new MariaDb(folder.resolve("replica"), "--server-id=2", "--read-only")) {
            String url = prepared(primary.newUrl());
            String admin = "jdbc:mariadb://127.0.0.1:" + replica.port() + "/mysql?user=root";
            Database.execute(
                    admin,
                    "CHANGE MASTER TO MASTER_HOST = '127.0.0.1', MASTER_USER = 'root', MASTER_USE_GTID = slave_pos, MASTER_PORT = "
                            + primary.port());
            Runnable catchUpAndPause = () -> {
                Database.execute(admin, "START SLAVE");
                String position = Database.query(url, "SELECT @@gtid_binlog_pos");
                assertThat(Database.query(admin, "SELECT MASTER_GTID_WAIT('" + position + "', 60)"))
                        .isEqualTo("0");
                Database.execute(admin, "STOP SLAVE");
            };
            catchUpAndPause.run();
            try (Registry registry = balancedOver(url, url.replace(":" + primary.port(), ":" + replica.port()))) {
                LiveSetting<Integer> live = registry.bind(TRIES);
                set(url, 2);
                assertThat(changesIn(100, registry, live)).containsExactly(1, 2).inOrder();
                catchUpAndPause.run();

                restore(url);
                assertThat(changesIn(100, registry, live)).containsExactly(2, 1).inOrder();

                reachable = pools.subList(1, 2);
                Database.execute(admin, "SET GLOBAL read_only = OFF");
                assertThat(changesIn(3, registry, live)).containsExactly(1, 2).inOrder();
            }
        }
    }
}
