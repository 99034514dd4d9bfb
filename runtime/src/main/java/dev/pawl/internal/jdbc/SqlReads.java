package dev.pawl.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Revision;
import dev.pawl.internal.store.RuleQuery;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** The queries of one transaction. A row that was damaged by hand spoils as little as it can. */
class SqlReads implements Reads {
    private static final int PAGE = 10_000;
    private static final String RULES = "SELECT setting_id, conditions, value, earlier FROM pawl_rule WHERE ";
    private static final String ENTRIES = "SELECT r.revision, r.stamp, r.epoch_millis, r.author, r.comment,"
            + " c.kind, c.setting_id, c.subject, c.detail, c.ordinal FROM pawl_change c JOIN pawl_revision r ON r.revision = c.revision ";

    private static final String NEWEST_FIRST = " ORDER BY c.revision DESC, c.ordinal DESC";

    final Sql sql;
    Head head;
    /** The settings read so far, by name: a bind asks for the same ones to judge them and to load them. */
    final Map<String, SettingRow> named = new HashMap<>();

    private final Log log;

    SqlReads(Sql sql, Head head, Log log) {
        this.sql = sql;
        this.head = head;
        this.log = log;
    }

    @Override
    public Head head() {
        return head;
    }

    @Override
    public FleetTables fleet() {
        return new SqlFleet(sql, log);
    }

    @Override
    public OptionalLong stampOf(long revision) {
        List<Long> stamps = sql.list(
                "SELECT stamp FROM pawl_revision WHERE revision = ?", List.of(revision), row -> row.getLong(1));
        return stamps.isEmpty() ? OptionalLong.empty() : OptionalLong.of(stamps.get(0));
    }

    @Override
    public Map<String, SettingRow> settingsNamed(Collection<String> names) {
        List<String> wanted = new ArrayList<>();
        for (String name : names) {
            // No name has a NUL, and PostgreSQL would refuse the query.
            if (!named.containsKey(name) && name.indexOf('\0') < 0) {
                wanted.add(name);
            }
        }
        String query =
                "SELECT id, revision, versions, name FROM pawl_setting WHERE id IN (SELECT setting_id FROM pawl_name WHERE name IN (...))";
        sql.queryIn(query, List.of(), wanted, row -> {
            SettingRow setting = setting(row);
            for (String name : setting.latest().names()) {
                named.put(name, setting);
            }
        });
        return new HashMap<>(named);
    }

    @Override
    public List<SettingRow> settings() {
        return sql.list(
                "SELECT id, revision, versions, name FROM pawl_setting ORDER BY id", List.of(), SqlReads::setting);
    }

    private static SettingRow setting(ResultSet row) throws SQLException {
        try {
            return new SettingRow(row.getLong(1), row.getLong(2), Lineage.fromJson(Json.parse(row.getString(3))));
        } catch (PawlException e) {
            throw new PawlException(damaged("pawl_setting", row.getString(4), e) + " Restore it from a backup.", e);
        }
    }

    @Override
    public List<SettingRow> settingsWithIds(Collection<Long> ids) {
        List<SettingRow> rows = new ArrayList<>();
        sql.queryIn(
                "SELECT id, revision, versions, name FROM pawl_setting WHERE id IN (...)",
                List.of(),
                ids,
                row -> rows.add(setting(row)));
        rows.sort(Comparator.comparingLong(SettingRow::id));
        return rows;
    }

    @Override
    public Map<String, String> currentNames() {
        Map<String, String> names = new HashMap<>();
        sql.query(
                "SELECT n.name, s.name FROM pawl_name n JOIN pawl_setting s ON s.id = n.setting_id",
                List.of(),
                row -> names.put(row.getString(1), row.getString(2)));
        return names;
    }

    @Override
    public List<String> names() {
        return sql.list("SELECT name FROM pawl_name", List.of(), row -> row.getString(1));
    }

    @Override
    public Map<Long, Map<Conditions, StoredRule>> rules(Collection<Long> settingIds) {
        Map<Long, Map<Conditions, StoredRule>> rules = new HashMap<>();
        settingIds.forEach(id -> rules.put(id, new HashMap<>()));
        Map<String, Json> shared = new HashMap<>();
        sql.queryIn(
                RULES + "setting_id IN (...)",
                List.of(),
                rules.keySet(),
                row -> addRule(row, requireNonNull(rules.get(row.getLong(1))), shared));
        return rules;
    }

