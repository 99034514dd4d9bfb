package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.zaxxer.hikari.HikariDataSource;
import dev.pawl.error.UnavailableException;
import dev.pawl.testing.Database;
import dev.pawl.testing.Logs;
import dev.pawl.testing.Postgres;
import dev.pawl.testing.Programs;
import dev.pawl.testing.Relay;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Search paths, parameters, poolers, standbys and encodings, as real installations have them. */
class PostgresSetUpsTest {
    private static final Declaration<String> NAME = Declaration.of("shop.name", SettingType.STR, "default");

    private final Postgres server = Postgres.shared();

    @TempDir
    Path folder;

    @AutoClose
    private final Logs logs = new Logs();

    private static void write(String url, String value) {
        try (Registry registry = Registry.open(url)) {
            registry.admin().setRule(NAME, Context.empty(), value);
        }
    }

    private static String read(String url) {
        try (Registry registry = Registry.open(url)) {
            return registry.bind(NAME).get();
        }
    }

    @Test
    void aNewRegistryGoesInTheCurrentSchema() {
        String url = server.urlOf(server.newDatabase(""));
        write(url, "production");
        Database.execute(url, "CREATE SCHEMA staging");
        write(url + "&currentSchema=staging,public", "staging");
        assertThat(List.of(read(url), read(url + "&currentSchema=staging")))
                .containsExactly("production", "staging")
                .inOrder();
        assertThat(refusal(() -> read(url + "&currentSchema=none"))).contains("has no schema for the registry");
    }

    @Test
    void oneFromTheFirstReleaseIsStillFoundThroughThePathAndTheLogSaysWhere() {
        String url = server.urlOf(server.newDatabase(""));
        write(url, "kept");
        Database.execute(url, "COMMENT ON TABLE pawl_meta IS NULL; CREATE SCHEMA staging");
        assertThat(read(url + "&currentSchema=staging,public")).isEqualTo("kept");
        assertThat(logs.containing("is in the schema public")).hasSize(1);
    }

    @Test
    void aUrlLeadsWhereTheDriverLeadsAndNeverAwayFromARegistryInSilence() {
        String named = server.newDatabase("");
        String inPath = server.newDatabase("");
        write(server.urlOf(inPath) + "&dbname=" + named, "here");
        assertThat(Database.query(server.urlOf(inPath) + "&dbname=" + named, "SELECT value FROM pawl_rule"))
                .isEqualTo("\"here\"");

        assertThat(refusal(() -> read(server.urlOf(named) + "&dbname=" + inPath)))
                .contains("where Pawl 1.0 kept it");
    }

    @Test
    void aSilentFirstHostIsPassedOver() throws IOException {
        try (Relay silent = new Relay(server.port())) {
            silent.stall(true);
            String url = server.newUrl();
            String both = silent.reroute(url).replace("/postgres?", ",localhost:" + server.port() + "/postgres?");
            try (Registry registry = Registry.builder()
                    .url(both)
                    .timeout(Duration.ofSeconds(2))
                    .notifications(false)
                    .open()) {
                assertThat(registry.bind(NAME).get()).isEqualTo("default");
            }
        }
    }

    @Test
    void textThatTheEncodingLacksIsNoReasonToRestore() {
        String url =
                server.urlOf(server.newDatabase("ENCODING 'LATIN1' LC_COLLATE 'C' LC_CTYPE 'C' TEMPLATE template0"));
        assertThat(refusal(() -> write(url, "5 €"))).containsMatch("(?s)^(?!.*backup).*an encoding that cannot hold");
    }

