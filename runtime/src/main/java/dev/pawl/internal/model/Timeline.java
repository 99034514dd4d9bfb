package dev.pawl.internal.model;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ScheduledStep.Kind;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One rule, and what is scheduled for it. Of the temporary values that are open, the one that started last is in force.
 * If none is open, the lasting value is.
 *
 * <p>Suppose that a limit is 100, and is scheduled to be 5000 for a week, and 9000 for an hour of that week. During that
 * hour 9000 is in force, 5000 is interrupted, and the end holds the lasting 100. A scheduled change with no end becomes
 * the lasting value, and ends the temporary values that started before it.
 *
 * @param inForce null if there is no rule now
 * @param end null unless the value in force is temporary
 * @param interrupted the next one to come back first; each ends later than the one before it
 * @param pending the earliest first
 */
public record Timeline(
        @Nullable StoredRule inForce,
        @Nullable ScheduledStep end,
        List<ScheduledStep> interrupted,
        List<ScheduledStep> pending) {
    public static final Timeline EMPTY = of(null);

    /** Works out the rule that is stored when a given one replaces another. */
    public interface Successor {
        StoredRule replace(@Nullable StoredRule before, StoredRule given);
    }

    /** A step that is made at some time, with the timeline before and after it. */
    public record Transition(Instant time, ScheduledStep step, Timeline before, Timeline after) {
        /** The interrupted value that comes back, if one does. */
        public Optional<ScheduledStep> resumed() {
            return step.kind() == Kind.END ? before.interrupted.stream().findFirst() : Optional.empty();
        }
    }

    /**
     * A step as the schedule lists it.
     *
     * @param time for an interrupted value, when it comes back
     * @param rule the step's rule, with the values that old code will then have
     */
    public record Upcoming(
            Instant time, ScheduledStep step, @Nullable StoredRule rule) {}

    public Timeline {
        if (end != null && interrupted.isEmpty() && end.stranded() == null && Objects.equals(end.rule(), inForce)) {
            // The end would change nothing.
            end = null;
        }
    }

    /** A rule for which nothing is scheduled. */
    public static Timeline of(@Nullable StoredRule lasting) {
        return new Timeline(lasting, null, List.of(), List.of());
    }

    /** The rule that holds when no temporary value does. */
    public @Nullable StoredRule lasting() {
        return end == null ? inForce : end.rule();
    }

    public boolean hasSteps() {
        return end != null || !pending.isEmpty();
    }

    public List<ScheduledStep> steps() {
        return hasSteps()
                ? Stream.of(Stream.ofNullable(end), interrupted.stream(), pending.stream())
                        .flatMap(steps -> steps)
                        .toList()
                : List.of();
    }

    /** Whether the rule exists at any time before this one. */
    public boolean hasRuleBefore(Instant time) {
        return inForce != null
                || steps().stream()
                        .anyMatch(step -> step.rule() != null && step.start().isBefore(time));
    }

    /** Whether a step ends a temporary value at a time when another scheduled value is in force, and not the lasting one. */
    public boolean givesWay(ScheduledStep step) {
        return step.kind() == Kind.END
                && (!interrupted.isEmpty() || startedBy(step.due()).anyMatch(other -> !other.endsBy(step.due())));
    }

    public Timeline withInForce(@Nullable StoredRule rule) {
        return new Timeline(rule, end, interrupted, pending);
    }

    /** Puts a rule in force at once. If the latest code reads something else from it, nothing stays scheduled. */
    public Timeline withNewValue(@Nullable StoredRule rule) {
        return StoredRule.areAlike(inForce, rule) ? withInForce(rule) : of(rule);
    }

    /** The timeline with another rule in force, and with each step changed. */
    public Timeline map(@Nullable StoredRule rule, UnaryOperator<ScheduledStep> change) {
        return new Timeline(
                rule,
                end == null ? null : change.apply(end),
                interrupted.stream().map(change).toList(),
                pending.stream().map(change).toList());
    }

    /** Puts a temporary value in force. The values beneath it that end no later than it does are over. */
    public Timeline withTemporary(@Nullable StoredRule rule, ScheduledStep itsEnd, List<ScheduledStep> beneath) {
        List<ScheduledStep> outlasting = beneath.stream()
                .filter(step -> !step.endsBy(itsEnd.due()))
                .sorted(Comparator.comparing(step -> requireNonNull(step.until())))
                .toList();
        return new Timeline(rule, itsEnd, outlasting, pending);
    }

    /** Adds a pending step, in place of any other for the same time. */
    public Timeline with(ScheduledStep step) {
        List<ScheduledStep> steps = new ArrayList<>(pending);
        int index = Collections.binarySearch(steps, step, Comparator.comparing(ScheduledStep::start));
        if (index < 0) {
            steps.add(-index - 1, step);
        } else {
            steps.set(index, step);
        }
        return new Timeline(inForce, end, interrupted, Collections.unmodifiableList(steps));
    }

    /**
     * Takes steps off the schedule. If the end of a temporary value is removed, that value becomes the lasting one,
     * and no interrupted value comes back.
     */
    public Timeline without(Predicate<ScheduledStep> unwanted) {
        List<ScheduledStep> left = pending.stream().filter(unwanted.negate()).toList();
        return end == null || unwanted.test(end)
                ? new Timeline(inForce, null, List.of(), left)
                : new Timeline(
                        inForce,
                        end,
                        interrupted.stream().filter(unwanted.negate()).toList(),
                        left);
    }

    /** Drops the temporary values whose time has passed while they were not in force. */
    public Timeline withoutExpired(Instant now) {
        Predicate<ScheduledStep> isExpired = step -> step.kind() != Kind.END && step.endsBy(now);
        return Stream.concat(interrupted.stream().limit(1), startedBy(now)).anyMatch(isExpired)
                ? without(isExpired)
                : this;
    }

    private Stream<ScheduledStep> startedBy(Instant time) {
        return pending.stream().takeWhile(step -> !step.start().isAfter(time));
    }

    /** The first time after this one at which a step is due or expires. */
    public Optional<Instant> nextTimeAfter(Instant time) {
        Predicate<Instant> isLater = each -> each.isAfter(time);
        Stream<Instant> ends = Stream.of(
                        Stream.ofNullable(end),
                        interrupted.stream().filter(step -> !step.endsBy(time)).limit(1),
                        startedBy(time))
                .flatMap(steps -> steps)
                .map(ScheduledStep::until)
                .filter(Objects::nonNull);
        return Stream.concat(
                        ends.filter(isLater),
                        pending.stream()
                                .map(ScheduledStep::start)
                                .filter(isLater)
                                .limit(1))
                .min(Comparator.naturalOrder());
    }

    /** The steps that may be made at a time, the latest first. There are several only if some have been held up. */
    public List<ScheduledStep> due(Instant time) {
        return Stream.concat(
                        startedBy(time).filter(step -> !waitsForEnd(step)),
                        Stream.ofNullable(end).filter(step -> step.endsBy(time)))
                .sorted(Comparator.comparing(ScheduledStep::due).reversed())
                .toList();
    }

    /** Whether a step that was held up must now wait, because the value in force started after it. */
    public boolean waitsForEnd(ScheduledStep step) {
        return end != null && step.kind() == Kind.PENDING && step.start().isBefore(end.start());
    }

    /** Why the value that a step would put in force cannot be used, if it cannot. */
    public Optional<ScheduledStep.Stranded> strandedValueOf(ScheduledStep step) {
        return Optional.ofNullable(
                (step.kind() == Kind.END && !interrupted.isEmpty() ? interrupted.get(0) : step).stranded());
    }

    /** The timeline after one of its {@linkplain #due due} steps. */
    public Timeline make(ScheduledStep step, Successor successor) {
        if (step.kind() == Kind.END) {
            return interrupted.isEmpty()
                    ? new Timeline(step.rule(), null, List.of(), pending)
                    : withTemporary(interrupted.get(0).rule(), endOf(interrupted.get(0)), interrupted);
        } else if (end != null
                && end.endsBy(step.start())
                && strandedValueOf(end).isEmpty()) {
            return make(end, successor).make(step, successor);
        }
        StoredRule rule = step.rule() == null ? null : successor.replace(inForce, step.rule());
        if (step.until() == null) {
            return new Timeline(rule, null, List.of(), pendingAfter(step));
        }
        List<ScheduledStep> open = new ArrayList<>(interrupted);
        if (end != null) {
            open.add(end.as(Kind.INTERRUPTED).withRule(inForce, null));
        }
        return new Timeline(inForce, end, interrupted, pendingAfter(step)).withTemporary(rule, endOf(step), open);
    }

    /** The step that ends a temporary value, and brings back the lasting one. */
    public ScheduledStep endOf(ScheduledStep temporary) {
        return temporary.as(Kind.END).withRule(lasting(), end == null ? null : end.stranded());
    }

    /**
     * The steps that are still pending after one is made. Earlier steps that were held up are dropped, unless they end
     * later than it does.
     */
    private List<ScheduledStep> pendingAfter(ScheduledStep made) {
        int index = pending.indexOf(made);
        List<ScheduledStep> later = pending.subList(index + 1, pending.size());
        Instant until = made.until();
        return index == 0 || until == null
                ? later
                : Stream.concat(pending.subList(0, index).stream().filter(step -> !step.endsBy(until)), later.stream())
                        .toList();
    }

    /** Makes every step that has a usable value, each at its time, and returns what happens. */
    public List<Transition> play(Successor successor) {
        List<Transition> transitions = new ArrayList<>();
        Timeline current = this;
        Optional<Instant> next = nextTimeAfter(Instant.MIN);
        while (next.isPresent()) {
            Instant time = next.get();
            Timeline before = current;
            ScheduledStep step = before.due(time).stream()
                    .filter(due -> before.strandedValueOf(due).isEmpty())
                    .findFirst()
                    .orElse(null);
            if (step == null) {
                next = before.nextTimeAfter(time);
            } else {
                current = before.make(step, successor);
                transitions.add(new Transition(time, step, before, current));
            }
        }
        return transitions;
    }

    /** The timeline at a later time, if nothing holds its steps up. */
    public Timeline at(Instant time, Successor successor) {
        Timeline current = withoutExpired(time);
        for (Transition transition : current.play(successor)) {
            current = transition.time().isAfter(time) ? current : transition.after();
        }
        return current;
    }

    /** The steps in the order of their times. An interrupted value is left out if later ones hide it to its end. */
    public List<Upcoming> upcoming(Successor successor) {
        IdentityHashMap<ScheduledStep, Upcoming> found = new IdentityHashMap<>();
        Stream.concat(Stream.ofNullable(end), pending.stream())
                .forEach(step -> found.put(step, new Upcoming(step.due(), step, step.rule())));
        for (Transition transition : play(successor)) {
            ScheduledStep step = transition.step();
            StoredRule given = step.rule();
            if (step.kind() == Kind.PENDING && given != null) {
                Map<Version, Json> earlier =
                        requireNonNull(transition.after().inForce).earlier();
                found.put(
                        step,
                        new Upcoming(step.start(), step, new StoredRule(given.conditions(), given.value(), earlier)));
            }
            transition
                    .resumed()
                    .filter(interrupted::contains)
                    .ifPresent(resumed -> found.putIfAbsent(
                            interrupted.get(interrupted.indexOf(resumed)),
                            new Upcoming(transition.time(), resumed, resumed.rule())));
        }
        return steps().stream()
                .map(found::get)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparing(Upcoming::time))
                .toList();
    }
}
