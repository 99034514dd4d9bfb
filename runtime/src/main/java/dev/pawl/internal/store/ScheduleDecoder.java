package dev.pawl.internal.store;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.ScheduledStep.Kind;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the stored entries of one setting into timelines. {@link ScheduleEncoder} explains how they are stored. */
final class ScheduleDecoder {
    private static final Comparator<ScheduleEntry> BY_TIME = Comparator.comparing(ScheduleEntry::due)
            .thenComparing(ScheduleEntry::writtenIn)
            .thenComparing(ScheduleEntry::id);

    private final SettingRow row;
    private final RuleValues values;

    ScheduleDecoder(SettingRow row) {
        this.row = row;
        this.values = new RuleValues(row.lineage());
    }

    /** The timeline of one rule. An entry that can no longer have any effect is left out. */
    Timeline decode(@Nullable StoredRule inForce, List<ScheduleEntry> entries) {
        List<ScheduleEntry> steps = withoutRepeats(entries);
        // An end applies only to the value that it was written for. The history that shows a later write may be pruned.
        ScheduleEntry end = steps.stream()
                .filter(entry -> entry.ends()
                        && row.lineage()
                                .hasValue(
                                        inForce,
                                        entry.change().before(),
                                        entry.change().version()))
                .findFirst()
                .orElse(null);
        List<ScheduleEntry> starts = steps.stream()
                .filter(entry -> !entry.ends() && mayHaveEffect(entry))
                .toList();
        if (end == null) {
            return assemble(inForce, null, withoutRepeatsOfCancelled(starts), List.of());
        }
        List<ScheduleEntry> resumptions = starts.stream()
                .filter(entry -> entry.additions().started() != null)
                .toList();
        Timeline timeline = assemble(inForce, end, starts, resumptions);
        if (resumptions.stream().allMatch(entry -> entry.additions().repeats() == null)) {
            return timeline;
        }
        // The original of these repeats is gone, because Pawl 1.2 has made it or cancelled it. If it was cancelled,
        // treating a repeat as an interrupted value would bring it back too early, so it counts as a change of its
        // own.
        Map<String, Instant> times = timeline.upcoming(values).stream()
                .collect(toMap(each -> each.step().id(), Timeline.Upcoming::time));
        return assemble(
                inForce,
                end,
                starts,
                resumptions.stream()
                        .filter(entry -> entry.additions().repeats() == null
                                || !times.getOrDefault(entry.id(), entry.due()).isBefore(entry.due()))
                        .toList());
    }

    /** Keeps one entry for each step. Where that entry is gone, its first repeat stands for it. */
    private static List<ScheduleEntry> withoutRepeats(List<ScheduleEntry> entries) {
        Set<String> known = entries.stream().map(ScheduleEntry::id).collect(toCollection(HashSet::new));
        List<ScheduleEntry> kept = new ArrayList<>();
        for (ScheduleEntry entry : entries.stream().sorted(BY_TIME).toList()) {
            if (entry.additions().repeats() == null
                    || known.add(entry.additions().repeats())) {
                kept.add(entry);
            }
        }
        return kept;
    }

    /**
     * Drops the repeats of a value that Pawl 1.2 has cancelled, for a rule with no temporary value in force. If the
     * first entry is a repeat, it is kept, because Pawl 1.2 has just ended the inner value and is about to make that
     * repeat.
     */
    private static List<ScheduleEntry> withoutRepeatsOfCancelled(List<ScheduleEntry> starts) {
        return starts.isEmpty() || starts.get(0).additions().started() != null
                ? starts
                : starts.stream()
                        .filter(entry -> entry.additions().repeats() == null)
                        .toList();
    }

    /** A removal has no effect once its feature is gone, since no such rule can exist. */
    boolean mayHaveEffect(ScheduleEntry entry) {
        return entry.change().after() != null
                || entry.change().conditions().featureOutside(row.latest().features()) == null;
    }

    private Timeline assemble(
            @Nullable StoredRule inForce,
            @Nullable ScheduleEntry end,
            List<ScheduleEntry> starts,
            List<ScheduleEntry> resumptions) {
        Set<String> resumed = resumptions.stream().map(ScheduleEntry::id).collect(toSet());
        List<ScheduledStep> pending = starts.stream()
                .filter(entry -> !resumed.contains(entry.id()) && !entry.due().equals(entry.until()))
                .map(entry -> stepOf(entry, Kind.PENDING))
                .toList();
        Timeline timeline = new Timeline(inForce, null, List.of(), pending);
        return end == null
                ? timeline
                : timeline.withTemporary(
                        inForce,
                        stepOf(end, Kind.END),
                        resumptions.stream()
                                .map(entry -> stepOf(entry, Kind.INTERRUPTED))
                                .toList());
    }

    /** The step of an entry, with its value converted to the latest version. */
    ScheduledStep stepOf(ScheduleEntry entry, Kind kind) {
        ScheduledStep step = values.fromVersion(entry.change().version(), entry.toStep(kind));
        StoredRule rule = step.rule();
        if (kind != Kind.PENDING
                || rule == null
                || step.stranded() != null
                || entry.additions().started() != null) {
            return step;
        }
        // Where old code cannot follow the value, it keeps what it has when the step is made, and not what was
        // forecast.
        Map<Version, Json> earlier = new HashMap<>(rule.earlier());
        earlier.keySet()
                .removeAll(unconvertedEras(row.lineage(), rule).stream()
                        .filter(era -> !entry.additions().given().contains(era))
                        .toList());
        return step.withRule(new StoredRule(rule.conditions(), rule.value(), earlier), null);
    }

    /**
     * The operations for which the rule's earlier value was set explicitly, and is not just its present value
     * converted back.
     */
    static List<Version> unconvertedEras(Lineage lineage, StoredRule rule) {
        return new Eras(lineage)
                .barrierFor(rule)
                .map(barrier -> rule.earlier().keySet().stream()
                        .filter(era -> !Versions.isBelow(barrier, era))
                        .sorted()
                        .toList())
                .orElse(List.of());
    }
}
