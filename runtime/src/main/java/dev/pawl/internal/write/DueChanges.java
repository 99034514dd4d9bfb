package dev.pawl.internal.write;

import dev.pawl.internal.check.Playback;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.LoggedStep;
import dev.pawl.internal.store.StoredSchedule;
import dev.pawl.internal.store.StoredTimeline;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Proposes the scheduled changes that are due, each under the name of the operator who scheduled it. */
public final class DueChanges implements Proposer {
    /**
     * What an instance learns from a look at the schedule.
     *
     * @param hasWork whether there is something to write
     * @param refusals a sentence for each step that is due and cannot be made
     * @param untilNext how long it is until the next step is due; empty if none is to come
     */
    public record Look(boolean hasWork, List<String> refusals, Optional<Duration> untilNext, boolean isScheduleEmpty) {}

    /** Proposes only to remove the entries that an older writer has left behind. */
    public static final Proposer LEFTOVERS = new DueChanges(false);

    public static final Proposer ALL = new DueChanges(true);

    private final boolean makesSteps;

    private DueChanges(boolean makesSteps) {
        this.makesSteps = makesSteps;
    }

    /** The author of a revision that removes leftovers. */
    public static Attribution sweeper() {
        return new Attribution(Attribution.ofCurrentUser().author(), LoggedStep.SWEPT);
    }

    /** Looks at the schedule, and needs no write lock for that. */
    public static Look look(StoredState state) {
        StoredSchedule.Whole schedule = state.readSchedule();
        Playback playback = new Playback(state);
        playback.catchUp(schedule.timelines().keySet(), state.now());
        boolean hasLeftovers = schedule.homeless().hasLeftovers()
                || schedule.timelines().values().stream().anyMatch(StoredTimeline::hasLeftovers);
        return new Look(
                hasLeftovers || !playback.movedKeys().isEmpty(),
                playback.refusals().values().stream()
                        .map(refusal -> "The scheduled change " + refusal.step().id() + " is refused, and waits. "
                                + refusal.cause())
                        .toList(),
                playback.nextTime().map(time -> Duration.between(state.now(), time)),
                schedule.timelines().isEmpty());
    }

    @Override
    public Draft.Purpose purpose() {
        return Draft.Purpose.TIMER;
    }

    /** Steps that are overdue together make one change to their rule, since no reader could have seen those in between. */
    @Override
    public void propose(Draft draft) {
        StoredSchedule.Whole schedule = draft.before().readSchedule();
        Playback playback = new Playback(draft.before());
        playback.catchUp(
                makesSteps ? schedule.timelines().keySet() : Set.of(),
                draft.before().now());
        for (RuleKey key : playback.movedKeys()) {
            ScheduledStep step = playback.lastStepOf(key);
            put(draft, key, step.conditions(), playback.state().timeline(key));
            draft.sign(key, authorOf(step.origin()));
        }
        schedule.timelines().forEach((key, stored) -> {
            if (!playback.movedKeys().contains(key) && stored.hasLeftovers()) {
                put(draft, key, stored.conditions(), stored.timeline());
            }
        });
        draft.discard(schedule.homeless());
    }

    private static void put(Draft draft, RuleKey key, Conditions conditions, Timeline after) {
        draft.put(
                draft.before().get(key.settingId()),
                conditions,
                after,
                RuleUpdate.Intent.of(draft.before().timeline(key), after),
                Finding.Subject.NO_STEP);
    }

    private static Attribution authorOf(ScheduledStep.Origin origin) {
        // Cutting a long comment short can leave half of a surrogate pair.
        String comment = Phrases.brief(origin.by().comment()).replaceAll("\\p{Cs}", "");
        return new Attribution(
                origin.by().author(), LoggedStep.MADE + origin.revision() + (comment.isEmpty() ? "" : ": " + comment));
    }
}
