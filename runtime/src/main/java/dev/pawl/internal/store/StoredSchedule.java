package dev.pawl.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads timelines within one transaction. */
public final class StoredSchedule {
    /**
     * Every rule for which something is stored in the schedule.
     *
     * @param homeless the entries of settings that an older writer has deleted
     */
    public record Whole(Map<RuleKey, StoredTimeline> timelines, StoredTimeline homeless) {}

    private final Reads reads;
    private final StoredRules rules;
    private final TableIndex index;
    private final @Nullable SettingRow schedule;

    public StoredSchedule(Reads reads, StoredRules rules, TableIndex index) {
        this.reads = reads;
        this.rules = rules;
        this.index = index;
        this.schedule = reads.schedule().orElse(null);
    }

    /** The slots of a setting that may have steps, and that a read can meet together with these conditions. */
    public Set<Slot> slotsBeside(SettingRow row, Conditions named) {
        return schedule == null ? Set.of() : index.slotsBeside(row, named, schedule, reads);
    }

    public Map<Slot, StoredTimeline> timelines(SettingRow row, Collection<Slot> slots) {
        List<String> ids = schedule == null ? List.of() : index.entryIds(row, slots, schedule, reads);
        return timelines(row, slots, entries(ids));
    }

    /** The rules that the steps with these ids may be for. */
    public Set<RuleKey> keysOf(Collection<String> ids) {
        return entries(ids).stream()
                .flatMap(entry ->
                        reads.findSetting(entry.setting()).map(row -> new RuleKey(row.id(), entry.slot())).stream())
                .collect(toSet());
    }

    public Whole whole() {
        List<ScheduleEntry> entries = schedule == null
                ? List.of()
                : ScheduleEntry.among(reads.rulesOf(schedule.id())).toList();
        Map<String, SettingRow> rows =
                reads.settingsNamed(entries.stream().map(ScheduleEntry::setting).collect(toSet()));
        Map<Long, List<ScheduleEntry>> bySetting = entries.stream()
                .collect(groupingBy(
                        entry -> rows.containsKey(entry.setting())
                                ? rows.get(entry.setting()).id()
                                : 0,
                        TreeMap::new,
                        toList()));
        List<ScheduleEntry> homeless = requireNonNullElse(bySetting.remove(0L), List.of());
        Map<RuleKey, StoredTimeline> timelines = new LinkedHashMap<>();
        bySetting.forEach((id, own) -> timelines(
                        requireNonNull(rows.get(own.get(0).setting())),
                        own.stream().map(ScheduleEntry::slot).distinct().toList(),
                        own)
                .forEach((slot, timeline) -> timelines.put(new RuleKey(id, slot), timeline)));
        return new Whole(timelines, new StoredTimeline(Timeline.EMPTY, List.of(), homeless));
    }

    private List<ScheduleEntry> entries(Collection<String> ids) {
        return schedule == null || ids.isEmpty()
                ? List.of()
                : ScheduleEntry.among(reads.rules(
                                        schedule.id(),
                                        ids.stream().map(ScheduleEntry::keyOf).toList())
                                .values())
                        .toList();
    }

    private Map<Slot, StoredTimeline> timelines(SettingRow row, Collection<Slot> slots, List<ScheduleEntry> entries) {
        Map<Slot, List<StoredRule>> inForce = rules.in(row, slots);
        Map<Slot, List<ScheduleEntry>> bySlot = entries.stream().collect(groupingBy(ScheduleEntry::slot));
        Map<Slot, Long> overtaken = lastWritesBesideSchedule(row, bySlot);
        ScheduleDecoder decoder = new ScheduleDecoder(row);
        Map<Slot, StoredTimeline> timelines = new LinkedHashMap<>();
        for (Slot slot : slots) {
            List<StoredRule> stored = inForce.getOrDefault(slot, List.of());
            StoredRule rule = stored.isEmpty() ? null : stored.get(0);
            List<ScheduleEntry> own = bySlot.getOrDefault(slot, List.of());
            Timeline timeline = own.isEmpty()
                    ? Timeline.of(rule)
                    : decoder.decode(
                            rule,
                            own.stream()
                                    .filter(entry ->
                                            entry.isFor(row) && entry.writtenIn() >= overtaken.getOrDefault(slot, 0L))
                                    .toList());
            timelines.put(slot, new StoredTimeline(timeline, stored, own));
        }
        return timelines;
    }

    /**
     * A new value drops what is scheduled for its rule, but Pawl 1.0 and 1.1 do not know the schedule and leave the entries
     * behind. This finds the last revision in which such a writer has set each rule. Revisions that also wrote the schedule
     * are skipped, because they have dropped the stale entries themselves.
     */
    private Map<Slot, Long> lastWritesBesideSchedule(SettingRow row, Map<Slot, List<ScheduleEntry>> entries) {
        Map<Slot, Long> firstWritten = new HashMap<>();
        entries.forEach((slot, own) -> own.forEach(entry -> firstWritten.merge(slot, entry.writtenIn(), Math::min)));
        long since =
                firstWritten.values().stream().min(Comparator.naturalOrder()).orElse(Long.MAX_VALUE);
        if (schedule == null || row.revision() <= since) {
            return Map.of();
        }
        NavigableMap<Long, List<Slot>> writes = new TreeMap<>();
        for (LogEntry entry : reads.ruleChangesAfter(since, List.of(row.id()))) {
            RuleChange change = entry.ruleChange();
            Slot slot = Slot.of(change.conditions());
            if (change.setsPresent() && entry.revision().number() > firstWritten.getOrDefault(slot, Long.MAX_VALUE)) {
                writes.computeIfAbsent(entry.revision().number(), number -> new ArrayList<>())
                        .add(slot);
            }
        }
        writes.keySet().removeAll(reads.revisionsThatChanged(schedule.id(), writes.keySet()));
        Map<Slot, Long> last = new HashMap<>();
        writes.forEach((revision, slots) -> slots.forEach(slot -> last.put(slot, revision)));
        return last;
    }
}
