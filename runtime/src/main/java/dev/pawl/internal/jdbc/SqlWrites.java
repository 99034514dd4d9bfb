package dev.pawl.internal.jdbc;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Writes;
import dev.pawl.internal.thread.Clock;
import dev.pawl.matrix.ClientRow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** The updates of one transaction. */
final class SqlWrites extends SqlReads implements Writes {
    SqlWrites(Sql sql, Head head, Log log, Clock clock) {
        super(sql, head, log, clock);
    }

    @Override
    public void putSettings(Collection<SettingRow> settings) {
        forgetSettings();
        sql.upsert(
                "pawl_setting",
                "id",
                "name, revision, versions",
                settings,
                row -> List.of(
                        row.id(),
                        row.name(),
                        row.revision(),
                        row.lineage().toJson().toString()));
        List<List<Object>> names = new ArrayList<>();
        settings.forEach(row -> row.latest().names().forEach(name -> names.add(List.of(name, row.id()))));
        sql.upsert("pawl_name", "name", "setting_id", names, Function.identity());
    }

    @Override
    public void touchSettings(Collection<Long> settingIds, long revision) {
        forgetSettings();
        sql.batch("UPDATE pawl_setting SET revision = ? WHERE id = ?", settingIds, id -> List.of(revision, id));
    }

    @Override
    public void removeSetting(long settingId) {
        forgetSettings();
        sql.update("DELETE FROM pawl_rule WHERE setting_id = ?", settingId);
        sql.update("DELETE FROM pawl_name WHERE setting_id = ?", settingId);
        sql.update("DELETE FROM pawl_setting WHERE id = ?", settingId);
    }

    @Override
    public void putRules(long settingId, Collection<StoredRule> rules) {
        // In the order of the index, many rules pass through the database's cache once instead of thrashing it.
        List<StoredRule> sorted = new ArrayList<>(rules);
        sorted.sort(Comparator.comparing(StoredRule::conditions, Conditions.byPriority(List.of())));
        sql.upsert("pawl_rule", "setting_id, rule_key", "conditions, value, earlier", sorted, rule -> {
            String conditions = rule.conditions().toJson().toString();
            String value = rule.value() instanceof Json.Damaged damaged
                    ? damaged.text()
                    : rule.value().toString();
            return List.of(
                    settingId,
                    Schema.ruleKey(conditions),
                    conditions,
                    value,
                    rule.earlierJson().toString());
        });
    }

    @Override
    public void removeRules(long settingId, Collection<Conditions> conditions) {
        sql.batch(
                "DELETE FROM pawl_rule WHERE setting_id = ? AND rule_key = ?",
                conditions,
                each -> List.of(settingId, Schema.ruleKey(each.toJson().toString())));
    }

    @Override
    public void putClient(ClientRow row) {
        putDocument("pawl_client", row.clientType(), ClientRows.toJson(row));
    }

    @Override
    public void removeClient(String clientType) {
        sql.update("DELETE FROM pawl_client WHERE name = ?", clientType);
    }

    @Override
    public void putSchema(GroupSchema schema) {
        putDocument("pawl_group", schema.group(), schema.toJson());
    }

    private void putDocument(String table, String name, Json body) {
        sql.upsert(table, "name", "body", List.of(body), json -> List.of(name, json.toString()));
    }

    @Override
    public void append(List<LogEntry> entries, Head next) {
        sql.batch(
                "INSERT INTO pawl_revision VALUES (?, ?, ?, ?, ?)",
                entries.stream().map(LogEntry::revision).distinct().toList(),
                revision -> List.of(
                        revision.number(),
                        revision.stamp(),
                        revision.time().toEpochMilli(),
                        revision.author(),
                        revision.comment()));
        AtomicLong ordinal = new AtomicLong();
        sql.batch(
                "INSERT INTO pawl_change VALUES (?, ?, ?, ?, ?, ?)",
                entries,
                entry -> List.of(
                        entry.revision().number(),
                        ordinal.getAndIncrement(),
                        entry.target().kind().name(),
                        entry.target().settingId(),
                        entry.subject(),
                        entry.detail()));
        sql.update(
                "UPDATE pawl_meta SET revision = ?, stamp = ?, last_id = ?",
                next.revision(),
                next.stamp(),
                next.lastId());
        head = next;
    }

    /**
     * One revision may have a million changes. Its own row is deleted first, which hides the changes, and those are
     * then deleted in batches.
     */
    @Override
    public OptionalLong removeOldestRevisions(long end, int most) {
        if (removeHiddenChanges(most) > 0) {
            return OptionalLong.of(0);
        }
        List<Long> oldest = sql.numbers(
                "SELECT revision FROM pawl_revision WHERE revision < ? ORDER BY revision LIMIT ?", end, most);
        if (oldest.isEmpty()) {
            return OptionalLong.empty();
        }
        sql.update(
                "DELETE FROM pawl_revision WHERE revision BETWEEN ? AND ?",
                oldest.get(0),
                oldest.get(oldest.size() - 1));
        removeHiddenChanges(most);
        return OptionalLong.of(oldest.size());
    }

    private int removeHiddenChanges(int most) {
        long kept = sql.numbers("SELECT MIN(revision) FROM pawl_revision").get(0);
        List<List<Long>> keys = sql.list(
                "SELECT revision, ordinal FROM pawl_change WHERE revision < ? ORDER BY revision, ordinal LIMIT ?",
                row -> List.of(row.getLong(1), row.getLong(2)),
                kept,
                most);
        if (!keys.isEmpty()) {
            List<Long> last = keys.get(keys.size() - 1);
            sql.update(
                    "DELETE FROM pawl_change WHERE revision >= ? AND revision < ?",
                    keys.get(0).get(0),
                    last.get(0));
            sql.update("DELETE FROM pawl_change WHERE revision = ? AND ordinal <= ?", last.toArray());
        }
        return keys.size();
    }
}
