package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.TimedChange;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An edit with its times: what it changes now, what it schedules, and what it takes off the schedule. */
public final class EditPlan {
    private static final Duration LONGEST = Duration.ofDays(100 * 366);

    private final List<RuleEdit> steps;
    private final Reads reads;
    private final Schedule schedule;
    private final SortedMap<Integer, PawlException> faults = new TreeMap<>();
    private final RuleEdits now;
    private final List<RuleEdits> all = new ArrayList<>();

    /** What the steps for now do, by {@link Schedule#keyOf}. */
    private final Map<List<Object>, RuleChange> changed = new HashMap<>();

    /** The scheduled changes that end some of those, by the same key. */
    private final Map<List<Object>, TimedChange> ends = new HashMap<>();

    /** What is to come back at an end, by the same key, where a step of its own says so. */
    private final Map<List<Object>, RuleChange> lasting = new HashMap<>();

    /** When the steps for later are made, by the same key. */
    private final Map<List<Object>, List<Instant>> later = new HashMap<>();

    private final List<TimedChange> added = new ArrayList<>();
    private final List<TimedChange> removed = new ArrayList<>();

    public EditPlan(List<RuleEdit> steps, Reads reads) {
        this(steps, reads, null, null);
    }

    /** {@code making} is the first of the scheduled changes that the edit makes, if it makes any. */
    EditPlan(List<RuleEdit> steps, Reads reads, @Nullable Schedule known, @Nullable TimedChange making) {
        this.steps = steps;
        this.reads = reads;
        Set<List<Object>> ending = new HashSet<>();
        steps.stream().filter(step -> step.at() == null && step.hasEnd()).forEach(step -> ending.add(step.place()));
        Predicate<RuleEdit> comesBack =
                step -> step.at() == null && !step.hasEnd() && !ending.isEmpty() && ending.contains(step.place());
        this.now = take(step -> step.at() == null && !comesBack.test(step), true);
        this.schedule = known != null ? known : new Schedule(reads);
        all.add(now);
        if (!schedule.stored.isEmpty() || steps.stream().anyMatch(step -> step.at() != null || step.hasEnd())) {
            Instant clock = reads.fleet().now().truncatedTo(ChronoUnit.MILLIS);
            if (steps.stream().anyMatch(comesBack)) {
                RuleEdits stated = take(comesBack, false);
                stated.byPosition.forEach((position, change) -> lasting.put(
                        Schedule.keyOf(
                                requireNonNull(stated.rowAt.get(position)).id(), change.conditions()),
                        change));
            }
            noteEnds(making != null ? making.due() : clock);
            steps.stream()
                    .map(RuleEdit::at)
                    .filter(Objects::nonNull)
                    .distinct()
                    .sorted()
                    .forEach(at -> noteLater(at, clock));
            schedule.stored.forEach(timed -> reconsider(timed, making));
            ends.values().stream()
                    .filter(end ->
                            !Objects.equals(end.change().before(), end.change().after()))
                    .forEach(added::add);
        }
    }

    private RuleEdits take(Predicate<RuleEdit> wanted, boolean isNext) {
        return new RuleEdits(steps, position -> wanted.test(steps.get(position)), isNext, reads, faults);
    }

    private void noteEnds(Instant start) {
        now.byPosition.forEach((position, change) -> {
            SettingRow row = requireNonNull(now.rowAt.get(position));
            List<Object> key = Schedule.keyOf(row.id(), change.conditions());
            changed.put(key, change);
            Instant end = endOf(position, start);
            if (end != null) {
                RuleChange stated = lasting.get(key);
                ends.put(
                        key,
                        timed(
                                row,
                                end,
                                null,
                                change,
                                change.conditions(),
                                stated != null ? stated.after() : change.before()));
            }
        });
    }

