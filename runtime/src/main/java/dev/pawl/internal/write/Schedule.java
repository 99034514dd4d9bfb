package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Attribution;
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
import java.util.SortedMap;
import java.util.function.Function;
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
        this(reads, List.of());
    }

    /** The schedule as it would be with some more changes. */
    Schedule(Reads reads, List<TimedChange> more) {
        this.reads = reads;
        stored.addAll(more);
        this.row = reads.settingsNamed(List.of(TimedChange.SETTING)).get(TimedChange.SETTING);
        if (row != null) {
            reads.rulesOf(row.id()).stream()
                    .map(TimedChange::of)
                    .filter(Objects::nonNull)
                    .forEach(stored::add);
        }
        stored.sort(Comparator.comparing(TimedChange::due)
                .thenComparing(timed -> !timed.ends())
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
        if (setting == null || isOvertaken(timed)) {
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

    /** Whether the history shows that its rule has changed since. */
    boolean isOvertaken(TimedChange timed) {
        SettingRow setting = settingOf(timed);
        return setting == null
                || lastChanges().getOrDefault(keyOf(setting.id(), timed.change().conditions()), 0L)
                        > timed.scheduledIn();
    }

    /** Takes off those that an older writer has overtaken, since only the history tells of that, and it can be pruned. */
    public boolean sweep(Journal journal) {
        List<TimedChange> overtaken = overtaken();
        write(overtaken, List.of(), journal);
        return !overtaken.isEmpty();
    }

    public static Attribution sweeper() {
        return new Attribution(Attribution.ofCurrentUser().author(), "Dropped, because the rule has changed since.");
    }

    public List<TimedChange> overtaken() {
        return stored.stream().filter(this::isOvertaken).toList();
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
        stored.forEach(timed -> groups.computeIfAbsent(
                        List.of(timed.due(), timed.ends(), timed.scheduledIn()), key -> new ArrayList<>())
                .add(timed));
        return groups.values();
    }

    /**
     * The parts of a group, each with why it is refused, or with an empty text. A group falls apart only where it is refused,
     * and only into parts that no read can meet together, such as those for different tenants.
     */
    public Map<List<TimedChange>, String> judge(List<TimedChange> group, Instant now) {
        SortedMap<Integer, String> problems = making(group, now).problems();
        if (problems.isEmpty()) {
            return Map.of(group, "");
        }
        for (String feature :
                group.get(0).change().conditions().withoutShare().toMap().keySet()) {
            Function<TimedChange, @Nullable String> valueOf =
                    timed -> timed.change().conditions().withoutShare().valueOf(feature);
            List<@Nullable String> values =
                    new ArrayList<>(group.stream().map(valueOf).distinct().toList());
            if (values.size() > 1 && !values.contains(null)) {
                Set<@Nullable String> half = new HashSet<>(values.subList(0, values.size() / 2));
                Map<List<TimedChange>, String> parts = new LinkedHashMap<>();
                for (List<TimedChange> part : group.stream()
                        .collect(partitioningBy(timed -> !half.contains(valueOf.apply(timed))))
                        .values()) {
                    parts.putAll(judge(part, now));
                }
                return parts;
            }
        }
        return Map.of(
                group,
                problems.values().iterator().next()
                        + (group.size() == 1
                                ? ""
                                : " The changes "
                                        + Phrases.few(group.stream()
                                                .map(TimedChange::id)
                                                .toList()) + " are made together, unless you cancel some."));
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
        return new EditPlan(steps, reads, this, group.get(0));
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
