package dev.pawl.benchmarks;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The PostgreSQL of the benchmarks. */
final class Servers {
    private Servers() {}

    /** The library turns durability off for tests; a benchmark of commits must have it on. */
    static EmbeddedPostgres durablePostgres() throws IOException {
        return EmbeddedPostgres.builder()
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .start();
    }

    /** The URL of a new, empty schema. */
    static String newUrl(EmbeddedPostgres server, String schema) throws SQLException {
        String url = server.getJdbcUrl("postgres", "postgres") + "&currentSchema=" + schema;
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet fsync = statement.executeQuery("SHOW fsync")) {
            Report.check(fsync.next() && fsync.getString(1).equals("on"), true);
            statement.execute("CREATE SCHEMA " + schema);
        }
        return url;
    }
}
