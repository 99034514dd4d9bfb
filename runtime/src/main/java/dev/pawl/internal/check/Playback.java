package dev.pawl.internal.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.SlotMap;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.internal.state.ChangedState;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.State;
import dev.pawl.internal.store.ScheduleEncoder;
import dev.pawl.internal.store.SettingRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Makes scheduled steps in memory, in the order of their times. The timers use it for what is due, and a forecast for what is
 * still to come, so the two cannot disagree.
 *
 * <p>A step that would break a relation waits, and holds up no other. Two steps may keep a relation only together, as when a
 * minimum and its maximum both fall. So all steps that can affect each other are tried together first, then those with the
 * same conditions, and then each alone.
 */
public final class Playback {
    /** Identifies a step across playbacks. Its id will not do, because a proposed step has none yet. */
    public record Event(RuleKey key, boolean isEnd, Instant due) {
        static Event of(RuleKey key, ScheduledStep step) {
            return new Event(key, step.kind() == ScheduledStep.Kind.END, step.due());
        }
    }

    /** Why a step cannot be made. The step has the value that it would put in force. */
    public record Refusal(ScheduledStep step, Finding finding) {
        public Finding.Kind kind() {
            return finding.kind();
        }

        public String cause() {
            return finding.message();
        }
    }

    /** A placeholder. The caller that reports the finding fills in the real subject. */
    private static final Finding.Subject ANY = Finding.Subject.of("");

    private final ChangedState state;
    private final Breaches breaches;
    private final NavigableMap<Instant, Set<RuleKey>> agenda = new TreeMap<>();

    /** By setting, the rules that have a step which is due. */
    private final Map<Long, SlotMap<RuleKey>> waiting = new HashMap<>();

    private final Map<Event, Finding> obstacles = new HashMap<>();
    private final Map<Event, Refusal> refusals = new LinkedHashMap<>();
    private final Map<RuleKey, ScheduledStep> lastSteps = new HashMap<>();

    /** The timelines that the latest call has changed, as they were before it. */
    private final Map<RuleKey, Timeline> moved = new LinkedHashMap<>();

    public Playback(State start) {
        this(start, new Breaches(new Relations(start), Set.of()));
    }

    Playback(State start, Breaches breaches) {
        this.state = new ChangedState(start);
        this.breaches = breaches;
    }

    /** Makes the steps of these rules that are due. A temporary value whose whole time has passed is skipped. Call this first, and once. */
    public void catchUp(Collection<RuleKey> keys, Instant now) {
        for (RuleKey key : keys) {
            expire(key, now);
            plan(key, Instant.MIN);
        }
        Set<RuleKey> tried = new LinkedHashSet<>();
        while (!agenda.isEmpty() && !agenda.firstKey().isAfter(now)) {
            Map.Entry<Instant, Set<RuleKey>> moment = requireNonNull(agenda.pollFirstEntry());
            tried.addAll(settle(moment.getValue(), moment.getKey()));
        }
        noteRefusals(tried, now);
    }

    public Optional<Instant> nextTime() {
        return Optional.ofNullable(agenda.firstEntry()).map(Map.Entry::getKey);
    }

    /** Goes on to the {@linkplain #nextTime next time}. */
    void advance() {
        Map.Entry<Instant, Set<RuleKey>> moment = requireNonNull(agenda.pollFirstEntry());
        moved.clear();
        moment.getValue().forEach(key -> expire(key, moment.getKey()));
        noteRefusals(settle(moment.getValue(), moment.getKey()), moment.getKey());
    }

    public State state() {
        return state;
    }

    /** The rules that the latest call has changed. */
    public Set<RuleKey> movedKeys() {
        return Collections.unmodifiableSet(moved.keySet());
    }

    /** What the latest call has done. */
    Breaches.Change latestChange() {
        ChangedState before = new ChangedState(state);
        moved.forEach(before::put);
        return Breaches.Change.of(before, state, moved.keySet());
    }

    /** The last step that has been made or skipped for a rule that has moved. */
    public ScheduledStep lastStepOf(RuleKey key) {
        return requireNonNull(lastSteps.get(key));
    }

    /** The steps that could not be made at their time. */
    public Map<Event, Refusal> refusals() {
        return Collections.unmodifiableMap(refusals);
    }

    private void expire(RuleKey key, Instant now) {
        Timeline timeline = state.timeline(key);
        Timeline left = timeline.withoutExpired(now);
        if (!left.equals(timeline)) {
            move(
                    key,
                    timeline.steps().stream()
                            .filter(step -> step.endsBy(now))
                            .findFirst()
                            .orElseThrow(),
                    left);
        }
    }

    private void move(RuleKey key, ScheduledStep step, Timeline after) {
        moved.putIfAbsent(key, state.timeline(key));
        lastSteps.put(key, step);
        state.put(key, after);
    }

    private void plan(RuleKey key, Instant after) {
        state.timeline(key)
                .nextTimeAfter(after)
                .ifPresent(time -> agenda.computeIfAbsent(time, next -> new LinkedHashSet<>())
                        .add(key));
    }

    private void noteRefusals(Set<RuleKey> keys, Instant time) {
        for (RuleKey key : keys) {
            for (ScheduledStep step : state.timeline(key).due(time)) {
                Finding obstacle = requireNonNull(obstacles.get(Event.of(key, step)));
                List<ScheduledStep> interrupted = state.timeline(key).interrupted();
                ScheduledStep shown = step.kind() == ScheduledStep.Kind.END && !interrupted.isEmpty()
                        ? step.withRule(interrupted.get(0).rule(), null)
                        : step;
                refusals.putIfAbsent(Event.of(key, step), new Refusal(shown, obstacle));
            }
        }
    }

