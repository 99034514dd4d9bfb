package dev.pawl.internal.store;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.matrix.ClientRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The queries of one transaction. */
public interface Reads {
    Head head();

    /** The tables of the instances' reports, which this transaction may only read. */
    FleetTables fleet();

    /** The stamp of a past revision, if the log has it. */
    OptionalLong stampOf(long revision);

    /** Whether the log contains this revision with this stamp. */
    default boolean has(Head other) {
        return stampOf(other.revision()).equals(OptionalLong.of(other.stamp()));
    }

    /** A number for the transaction that wrote the head, for {@link #mayLack}. It is 0 if the database has none. */
    default long markOfHead() {
        return 0;
    }

    /** Whether this server is a standby that may not have replayed that transaction yet. */
    default boolean mayLack(long mark) {
        return false;
    }

    /** The settings that these names or aliases lead to, by the name that was asked for. */
    Map<String, SettingRow> settingsNamed(Collection<String> names);

    List<SettingRow> settings();

    /** The settings that have this name in a relation or as a source, or any name if it is empty. There may be more. */
    List<SettingRow> settingsThatName(String name);

    /** Sorted by id. */
    List<SettingRow> settingsWithIds(Collection<Long> ids);

    /** The current name of each setting, by each of its names and aliases. */
    Map<String, String> currentNames();

    /** All rules of these settings, in no order. The lists belong to the caller. */
    Map<Long, List<StoredRule>> rules(Collection<Long> settingIds);

    /** The rules of one setting that have exactly these conditions. */
    Map<Conditions, StoredRule> rules(long settingId, Collection<Conditions> conditions);

    /** The conditions of a setting's rules that give no feature another value than these do. That includes every share by it. */
    Collection<Conditions> conditionsBeside(long settingId, Conditions given);

    /** A window of the rules in the order of their settings' ids, and then of their priority. By setting id. */
    Map<Long, List<StoredRule>> rules(RuleQuery query, Window window);

    /** The rules of one setting that have this text in their value's JSON. */
    List<StoredRule> rulesWithText(long settingId, String text);

    long ruleCount(RuleQuery query);

    /** By setting id; a setting without rules may be left out. */
    Map<Long, Long> ruleCounts();

    /** By client type. */
    Map<String, ClientRow> clients();

    /** The installed releases, by group. */
    Map<String, GroupSchema> schemas();

    /** The first revision whose time is not before so many milliseconds since 1970. */
    OptionalLong firstRevisionSince(long millis);

    /** The first revision whose time is not before this one; the head if there is none. */
    default long firstRevisionSince(Instant time) {
        return firstRevisionSince(Revision.millisOf(time)).orElse(head().revision());
    }

    /** What a search finds, from the oldest entry on or from the newest. */
    List<LogEntry> find(LogSearch search, boolean newestFirst, int limit);

    long count(LogSearch search);

    /** What has changed after a revision. */
    Set<LogEntry.Target> changedAfter(long revision);

    /** The changes to the rules of these settings after a revision; for each setting, the oldest first. */
    List<LogEntry> ruleChangesAfter(long revision, Collection<Long> settingIds);

    /** Those of some revisions that have changed a setting or its rules. */
    Set<Long> revisionsThatChanged(long settingId, Collection<Long> revisions);

    /** The newest first. */
    List<LogEntry> latestEntries(LogQuery query, Window window);

    long entryCount(LogQuery query);

    /** Visits the entries of a range of revisions, both ends included, the oldest first. */
    void forEachEntry(long from, long to, Consumer<LogEntry> visitor);

    /** All rules of one setting. */
    default List<StoredRule> rulesOf(long settingId) {
        return requireNonNull(rules(List.of(settingId)).get(settingId));
    }

    /** The rules of a setting that a context may meet. Of shares, there may be more. */
    default Collection<StoredRule> rulesMetBy(SettingRow row, Conditions context) {
        return rules(
                        row.id(),
                        conditionsBeside(
                                row.id(), context.closedOver(row.latest().features())))
                .values();
    }

    /** The entries of one revision, by the id of their setting; throws if there is no such revision. */
    default Map<Long, List<LogEntry>> entriesOf(long revision) {
        Map<Long, List<LogEntry>> found = new TreeMap<>();
        forEachEntry(
                revision,
                revision,
                entry -> found.computeIfAbsent(entry.target().settingId(), id -> new ArrayList<>())
                        .add(entry));
        if (found.isEmpty()) {
            throw new PawlException("There is no revision " + revision + ". The latest is " + head().revision() + "."
                    + (revision > 0 && revision <= head().revision() ? " The history has been pruned." : ""));
        }
        return found;
    }

    /** The settings that have or once had a name, deleted ones too. Throws with a suggestion if there is none. */
    default Set<Long> idsEverNamed(String name) {
        SettingRow row = settingsNamed(List.of(name)).get(name);
        Set<Long> ids = new TreeSet<>();
        for (String each : row == null ? List.of(name) : row.latest().names()) {
            // No name has a NUL, and PostgreSQL would refuse the query.
            latestEntries(new LogQuery(null, null, LogEntry.Kind.SETTING, each.replace('\0', ' ')), Window.ALL)
                    .forEach(entry -> ids.add(entry.target().settingId()));
        }
        if (row != null || ids.isEmpty()) {
            ids.add((row != null ? row : setting(name)).id());
        }
        return ids;
    }

    /** The entry that has deleted a setting, unless that has been pruned. */
    default Optional<LogEntry> deletionOf(long settingId) {
        return latestEntries(new LogQuery(settingId, null, null, null), new Window(0, 1)).stream()
                .filter(entry -> entry.target().kind() == LogEntry.Kind.SETTING
                        && entry.describe().after().isEmpty())
                .findFirst();
    }

    /** The reserved setting that holds the schedule, once something has been scheduled. */
    default Optional<SettingRow> schedule() {
        return Optional.ofNullable(settingsNamed(List.of(SettingRow.RESERVED)).get(SettingRow.RESERVED));
    }

    /** The user's setting that a name or alias leads to. */
    default Optional<SettingRow> findSetting(String name) {
        return Optional.ofNullable(settingsNamed(List.of(name)).get(name)).filter(row -> !row.isReserved());
    }

    /** As {@link #findSetting}, but throws with a suggestion if there is none. */
    default SettingRow setting(String name) {
        return findSetting(name)
                .orElseThrow(() ->
                        new PawlException(noSuchSetting(name, currentNames().keySet())));
    }

    static String noSuchSetting(String name, Collection<String> known) {
        if (SettingRow.isReserved(name)) {
            return name + " is where Pawl keeps the schedule, and is no setting. Change it with pawl schedule.";
        }
        String suggestion = Spelling.suggestion(
                name,
                known.stream().filter(each -> !SettingRow.isReserved(each)).toList());
        return "The registry has no setting named " + Phrases.quote(name) + "."
                + (suggestion.isEmpty() ? " A setting is created when code that declares it first binds." : suggestion);
    }
}
