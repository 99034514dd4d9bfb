package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.pawl.error.UnavailableException;
import dev.pawl.testing.Database;
import dev.pawl.testing.MariaDb;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where MySQL and MariaDB differ from the other databases, through each driver. */
@ParameterizedClass
@ValueSource(strings = {"mariadb", "mysql"})
class MySqlTest {
    private static final Declaration<String> TEXT =
            Declaration.of("a.text", SettingType.STR, "").features("region", "tenant", "zone");
    private static final Context ACME = Context.of("tenant", "acme");

    @Parameter
    String driver;

    private String url;

    private String newUrl() {
        return MariaDb.shared().newUrl().replaceFirst("^jdbc:\\w+", "jdbc:" + driver);
    }

    @BeforeEach
    void createDatabase() {
        url = newUrl();
    }

    private Registry quiet() {
        return Registry.builder()
                .url(url)
                .pollInterval(Duration.ofDays(1))
                .reporting(false)
                .open();
    }

    @Test
    void textsThatAnyCollationWouldConfuseStayApartAndTheLongestStayWhole() {
        List<String> names = List.of("acme", "ACME", "acme ", "ácme", "😀", "😁", "ss", "ß", "é".repeat(255));
        String largest = "\"😀\\".repeat((1 << 20) / 9);
        Context longest = Context.of("region", "😀".repeat(127))
                .with("tenant", "語".repeat(255))
                .with("zone", "語".repeat(55));
        try (Registry writer = Registry.open(url);
                Registry reader = quiet()) {
            names.forEach(name -> writer.admin().setRule(TEXT, Context.of("tenant", name), name));
            List.of("app", "App", "äpp").forEach(type -> writer.admin().setClient(type, "3", "2", "1"));
            writer.admin().setRule(TEXT, longest, largest);
            writer.admin().setRule(Declaration.of("a.Text", SettingType.STR, ""), Context.empty(), "other");
            LiveSetting<String> live = reader.bind(TEXT);
            assertThat(names.stream()
                            .map(name -> live.get(Context.of("tenant", name)))
                            .toList())
                    .isEqualTo(names);
            assertThat(live.get(longest).equals(largest)).isTrue();
            assertThat(live.get()).isEmpty();
            assertThat(reader.matrix().rows()).hasSize(3);
        }
    }