    @Test
    void eachWaiterForTheLockHearsThatItIsLocked() throws Exception {
        String url = server.newUrl();
        write(url, "a");
        ExecutorService waiters = Executors.newCachedThreadPool();
        try (Connection holder = DriverManager.getConnection(url);
                Statement statement = holder.createStatement()) {
            statement.execute("BEGIN; SELECT 1 FROM pawl_meta FOR UPDATE");
            List<Future<String>> messages = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                int waiting = i;
                await(
                        "the earlier ones to wait",
                        () -> messages.stream().anyMatch(Future::isDone)
                                || Integer.parseInt(
                                                Database.query(url, "SELECT count(*) FROM pg_locks WHERE NOT granted"))
                                        >= waiting);
                messages.add(waiters.submit(() -> {
                    try (Registry registry = Registry.builder()
                            .url(url)
                            .timeout(Duration.ofSeconds(2))
                            .open()) {
                        return refusal(() -> registry.admin().setRule(NAME, Context.empty(), "b"));
                    }
                }));
            }
            for (Future<String> message : messages) {
                assertThat(message.get()).contains("stayed locked by another writer");
            }
        } finally {
            waiters.shutdownNow();
        }
    }

    @Test
    void aConnectionThatLandedOnAStandbyFindsThePrimaryAgain() throws IOException {
        try (Postgres primary = new Postgres(folder.resolve("primary"))) {
            String url = primary.newUrl();
            write(url, "a");
            try (Postgres standby = primary.laggingStandby(folder.resolve("standby"))) {
                primary.stop();
                try (Registry registry =
                        Registry.open(url.replace("/postgres?", ",localhost:" + standby.port() + "/postgres?"))) {
                    LiveSetting<String> live = registry.bind(NAME);
                    assertThat(refusal(() -> registry.admin().setRule(NAME, Context.empty(), "b")))
                            .containsMatch("(?s)^(?!.*Grant).*is a read-only server");
                    await("the log", () -> logs.containing("is a standby").size() == 1);
                    registry.refresh();

                    primary.start();
                    registry.admin().setRule(NAME, Context.empty(), "c");
                    assertThat(live.get()).isEqualTo("c");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void pgBouncerInTransactionModeCarriesEveryWrite(boolean byUrl) throws Exception {
        String program = Programs.find("pgbouncer", "Debian's package pgbouncer");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path settings = Files.writeString(
                folder.resolve("pgbouncer.ini"), """
                [databases]
                shop = host=127.0.0.1 port=%d dbname=%s user=postgres
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = any
                pool_mode = transaction
                default_pool_size = 2
                ignore_startup_parameters = extra_float_digits
                """.formatted(server.port(), server.newDatabase(""), port));
        List<String> command = new ArrayList<>(List.of(program, settings.toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("-u", "nobody"));
        }
        Path log = folder.resolve("pgbouncer.log");
        Process pooler = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await("PgBouncer", () -> !pooler.isAlive() || Files.readString(log).contains("process up"));
        String url = "jdbc:postgresql://127.0.0.1:" + port + "/shop?user=postgres";
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(url);
            pool.setMaximumPoolSize(3);
            Supplier<Registry> open = () -> (byUrl
                            ? Registry.builder().url(url)
                            : Registry.builder().dataSource(pool))
                    .pollInterval(Duration.ofMillis(10))
                    .open();
            try (Registry first = open.get();
                    Registry second = open.get()) {
                LiveSetting<String> live = second.bind(NAME);
                for (int i = 1; i <= 60; i++) {
                    (i % 2 == 0 ? first : second).admin().setRule(NAME, Context.empty(), "v" + i);
                }
                await("the last write", () -> live.get().equals("v60"));
                await("the log", () -> logs.containing("is behind a pooler").size() == 1);
                assertThat(Database.query(url, "SELECT count(*) FROM pg_listening_channels()"))
                        .isEqualTo("0");
                assertThat(logs.containing("cannot be refreshed")).isEmpty();
            }
        } finally {
            pooler.destroyForcibly().waitFor();
        }
    }

    @Test
    void aUserWhoMayNotCreateTheTablesOfReportsGoesOnAsBefore() {
        String url = Postgres.shared().newUrl();
        Registry.open(url).close();
        String user = Database.query(url, "SELECT current_schema()");
        Database.execute(
                url,
                "DROP TABLE pawl_instance, pawl_use; CREATE USER %1$s; GRANT USAGE ON SCHEMA %1$s TO %1$s; GRANT ALL ON ALL TABLES IN SCHEMA %1$s TO %1$s"
                        .formatted(user));
        try (Logs heard = new Logs();
                Registry limited = Registry.open(url.replace("user=postgres", "user=" + user))) {
            LiveSetting<Integer> size = limited.bind(Declaration.of("pool.size", SettingType.INT32, 3));
            await(
                    "the word that it cannot report",
                    () -> !heard.containing("cannot report itself").isEmpty());
            limited.admin().setRule("pool.size", Context.empty(), "5");
            assertThat(size.get()).isEqualTo(5);
            assertThat(refusal(limited.fleet()::instances)).contains("as a user who may create tables");
        }
    }

    @Test
    void aReportDoesNotQueueBehindAWriter() throws SQLException {
        String url = Postgres.shared().newUrl();
        Declaration<Integer> size = Declaration.of("pool.size", SettingType.INT32, 3);
        try (Registry instance = Registry.open(url);
                Connection writer = DriverManager.getConnection(url);
                Statement statement = writer.createStatement()) {
            instance.declare(size);
            writer.setAutoCommit(false);
            statement.execute("UPDATE pawl_meta SET revision = revision");
            instance.bind(size);
            await("the report", () -> instance.fleet().instances().size() == 1);
        }
    }

    @Test
    void anIndexThatOutlastsTheTimeoutIsTriedOnceAndStopsNoReport() {
        String url = server.urlOf(server.newDatabase(""));
        write(url, "a");
        Database.execute(url, """
                DROP INDEX pawl_rule_by_key;
                CREATE SEQUENCE attempts;
                CREATE FUNCTION slowly() RETURNS event_trigger LANGUAGE plpgsql AS 'BEGIN PERFORM nextval(''attempts''), pg_sleep(60); END';
                CREATE EVENT TRIGGER slow_index ON ddl_command_start WHEN TAG IN ('CREATE INDEX') EXECUTE FUNCTION slowly()""");

        try (Registry registry =
                Registry.builder().url(url).timeout(Duration.ofMillis(500)).open()) {
            registry.bind(NAME);
            await(
                    "the log",
                    () -> !logs.containing("pawl_rule_by_key was not added").isEmpty());
            registry.admin().setRule(NAME, Context.empty(), "b");
            await(
                    "the next report",
                    () -> Database.query(url, "SELECT revision FROM pawl_instance")
                            .equals("" + registry.status().revision()));

            assertThat(Database.query(url, "SELECT last_value FROM attempts")).isEqualTo("1");
        }
    }

    /** PostgreSQL 17 ends the session with this state when a transaction outlasts its transaction_timeout. */
    @Test
    void aTransactionThatTheServerTimesOutIsAnOutage() {
        String url = server.newUrl();
        write(url, "a");
        Database.execute(url, """
                CREATE FUNCTION time_out() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE SQLSTATE ''25P04''; END';
                CREATE TRIGGER timed_out BEFORE UPDATE ON pawl_meta EXECUTE FUNCTION time_out()""");

        assertThrows(UnavailableException.class, () -> write(url, "b"));
        assertThat(read(url)).isEqualTo("a");
    }
}
