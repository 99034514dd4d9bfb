package dev.pawl.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import dev.pawl.internal.input.Limits;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.ScheduledStep.Kind;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the timelines of one setting into entries that an instance on Pawl 1.2 can make too.
 *
 * <p>Such an instance does not know that a value can be interrupted. Suppose that 5000 is scheduled from Monday to Sunday,
 * and 9000 from Wednesday to Thursday. A third entry then repeats 5000 from Thursday to Sunday. It also takes the values
 * for old code as they are stored, so each entry has those that old code will have by its time.
 */
public final class ScheduleEncoder {
    /** Leaves room for the id, and for the keys that a later form of the same step has. */
    private static final int LARGEST_ENTRY = Limits.VALUE_BYTES - 1_024;

    private final SettingRow row;

    public ScheduleEncoder(SettingRow row) {
        this.row = row;
    }

    /** Whether a step can be stored. An end holds both the value in force and the lasting one. */
    public boolean fits(ScheduledStep step, Timeline timeline) {
        return fits(entryOf(step, step.due(), step.rule(), timeline));
    }

    private static boolean fits(ScheduleEntry entry) {
        return entry.toRule().value().asString().getBytes(UTF_8).length <= LARGEST_ENTRY;
    }

    /** The steps must have their ids. The repeats get none. */
    List<ScheduleEntry> encode(Timeline timeline) {
        RuleValues values = new RuleValues(row.lineage());
        Map<String, ScheduleEntry> entries = new LinkedHashMap<>();
        for (ScheduledStep step : timeline.steps()) {
            // This value never comes back. It starts at its own end, so that Pawl 1.2 only removes the entry.
            Instant due = step.kind() == Kind.INTERRUPTED ? requireNonNull(step.until()) : step.due();
            entries.put(step.id(), entryOf(step, due, step.rule(), timeline));
        }
        Set<String> notYetResumed =
                timeline.interrupted().stream().map(ScheduledStep::id).collect(toCollection(HashSet::new));
        List<ScheduleEntry> repeats = new ArrayList<>();
        for (Timeline.Transition transition : timeline.play(values)) {
            ScheduledStep step = transition.step();
            ScheduledStep resumed = transition.resumed().orElse(null);
            StoredRule made = transition.after().inForce();
            if (resumed != null && notYetResumed.remove(resumed.id())) {
                entries.put(resumed.id(), entryOf(resumed, transition.time(), resumed.rule(), timeline));
            } else if (resumed != null) {
                repeats.add(repeatOf(resumed, transition.time()));
            } else if (step.kind() == Kind.PENDING
                    && made != null
                    && !made.earlier().isEmpty()) {
                ScheduleEntry forecast = entryOf(
                        step, step.start(), new StoredRule(step.conditions(), made.value(), made.earlier()), timeline);
                if (fits(forecast)) {
                    entries.put(step.id(), forecast);
                }
            }
        }
        return Stream.concat(entries.values().stream(), repeats.stream()).toList();
    }

    private ScheduleEntry repeatOf(ScheduledStep resumed, Instant time) {
        RuleChange change = new RuleChange(row.latest().version(), resumed.conditions(), null, resumed.rule());
        return new ScheduleEntry(
                ScheduledStep.NO_ID,
                row.name(),
                row.id(),
                time,
                resumed.until(),
                false,
                change,
                resumed.origin(),
                new ScheduleEntry.Additions(resumed.start(), resumed.id(), List.of()));
    }

    private ScheduleEntry entryOf(ScheduledStep step, Instant due, @Nullable StoredRule stored, Timeline timeline) {
        boolean ends = step.kind() == Kind.END;
        Version version = step.stranded() == null
                ? row.latest().version()
                : step.stranded().version();
        boolean hasStart =
                step.kind() == Kind.INTERRUPTED || (ends && !step.start().equals(ScheduledStep.AT_ONCE));
        List<Version> given = step.kind() == Kind.PENDING && step.rule() != null && step.stranded() == null
                ? ScheduleDecoder.unconvertedEras(row.lineage(), step.rule())
                : List.of();
        return new ScheduleEntry(
                step.id(),
                row.name(),
                row.id(),
                due,
                ends ? null : step.until(),
                ends,
                new RuleChange(version, step.conditions(), ends ? valueAt(version, timeline.inForce()) : null, stored),
                step.origin(),
                new ScheduleEntry.Additions(hasStart ? step.start() : null, null, given));
    }

    /** What an end remembers of the value in force, in order to tell whether it is still there. */
    private @Nullable StoredRule valueAt(Version version, @Nullable StoredRule rule) {
        Version operation = row.lineage().upgrades().higherKey(version);
        return rule == null
                ? null
                : new StoredRule(
                        rule.conditions(),
                        operation == null ? rule.value() : rule.earlier().getOrDefault(operation, rule.value()),
                        Map.of());
    }

    /** The entry without its id and other details, to tell whether it has changed and must be written again. */
    ScheduleEntry essenceOf(ScheduleEntry entry) {
        RuleChange change = entry.change();
        StoredRule ended = change.before();
        Version era = requireNonNullElse(row.lineage().upgrades().floorKey(change.version()), Versions.FIRST);
        return new ScheduleEntry(
                entry.additions().repeats() == null ? entry.id() : ScheduledStep.NO_ID,
                row.name(),
                row.id(),
                entry.due(),
                entry.until(),
                entry.ends(),
                new RuleChange(
                        era,
                        change.conditions(),
                        ended == null ? null : new StoredRule(change.conditions(), ended.value(), Map.of()),
                        change.after()),
                entry.origin(),
                entry.additions());
    }
}
