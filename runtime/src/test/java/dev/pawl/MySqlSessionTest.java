package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.zaxxer.hikari.HikariDataSource;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.testing.Database;
import dev.pawl.testing.MariaDb;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sessions, locks and grants as administrators set them up, on each server with its own driver. */
@ParameterizedClass
@ValueSource(strings = {"mariadb", "mysql"})
class MySqlSessionTest {
    private static final Declaration<String> TEXT =
            Declaration.of("a.text", SettingType.STR, "none").features("tenant");
    private static final Context ACME = Context.of("tenant", "acme");

    @Parameter
    String server;

    private String url;

    @BeforeEach
    void createDatabase() {
        url = (server.equals("mysql") ? MariaDb.mySql() : MariaDb.shared())
                .newUrl()
                .replaceFirst("^jdbc:\\w+", "jdbc:" + server);
    }

    @Test
    void aSessionsModesChangeNothingAndArePutBack() throws SQLException {
        List<String> sessions = new ArrayList<>(List.of(
                "completion_type = CHAIN",
                "completion_type = 'RELEASE'",
                "sql_safe_updates = 1",
                "sql_mode = 'ANSI,TRADITIONAL'"));
        if (server.equals("mariadb")) {
            sessions.addAll(List.of("sql_mode = 'ORACLE'", "sql_mode = 'EMPTY_STRING_IS_NULL,NO_BACKSLASH_ESCAPES'"));
        }
        for (String session : sessions) {
            createDatabase();
            try (HikariDataSource pool = new HikariDataSource()) {
                pool.setJdbcUrl(url);
                pool.setMaximumPoolSize(1);
                pool.setConnectionInitSql("SET SESSION " + session);
                String before = modesOf(pool);
                try (Registry registry = Registry.open(pool)) {
                    LiveSetting<String> live = registry.bind(TEXT);
                    registry.admin().setRule(TEXT, Context.empty(), "");
                    registry.admin().setRule(TEXT, ACME, "a\\'\"b");
                    assertThat(refusal(() -> registry.admin().setRule("a.other", ACME, "")))
                            .contains("a.other");
                    await("the report", () -> registry.fleet().instances().size() == 1);
                    assertThat(registry.admin().prune(Instant.MAX)).isEqualTo(2);
                    assertWithMessage(session)
                            .that(List.of(live.get(), live.get(ACME)))
                            .containsExactly("", "a\\'\"b")
                            .inOrder();
                    registry.admin().delete(TEXT.name());
                }
                assertThat(modesOf(pool)).isEqualTo(before);
            }
        }
    }

    private static String modesOf(DataSource pool) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement();
                ResultSet row =
                        statement.executeQuery("SELECT CONCAT(@@sql_mode, @@sql_safe_updates, @@lock_wait_timeout)")) {
            return row.next() ? row.getString(1) : "";
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"LOCK TABLES pawl_meta READ", "LOCK TABLES pawl_rule READ", "LOCK TABLES pawl_meta WRITE"})
    void aWriteBesideABackupSaysThatItWaitedForALock(String lock) throws SQLException {
        try (Registry registry = Registry.builder()
                .url(url)
                .timeout(Duration.ofSeconds(2))
                .reporting(false)
                .open()) {
            registry.admin().setRule(TEXT, ACME, "a");
            try (Connection backup = DriverManager.getConnection(url);
                    Statement statement = backup.createStatement()) {
                statement.execute(lock);
                assertThat(refusal(() -> registry.admin().setRule(TEXT, ACME, "b")))
                        .contains("stayed locked");
            }
            assertThat(registry.bind(TEXT).get(ACME)).isEqualTo("a");
        }
    }

    @Test
    void aUserWhoCannotSeeTheTablesIsToldOfTheGrant() {
        Registry.open(url).close();
        String name = Database.query(url, "SELECT DATABASE()");
        Database.execute(url, "CREATE USER " + name);
        RegistryBuilder builder =
                Registry.builder().url(url.replace("user=root", "user=" + name)).createIfMissing(false);
        assertThat(refusal(builder::open)).contains("the user's grants");
        Database.execute(url, "CREATE TABLE orders (id INT)");
        Database.execute(url, "GRANT SELECT ON orders TO " + name);
        assertThat(refusal(builder::open)).contains("has a grant on the pawl_ tables");
    }

    @Test
    void aReadOnlyServerGetsAdviceForThisDatabase() {
        Registry.open(url).close();
        String name = Database.query(url, "SELECT DATABASE()");
        Database.execute(url, "CREATE USER " + name);
        Database.execute(url, "GRANT SELECT, INSERT, UPDATE, DELETE ON %1$s.* TO %1$s".formatted(name));
        Database.execute(url, "SET GLOBAL " + (server.equals("mysql") ? "super_" : "") + "read_only = ON");
        try (Registry registry = Registry.open(url.replace("user=root", "user=" + name))) {
            assertThat(refusal(() -> registry.admin().setRule(TEXT, ACME, "a")))
                    .endsWith("read_only and super_read_only.");
        } finally {
            Database.execute(url, "SET GLOBAL read_only = OFF");
        }
    }

    @Test
    void aStatementThatThePoolsFilterRefusesIsNoOutage() {
        try (HikariDataSource pool = new HikariDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                return filtered(super.getConnection());
            }
        }) {
            pool.setJdbcUrl(url);
            try (Registry registry = Registry.open(pool)) {
                PawlException refused =
                        assertThrows(PawlException.class, () -> registry.admin().setRule(TEXT, ACME, "a"));
                assertThat(refused).isNotInstanceOf(UnavailableException.class);
                assertThat(refused).hasMessageThat().contains("refused a statement: sql injection violation");
            }
        }
    }

    private static Connection filtered(Connection connection) {
        return (Connection) Proxy.newProxyInstance(
                Connection.class.getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("prepareStatement")
                            && arguments[0].toString().startsWith("UPDATE")) {
                        throw new SQLException("sql injection violation");
                    }
                    return method.invoke(connection, arguments);
                });
    }
}
