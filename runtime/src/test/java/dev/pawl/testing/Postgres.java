package dev.pawl.testing;

import dev.pawl.internal.type.UserCode;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A real PostgreSQL server. */
public final class Postgres implements Server {
    private static final AtomicInteger SCHEMAS = new AtomicInteger();
    private static Postgres shared;

    private final Path data;
    private EmbeddedPostgres server;
    private int port;

    /** A server of the caller's own, which keeps its data and its port through a restart. */
    public Postgres(Path data) {
        this.data = data;
        start();
    }

    /** The server for tests that never stop it. It ends with the JVM. */
    public static synchronized Postgres shared() {
        if (shared == null) {
            shared = new Postgres(null);
        }
        return shared;
    }

    @Override
    public void start() {
        EmbeddedPostgres.Builder builder =
                EmbeddedPostgres.builder().setPort(port).setPGStartupWait(Duration.ofMinutes(1));
        if (data != null) {
            builder.setDataDirectory(data).setCleanDataDirectory(false).setServerConfig("synchronous_commit", "on");
        }
        server = UserCode.call("Starting PostgreSQL", builder::start);
        port = server.getPort();
    }

    public int port() {
        return port;
    }

    /** The URL of a new, empty schema. */
    @Override
    public String newUrl() {
        String schema = "test" + SCHEMAS.incrementAndGet();
        String url = "jdbc:postgresql://localhost:" + port + "/postgres?user=postgres&currentSchema=" + schema;
        Database.execute(url, "CREATE SCHEMA " + schema);
        return url;
    }

    /** The URL of a database, with no schema of its own. */
    public String urlOf(String database) {
        return "jdbc:postgresql://localhost:" + port + "/" + database + "?user=postgres";
    }

    /** Creates a database, and returns its name. */
    public String newDatabase(String options) {
        String name = "db" + SCHEMAS.incrementAndGet();
        Database.execute(urlOf("postgres"), "CREATE DATABASE " + name + " " + options);
        return name;
    }

    /** Stops the server as {@code pg_ctl stop -m immediate} does: with no checkpoint, so that the next start must recover. */
    @Override
    public void crash() throws IOException, InterruptedException {
        Path pidFile = data.resolve("postmaster.pid");
        new ProcessBuilder(
                        "sh", "-c", "kill -QUIT " + Files.readAllLines(pidFile).get(0))
                .start()
                .waitFor();
        Waiting.await("the server's end", () -> !Files.exists(pidFile));
        stop();
    }

    /** A standby of this server as it is now, which receives nothing from now on. */
    public Postgres laggingStandby(Path folder) throws IOException {
        stop();
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(data.relativize(file).toString()), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        start();
        Files.createFile(folder.resolve("standby.signal"));
        return new Postgres(folder);
    }

    /** Lets this standby receive and replay what a primary writes. */
    public void follow(Postgres primary) {
        Database.execute(
                urlOf("postgres"),
                "ALTER SYSTEM SET primary_conninfo = 'host=localhost port=" + primary.port + " user=postgres'");
        Database.query(urlOf("postgres"), "SELECT pg_reload_conf()");
    }

    /** Lets this standby replay all that its primary has written, and then nothing more. */
    public void catchUpAndPause(Postgres primary) {
        String position = Database.query(primary.urlOf("postgres"), "SELECT pg_current_wal_flush_lsn()");
        Database.query(urlOf("postgres"), "SELECT pg_wal_replay_resume()");
        Waiting.await(
                "the standby",
                () -> Database.query(urlOf("postgres"), "SELECT pg_last_wal_replay_lsn() >= '" + position + "'")
                        .equals("t"));
        Database.query(urlOf("postgres"), "SELECT pg_wal_replay_pause()");
        Waiting.await(
                "the pause",
                () -> Database.query(urlOf("postgres"), "SELECT pg_get_wal_replay_pause_state()")
                        .equals("paused"));
    }

    /** A promotion replays all that the standby has received. */
    public void stopReceiving() {
        Database.query(urlOf("postgres"), "SELECT pg_wal_replay_resume()");
        Database.execute(urlOf("postgres"), "ALTER SYSTEM RESET primary_conninfo");
        Database.query(urlOf("postgres"), "SELECT pg_reload_conf()");
        Waiting.await(
                "the receiver's end",
                () -> Database.query(urlOf("postgres"), "SELECT COUNT(*) FROM pg_stat_wal_receiver")
                        .equals("0"));
    }

    public void promote() {
        Database.query(urlOf("postgres"), "SELECT pg_promote()");
    }

    @Override
    public void stop() throws IOException {
        server.close();
    }

    @Override
    public void close() throws IOException {
        stop();
    }
}
