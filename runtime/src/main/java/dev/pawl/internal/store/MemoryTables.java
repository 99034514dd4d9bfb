package dev.pawl.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.thread.Clock;
import dev.pawl.matrix.ClientRow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data of a {@code MemoryStore}, whose lock protects it. */
final class MemoryTables implements Writes {
    private final Map<Long, SettingRow> settings = new TreeMap<>();
    private final Map<String, SettingRow> named = new HashMap<>();
    private final Map<Long, Map<Conditions, StoredRule>> rules = new HashMap<>();
    private final Map<String, ClientRow> clients = new TreeMap<>();
    private final Map<String, GroupSchema> schemas = new TreeMap<>();
    private final NavigableMap<Long, List<LogEntry>> log = new TreeMap<>();
    private final FleetTables fleet;
    private Head head = Head.EMPTY;

    MemoryTables(Clock clock) {
        fleet = new MemoryFleet(clock);
    }

    @Override
    public FleetTables fleet() {
        return fleet;
    }

    @Override
    public Head head() {
        return head;
    }

    @Override
    public OptionalLong stampOf(long revision) {
        return entries(log.subMap(revision, true, revision, true))
                .mapToLong(entry -> entry.revision().stamp())
                .findFirst();
    }

    @Override
    public Map<String, SettingRow> settingsNamed(Collection<String> wanted) {
        return only(wanted, named);
    }

    static <K, V> Map<K, V> only(Collection<K> keys, Map<K, V> all) {
        Map<K, V> found = new HashMap<>();
        keys.forEach(key -> found.compute(key, (same, none) -> all.get(key)));
        return found;
    }

    @Override
    public List<SettingRow> settings() {
        return List.copyOf(settings.values());
    }

    @Override
    public List<SettingRow> settingsThatName(String name) {
        return settings.values().stream()
                .filter(row -> row.lineage().versions().stream().anyMatch(Relation::anyIn)
                        || !Merge.allIn(row.latest()).isEmpty())
                .toList();
    }

    @Override
    public List<SettingRow> settingsWithIds(Collection<Long> ids) {
        return List.copyOf(new TreeMap<>(only(ids, settings)).values());
    }

    @Override
    public Map<String, String> currentNames() {
        return named.entrySet().stream()
                .collect(toMap(Map.Entry::getKey, row -> row.getValue().name()));
    }

    @Override
    public Map<Long, List<StoredRule>> rules(Collection<Long> settingIds) {
        Map<Long, List<StoredRule>> found = new HashMap<>();
        settingIds.forEach(id -> found.put(id, new ArrayList<>(table(id).values())));
        return found;
    }

    @Override
    public Map<Conditions, StoredRule> rules(long settingId, Collection<Conditions> conditions) {
        return only(conditions, table(settingId));
    }

    @Override
    public Map<Long, List<StoredRule>> rules(RuleQuery query, Window window) {
        Map<Long, List<StoredRule>> found = new HashMap<>();
        window.of(matching(query))
                .forEach(rule -> found.computeIfAbsent(rule.getKey(), id -> new ArrayList<>())
                        .add(rule.getValue()));
        return found;
    }

    @Override
    public Collection<Conditions> conditionsBeside(long settingId, Conditions given) {
        return table(settingId).keySet().stream()
                .filter(each -> each.featureAgainst(given) == null)
                .toList();
    }

    @Override
    public List<StoredRule> rulesWithText(long settingId, String text) {
        return table(settingId).values().stream()
                .filter(rule -> rule.value().toString().contains(text))
                .toList();
    }

    @Override
    public long ruleCount(RuleQuery query) {
        return matching(query).count();
    }

    private Stream<Map.Entry<Long, StoredRule>> matching(RuleQuery query) {
        return settings.keySet().stream()
                .filter(id -> query.settingId() == null
                        ? !requireNonNull(settings.get(id)).isReserved()
                        : query.settingId().equals(id))
                .flatMap(id -> table(id).values().stream()
                        .filter(rule -> Slot.of(rule.conditions()).includes(Slot.of(query.having())))
                        .sorted(Comparator.comparing(StoredRule::conditions, Conditions.byPriority(query.features())))
                        .map(rule -> Map.entry(id, rule)));
    }

    @Override
    public Map<Long, Long> ruleCounts() {
        Map<Long, Long> counts = new HashMap<>();
        rules.forEach((id, table) -> counts.put(id, (long) table.size()));
        return counts;
    }

    @Override
    public Map<String, ClientRow> clients() {
        return new TreeMap<>(clients);
    }

    @Override
    public Map<String, GroupSchema> schemas() {
        return new TreeMap<>(schemas);
    }