    /**
     * Makes the steps that can be made at one time. Returns the rules that it has tried, including related ones that
     * were waiting.
     */
    private Set<RuleKey> settle(Set<RuleKey> arrivals, Instant time) {
        Set<RuleKey> tried = new LinkedHashSet<>(arrivals);
        List<RuleKey> open = keepWaiting(arrivals, time);
        while (!open.isEmpty()) {
            List<RuleKey> again = new ArrayList<>();
            for (List<RuleKey> cluster : takeClusters(open)) {
                tried.addAll(cluster);
                boolean hasMoved = tryCluster(cluster, time);
                List<RuleKey> left = keepWaiting(cluster, time);
                again.addAll(hasMoved ? left : List.of());
            }
            open = again;
        }
        tried.forEach(key -> plan(key, time));
        return tried;
    }

    /** Notes which of these rules have a step that is due, and returns them. */
    private List<RuleKey> keepWaiting(Collection<RuleKey> keys, Instant time) {
        List<RuleKey> due = new ArrayList<>();
        for (RuleKey key : keys) {
            if (state.timeline(key).due(time).isEmpty()) {
                waitingIn(key.settingId()).remove(key.slot());
            } else {
                waitingIn(key.settingId()).put(key.slot(), key);
                due.add(key);
            }
        }
        return due;
    }

    private SlotMap<RuleKey> waitingIn(long settingId) {
        return waiting.computeIfAbsent(settingId, id -> new SlotMap<>());
    }

    /** Takes the waiting rules that a relation connects with these, in groups that cannot affect each other. */
    private List<List<RuleKey>> takeClusters(List<RuleKey> seeds) {
        List<List<RuleKey>> clusters = new ArrayList<>();
        for (RuleKey seed : seeds) {
            if (waitingIn(seed.settingId()).get(seed.slot()) != null) {
                waitingIn(seed.settingId()).remove(seed.slot());
                List<RuleKey> cluster = new ArrayList<>(List.of(seed));
                for (int i = 0; i < cluster.size(); i++) {
                    takeNeighbours(cluster.get(i), cluster);
                }
                clusters.add(cluster);
            }
        }
        return clusters;
    }

    private void takeNeighbours(RuleKey key, List<RuleKey> cluster) {
        for (Relations.Pair pair : breaches.relations().of(key.settingId())) {
            for (long id : pair.latest() == null
                    ? List.<Long>of()
                    : List.of(pair.holder().id(), pair.other().id())) {
                for (Slot slot : waitingIn(id).beside(key.slot().named())) {
                    waitingIn(id).remove(slot);
                    cluster.add(new RuleKey(id, slot));
                }
            }
        }
    }

    private boolean tryCluster(List<RuleKey> cluster, Instant time) {
        if (cluster.size() > 1 && tryTogether(cluster, time)) {
            return true;
        }
        // Where two steps exclude each other, the one that was due or was scheduled first is made.
        List<RuleKey> ordered = cluster.stream()
                .sorted(Comparator.comparing(
                                (RuleKey key) -> nextStep(key, time).due())
                        .thenComparing(key -> nextStep(key, time).origin().revision())
                        .thenComparing(key -> state.get(key.settingId()).name())
                        .thenComparing(key -> key.slot().toString()))
                .toList();
        boolean hasMoved = false;
        for (List<RuleKey> alike : ordered.stream()
                .collect(groupingBy(RuleKey::slot, LinkedHashMap::new, toList()))
                .values()) {
            hasMoved |= alike.size() > 1 && tryTogether(alike, time);
        }
        for (RuleKey key : ordered) {
            hasMoved |= tryAlone(key, time);
        }
        return hasMoved;
    }

    private ScheduledStep nextStep(RuleKey key, Instant time) {
        return state.timeline(key).due(time).get(0);
    }

    private boolean tryTogether(List<RuleKey> keys, Instant time) {
        Map<RuleKey, ScheduledStep> steps = new LinkedHashMap<>();
        keys.forEach(key -> steps.put(key, nextStep(key, time)));
        return tryToMake(steps).isEmpty();
    }

    private boolean tryAlone(RuleKey key, Instant time) {
        for (ScheduledStep step : state.timeline(key).due(time)) {
            Optional<Finding> obstacle = tryToMake(Map.of(key, step));
            if (obstacle.isEmpty()) {
                return true;
            }
            obstacles.put(Event.of(key, step), obstacle.get());
        }
        return false;
    }

    /** Makes all these steps, or none. */
    private Optional<Finding> tryToMake(Map<RuleKey, ScheduledStep> steps) {
        ChangedState next = new ChangedState(state);
        for (Map.Entry<RuleKey, ScheduledStep> each : steps.entrySet()) {
            SettingRow row = state.get(each.getKey().settingId());
            Timeline before = state.timeline(each.getKey());
            Optional<ScheduledStep.Stranded> stranded = before.strandedValueOf(each.getValue());
            if (stranded.isPresent()) {
                return Optional.of(
                        new Finding(Finding.Kind.BAD_INPUT, ANY, stranded.get().cause()));
            }
            Timeline after = before.make(each.getValue(), new RuleValues(row.lineage()));
            if (after.end() != null && !new ScheduleEncoder(row).fits(after.end(), after)) {
                return Optional.of(
                        new Finding(Finding.Kind.PAST_A_LIMIT, ANY, ScheduleCheck.tooLarge(row, after.end())));
            }
            next.put(each.getKey(), after);
        }
        Optional<Finding> obstacle = breaches.forLatestCode(Breaches.Change.of(state, next, steps.keySet()))
                .findFirst()
                .map(breach -> RelationCheck.refusalOf(breach, ANY));
        if (obstacle.isEmpty()) {
            steps.forEach((key, step) -> move(key, step, next.timeline(key)));
        }
        return obstacle;
    }
}
