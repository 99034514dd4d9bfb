package dev.pawl.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.LogEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Detects a registry that is being restored. A restore fills the tables one by one. A reader that trusted an empty
 * table would serve defaults for good, because no new revision would make it read again.
 */
final class Completeness {
    /** The table for each {@code LogEntry.Kind}, in that enum's order, followed by the table of names. */
    private static final List<String> FILLED =
            List.of("pawl_setting", "pawl_rule", "pawl_client", "pawl_group", "pawl_name");

    /** The facts about the tables that are cheap enough to query in every transaction. */
    private record State(
            Head head,
            List<String> emptyTables,
            long lastRevision,
            long lastChange,
            boolean restoreHasEnded,
            boolean logHasHead) {
        /** Lists are compared, because the first call of a record's own equals is slow, and would delay each start. */
        List<Object> values() {
            return List.of(head, emptyTables, lastRevision, lastChange, restoreHasEnded, logHasHead);
        }
    }

    /**
     * Something that the log has an entry for.
     *
     * @param owner a setting's id, or the name of a group or a client type
     * @param when a rule's conditions
     */
    private record Logged(String owner, Json when) {}

    private final String database;

    /** The last state that was found whole, so that the log is read once for each. */
    private volatile @Nullable State whole;

    Completeness(String database) {
        this.database = database;
    }

    /** Throws unless the tables agree with their head. */
    void check(Sql sql, Dialect dialect, Head head, boolean write) {
        State state = stateOf(sql, dialect, head);
        State known = whole;
        if (known != null && state.values().equals(known.values())) {
            return;
        } else if (!state.restoreHasEnded()) {
            throw refusal(database, "a table lacks its primary key, or is from another time than the rest", "");
        } else if (state.emptyTables().contains("pawl_name")
                != state.emptyTables().contains("pawl_setting")) {
            throw refusal(database, "one of pawl_setting and pawl_name is empty", "");
        }
        checkLog(state);
        for (LogEntry.Kind kind : LogEntry.Kind.values()) {
            String table = FILLED.get(List.of(LogEntry.Kind.values()).indexOf(kind));
            // A table that was also empty in the last complete state has lost nothing, provided that the history
            // continues from that state.
            boolean wasEmpty = known != null
                    && known.emptyTables().contains(table)
                    && known.head().revision() == head.revision() - 1;
            int missing = state.emptyTables().contains(table) && !wasEmpty ? countInLog(sql, head, kind) : 0;
            // Pawl tells operators to delete a damaged row, so they must be able to write afterwards.
            if (missing == 1 && write && kind != LogEntry.Kind.SETTING) {
                return;
            } else if (missing > 0) {
                throw refusal(
                        database,
                        table + " is empty, but by the history it has " + Phrases.count(missing, "row"),
                        " If you have emptied it on purpose, also run: DELETE FROM pawl_change WHERE kind = '" + kind
                                + "'");
            }
        }
        whole = state;
    }

    private static State stateOf(Sql sql, Dialect dialect, Head head) {
        String query = "SELECT (SELECT MAX(revision) FROM pawl_revision), (SELECT MAX(revision) FROM pawl_change), "
                + dialect.restoreHasEnded() + ", EXISTS (SELECT 1 FROM pawl_revision WHERE revision = "
                + head.revision() + " AND stamp = " + head.stamp() + ")"
                + FILLED.stream()
                        .map(table -> ", EXISTS (SELECT 1 FROM " + table + ")")
                        .collect(joining());
        return sql.list(query, row -> {
                    List<String> empty = new ArrayList<>();
                    for (int i = 0; i < FILLED.size(); i++) {
                        if (!row.getBoolean(5 + i)) {
                            empty.add(FILLED.get(i));
                        }
                    }
                    return new State(head, empty, row.getLong(1), row.getLong(2), row.getBoolean(3), row.getBoolean(4));
                })
                .get(0);
    }

    /** An import without its history leaves the stamp at zero, and the log shorter than the head. */
    private void checkLog(State state) {
        Head head = state.head();
        boolean hasContent = state.emptyTables().size() < FILLED.size();
        if (Math.max(state.lastRevision(), state.lastChange()) > head.revision()
                || (head.revision() == 0 && hasContent)) {
            throw refusal(database, "its tables are ahead of pawl_meta", "");
        } else if (head.stamp() != 0 && (state.lastChange() == 0 || !state.logHasHead())) {
            throw refusal(database, "its history lacks revision " + head.revision(), "");
        }
    }

    /** How many things of a kind exist according to the log: those that were created and not removed. */
    private static int countInLog(Sql sql, Head head, LogEntry.Kind kind) {
        Set<Logged> present = new HashSet<>();
        boolean hasId = kind == LogEntry.Kind.SETTING || kind == LogEntry.Kind.RULE;
        String query = "SELECT setting_id, subject, detail FROM pawl_change WHERE kind = ? AND revision <= ?"
                + (hasId ? "" : " AND setting_id = 0") + " ORDER BY revision, ordinal";
        sql.query(
                query,
                row -> {
                    try {
                        Json detail = Json.parse(row.getString(3));
                        Logged key = new Logged(
                                hasId ? Long.toString(row.getLong(1)) : row.getString(2),
                                detail.find("when").orElse(Json.Null.INSTANCE));
                        if (detail.find("after").isPresent()) {
                            present.add(key);
                        } else {
                            present.remove(key);
                        }
                    } catch (PawlException damaged) {
                        // It may have removed any of them.
                        present.clear();
                    }
                },
                kind.name(),
                head.revision());
        return present.size();
    }

    static UnavailableException refusal(String database, String sign, String otherFix) {
        return new UnavailableException(
                "The registry in " + database + " is incomplete: " + sign
                        + ".\n  If a restore is under way, wait for its end. If not, restore the pawl_ tables from a backup."
                        + otherFix,
                null);
    }
}
