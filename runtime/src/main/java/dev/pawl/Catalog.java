package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.live.Engine;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.PastSetting;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.RuleQuery;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.SettingSearch;
import dev.pawl.internal.store.Window;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Searches a registry and reads it in pages, for tools that must stay quick on a large one. Each call reads the
 * database. A page starts after the first {@code skip} items, and has at most {@code limit}. You can name a setting by
 * its full name or by a former name.
 *
 * @since 1.1
 */
public final class Catalog {
    private final Engine engine;

    Catalog(Engine engine) {
        this.engine = engine;
    }

    /** The registry's latest revision. */
    public long revision() {
        return engine.read(Reads::head).revision();
    }

    /**
     * Finds the settings in which each word of the search appears, in a name, a former name or the description. Case is
     * ignored. The result is sorted by name.
     */
    public Page<SettingSummary> settings(String search, long skip, int limit) {
        Window window = new Window(skip, limit);
        SettingSearch query = new SettingSearch(search);
        Map<String, String> descriptions = query.isEmpty() ? Map.of() : ofFleet(FleetTables::descriptions);
        return engine.read(reads -> {
            List<String> found = query.among(reads.currentNames(), descriptions);
            List<String> names = window.of(found.stream());
            Map<String, SettingRow> rows = reads.settingsNamed(names);
            return new Page<>(
                    names.stream()
                            .map(name -> requireNonNull(rows.get(name)))
                            .map(row -> new SettingSummary(
                                    new SettingVersion(row.latest()),
                                    reads.ruleCount(RuleQuery.of(row, Conditions.NONE))))
                            .toList(),
                    found.size());
        });
    }

    /**
     * Returns the descriptions of these settings, by full name. A setting is left out if no instance has reported its
     * description.
     */
    public Map<String, String> descriptions(Collection<String> names) {
        Map<String, String> descriptions = new TreeMap<>();
        ofFleet(tables -> tables.uses(names)).forEach((name, use) -> descriptions.put(name, use.description()));
        descriptions.values().removeIf(String::isEmpty);
        return Collections.unmodifiableMap(descriptions);
    }

    /** Reads the tables of the reports, and gives an empty result if they are missing or may not be read. */
    private <T> Map<String, T> ofFleet(Function<FleetTables, Map<String, T>> query) {
        try {
            return engine.read(reads -> reads.fleet().exist() ? query.apply(reads.fleet()) : Map.<String, T>of());
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException forbidden) {
            engine.log().warnOnce("The settings' descriptions cannot be read. " + forbidden.getMessage());
            return Map.of();
        }
    }

    /**
     * Looks up a setting as {@link Registry#lookup} does, but loads only the {@linkplain StoredSetting#rules rules}
     * that match the context. A share is loaded if its other conditions match.
     */
    public Optional<StoredSetting> lookup(String setting, Context context) {
        return engine.read(reads -> reads.findSetting(setting)
                .map(row -> new StoredSetting(row.lineage(), row.revision(), reads.rulesMetBy(row, context.features))));
    }

    /**
     * Looks up a setting as {@link #lookup(String, Context)} would have at a time in the past. It has the name, the version and the
     * unit that it had then. It is empty if the setting did not exist then.
     *
     * @throws PawlException if the history has been pruned past that time, if no setting ever had the name, or if it is a secret now
     * @since 1.3
     */
    public Optional<StoredSetting> lookup(String setting, Context context, Instant time) {
        if (time.isAfter(engine.now())) {
            throw new PawlException(
                    "The time " + time + " is in the future. The schedule has the changes that are still to come.");
        }
        return engine.read(reads -> PastSetting.at(time, setting, context.features, reads)
                .map(past -> new StoredSetting(past.lineage(), past.revision(), past.rules(), past.isDeleted())));
    }

