package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.check.ScheduleCheck;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies an edit's steps for one rule to that rule's timeline. */
final class TimelineEdit {
    private static final Duration LONGEST = Duration.ofDays(100 * 366);

    private final Draft draft;
    private final SettingRow row;
    private final RuleValues values;
    private final Set<String> cancelled = new HashSet<>();
    private final SortedMap<Instant, RuleRequest> later = new TreeMap<>();
    /** By the version of the code. */
    private final SortedMap<Version, RuleRequest> forOldCode = new TreeMap<>();

    private final Conditions conditions;
    private final int position;
    private @Nullable RuleRequest lasting;
    private @Nullable RuleRequest temporary;

    /** {@code position} is that of the edit's first step for the rule. */
    TimelineEdit(Draft draft, SettingRow row, Conditions conditions, int position) {
        this.draft = draft;
        this.row = row;
        this.values = new RuleValues(row.lineage());
        this.conditions = conditions;
        this.position = position;
    }

    void cancel(String id) {
        cancelled.add(id);
        draft.markCancelled(id);
    }

    /**
     * Adds a step of the edit. A rule may have one step for each time. For the present it may have two: a temporary
     * value, and the one that comes back. Values for old code do not count.
     */
    void add(RuleRequest request) {
        Instant at = request.step().at();
        if (request.step().action() instanceof RuleEdit.PutFor put) {
            forOldCode.put(put.reader(), oneOf(forOldCode.get(put.reader()), request));
        } else if (at != null) {
            later.put(at, oneOf(later.get(at), request));
        } else if (request.step().hasEnd()) {
            temporary = oneOf(temporary, request);
        } else {
            lasting = oneOf(lasting, request);
        }
    }

    /** An edit may remove a share and set another in its place. */
    private RuleRequest oneOf(@Nullable RuleRequest first, RuleRequest second) {
        if (first == null) {
            return second;
        } else if (first.conditions().equals(second.conditions()) || (first.rule() == null && second.rule() == null)) {
            throw new PawlException(
                    "The rule " + second.conditions() + " of " + row.name() + " is given twice. Keep one.");
        } else if (first.step().action() instanceof RuleEdit.Remove
                || second.step().action() instanceof RuleEdit.Remove) {
            return first.rule() != null ? first : second;
        }
        throw new PawlException("The share " + second.conditions() + " of " + row.name()
                + " would replace another of this edit. Keep one.");
    }

    /** Puts the new timeline into the draft, and reports each step that cannot be taken. */
    void propose() {
        Timeline timeline = draft.before().timeline(RuleKey.of(row.id(), conditions));
        if (!cancelled.isEmpty()) {
            timeline = timeline.without(step -> cancelled.contains(step.id()));
        }
        RuleRequest now = temporary != null ? temporary : lasting;
        if (now != null) {
            timeline = attempt(now, timeline, temporary != null ? this::setTemporary : this::set);
        }
        for (RuleRequest request : forOldCode.values()) {
            timeline = attempt(request, timeline, now == null ? this::setForOldCode : this::setForOldCodeToo);
        }
        for (RuleRequest request : later.values()) {
            timeline = attempt(request, timeline, this::schedule);
        }
        RuleUpdate.Intent intent = now != null
                ? RuleUpdate.Intent.SETS_VALUE
                : forOldCode.isEmpty() ? RuleUpdate.Intent.SCHEDULE_ONLY : RuleUpdate.Intent.FOR_OLD_CODE;
        draft.put(row, conditions, timeline, intent, position);
        Stream.concat(Stream.ofNullable(now), later.values().stream())
                .filter(request -> request.rule() != null)
                .findFirst()
                .ifPresent(this::warnOfInvisible);
    }

    private void warnOfInvisible(RuleRequest request) {
        conditions
                .withoutShare()
                .toMap()
                .forEach(
                        (feature, value) -> Characters.strayInvisible(value)
                                .ifPresent(
                                        character -> draft.report(
                                                new Finding(
                                                        Finding.Kind.INVISIBLE_CHARACTER,
                                                        request.subject(),
                                                        "The " + feature + " " + Phrases.quote(value)
                                                                + " has the invisible character "
                                                                + "U+%04X".formatted(character)
                                                                + ", so the rule of " + row.name()
                                                                + " does not apply to one that only looks the same. If that is not meant, remove the rule, and type the name."))));
    }

    private Timeline attempt(RuleRequest request, Timeline timeline, BiFunction<RuleRequest, Timeline, Timeline> step) {
        try {
            return step.apply(request, timeline);
        } catch (PawlException refused) {
            draft.report(Finding.of(refused, request.subject()));
            return timeline;
        }
    }

    /** Sets the value that old code gets, and leaves the schedule as it is. */
    private Timeline setForOldCode(RuleRequest request, Timeline timeline) {
        return timeline.withInForce(
                withValueForOldCode(request, (RuleEdit.PutFor) request.step().action(), timeline.inForce()));
    }

