package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.zaxxer.hikari.HikariDataSource;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.error.UnavailableException;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
class SharedStoreTest extends RegistryTestBase {
    @Test
    void aValueDamagedByHandIsSkippedAndReportedOnce() throws IOException {
        admin.edit()
                .setRule(RETRIES, Context.empty(), 4)
                .setRule(RETRIES, ACME, 5)
                .setRule(RETRIES, tenant("b"), 6)
                .setRule(RETRIES, tenant("c"), 7)
                .commit();
        registry.close();
        Database.execute(url, "UPDATE pawl_rule SET value = '{oops' WHERE value = '5'");
        Database.execute(url, "UPDATE pawl_rule SET value = '\"six\"' WHERE value = '6'");
        Database.execute(url, "UPDATE pawl_rule SET conditions = 'oops' WHERE value = '7'");
        registry = another();
        LiveSetting<Integer> live = registry.bind(RETRIES);
        registry.admin().changeMetadata(RETRIES.name(), Map.of("a", "b"), "1.1");
        assertThat(List.of(live.get(ACME), live.get(tenant("b")), live.get(tenant("c"))))
                .containsExactly(4, 4, 4);
        assertThat(logs.containing("skips the rule")).hasSize(2);
        assertThat(logs.containing("of pawl_rule is damaged")).hasSize(1);

        try (Registry restored = Registry.inMemory()) {
            restored.admin().importFrom(Files.writeString(folder.resolve("backup.json"), exportOf(registry)));
            assertThat(exportOf(restored)).isEqualTo(exportOf(registry));
        }
        registry.admin().setRule(RETRIES.name(), ACME, "8");
        assertThat(live.get(ACME)).isEqualTo(8);
    }

    @Test
    void aNewerFormatIsRefusedAndLeftAlone() {
        LiveSetting<Integer> live = registry.bind(RETRIES);
        admin.setRule(RETRIES, ACME, 5);
        Database.execute(url, "UPDATE pawl_meta SET format = 2");
        assertThat(refusal(this::another))
                .contains("has format 2, and this version of Pawl reads format 1. Upgrade Pawl");
        assertThat(refusal(() -> admin.setRule(RETRIES, ACME, 6))).contains("format 2");
        await("the status", () -> registry.status().lastError().isPresent());
        assertThat(live.get(ACME)).isEqualTo(5);
        assertThat(Database.query(url, "SELECT value FROM pawl_rule")).isEqualTo("5");
    }

    @Test
    void writersThatReadFirstNeverFailOrLoseAnUpdate() throws Exception {
        admin.setRule(RETRIES, ACME, 0);
        LiveSetting<Integer> watching = another().bind(RETRIES);
        ExecutorService threads = Executors.newCachedThreadPool();
        Callable<Void> increments = () -> {
            Registry own = another();
            for (int done = 0; done < 25; ) {
                StoredSetting read = own.lookup(RETRIES.name()).orElseThrow();
                try {
                    own.admin()
                            .edit()
                            .ifUnchanged(read.name(), read.revision())
                            .setRule(
                                    RETRIES,
                                    ACME,
                                    Integer.parseInt(read.rules().get(0).value()) + 1)
                            .commit();
                    done++;
                } catch (StaleRevisionException e) {
                    // Another writer was first; read again.
                }
            }
            return null;
        };
        for (Future<Void> writer : threads.invokeAll(Collections.nCopies(4, increments))) {
            writer.get();
        }
        threads.shutdown();
        await("the reader", () -> watching.get(ACME) == 100);
        assertThat(admin.history(1_000).stream()
                        .map(Change::revision)
                        .distinct()
                        .toList())
                .hasSize(101);
        assertThat(admin.history(1).get(0).revision()).isEqualTo(101);
    }

    @Test
    void anInstanceReadsOnlyWhatChangedOfWhatItUses() {
        Declaration<Integer> unused = Declaration.of("unused", SettingType.INT32, 0);
        admin.edit()
                .setRule(RETRIES, ACME, 5)
                .setRule(unused, Context.empty(), 1)
                .commit();
        Database.execute(url, "UPDATE pawl_rule SET conditions = 'oops' WHERE value = '1'");
        LiveSetting<Integer> live = another().bind(RETRIES);
        // An edit by hand is not in the log, so only an instance that read this row again would see it.
        Database.execute(url, "UPDATE pawl_rule SET value = '99' WHERE value = '5'");
        admin.setRule(RETRIES, tenant("b"), 6);
        await("the change", () -> live.get(tenant("b")) == 6);
        assertThat(live.get(ACME)).isEqualTo(5);
        assertThat(logs.containing("damaged")).isEmpty();
    }

