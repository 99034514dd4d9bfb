package dev.pawl.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.store.Head;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The tables. A dialect may give their columns other types. */
final class Schema {
    static final int FORMAT = 1;

    static final List<String> TABLES = List.of(
            "pawl_meta (format INTEGER PRIMARY KEY, revision BIGINT NOT NULL, stamp BIGINT NOT NULL, last_id BIGINT NOT NULL)",
            "pawl_setting (id BIGINT PRIMARY KEY, name TEXT NOT NULL, revision BIGINT NOT NULL, versions TEXT NOT NULL)",
            "pawl_name (name TEXT PRIMARY KEY, setting_id BIGINT NOT NULL)",
            "pawl_rule (setting_id BIGINT NOT NULL, rule_key TEXT NOT NULL, conditions TEXT NOT NULL, value TEXT NOT NULL,"
                    + " earlier TEXT NOT NULL, PRIMARY KEY (setting_id, rule_key))",
            "pawl_group (name TEXT PRIMARY KEY, body TEXT NOT NULL)",
            "pawl_client (name TEXT PRIMARY KEY, body TEXT NOT NULL)",
            "pawl_revision (revision BIGINT PRIMARY KEY, stamp BIGINT NOT NULL, epoch_millis BIGINT NOT NULL, author TEXT NOT NULL,"
                    + " comment TEXT NOT NULL)",
            "pawl_change (revision BIGINT NOT NULL, ordinal BIGINT NOT NULL, kind TEXT NOT NULL, setting_id BIGINT NOT NULL,"
                    + " subject TEXT NOT NULL, detail TEXT NOT NULL, PRIMARY KEY (revision, ordinal))");

    /** A registry works without these. */
    private static final List<String> FLEET_TABLES = List.of(
            "pawl_instance (id TEXT PRIMARY KEY, edition BIGINT NOT NULL, revision BIGINT NOT NULL, stamp BIGINT NOT NULL,"
                    + " seen_millis BIGINT NOT NULL, body TEXT NOT NULL)",
            "pawl_use (name TEXT PRIMARY KEY, epoch_day BIGINT NOT NULL, version TEXT NOT NULL, description TEXT NOT NULL)");

    static final List<String> TABLE_NAMES = namesOf(TABLES);
    static final List<String> FLEET_TABLE_NAMES = namesOf(FLEET_TABLES);

    /** PostgreSQL refuses an index entry of more than about 2,700 bytes. */
    static final int LONGEST_PLAIN_KEY = 600;

    private Schema() {}

    private static List<String> namesOf(List<String> tables) {
        return tables.stream()
                .map(table -> table.substring(0, table.indexOf(' ')))
                .toList();
    }

    /** Creates the tables, inside a transaction. */
    static void create(Sql sql) {
        TABLES.forEach(table -> sql.execute("CREATE TABLE " + table));
        sql.execute("CREATE INDEX pawl_change_by_setting ON pawl_change (setting_id, revision, ordinal)");
        sql.execute("INSERT INTO pawl_meta VALUES (" + FORMAT + ", 0, 0, 0)");
        createFleet(sql);
    }

    static void createFleet(Sql sql) {
        sql.dialect().createTables(sql, FLEET_TABLES);
    }

    /** Reads the head, and refuses a format that this version does not know. Every transaction starts with this. */
    static Head head(Sql sql, String database) {
        List<Head> heads = sql.list("SELECT * FROM pawl_meta", row -> {
            if (row.getLong("format") != FORMAT) {
                throw new PawlException(
                        Phrases.otherFormat("The registry in " + database, row.getLong("format"), FORMAT));
            }
            return new Head(row.getLong("revision"), row.getLong("stamp"), row.getLong("last_id"));
        });
        if (heads.isEmpty()) {
            throw Completeness.refusal(database, "pawl_meta is empty", "");
        } else if (heads.size() > 1) {
            throw new PawlException("The table pawl_meta in " + database + " has " + heads.size()
                    + " rows, not one. Restore it from a backup.");
        }
        return heads.get(0);
    }

    /** A rule's key among those of its setting, given the JSON of its conditions. */
    static String ruleKey(String conditions) {
        if (conditions.length() <= LONGEST_PLAIN_KEY) {
            return conditions;
        }
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(conditions.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}
