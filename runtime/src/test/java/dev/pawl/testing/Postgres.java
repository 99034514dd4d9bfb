package dev.pawl.testing;

import dev.pawl.internal.type.UserCode;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** A real PostgreSQL server. */
public final class Postgres implements AutoCloseable {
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
    public String newUrl() {
        String schema = "test" + SCHEMAS.incrementAndGet();
        String url = "jdbc:postgresql://localhost:" + port + "/postgres?user=postgres&currentSchema=" + schema;
        Database.execute(url, "CREATE SCHEMA " + schema);
        return url;
    }

    public void stop() throws IOException {
        server.close();
    }

    @Override
    public void close() throws IOException {
        stop();
    }
}
