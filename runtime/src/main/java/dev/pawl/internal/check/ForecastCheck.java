package dev.pawl.internal.check;

import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks a proposal at each scheduled time. It plays the schedule forward with the proposal and without it, and
 * reports the problems that the proposal adds.
 */
public final class ForecastCheck {
    /** After this many searches for related steps, it is quicker to take all steps of the related settings. */
    private static final int MOST_SEARCHES = 100;

    private final Draft draft;
    private final Relations relations;
    private final Map<RuleKey, RuleUpdate> updates = new LinkedHashMap<>();

    public ForecastCheck(Draft draft) {
        this.draft = draft;
        this.relations = new Relations(draft.after());
        draft.rules().forEach(update -> updates.put(update.key(), update));
    }

    public List<Finding> findings() {
        // The timers add no step, and a deletion ends a setting's relations, so neither can hold a step up.
        Set<RuleKey> keys = draft.purpose() == Draft.Purpose.TIMER || draft.purpose() == Draft.Purpose.DELETION
                ? Set.of()
                : affectedKeys();
        if (keys.isEmpty()) {
            return List.of();
        }
        draft.before().read(keys);
        Instant now = draft.before().now();
        Set<Long> unknown = RelationCheck.withUnknownValues(draft);
        Forecast with = Forecast.of(draft.after(), keys, new Breaches(relations, unknown), now);
        if (with.refusals().isEmpty() && with.oldCodeBreaches().isEmpty() && with.isComplete()) {
            return List.of();
        }
        Forecast without = Forecast.of(
                draft.before(),
                keys.stream()
                        .filter(key -> draft.before().timeline(key).hasSteps())
                        .toList(),
                new Breaches(new Relations(draft.before()), unknown),
                now);

        List<Finding> findings = new ArrayList<>();
        Map<Instant, Boolean> isNext = new HashMap<>();
        with.refusals().forEach((event, refusal) -> {
            boolean isOwn = refusal.step().origin().equals(draft.origin());
            // If an earlier change is scheduled, the operator may be entering a plan step by step, so this is only a
            // warning.
            if (isOwn
                    && !event.isEnd()
                    && (refusal.kind() == Finding.Kind.PAST_A_LIMIT
                            || isNext.computeIfAbsent(event.due(), draft::isNextChangeAt))) {
                findings.add(refusal.finding().about(subjectOf(event)));
            } else if (isOwn || !without.refusals().containsKey(event)) {
                findings.add(blocked(event, refusal));
            }
        });
        Set<Relations.PairKey> told = new HashSet<>();
        with.oldCodeBreaches().forEach((occasion, breach) -> {
            if (!without.oldCodeBreaches().containsKey(occasion) && told.add(occasion.pair())) {
                findings.add(RelationCheck.forOldCode(
                        breach,
                        Finding.Subject.of(breach.pair().holder().name()).at(occasion.time())));
            }
        });
        if (!with.isComplete()) {
            findings.add(incomplete(keys.iterator().next()));
        }
        return findings;
    }

    /**
     * Reports a step that could no longer be made. A deploy is refused for that. An operator may have to act now, and
     * is only warned.
     */
    private Finding blocked(Playback.Event event, Playback.Refusal refusal) {
        ScheduledStep step = refusal.step();
        Finding.Subject subject = subjectOf(event);
        String change = (step.isNew() ? "this edit's change" : "the scheduled change " + step.id())
                + " will be refused: " + step.describe(subject.setting()) + ". " + refusal.cause();
        return draft.purpose() == Draft.Purpose.DEPLOY
                ? new Finding(refusal.kind(), subject, "With this version, " + change)
                : new Finding(
                        Finding.Kind.BLOCKS_STEP,
                        subject,
                        "As things stand, " + change
                                + (event.isEnd() ? " Until that is mended, the temporary value stays." : ""));
    }

    /**
     * Reports that the forecast hit its limit. A write that schedules nothing only gets a warning, so that it always
     * stays possible.
     */
    private Finding incomplete(RuleKey any) {
        Finding.Subject subject = updates.isEmpty()
                ? Finding.Subject.of(draft.after().get(any.settingId()).name())
                : updates.values().iterator().next().subject();
        return draft.purpose() == Draft.Purpose.DEPLOY
                        || updates.values().stream()
                                .anyMatch(update -> !update.changesLater().isEmpty())
                ? new Finding(
                        Finding.Kind.PAST_A_LIMIT,
                        subject,
                        Forecast.PAST_THE_LIMIT
                                + " Cancel some of those that apply to everyone, or wait until they are made.")
                : new Finding(
                        Finding.Kind.UNCHECKED_RELATION,
                        subject,
                        Forecast.PAST_THE_LIMIT + " Each is checked when it is due.");
    }

    private Finding.Subject subjectOf(Playback.Event event) {
        RuleUpdate update = updates.get(event.key());
        return new Finding.Subject(
                draft.after().get(event.key().settingId()).name(),
                event.key().slot(),
                event.due(),
                update == null ? Finding.Subject.NO_STEP : update.step());
    }

    /** The rules with steps that the proposal can affect: its own, those that a relation leads to, and so on from those. */
    private Set<RuleKey> affectedKeys() {
        Set<RuleKey> found = new LinkedHashSet<>();
        Deque<RuleKey> open = new ArrayDeque<>();
        updates.forEach((key, update) -> {
            if (update.before().hasSteps() || update.after().hasSteps()) {
                found.add(key);
            }
            open.add(key);
        });
        draft.settings().forEach(update -> open.add(RuleKey.of(update.after().id(), Conditions.NONE)));
        open.removeIf(key -> relations.of(key.settingId()).isEmpty());
        for (int searches = 0; !open.isEmpty() && searches < MOST_SEARCHES; searches++) {
            RuleKey key = open.pop();
            Stream.concat(
                            Stream.of(key.settingId()),
                            relations.of(key.settingId()).stream().map(pair -> pair.oppositeOf(key.settingId())))
                    .flatMap(id -> scheduledBeside(id, key.slot().named()))
                    .filter(found::add)
                    .forEach(open::add);
        }
        relations
                .connectedTo(open.stream().map(RuleKey::settingId).collect(toSet()))
                .forEach(id -> scheduledBeside(id, Conditions.NONE).forEach(found::add));
        return found;
    }

    private Stream<RuleKey> scheduledBeside(long settingId, Conditions named) {
        return draft.after().scheduledBeside(settingId, named).stream().map(slot -> new RuleKey(settingId, slot));
    }
}
