package dev.pawl.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.RuleQuery;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import dev.pawl.internal.thread.Clock;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The queries of one transaction. A row that was damaged by hand spoils as little as it can. */
class SqlReads extends SqlLogReads {
    /** Where there are more than these, most rules have a value of their own. */
    private static final int SHARED_VALUES = 1_000;

    private static final String SETTINGS = "SELECT id, revision, versions, name FROM pawl_setting ";
    private static final String RULES =
            "SELECT setting_id, conditions, value, NULLIF(earlier, '{}') FROM pawl_rule WHERE ";

    /** The settings read so far, by name: a bind asks for the same ones to judge them and to load them. */
    private final Map<String, SettingRow> named = new HashMap<>();
    /** The names that have been looked up, whether a setting has them or not. */
    private final Set<String> asked = new HashSet<>();

    /** Many rules have the same value, so each text is parsed and held once. */
    private final Map<String, Json> shared = new HashMap<>();

    private final Log log;
    private final Clock clock;
    private Conditions last = Conditions.NONE;

    SqlReads(Sql sql, Head head, Log log, Clock clock) {
        super(sql, head);
        this.log = log;
        this.clock = clock;
    }

    @Override
    public long markOfHead() {
        return sql.dialect().markOfHead(sql);
    }

    @Override
    public boolean mayLack(long mark) {
        return sql.dialect().mayLack(sql, mark);
    }

    @Override
    public FleetTables fleet() {
        return new SqlFleet(sql, log, clock);
    }

    @Override
    public Map<String, SettingRow> settingsNamed(Collection<String> names) {
        List<String> wanted = new ArrayList<>();
        for (String name : names) {
            // No name has a NUL, and PostgreSQL would refuse the query.
            if (!named.containsKey(name) && name.indexOf('\0') < 0 && asked.add(name)) {
                wanted.add(name);
            }
        }
        String query = SETTINGS + "WHERE id IN (SELECT setting_id FROM pawl_name WHERE name IN (...))";
        sql.queryIn(query, wanted, row -> {
            SettingRow setting = setting(row);
            for (String name : setting.latest().names()) {
                named.put(name, setting);
            }
        });
        Map<String, SettingRow> found = new HashMap<>();
        for (String name : names) {
            SettingRow row = named.get(name);
            if (row != null) {
                found.put(name, row);
            }
        }
        return found;
    }

    /** The settings are about to change. */
    final void forgetSettings() {
        named.clear();
        asked.clear();
    }

    @Override
    public List<SettingRow> settings() {
        return sql.list(SETTINGS + "ORDER BY id", SqlReads::setting);
    }

    @Override
    public List<SettingRow> settingsThatName(String name) {
        String hasText = sql.dialect().positionFunction() + "(versions, ?) > 0";
        return sql.list(
                SETTINGS + "WHERE (" + hasText + " OR " + hasText + ") AND " + hasText + " ORDER BY id",
                SqlReads::setting,
                Relation.KEY,
                Merge.KEY,
                name.isEmpty() ? Definition.RESERVED : name);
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
        sql.queryIn(SETTINGS + "WHERE id IN (...)", ids, row -> rows.add(setting(row)));
        rows.sort(Comparator.comparingLong(SettingRow::id));
        return rows;
    }

    @Override
    public Map<String, String> currentNames() {
        Map<String, String> names = new HashMap<>();
        sql.query(
                "SELECT n.name, s.name FROM pawl_name n JOIN pawl_setting s ON s.id = n.setting_id",
                row -> names.put(row.getString(1), row.getString(2)));
        return names;
    }

    @Override
    public Map<Long, List<StoredRule>> rules(Collection<Long> settingIds) {
        Map<Long, List<StoredRule>> rules = new HashMap<>();
        for (Long id : settingIds) {
            rules.put(id, new ArrayList<>());
        }
        sql.queryIn(
                RULES + "setting_id IN (...)",
                rules.keySet(),
                row -> addRule(row, requireNonNull(rules.get(row.getLong(1)))));
        return rules;
    }