    @Test
    void aRestoredBackupIsNoticedEvenAtTheSameRevision() {
        admin.setRule(RETRIES, ACME, 5);
        Registry reader = open(builder().pollInterval(Duration.ofDays(1)).notifications(false));
        admin.setRule(RETRIES, tenant("lost"), 6);
        LiveSetting<Integer> live = reader.bind(RETRIES);
        for (String undo : List.of(
                "DELETE FROM pawl_rule WHERE value = '6'",
                "DELETE FROM pawl_change WHERE revision = 2",
                "UPDATE pawl_setting SET revision = 1",
                "DELETE FROM pawl_revision WHERE revision = 2",
                "UPDATE pawl_meta SET revision = 1, stamp = (SELECT stamp FROM pawl_revision)")) {
            Database.execute(url, undo);
        }
        admin.setRule(RETRIES, ACME, 7);
        reader.refresh();
        assertThat(List.of(live.get(ACME), live.get(tenant("lost"))))
                .containsExactly(7, 3)
                .inOrder();
    }

    @Test
    void worksOnAPoolOfOneWithoutAutoCommit() throws SQLException {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(url);
            pool.setAutoCommit(false);
            pool.setMaximumPoolSize(1);
            try (Registry pooled = Registry.builder()
                    .dataSource(pool)
                    .pollInterval(Duration.ofMillis(20))
                    .open()) {
                LiveSetting<Integer> live = pooled.bind(RETRIES);
                admin.setRule(RETRIES, ACME, 5);
                await("the change", () -> live.get(ACME) == 5);
                pooled.admin().setRule(RETRIES, ACME, 6);
                assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=acme} = 6");
            }
            try (Connection connection = pool.getConnection()) {
                assertThat(connection.getAutoCommit()).isFalse();
            }
        }
    }

    @Test
    void aUserWhoMayOnlyReadCanBindWhenThereIsNothingToWrite() {
        SettingGroup group = SettingGroup.of("checkout", RETRIES).release("1.0.0");
        registry.declare(group);
        String readOnly = url + "?open_mode=1";
        if (database == Database.POSTGRES) {
            String schema = Database.query(url, "SELECT current_schema()");
            Database.execute(
                    url,
                    "CREATE USER %1$s; GRANT USAGE ON SCHEMA %1$s TO %1$s; GRANT SELECT ON ALL TABLES IN SCHEMA %1$s TO %1$s"
                            .formatted(schema));
            readOnly = url.replace("user=postgres", "user=" + schema);
        } else if (database == Database.MARIADB) {
            String name = Database.query(url, "SELECT DATABASE()");
            Database.execute(url, "CREATE USER " + name);
            Database.execute(url, "GRANT SELECT ON %1$s.* TO %1$s".formatted(name));
            readOnly = url.replace("user=root", "user=" + name);
        }
        Registry reader = open(Registry.builder().url(readOnly).pollInterval(Duration.ofMillis(20)));
        LiveSetting<Integer> live = reader.bind(group).setting(RETRIES);
        admin.setRule(RETRIES, ACME, 5);
        await("the change", () -> live.get(ACME) == 5);
        assertThat(refusal(() -> reader.bind(RETRIES.version("1.1")))).contains("does not let this user do that");

        await(
                "the word that it cannot report",
                () -> !logs.containing("cannot report itself").isEmpty());
        assertThat(reader.fleet().instances()).isEmpty();
        assertThat(reader.status().lastError()).isEmpty();
    }

    @Test
    void aLockThatIsNeverReleasedFailsTheWriteAndNotTheReads() throws SQLException {
        Registry impatient = open(builder().timeout(Duration.ofMillis(300)));
        admin.setRule(RETRIES, ACME, 5);
        try (Connection holder = DriverManager.getConnection(url);
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute("UPDATE pawl_meta SET revision = revision");
            assertThat(assertThrows(
                            UnavailableException.class, () -> impatient.admin().setRule(RETRIES, ACME, 6)))
                    .hasMessageThat()
                    .contains("locked by another writer");
            assertThat(another().bind(RETRIES).get(ACME)).isEqualTo(5);
        }
    }

    @Test
    void openingAndClosingLeavesNoThreadOrConnection() throws Exception {
        registry.close();
        String named = database == Database.POSTGRES ? url + "&ApplicationName=cycled" : url;
        for (int i = 0; i < 200; i++) {
            try (Registry cycled = Registry.open(named)) {
                cycled.bind(RETRIES).onChange(() -> {});
                cycled.admin().setRule(RETRIES, ACME, i);
            }
        }
        await(
                "the threads to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().startsWith("pawl-")));
        if (database == Database.POSTGRES) {
            await(
                    "the connections to end",
                    () -> Database.query(url, "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'cycled'")
                            .equals("0"));
        } else if (database == Database.MARIADB) {
            await(
                    "the connections to end",
                    () -> Database.query(
                                    url, "SELECT count(*) FROM information_schema.processlist WHERE db = DATABASE()")
                            .equals("1"));
        } else {
            // SQLite removes its write-ahead log when the last connection closes.
            assertThat(Files.exists(Path.of(url.substring("jdbc:sqlite:".length()) + "-wal")))
                    .isFalse();
        }
    }

    @Test
    void attemptsToConnectThatNeverEndDoNotBlockLaterOnes() {
        AtomicBoolean hanging = new AtomicBoolean();
        Semaphore end = new Semaphore(0);
        DataSource source = (DataSource) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DataSource.class}, (proxy, method, arguments) -> {
                    if (hanging.get()) {
                        end.acquireUninterruptibly();
                    }
                    return DriverManager.getConnection(url);
                });
        RegistryBuilder impatient = Registry.builder().dataSource(source).timeout(Duration.ofMillis(500));
        Registry own = open(impatient);
        hanging.set(true);
        IntStream.range(0, 5)
                .forEach(attempt -> assertThat(refusal(own::settings)).contains("No connection came"));
        hanging.set(false);
        assertThat(own.settings()).isEmpty();
        end.release(5);
    }

    @Test
    void aDamagedEntryOfTheLogDoesNotStopTheRefreshes() {
        Registry reader = open(builder().pollInterval(Duration.ofDays(1)).notifications(false));
        LiveSetting<Integer> live = reader.bind(RETRIES);
        admin.setRule(RETRIES, ACME, 5);
        Database.execute(url, "UPDATE pawl_change SET kind = 'oops'");
        reader.refresh();
        assertThat(live.get(ACME)).isEqualTo(5);
        assertThat(refusal(() -> admin.history(1))).contains("of pawl_change is damaged");
    }

    @Test
    void anUpToDateBindRunsNoStatementForEachSetting() {
        assertThat(statementsToBind(500)).isEqualTo(statementsToBind(1));
    }

    private int statementsToBind(int settings) {
        SettingGroup group = SettingGroup.of(
                "g",
                IntStream.range(0, settings)
                        .mapToObj(i -> Declaration.of("g.s" + i, SettingType.INT32, i))
                        .toList());
        registry.declare(group);
        AtomicInteger statements = new AtomicInteger();
        ClassLoader loader = getClass().getClassLoader();
        DataSource counting = (DataSource) Proxy.newProxyInstance(
                loader, new Class<?>[] {DataSource.class}, (source, getConnection, none) -> {
                    Connection real = DriverManager.getConnection(url);
                    return Proxy.newProxyInstance(
                            loader, new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                                statements.addAndGet(method.getName().endsWith("Statement") ? 1 : 0);
                                return method.invoke(real, arguments);
                            });
                });
        open(Registry.builder().dataSource(counting).notifications(false).pollInterval(Duration.ofDays(1)))
                .bind(group);
        assertThat(statements.get()).isGreaterThan(0);
        return statements.get();
    }

    @Test
    void closeWaitsForAListenerThatIsAtWork() throws InterruptedException {
        Registry instance = open(builder());
        BlockingQueue<Thread> listening = new LinkedBlockingQueue<>();
        AtomicInteger digits = new AtomicInteger();
        instance.bind(RETRIES).onChange(() -> {
            listening.add(Thread.currentThread());
            while (!Thread.interrupted()) {
                LockSupport.park();
            }
            // It has some work left.
            digits.set(BigInteger.TEN.pow(100_000).toString().length());
        });
        instance.admin().setRule(RETRIES, ACME, 4);
        Thread listener = listening.take();
        instance.close();
        assertThat(listener.isAlive()).isFalse();
        assertThat(digits.get()).isEqualTo(100_001);
    }
}