    @Override
    public Map<Conditions, StoredRule> rules(long settingId, Collection<Conditions> conditions) {
        List<String> keys = conditions.stream()
                .map(each -> Schema.ruleKey(each.toJson().toString()))
                .toList();
        Map<Conditions, StoredRule> rules = new HashMap<>();
        Map<String, Json> shared = new HashMap<>();
        sql.queryIn(
                RULES + "setting_id = ? AND rule_key IN (...)",
                List.of(settingId),
                keys,
                row -> addRule(row, rules, shared));
        return rules;
    }

    @Override
    public Map<Long, List<StoredRule>> rules(RuleQuery query, Window window) {
        Where where = Where.of(query, sql.dialect());
        StringBuilder order = new StringBuilder(" ORDER BY setting_id, ");
        List<Object> rest = new ArrayList<>();
        for (int i = query.features().size() - 1; i >= 0; i--) {
            order.append(Where.hasText(sql.dialect())).append(" DESC, ");
            rest.add(Json.of(query.features().get(i)) + ":");
        }
        rest.addAll(List.of(window.limit(), window.skip()));
        Map<Long, Map<Conditions, StoredRule>> found = new HashMap<>();
        Map<String, Json> shared = new HashMap<>();
        // Only keys are sorted, since values may be large.
        sql.query(
                "SELECT setting_id, conditions, value, earlier FROM pawl_rule JOIN (SELECT setting_id, rule_key FROM pawl_rule"
                        + where + order + "rule_key" + sql.dialect().byteOrder()
                        + " LIMIT ? OFFSET ?) w USING (setting_id, rule_key)",
                where.parameters(rest.toArray()),
                row -> addRule(row, found.computeIfAbsent(row.getLong(1), id -> new HashMap<>()), shared));
        Map<Long, List<StoredRule>> rules = new HashMap<>();
        found.forEach((id, own) -> rules.put(id, List.copyOf(own.values())));
        return rules;
    }

    @Override
    public long ruleCount(RuleQuery query) {
        return count("pawl_rule", Where.of(query, sql.dialect()));
    }

    /** Many rules have the same value, so each text is parsed and held once, in {@code shared}. */
    private void addRule(ResultSet row, Map<Conditions, StoredRule> rules, Map<String, Json> shared)
            throws SQLException {
        String when = row.getString(2);
        try {
            Conditions conditions = Conditions.fromJson(Json.parse(when));
            Json value = shared.computeIfAbsent(row.getString(3), SqlReads::value);
            rules.put(conditions, new StoredRule(conditions, value, earlier(when, row.getString(4))));
        } catch (PawlException e) {
            log.warnOnce(damaged("pawl_rule", when, e) + " It is skipped. Delete the row, and set the rule again.");
        }
    }

    private static Json value(String text) {
        try {
            return Json.parse(text);
        } catch (PawlException e) {
            return new Json.Damaged(text);
        }
    }

    private Map<Version, Json> earlier(String when, String text) {
        try {
            return text.equals("{}") ? Map.of() : StoredRule.earlierFromJson(Json.parse(text));
        } catch (PawlException e) {
            log.warnOnce(damaged("pawl_rule", when, e) + " Old readers do not see it. Restore it from a backup.");
            return Map.of();
        }
    }

    @Override
    public Map<Long, Long> ruleCounts() {
        Map<Long, Long> counts = new HashMap<>();
        sql.query(
                "SELECT setting_id, COUNT(*) FROM pawl_rule GROUP BY setting_id",
                List.of(),
                row -> counts.put(row.getLong(1), row.getLong(2)));
        return counts;
    }

    @Override
    public Map<String, ClientRow> clients() {
        return documents("pawl_client", ClientRows::fromJson);
    }

    @Override
    public Map<String, GroupSchema> schemas() {
        return documents("pawl_group", GroupSchema::fromJson);
    }

    private <T> Map<String, T> documents(String table, Function<Json, T> reader) {
        Map<String, T> documents = new TreeMap<>();
        sql.query("SELECT name, body FROM " + table, List.of(), row -> {
            try {
                documents.put(row.getString(1), reader.apply(Json.parse(row.getString(2))));
            } catch (PawlException e) {
                log.warnOnce(damaged(table, row.getString(1), e) + " It is skipped until it is written again.");
            }
        });
        return documents;
    }

    @Override
    public long firstRevisionSince(Instant time) {
        long millis = time.getEpochSecond() > Long.MAX_VALUE / 1_000 - 1
                ? Long.MAX_VALUE
                : time.isBefore(Instant.EPOCH) ? 0 : time.toEpochMilli();
        return sql.list(
                        "SELECT COALESCE(MIN(revision), ?) FROM pawl_revision WHERE epoch_millis >= ?",
                        List.of(head.revision(), millis),
                        row -> row.getLong(1))
                .get(0);
    }