    @Test
    void aFirstStartThatWasKilledIsFinishedButARestoreIsNotCoveredUp() {
        Registry.open(url).close();
        Database.execute(url, "DROP TABLE pawl_change");
        Registry.open(url).close();
        Database.execute(url, "DELETE FROM pawl_meta");
        Database.execute(url, "DROP TABLE pawl_revision, pawl_change, pawl_use");
        try (Registry registry = Registry.open(url)) {
            registry.admin().setRule(TEXT, ACME, "kept");
        }
        Database.execute(url, "DROP TABLE pawl_meta");
        assertThat(refusal(() -> Registry.open(url))).contains("If a restore is under way");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReaderNeverSettlesOnAMixOfTablesWhileADumpIsRestored(boolean dumpIsNewer) {
        String dump = newUrl();
        for (String each : List.of(url, dump)) {
            try (Registry registry = Registry.open(each)) {
                registry.admin().setRule(TEXT, ACME, each.equals(dump) ? "restored" : "replaced");
                if (each.equals(dump) == dumpIsNewer) {
                    registry.admin().setRule(TEXT, Context.empty(), "later");
                }
            }
        }
        String from = Database.query(dump, "SELECT DATABASE()");
        try (Registry reader = quiet()) {
            LiveSetting<String> live = reader.bind(TEXT);
            for (String table : List.of("change", "client", "group", "meta", "name", "revision", "rule", "setting")) {
                for (String step : List.of(
                        "DROP TABLE %2$s",
                        "CREATE TABLE %2$s LIKE %1$s.%2$s", "INSERT INTO %2$s SELECT * FROM %1$s.%2$s")) {
                    Database.execute(url, step.formatted(from, "pawl_" + table));
                    try {
                        reader.refresh();
                    } catch (UnavailableException e) {
                        assertThat(e).hasMessageThat().contains("If a restore is under way");
                    }
                    assertThat(live.get(ACME)).isNotEmpty();
                }
            }
            assertThat(live.get(ACME)).isEqualTo("restored");
        }
    }

    @Test
    void aWriterThatHasWaitedSeesWhatTheLastOneWroteAndLeavesThePoolsSessionAsItWas() throws Exception {
        try (HikariDataSource pool = new HikariDataSource();
                Registry first = Registry.open(url)) {
            pool.setJdbcUrl(url);
            pool.setMaximumPoolSize(1);
            pool.setConnectionInitSql("SET SESSION innodb_lock_wait_timeout = 77, SESSION wait_timeout = 777");
            first.admin().setRule(TEXT, ACME, "a");
            try (Registry second = Registry.open(pool)) {
                CompletableFuture<Void> waiter = new CompletableFuture<>();
                first.declare(TEXT.version("2.0").upgrade("2.0", SettingType.STR, old -> {
                    waiter.completeAsync(() -> {
                        second.admin().setRule(TEXT.name(), Context.empty(), "b");
                        return null;
                    });
                    await(
                            "the second writer",
                            () -> !Database.query(
                                            url,
                                            "SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND info LIKE '%FOR UPDATE'")
                                    .isEmpty());
                    return old + "!";
                }));
                waiter.get();
            }
            assertThat(first.lookup(TEXT.name()).orElseThrow().rules().toString())
                    .isEqualTo("[{tenant=acme} = a!, {} = b]");
            assertThat(first.admin().history(1).get(0).revision()).isEqualTo(3);
            try (Connection connection = pool.getConnection();
                    Statement statement = connection.createStatement();
                    ResultSet row =
                            statement.executeQuery("SELECT CONCAT(@@innodb_lock_wait_timeout, ' ', @@wait_timeout)")) {
                assertThat(row.next() ? row.getString(1) : "").isEqualTo("77 777");
            }
        }
    }

    @Test
    void aConnectionThatTheServerHasEndedForIdlingIsReplaced() {
        try (Registry registry =
                Registry.builder().url(url + "&sessionVariables=wait_timeout=1").open()) {
            registry.admin().setRule(TEXT, ACME, "a");
            await(
                    "the server to hang up",
                    () -> Database.query(
                                    url, "SELECT count(*) FROM information_schema.processlist WHERE db = DATABASE()")
                            .equals("1"));
            registry.admin().setRule(TEXT, ACME, "b");
            assertThat(registry.admin().history(9)).hasSize(3);
        }
    }

    @Test
    void aRowPastThePacketSizeIsRefusedWithItsCauseAndManySmallerOnesPass() {
        String former = Database.query(url, "SELECT @@max_allowed_packet");
        Database.execute(url, "SET GLOBAL max_allowed_packet = 1048576");
        try (Registry registry = Registry.open(url)) {
            assertThat(refusal(() -> registry.admin().setRule(TEXT, ACME, "\\".repeat(400_000))))
                    .contains("max_allowed_packet is 1048576");
            Edit edit = registry.admin().edit();
            IntStream.range(0, 50).forEach(n -> edit.setRule(TEXT, Context.of("tenant", "t" + n), "x".repeat(100_000)));
            assertThat(edit.commit()).hasValue(1);
        } finally {
            Database.execute(url, "SET GLOBAL max_allowed_packet = " + former);
        }
    }

    @Test
    void aReadOnlyReplicaServesReadsAndRefusesWritesUntilItIsPromoted() {
        String name = Database.query(url, "SELECT DATABASE()");
        Database.execute(url, "CREATE USER " + name);
        Database.execute(url, "GRANT SELECT, INSERT, UPDATE, DELETE, CREATE ON %1$s.* TO %1$s".formatted(name));
        try (Registry registry = Registry.open(url.replace("user=root", "user=" + name))) {
            registry.admin().setRule(TEXT, ACME, "a");
            Database.execute(url, "SET GLOBAL read_only = ON");
            try {
                assertThat(registry.bind(TEXT).get(ACME)).isEqualTo("a");
                assertThat(refusal(() -> registry.admin().setRule(TEXT, ACME, "b")))
                        .contains("is a read-only server");
            } finally {
                Database.execute(url, "SET GLOBAL read_only = OFF");
            }
            registry.admin().setRule(TEXT, ACME, "b");
            assertThat(registry.bind(TEXT).get(ACME)).isEqualTo("b");
        }
    }

    @Test
    void aSessionThatWouldLoseTextOrRowsIsRefusedAndNoMessageHasThePassword() {
        try (HikariDataSource latin = new HikariDataSource()) {
            latin.setJdbcUrl(url);
            latin.setConnectionInitSql("SET NAMES utf8mb3");
            assertThat(refusal(() -> Registry.open(latin))).contains("character set utf8mb3");
        }
        assertThat(refusal(() -> Registry.open(url + "&sessionVariables=sql_select_limit=1000")))
                .contains("sql_select_limit");
        assertThat(refusal(() -> Registry.open(url.replaceFirst("/db\\d+", "/"))))
                .contains("names no database");
        String denied = refusal(() -> Registry.open(url + "&password=hunter2"));
        assertThat(denied).contains("Access denied");
        assertThat(denied).doesNotContain("hunter2");
    }
}
