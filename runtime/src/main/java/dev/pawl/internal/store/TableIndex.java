package dev.pawl.internal.store;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.SlotMap;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers three things for which the tables have no index, so that a write need not search for them: a setting's entries in
 * the schedule, the settings that name it, and when its operations ran. Each is searched for once, and the log then keeps the answer
 * up to date.
 */
public final class TableIndex {
    /** After so many searches for single names, reading everything is quicker. */
    private static final int MOST_SEARCHES = 8;

    /** The names for which the answers are complete. */
    private static final class Coverage {
        private final Set<String> searched = new HashSet<>();
        private boolean isWhole;

        void extendTo(SettingRow row, Consumer<String> search, Runnable readEverything) {
            for (String name : row.latest().names()) {
                if (isWhole || !searched.add(name)) {
                    continue;
                }
                try {
                    if (searched.size() > MOST_SEARCHES) {
                        readEverything.run();
                        isWhole = true;
                    } else {
                        search.accept(name);
                    }
                } catch (RuntimeException e) {
                    searched.remove(name);
                    throw e;
                }
            }
        }
    }

    /** The ids of the schedule's entries, by the name that each has for its setting. */
    private final Map<String, SlotMap<Set<String>>> entries = new HashMap<>();

    /** The ids of the settings that have a relation to a name in any of their versions, or were made from it. */
    private final Map<String, Set<Long>> holders = new HashMap<>();

    private final Map<Long, Map<Version, Long>> operations = new HashMap<>();

    private Coverage ofEntries = new Coverage();
    private Coverage ofHolders = new Coverage();
    private @Nullable Head head;

    /** Forgets everything, because a restore changes the tables without an entry in the log. */
    public synchronized void clear() {
        entries.clear();
        holders.clear();
        operations.clear();
        ofEntries = new Coverage();
        ofHolders = new Coverage();
        head = null;
    }

    /** The ids of the settings that may have a relation to this one, or were made from it. */
    public synchronized Set<Long> holdersOf(SettingRow row, Reads reads) {
        follow(reads);
        ofHolders.extendTo(
                row,
                name -> reads.settingsThatName(name).forEach(this::noteNames),
                () -> reads.settingsThatName("").forEach(this::noteNames));
        Set<Long> found = new TreeSet<>();
        row.latest().names().forEach(name -> found.addAll(holders.getOrDefault(name, Set.of())));
        return found;
    }

    /** The revision in which each of a setting's operations ran, as far as the history has it. */
    public synchronized Map<Version, Long> operationsRun(SettingRow row, Reads reads) {
        follow(reads);
        return operations.computeIfAbsent(row.id(), id -> {
            Map<Version, Long> run = new HashMap<>();
            for (LogEntry entry :
                    reads.latestEntries(new LogQuery(id, null, LogEntry.Kind.SETTING, null), Window.ALL)) {
                Json detail = Json.parse(entry.detail());
                List<Version> versions = Stream.of("before", "after")
                        .flatMap(key -> detail.find(key).stream())
                        .map(state -> Version.parse(state.string("version")))
                        .toList();
                if (versions.size() == 2) {
                    row.lineage()
                            .upgrades()
                            .subMap(versions.get(0), false, versions.get(1), true)
                            .keySet()
                            .forEach(operation ->
                                    run.put(operation, entry.revision().number()));
                }
            }
            return Map.copyOf(run);
        });
    }

    /** The ids of a setting's entries in some slots. */
    synchronized List<String> entryIds(SettingRow row, Collection<Slot> slots, SettingRow schedule, Reads reads) {
        List<String> ids = new ArrayList<>();
        for (SlotMap<Set<String>> bySlot : entriesOf(row, schedule, reads)) {
            slots.forEach(slot -> ids.addAll(requireNonNullElse(bySlot.get(slot), Set.of())));
        }
        return ids;
    }

    /** The slots of a setting that have entries, and that a read can meet together with these conditions. */
    synchronized Set<Slot> slotsBeside(SettingRow row, Conditions named, SettingRow schedule, Reads reads) {
        Set<Slot> slots = new LinkedHashSet<>();
        entriesOf(row, schedule, reads).forEach(bySlot -> slots.addAll(bySlot.beside(named)));
        return slots;
    }

    private List<SlotMap<Set<String>>> entriesOf(SettingRow row, SettingRow schedule, Reads reads) {
        follow(reads);
        ofEntries.extendTo(
                row,
                name -> ScheduleEntry.among(reads.rulesWithText(schedule.id(), ScheduleEntry.markOf(name)))
                        .forEach(this::add),
                () -> ScheduleEntry.among(reads.rulesOf(schedule.id())).forEach(this::add));
        return row.latest().names().stream()
                .map(entries::get)
                .filter(Objects::nonNull)
                .toList();
    }

    private void follow(Reads reads) {
        Head last = head;
        if (reads.head().equals(last)) {
            return;
        }
        try {
            if (last != null
                    && last.revision() < reads.head().revision()
                    && reads.stampOf(last.revision()).equals(OptionalLong.of(last.stamp()))) {
                replay(last.revision(), reads);
            } else {
                clear();
            }
        } catch (PawlException damagedLog) {
            clear();
        }
        head = reads.head();
    }

    private void replay(long after, Reads reads) {
        List<Long> declared = new ArrayList<>();
        boolean hasNewEntries = false;
        long scheduleId = reads.schedule().map(SettingRow::id).orElse(-1L);
        for (LogEntry.Target target : reads.changedAfter(after)) {
            hasNewEntries |= target.settingId() == scheduleId;
            if (target.kind() == LogEntry.Kind.SETTING) {
                declared.add(target.settingId());
            }
        }
        declared.forEach(operations::remove);
        reads.settingsWithIds(declared).forEach(this::noteNames);
        for (RuleChange change : hasNewEntries
                ? LogEntry.ruleChanges(reads.ruleChangesAfter(after, List.of(scheduleId)))
                : List.<RuleChange>of()) {
            ScheduleEntry.of(change.before()).ifPresent(this::remove);
            ScheduleEntry.of(change.after()).ifPresent(this::add);
        }
    }

    private void noteNames(SettingRow holder) {
        Stream.concat(
                        holder.lineage().versions().stream().flatMap(version -> Relation.allOthersIn(version).stream()),
                        Merge.otherSourcesOf(holder.latest()).stream())
                .forEach(name ->
                        holders.computeIfAbsent(name, other -> new HashSet<>()).add(holder.id()));
    }

    private void add(ScheduleEntry entry) {
        entries.computeIfAbsent(entry.setting(), name -> new SlotMap<>())
                .computeIfAbsent(entry.slot(), HashSet::new)
                .add(entry.id());
    }

    private void remove(ScheduleEntry entry) {
        SlotMap<Set<String>> bySlot = entries.get(entry.setting());
        Set<String> ids = bySlot == null ? null : bySlot.get(entry.slot());
        if (bySlot != null && ids != null && ids.remove(entry.id()) && ids.isEmpty()) {
            bySlot.remove(entry.slot());
        }
    }
}