    @Override
    public Map<Conditions, StoredRule> rules(long settingId, Collection<Conditions> conditions) {
        List<String> keys = conditions.stream()
                .map(each -> Schema.ruleKey(each.toJson().toString()))
                .toList();
        List<StoredRule> found = new ArrayList<>();
        sql.queryIn(RULES + "setting_id = ? AND rule_key IN (...)", keys, row -> addRule(row, found), settingId);
        return StoredRule.byConditions(found);
    }

    @Override
    public Map<Long, List<StoredRule>> rules(RuleQuery query, Window window) {
        Where where = whereOf(query);
        StringBuilder order = new StringBuilder(" ORDER BY setting_id, ");
        List<Object> rest = new ArrayList<>();
        for (int i = query.features().size() - 1; i >= 0; i--) {
            order.append(Where.hasText(sql.dialect())).append(" DESC, ");
            rest.add(Json.of(query.features().get(i)) + ":");
        }
        order.append(Where.hasText(sql.dialect())).append(", ");
        rest.addAll(List.of(ShareCondition.IN_JSON, window.limit(), window.skip()));
        Map<Long, List<StoredRule>> found = new HashMap<>();
        // Only keys are sorted, since values may be large.
        sql.query(
                "SELECT setting_id, conditions, value, earlier FROM pawl_rule JOIN (SELECT setting_id, rule_key FROM pawl_rule"
                        + where + order + "rule_key" + sql.dialect().byteOrder()
                        + " LIMIT ? OFFSET ?) w USING (setting_id, rule_key)",
                row -> addRule(row, found.computeIfAbsent(row.getLong(1), id -> new ArrayList<>())),
                where.parameters(rest.toArray()));
        return found;
    }

    @Override
    public Collection<Conditions> conditionsBeside(long settingId, Conditions given) {
        return new RuleScan(sql, settingId, given).from("", "~");
    }

    @Override
    public long ruleCount(RuleQuery query) {
        return count("pawl_rule", whereOf(query));
    }

    private Where whereOf(RuleQuery query) {
        return Where.of(
                query,
                query.settingId() != null
                        ? null
                        : schedule().map(SettingRow::id).orElse(null),
                sql.dialect());
    }

    @Override
    public List<StoredRule> rulesWithText(long settingId, String text) {
        List<StoredRule> found = new ArrayList<>();
        sql.query(
                RULES + "setting_id = ? AND " + sql.dialect().positionFunction() + "(value, ?) > 0",
                row -> addRule(row, found),
                settingId,
                text);
        return found;
    }

    private void addRule(ResultSet row, List<StoredRule> rules) throws SQLException {
        String when = row.getString(2);
        try {
            Conditions conditions = Conditions.parse(when, last);
            last = conditions;
            String text = row.getString(3);
            Json value = shared.get(text);
            if (value == null) {
                value = value(text);
                if (shared.size() < SHARED_VALUES) {
                    shared.put(text, value);
                }
            }
            rules.add(new StoredRule(conditions, value, earlier(when, row.getString(4))));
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

    private Map<Version, Json> earlier(String when, @Nullable String text) {
        try {
            return text == null || text.equals("{}") ? Map.of() : StoredRule.earlierFromJson(Json.parse(text));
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
        sql.query("SELECT name, body FROM " + table, row -> {
            try {
                documents.put(row.getString(1), reader.apply(Json.parse(row.getString(2))));
            } catch (PawlException e) {
                log.warnOnce(damaged(table, row.getString(1), e) + " It is skipped until it is written again.");
            }
        });
        return documents;
    }

    static String damaged(String table, String key, PawlException cause) {
        return "The row " + Phrases.quote(key) + " of " + table + " is damaged. " + cause.getMessage();
    }
}