    private Timeline setForOldCodeToo(RuleRequest request, Timeline timeline) {
        Timeline result = setForOldCode(request, timeline);
        Version reader = ((RuleEdit.PutFor) request.step().action()).reader();
        draft.markGiven(request.key(), requireNonNull(row.lineage().upgrades().higherKey(reader)));
        return result;
    }

    /** A new value drops all that is scheduled for its rule. The same value again drops nothing. */
    private Timeline set(RuleRequest request, Timeline timeline) {
        checkRemoval(request, timeline.inForce() != null);
        return timeline.withNewValue(replacing(timeline.inForce(), request));
    }

    /** The value from before the first of several temporary ones comes back, unless the edit states another. */
    private Timeline setTemporary(RuleRequest request, Timeline timeline) {
        checkRemoval(request, timeline.inForce() != null || (lasting != null && lasting.rule() != null));
        StoredRule rule = replacing(timeline.inForce(), request);
        Timeline kept = timeline.withNewValue(rule);
        Instant start = kept.end() == null ? ScheduledStep.AT_ONCE : kept.end().start();
        ScheduledStep window = ScheduledStep.pending(
                start,
                endOf(request, draft.before().now()),
                rule == null ? request.conditions() : rule.conditions(),
                rule,
                draft.origin());
        ScheduledStep end = window.as(ScheduledStep.Kind.END).withRule(comingBack(timeline), null);
        return kept.withTemporary(
                rule,
                values.fromVersion(row.latest().version(), end),
                lasting == null ? kept.interrupted() : List.of());
    }

    private @Nullable StoredRule comingBack(Timeline timeline) {
        ScheduledStep end = timeline.end();
        ScheduledStep.Stranded stranded = end == null ? null : end.stranded();
        if (lasting != null) {
            StoredRule given = lasting.rule();
            StoredRule replaced = stranded == null ? timeline.lasting() : null;
            Conditions salted = values.salted(lasting.conditions(), replaced != null ? replaced : timeline.inForce());
            return given == null
                    ? null
                    : values.replace(replaced, new StoredRule(salted, given.value(), given.earlier()));
        } else if (end != null && stranded != null) {
            throw new PawlException("The scheduled change " + end.id() + " cannot put back the lasting value. "
                    + stranded.cause() + " Set a value with no end first.");
        }
        return timeline.lasting();
    }

    /** The step keeps the value as it was given. Its salt, and what old code gets, are worked out when it is made. */
    private Timeline schedule(RuleRequest request, Timeline timeline) {
        Instant at =
                checkAfter(requireNonNull(request.step().at()), draft.before().now());
        Instant until = request.step().hasEnd() ? endOf(request, at) : null;
        Conditions shown = request.rule() == null && timeline.inForce() != null
                ? timeline.inForce().conditions()
                : request.conditions();
        return timeline.with(ScheduledStep.pending(at, until, shown, request.rule(), draft.origin()));
    }

    private @Nullable StoredRule replacing(@Nullable StoredRule before, RuleRequest request) {
        return request.rule() == null ? null : values.replace(before, request.rule());
    }

    private void checkRemoval(RuleRequest request, boolean hasRule) {
        if (!hasRule && request.step().action() instanceof RuleEdit.Remove remove && remove.required()) {
            throw noSuchRule(request);
        }
    }

    private PawlException noSuchRule(RuleRequest request) {
        return new PawlException(ScheduleCheck.noSuchRule(row, request.conditions()));
    }

    private StoredRule withValueForOldCode(RuleRequest request, RuleEdit.PutFor put, @Nullable StoredRule rule) {
        if (rule == null) {
            throw noSuchRule(request);
        }
        Version operation = row.lineage().upgrades().higherKey(put.reader());
        Definition reader = row.lineage().get(put.reader());
        if (operation != null && !row.latest().is(Mark.SECRET)) {
            Json value = reader.checkRule(put.value());
            StoredRule changed =
                    values.replace(rule, new StoredRule(rule.conditions(), rule.value(), Map.of(operation, value)));
            if (value.equals(changed.earlier().get(operation))) {
                return changed;
            }
        }
        throw new PawlException(
                "Readers of " + row.name() + " " + put.reader()
                        + " follow this rule's value in a later version, or skip the rule if they cannot read it."
                        + " They can have a value of their own only where a conversion or an upgrade method cannot give them one.");
    }

    /** A value that lasts a minute or more ends on a whole second, which is easier to read and to write in a file. */
    private static Instant endOf(RuleRequest request, Instant start) {
        Duration length = request.step().length();
        if (length == null) {
            return checkAfter(requireNonNull(request.step().until()), start);
        }
        Instant end = start.plus(length.abs().compareTo(LONGEST) > 0 ? LONGEST.plusDays(1) : length);
        return checkAfter(length.toSeconds() >= 60 ? end.truncatedTo(ChronoUnit.SECONDS) : end, start);
    }

    private static Instant checkAfter(Instant time, Instant start) {
        if (!time.isAfter(start)) {
            throw new PawlException("The time " + time + " is in the past, or before the change starts. Give one after "
                    + start + ", by the database's clock.");
        } else if (time.isAfter(start.plus(LONGEST))) {
            throw new PawlException("The time " + time + " is more than a century away.");
        }
        return time;
    }
}