    private void noteLater(Instant at, Instant clock) {
        // Where something else happens first, only the time itself can tell whether a rule exists or a relation holds.
        boolean isNext = changed.isEmpty()
                && all.size() == 1
                && schedule.stored.stream().allMatch(timed -> timed.due().isAfter(at));
        RuleEdits edits = take(step -> at.equals(step.at()), isNext);
        all.add(edits);
        edits.byPosition.forEach((position, change) -> {
            SettingRow row = requireNonNull(edits.rowAt.get(position));
            List<Object> key = Schedule.keyOf(row.id(), change.conditions());
            if (!checkAfter(at, clock, position)) {
                return;
            } else if (row.id() < 0) {
                faults.put(
                        position,
                        new PawlException(row.name() + " is not stored yet. Declare it before you schedule a change."));
            }
            // A share that was given no salt gets it when it is made, from the one that it replaces then.
            Conditions given = requireNonNull(steps.get(position).conditions());
            StoredRule after = change.after();
            TimedChange timed = timed(
                    row,
                    at,
                    endOf(position, at),
                    null,
                    change.conditions(),
                    after == null ? null : new StoredRule(given, after.value(), after.earlier()));
            added.add(timed);
            later.computeIfAbsent(key, each -> new ArrayList<>()).add(at);
        });
    }

    /** {@code ended} is the change whose value it ends, if it ends one. */
    private static TimedChange timed(
            SettingRow row,
            Instant due,
            @Nullable Instant until,
            @Nullable RuleChange ended,
            Conditions conditions,
            @Nullable StoredRule after) {
        RuleChange change = new RuleChange(
                row.latest().version(),
                after == null ? conditions : after.conditions(),
                ended == null ? null : ended.after(),
                after);
        return new TimedChange(
                "", row.name(), Math.max(0, row.id()), due, until, ended != null, change, Attribution.ofCurrentUser());
    }

    private @Nullable Instant endOf(int position, Instant start) {
        Duration length = steps.get(position).length();
        Instant end = length == null ? steps.get(position).until() : after(start, length);
        if (end != null) {
            checkAfter(end, start, position);
        }
        return end;
    }

    /** A long time ends on a whole second, which is easier to read, and to write in a file. */
    private static Instant after(Instant start, Duration length) {
        Instant end = start.plus(length.abs().compareTo(LONGEST) > 0 ? LONGEST.plusDays(1) : length);
        return length.toSeconds() >= 60 ? end.truncatedTo(ChronoUnit.SECONDS) : end;
    }

    private boolean checkAfter(Instant time, Instant start, int position) {
        boolean fits = time.isAfter(start) && !time.isAfter(start.plus(LONGEST));
        if (!fits) {
            faults.put(
                    position,
                    new PawlException("The time " + time
                            + (time.isAfter(start)
                                    ? " is more than a century away."
                                    : " is in the past, or before the change starts. Give one after " + start
                                            + ", by the database's clock.")));
        }
        return fits;
    }

    /** Keeps or drops a scheduled change whose rule the edit sets. */
    private void reconsider(TimedChange timed, @Nullable TimedChange making) {
        SettingRow row = schedule.settingOf(timed);
        if (row == null || now.concerns(TimedChange.keyOf(timed.id()))) {
            return;
        }
        List<Object> key = Schedule.keyOf(row.id(), timed.change().conditions());
        RuleChange change = changed.get(key);
        List<Instant> times = later.getOrDefault(key, List.of());
        if (!timed.ends() && times.contains(timed.due())) {
            drop(timed);
            return;
        } else if (change == null) {
            if (timed.ends() && !times.isEmpty() && times.get(0).isBefore(timed.due()) && schedule.stands(timed)) {
                now.unreached.warn("At " + times.get(0) + " this cuts short the value that " + row.name() + " "
                        + timed.change().conditions() + " has until " + timed.due()
                        + ". That value does not come back.");
            }
            return;
        }
        TimedChange end = ends.get(key);
        // One that was refused goes on waiting, unless a later value is there to stay.
        boolean isOverruled = making != null
                ? (timed.ends() || (timed.due().isBefore(making.due()) && !making.ends() && end == null))
                : (!Objects.equals(change.before(), change.after()) && change.setsPresent());
        if (!schedule.stands(timed) || (timed.ends() && lasting.containsKey(key))) {
            removed.add(timed);
        } else if (timed.ends() && end != null) {
            // What comes back is the lasting value, and not the one that was to end.
            removed.add(timed);
            ends.put(key, timed(row, end.due(), null, change, change.conditions(), comingBack(timed, row)));
        } else if (isOverruled) {
            drop(timed);
        } else if (making == null) {
            now.unreached.warn("The scheduled change " + timed.id() + " stands: " + timed
                    + ". To drop it, run pawl schedule cancel " + timed.id() + ".");
        }
    }