    /**
     * Returns the rule without conditions of each of these settings, by the name that you gave. A setting that has no
     * such rule is left out.
     *
     * @since 1.2
     */
    public Map<String, Rule> rulesForEveryone(Collection<String> names) {
        return engine.read(reads -> {
            Map<String, Rule> rules = new HashMap<>();
            reads.settingsNamed(names)
                    .forEach((name, row) -> reads.rules(row.id(), List.of(Conditions.NONE))
                            .values()
                            .forEach(rule -> rules.put(name, new Rule(rule, row.lineage()))));
            return Collections.unmodifiableMap(rules);
        });
    }

    /**
     * Returns the rules of a setting whose conditions include the given ones, from the highest priority to the lowest.
     *
     * @throws PawlException if the setting is unknown
     */
    public Page<Rule> rules(String setting, Context having, long skip, int limit) {
        return rules(reads -> RuleQuery.of(reads.setting(setting), having.features.checked()), new Window(skip, limit));
    }

    /**
     * Returns the rules of all settings whose conditions include the given ones, such as all rules for one tenant. They
     * are grouped by setting.
     */
    public Page<Rule> rules(Context having, long skip, int limit) {
        return rules(reads -> new RuleQuery(null, List.of(), having.features.checked()), new Window(skip, limit));
    }

    private Page<Rule> rules(Function<Reads, RuleQuery> queryOf, Window window) {
        return engine.read(reads -> {
            RuleQuery query = queryOf.apply(reads);
            Map<Long, List<StoredRule>> found = reads.rules(query, window);
            return new Page<>(
                    reads.settingsWithIds(found.keySet()).stream()
                            .flatMap(row -> Rule.sorted(requireNonNull(found.get(row.id())), row.lineage()).stream())
                            .toList(),
                    reads.ruleCount(query));
        });
    }

    /**
     * Returns the scheduled changes, the earliest first. Overdue and refused ones are included.
     *
     * @since 1.2
     */
    public List<ScheduledChange> schedule() {
        return engine.read(reads -> ScheduledChange.all(engine.stateOf(reads)));
    }

    /**
     * Returns the scheduled changes of the rules whose conditions include the given ones, such as all those of one tenant.
     *
     * @since 1.3
     */
    public List<ScheduledChange> schedule(Context having) {
        return schedule().stream()
                .filter(change -> Slot.of(change.conditions().features).includes(Slot.of(having.features)))
                .toList();
    }

    /** The changes to anything, the newest first. */
    public Page<Change> history(long skip, int limit) {
        return changes(reads -> LogQuery.ALL, new Window(skip, limit));
    }

    /**
     * The changes to one setting and its rules since it was last created, the newest first.
     *
     * @throws PawlException if the setting is unknown
     */
    public Page<Change> history(String setting, long skip, int limit) {
        return changes(reads -> new LogQuery(reads.setting(setting).id(), null, null, null), new Window(skip, limit));
    }

    /**
     * Returns the latest revisions that have a change which passes the filter, the newest first. Each page has the first few such
     * changes of one revision, and their total.
     *
     * @throws PawlException if no setting ever had the name in the filter
     * @since 1.3
     */
    public List<Page<Change>> revisions(HistoryFilter filter, int limit, int changesEach) {
        if (limit < 0 || changesEach < 1) {
            throw new PawlException("Ask for no fewer than 0 revisions, and for at least 1 change of each.");
        }
        return engine.read(reads -> filter.searchIn(reads).latest(limit, changesEach).stream()
                .map(hit -> new Page<>(Change.of(hit.entries(), reads), hit.total()))
                .toList());
    }

    boolean isPruned() {
        return engine.read(
                reads -> reads.head().revision() > 0 && reads.stampOf(1).isEmpty());
    }

    /** The changes of one revision. There are none if the history does not have it. */
    public Page<Change> changesIn(long revision, long skip, int limit) {
        return changes(reads -> new LogQuery(null, revision, null, null), new Window(skip, limit));
    }

    private Page<Change> changes(Function<Reads, LogQuery> queryOf, Window window) {
        return engine.read(reads -> {
            LogQuery query = queryOf.apply(reads);
            return new Page<>(Change.of(reads.latestEntries(query, window), reads), reads.entryCount(query));
        });
    }
}