    @Override
    public Set<LogEntry.Target> changedAfter(long revision) {
        // The upper bound tells a planner without statistics that the range is narrow.
        return new HashSet<>(sql.list(
                "SELECT DISTINCT kind, setting_id FROM pawl_change WHERE revision > ? AND revision <= ?",
                List.of(revision, head.revision()),
                row -> target(row, 1)));
    }

    @Override
    public List<LogEntry> ruleChangesAfter(long revision, Collection<Long> settingIds) {
        List<LogEntry> entries = new ArrayList<>();
        sql.queryIn(
                ENTRIES
                        + "WHERE c.revision > ? AND c.revision <= ? AND c.kind = 'RULE' AND c.setting_id IN (...) ORDER BY c.revision, c.ordinal",
                List.of(revision, head.revision()),
                settingIds,
                row -> entries.add(entry(row)));
        return entries;
    }

    @Override
    public List<LogEntry> latestEntries(LogQuery query, Window window) {
        Where where = Where.of(query);
        // The keys come from an index alone, so that the rows before the window are never read.
        return sql.list(
                ENTRIES + "JOIN (SELECT c.revision, c.ordinal FROM pawl_change c" + where + NEWEST_FIRST
                        + " LIMIT ? OFFSET ?) w ON w.revision = c.revision AND w.ordinal = c.ordinal" + NEWEST_FIRST,
                where.parameters(window.limit(), window.skip()),
                SqlReads::entry);
    }

    @Override
    public long entryCount(LogQuery query) {
        return count("pawl_change c", Where.of(query));
    }

    private long count(String table, Where where) {
        return sql.list("SELECT COUNT(*) FROM " + table + where, where.parameters(), row -> row.getLong(1))
                .get(0);
    }

    @Override
    public List<String> commentsOnVersions(long settingId) {
        return sql.list(
                "SELECT r.comment FROM pawl_change c JOIN pawl_revision r ON r.revision = c.revision WHERE c.setting_id = ? AND c.kind = 'SETTING'",
                List.of(settingId),
                row -> row.getString(1));
    }

    @Override
    public Set<Long> idsLoggedAs(Collection<String> names) {
        Set<Long> ids = new HashSet<>();
        List<String> storable =
                names.stream().filter(name -> name.indexOf('\0') < 0).toList();
        sql.queryIn(
                "SELECT DISTINCT setting_id FROM pawl_change WHERE kind = 'SETTING' AND subject IN (...)",
                List.of(),
                storable,
                row -> ids.add(row.getLong(1)));
        return ids;
    }

    @Override
    public void forEachEntry(long from, long to, Consumer<LogEntry> visitor) {
        // In pages, because a driver may hold a whole result in memory.
        record Placed(LogEntry entry, long ordinal) {}
        String query = ENTRIES
                + // MariaDB uses no index for a comparison of pairs.
                "WHERE (c.revision, c.ordinal) > (?, ?) AND c.revision BETWEEN ? AND ? ORDER BY c.revision, c.ordinal LIMIT "
                + PAGE;
        List<Long> range = List.of(from, -1L, from, to);
        while (true) {
            List<Placed> page = sql.list(query, range, row -> new Placed(entry(row), row.getLong(10)));
            page.forEach(placed -> visitor.accept(placed.entry()));
            if (page.size() < PAGE) {
                return;
            }
            Placed last = page.get(PAGE - 1);
            long revision = last.entry().revision().number();
            range = List.of(revision, last.ordinal(), revision, to);
        }
    }

    private static LogEntry entry(ResultSet row) throws SQLException {
        Revision revision = new Revision(
                row.getLong(1),
                row.getLong(2),
                Instant.ofEpochMilli(row.getLong(3)),
                row.getString(4),
                row.getString(5));
        return new LogEntry(revision, target(row, 6), row.getString(8), row.getString(9));
    }

    private static LogEntry.Target target(ResultSet row, int column) throws SQLException {
        String kind = row.getString(column);
        try {
            return new LogEntry.Target(LogEntry.Kind.valueOf(kind), row.getLong(column + 1));
        } catch (IllegalArgumentException e) {
            throw new PawlException(
                    "A row of pawl_change is damaged: " + Phrases.quote(kind)
                            + " is no kind of change. Restore it from a backup.",
                    e);
        }
    }

    static String damaged(String table, String key, PawlException cause) {
        return "The row " + Phrases.quote(key) + " of " + table + " is damaged. " + cause.getMessage();
    }
}
