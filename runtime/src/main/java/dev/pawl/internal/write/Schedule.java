package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.TimedChange;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Scalar;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes that are to be made later, as one transaction sees them. */
public final class Schedule {
    private final Reads reads;
    private final @Nullable SettingRow row;

    /** The earliest first. Some may have been dropped by a writer that does not know of them. */
    public final List<TimedChange> stored = new ArrayList<>();

    private final Map<String, SettingRow> settings;
    private @Nullable Map<List<Object>, Long> lastChanges;

    public Schedule(Reads reads) {
        this.reads = reads;
        this.row = reads.settingsNamed(List.of(TimedChange.SETTING)).get(TimedChange.SETTING);
        if (row != null) {
            reads.rulesOf(row.id()).stream()
                    .map(TimedChange::of)
                    .filter(Objects::nonNull)
                    .forEach(stored::add);
        }
        stored.sort(Comparator.comparing(TimedChange::due)
                .thenComparing(TimedChange::scheduledIn)
                .thenComparing(TimedChange::id));
        this.settings = reads.settingsNamed(
                stored.stream().map(TimedChange::setting).distinct().toList());
    }

    /** What a change and the rule that it concerns have in common. */
    static List<Object> keyOf(long settingId, Conditions conditions) {
        return List.of(settingId, conditions.slot());
    }

    /** Null if it has been deleted. */
    public @Nullable SettingRow settingOf(TimedChange timed) {
        SettingRow setting = settings.get(timed.setting());
        return (setting == null || (timed.settingId() != 0 && timed.settingId() != setting.id())) ? null : setting;
    }

    /** Whether it is still to be made, because nobody has changed its rule since. */
    public boolean stands(TimedChange timed) {
        SettingRow setting = settingOf(timed);
        RuleChange change = timed.change();
        if (setting == null
                || lastChanges().getOrDefault(keyOf(setting.id(), change.conditions()), 0L) > timed.scheduledIn()) {
            return false;
        }
        // The history may have been pruned.
        List<Conditions> place = change.conditions().share() == null
                ? List.of(change.conditions())
                : reads.sharesInSlot(setting, change.conditions());
        return !timed.ends()
                || setting.lineage()
                        .hasValue(
                                reads.rules(setting.id(), place).values().stream()
                                        .findFirst()
                                        .orElse(null),
                                change.before(),
                                change.version());
    }

    /** When each rule was last changed by a revision that left the schedule alone. One that did not has seen to it. */
    private Map<List<Object>, Long> lastChanges() {
        if (lastChanges == null) {
            long since =
                    stored.stream().mapToLong(TimedChange::scheduledIn).min().orElseThrow();
            Set<Long> aware = new HashSet<>();
            reads.ruleChangesAfter(since, List.of(requireNonNull(row).id()))
                    .forEach(entry -> aware.add(entry.revision().number()));
            lastChanges = new HashMap<>();
            for (LogEntry entry : reads.ruleChangesAfter(
                    since,
                    stored.stream()
                            .map(this::settingOf)
                            .filter(Objects::nonNull)
                            .map(SettingRow::id)
                            .collect(toSet()))) {
                RuleChange change = entry.ruleChange();
                if (!aware.contains(entry.revision().number()) && change.setsPresent()) {
                    lastChanges.put(
                            keyOf(entry.target().settingId(), change.conditions()),
                            entry.revision().number());
                }
            }
        }
        return lastChanges;
    }

    /** Those that one edit has scheduled for one time are made together, since a relation may hold only then. */
    public Collection<List<TimedChange>> groups() {
        Map<List<Object>, List<TimedChange>> groups = new LinkedHashMap<>();
        stored.forEach(
                timed -> groups.computeIfAbsent(List.of(timed.due(), timed.scheduledIn()), key -> new ArrayList<>())
                        .add(timed));
        return groups.values();
    }

    /** The edit that takes a group off the schedule, and makes those of its changes that stand and have not ended already. */
    public EditPlan making(List<TimedChange> group, Instant now) {
        List<RuleEdit> steps = new ArrayList<>();
        for (TimedChange timed : group) {
            RuleChange change = timed.change();
            steps.add(cancelling(timed.id()));
            if (stands(timed) && (timed.until() == null || timed.until().isAfter(now))) {
                steps.add(new RuleEdit(
                        timed.setting(),
                        null,
                        new RuleEdit.Restore(change.version(), change.conditions(), change.after()),
                        null,
                        timed.until(),
                        null));
            }
        }
        return new EditPlan(steps, reads, this, group.get(0).due());
    }

    public static RuleEdit cancelling(String id) {
        return new RuleEdit(TimedChange.SETTING, null, new RuleEdit.Remove(TimedChange.keyOf(id), false));
    }

    /** Writes changes to the schedule itself, and creates its setting for the first. */
    void write(List<TimedChange> removed, List<TimedChange> added, Journal journal) {
        List<RuleChange> changes = new ArrayList<>();
        removed.forEach(timed ->
                changes.add(new RuleChange(Versions.FIRST, TimedChange.keyOf(timed.id()), timed.toRule(), null)));
        added.forEach(timed ->
                changes.add(new RuleChange(Versions.FIRST, TimedChange.keyOf(timed.id()), null, timed.toRule())));
        if (!changes.isEmpty()) {
            Definition reserved = Definition.of(TimedChange.SETTING, Scalar.STR, Json.of(""))
                    .withFeatures(List.of(TimedChange.FEATURE));
            journal.changeRules(
                    row != null
                            ? row
                            : journal.putSetting(null, Proposal.of(reserved).lineage(), List.of()),
                    changes);
        }
    }
}
