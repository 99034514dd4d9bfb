package dev.pawl.testing;

import dev.pawl.internal.type.UserCode;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.UUID;

/** The stores that one behaviour suite runs on. */
public enum Database {
    MEMORY,
    SQLITE,
    POSTGRES,
    MARIADB;

    /** The URL of a new, empty database; null for memory. */
    public String newUrl(Path folder) {
        return switch (this) {
            case MEMORY -> null;
            case SQLITE -> "jdbc:sqlite:" + folder.resolve(UUID.randomUUID() + ".db");
            case POSTGRES -> Postgres.shared().newUrl();
            case MARIADB -> MariaDb.shared().newUrl();
        };
    }

    public static void execute(String url, String sql) {
        UserCode.call(sql, () -> {
            try (Connection connection = DriverManager.getConnection(url);
                    Statement statement = connection.createStatement()) {
                return statement.executeUpdate(sql);
            }
        });
    }

    /** The first column of the first row. */
    public static String query(String url, String sql) {
        return UserCode.call(sql, () -> {
            try (Connection connection = DriverManager.getConnection(url);
                    Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery(sql)) {
                return rows.next() ? rows.getString(1) : "";
            }
        });
    }
}
