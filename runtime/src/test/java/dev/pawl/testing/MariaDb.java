package dev.pawl.testing;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.internal.type.UserCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * The machine's MariaDB or Oracle's MySQL, with the defaults that do the most harm: Latin-1, MyISAM, and no strict mode. With
 * {@code -Dpawl.mysqld=PATH} all tests get Oracle's server, and with {@code -Dpawl.mysql.driver=mysql} Oracle's driver.
 */
public final class MariaDb implements Server {
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static final String ORACLES = System.getProperty("pawl.mysqld");
    private static final Map<String, MariaDb> SHARED = new HashMap<>();

    private final Path data;
    private final int port;
    private final String oracles;
    private final List<String> options;
    private Process process;

    public MariaDb(Path data, String... options) {
        this(data, ORACLES, List.of(options));
    }

    private MariaDb(Path data, String oracles, List<String> options) {
        this.data = data;
        this.oracles = oracles;
        this.options = options;
        if (oracles == null) {
            // The installer calls it.
            Programs.find("my_print_defaults", "Debian's mariadb-client-core");
        }
        List<String> install = oracles != null
                ? command(oracles, "--initialize-insecure")
                : command(
                        Programs.find("mariadb-install-db", "Debian's mariadb-server-core"),
                        "--auth-root-authentication-method=normal",
                        "--skip-test-db");
        this.port = UserCode.call("Installing the server", () -> {
            Programs.run(install);
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                return free.getLocalPort();
            }
        });
        start();
    }

    public static MariaDb shared() {
        return shared(ORACLES);
    }

    /** Oracle's server, which the variable PAWL_MYSQLD names. */
    public static MariaDb mySql() {
        return shared(Programs.find(
                System.getenv().getOrDefault("PAWL_MYSQLD", "PAWL_MYSQLD"), "conda-forge's mysql-server"));
    }

    private static synchronized MariaDb shared(String oracles) {
        return SHARED.computeIfAbsent(oracles, program -> {
            MariaDb server = new MariaDb(
                    Path.of(
                                    System.getProperty("basedir", ""),
                                    "target",
                                    "mariadb-" + UUID.randomUUID().toString().substring(0, 8))
                            .toAbsolutePath(),
                    program,
                    List.of("--innodb-flush-log-at-trx-commit=2"));
            Runtime.getRuntime().addShutdownHook(new Thread(server::discard));
            return server;
        });
    }

    public int port() {
        return port;
    }

    private List<String> command(String program, String... options) {
        return Stream.concat(
                        Stream.of(
                                program,
                                "--no-defaults",
                                "--datadir=" + data,
                                // A server that starts deletes the temporary tables that it finds, another server's
                                // too.
                                "--tmpdir=" + (oracles == null ? data : data.getParent()),
                                "--user=" + System.getProperty("user.name")),
                        Stream.of(options))
                .toList();
    }

    @Override
    public void start() {
        List<String> command = new ArrayList<>(command(
                oracles != null ? oracles : Programs.find("mariadbd", "Debian's mariadb-server-core"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=server.sock",
                "--loose-mysqlx=OFF",
                "--skip-log-bin",
                "--max-connections=500",
                "--character-set-server=latin1",
                "--default-storage-engine=MyISAM",
                "--sql-mode="));
        command.addAll(options);
        process = UserCode.call(
                "Starting the server",
                () -> new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(data.resolve("log.txt").toFile())
                        .start());
        Waiting.await("the server", () -> {
            assertWithMessage(Files.readString(data.resolve("log.txt")))
                    .that(process.isAlive())
                    .isTrue();
            try (Connection connection = DriverManager.getConnection(urlOf("mysql"))) {
                return connection.isValid(1);
            } catch (SQLException notYet) {
                return false;
            }
        });
    }

    private String urlOf(String database) {
        return "jdbc:" + System.getProperty("pawl.mysql.driver", "mariadb") + "://127.0.0.1:" + port + "/" + database
                + "?user=root&allowPublicKeyRetrieval=true";
    }

    @Override
    public String newUrl() {
        String name = "db" + DATABASES.incrementAndGet();
        Database.execute(urlOf("mysql"), "CREATE DATABASE " + name);
        return urlOf(name);
    }

    @Override
    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    @Override
    public void crash() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        crash();
    }

    private void discard() {
        crash();
        try (Stream<Path> files = Files.walk(data)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