    @Override
    public Set<LogEntry.Target> changedAfter(long revision) {
        return entries(log.tailMap(revision, false)).map(LogEntry::target).collect(toSet());
    }

    @Override
    public List<LogEntry> ruleChangesAfter(long revision, Collection<Long> settingIds) {
        return entries(log.tailMap(revision, false))
                .filter(entry -> entry.target().kind() == LogEntry.Kind.RULE
                        && settingIds.contains(entry.target().settingId()))
                .toList();
    }

    @Override
    public Set<Long> revisionsThatChanged(long settingId, Collection<Long> revisions) {
        return revisions.stream()
                .filter(revision -> log.getOrDefault(revision, List.of()).stream()
                        .anyMatch(entry -> entry.target().settingId() == settingId))
                .collect(toSet());
    }

    @Override
    public List<LogEntry> latestEntries(LogQuery query, Window window) {
        return window.of(newestFirst(query));
    }

    @Override
    public long entryCount(LogQuery query) {
        return newestFirst(query).count();
    }

    private Stream<LogEntry> newestFirst(LogQuery query) {
        return reversed(log).filter(query::finds);
    }

    private static Stream<LogEntry> reversed(NavigableMap<Long, List<LogEntry>> revisions) {
        return revisions.descendingMap().values().stream()
                .flatMap(entries ->
                        IntStream.rangeClosed(1, entries.size()).mapToObj(back -> entries.get(entries.size() - back)));
    }

    @Override
    public void forEachEntry(long from, long to, Consumer<LogEntry> visitor) {
        entries(log.subMap(from, true, to, true)).forEach(visitor);
    }

    @Override
    public void putSettings(Collection<SettingRow> rows) {
        for (SettingRow row : rows) {
            settings.put(row.id(), row);
            row.latest().names().forEach(name -> named.put(name, row));
        }
    }

    @Override
    public void touchSettings(Collection<Long> settingIds, long revision) {
        putSettings(only(settingIds, settings).values().stream()
                .map(row -> new SettingRow(row.id(), revision, row.lineage()))
                .toList());
    }

    @Override
    public void removeSetting(long settingId) {
        SettingRow removed = settings.remove(settingId);
        if (removed != null) {
            removed.latest().names().forEach(named::remove);
        }
        rules.remove(settingId);
    }

    @Override
    public void putRules(long settingId, Collection<StoredRule> added) {
        added.forEach(rule -> table(settingId).put(rule.conditions(), rule));
    }

    @Override
    public void removeRules(long settingId, Collection<Conditions> conditions) {
        conditions.forEach(table(settingId)::remove);
    }

    @Override
    public void putClient(ClientRow row) {
        clients.put(row.clientType(), row);
    }

    @Override
    public void removeClient(String clientType) {
        clients.remove(clientType);
    }

    @Override
    public void putSchema(GroupSchema schema) {
        schemas.put(schema.group(), schema);
    }

    @Override
    public void append(List<LogEntry> entries, Head next) {
        entries.forEach(entry -> log.computeIfAbsent(entry.revision().number(), number -> new ArrayList<>())
                .add(entry));
        head = next;
    }

    @Override
    public OptionalLong firstRevisionSince(long millis) {
        return entries(log)
                .map(LogEntry::revision)
                .filter(revision -> revision.time().toEpochMilli() >= millis)
                .mapToLong(Revision::number)
                .findFirst();
    }

    @Override
    public List<LogEntry> find(LogSearch search, boolean newestFirst, int limit) {
        return found(search, newestFirst).limit(limit).toList();
    }

    @Override
    public long count(LogSearch search) {
        return found(search, false).count();
    }

    private Stream<LogEntry> found(LogSearch search, boolean newestFirst) {
        NavigableMap<Long, List<LogEntry>> range =
                log.subMap(search.after(), false, Math.max(search.after(), search.before()), false);
        return (newestFirst ? reversed(range) : entries(range)).filter(search::finds);
    }

    @Override
    public OptionalLong removeOldestRevisions(long end, int most) {
        List<Long> oldest = log.headMap(end).keySet().stream().limit(most).toList();
        oldest.forEach(log::remove);
        return oldest.isEmpty() ? OptionalLong.empty() : OptionalLong.of(oldest.size());
    }

    private Map<Conditions, StoredRule> table(long settingId) {
        return rules.computeIfAbsent(settingId, id -> new HashMap<>());
    }

    private static Stream<LogEntry> entries(Map<Long, List<LogEntry>> revisions) {
        return revisions.values().stream().flatMap(List::stream);
    }
}