    private void drop(TimedChange timed) {
        removed.add(timed);
        now.unreached.warn("This drops the scheduled change " + timed.id() + ": " + timed + ".");
    }

    private @Nullable StoredRule comingBack(TimedChange end, SettingRow row) {
        StoredRule rule = end.change().after();
        try {
            return rule == null ? null : RuleEdits.inPresent(rule, end.change().version(), row);
        } catch (PawlException e) {
            faults.putIfAbsent(
                    0,
                    new PawlException(
                            "The scheduled change " + end.id() + " cannot put back the lasting value. " + e.getMessage()
                                    + " Set a value with no end first.",
                            e));
            return null;
        }
    }

    /** Why steps are refused, by their position. */
    public SortedMap<Integer, String> problems() {
        SortedMap<Integer, String> problems = new TreeMap<>();
        faults.forEach((position, fault) -> problems.put(position, String.valueOf(fault.getMessage())));
        return problems;
    }

    private void refuseFaults() {
        boolean isOne = new HashSet<>(problems().values()).size() == 1;
        for (PawlException fault : faults.values()) {
            if (isOne || fault instanceof StaleRevisionException) {
                throw fault;
            }
        }
        if (!faults.isEmpty()) {
            throw new PawlException("The edit has " + faults.size() + " faults. Nothing was changed."
                    + Phrases.lines(List.copyOf(problems().values())));
        }
    }

    /** Makes the edit, and tells which readers it does not reach; or throws every fault. */
    public OldReaderWarnings carryOut(Journal journal, Attribution by) {
        refuseFaults();
        List<TimedChange> signed = new ArrayList<>();
        added.sort(Comparator.comparing(TimedChange::due).thenComparing(TimedChange::toString));
        for (TimedChange each : added) {
            String id = (reads.head().revision() + 1) + (added.size() == 1 ? "" : "." + (signed.size() + 1));
            signed.add(new TimedChange(
                    id, each.setting(), each.settingId(), each.due(), each.until(), each.ends(), each.change(), by));
        }
        schedule.write(removed, signed, journal);
        now.carryOut(journal);
        all.stream().skip(1).forEach(later -> now.unreached.addAll(later.unreached));
        return now.unreached;
    }

    /** The rules that would be there afterwards, each at its time; throws as {@link #carryOut} does. */
    public <T> List<T> preview(BiFunction<StoredRule, Lineage, T> view) {
        refuseFaults();
        return all.stream().flatMap(edits -> edits.preview(view).stream()).toList();
    }

    /** The rules that it changes now; throws as {@link #carryOut} does. A review is of the next time if there are none. */
    public List<Delivery.Part> parts(boolean isReview) {
        refuseFaults();
        return ((isReview && changed.isEmpty() && all.size() > 1) ? all.get(1) : now).parts();
    }

    /** What the writer would be told, apart from which old readers miss a value. */
    public List<String> warnings() {
        return all.stream().flatMap(edits -> edits.unreached.general()).toList();
    }

    /** The settings that it changes now. */
    List<SettingRow> rows() {
        return now.rows();
    }
}
