package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.ScheduledStep.Kind;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.store.PastRevision;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes back what a revision did to one rule. The rule gets its value from before, the steps that the revision added go, and
 * those that it took off come back if they still can.
 */
final class Undo {
    private final PastRevision.OfRule past;
    private final Instant then;
    private final Draft draft;
    private final RuleValues values;

    /** {@code then} is the time of the revision. */
    Undo(PastRevision.OfRule past, Instant then, Draft draft) {
        this.past = past;
        this.then = then;
        this.draft = draft;
        this.values = new RuleValues(past.row.lineage());
    }

    /** Throws if the rule cannot be put back, or if its setting has changed after the revision {@code seen}. */
    void propose(long seen) {
        Timeline current = draft.before().timeline(RuleKey.of(past.row.id(), past.conditions));
        boolean restoresRule = !past.changes.isEmpty();
        if (restoresRule) {
            past.row.checkRevision(Math.min(past.row.revision(), seen));
        }
        StoredRule rule = restoresRule ? ruleBefore() : current.inForce();
        past.addedIds.forEach(draft::markCancelled);
        Timeline after = withStepsUndone(current.withNewValue(rule));
        RuleUpdate.Intent intent = RuleUpdate.Intent.of(current, after);
        draft.put(
                past.row,
                past.conditions,
                after,
                restoresRule && intent == RuleUpdate.Intent.SCHEDULE_ONLY ? RuleUpdate.Intent.SETS_VALUE : intent,
                Finding.Subject.NO_STEP);
    }

    private @Nullable StoredRule ruleBefore() {
        return past.changes.stream()
                .filter(change -> change.before() != null)
                .findFirst()
                .map(change -> values.fromVersion(change.version(), requireNonNull(change.before())))
                .orElse(null);
    }

    private Timeline withStepsUndone(Timeline timeline) {
        Timeline result = timeline.without(step -> past.addedIds.contains(step.id()));
        ScheduledStep end = removed(Kind.END)
                .findFirst()
                .filter(step -> comesBack(step, timeline))
                .map(this::restored)
                .orElse(result.end());
        if (end != null) {
            // No two interrupted values have the same end, so the end identifies one.
            Map<Instant, ScheduledStep> beneath = new HashMap<>();
            timeline.interrupted().stream()
                    .filter(step -> !past.addedIds.contains(step.id()))
                    .forEach(step -> beneath.put(step.until(), step));
            removed(Kind.INTERRUPTED)
                    .filter(step -> !step.endsBy(end.due()) && comesBack(step, timeline))
                    .forEach(step -> beneath.put(step.until(), restored(step)));
            result = result.withTemporary(timeline.inForce(), end, List.copyOf(beneath.values()));
        }
        for (ScheduledStep step : removed(Kind.PENDING).toList()) {
            result = comesBack(step, timeline) ? result.with(restored(step)) : result;
        }
        return result;
    }

    private Stream<ScheduledStep> removed(Kind kind) {
        return past.removedSteps.stream().filter(step -> step.kind() == kind);
    }

    /** Whether a step that the revision took off is put back. If it is not, this tells the writer why. */
    private boolean comesBack(ScheduledStep step, Timeline timeline) {
        Instant last = step.kind() == Kind.PENDING ? step.start() : requireNonNull(step.until());
        boolean hasPassed = !last.isAfter(draft.before().now());
        String words = step.describe(past.row.name());
        if (hasPassed && step.kind() == Kind.END && then.isBefore(last)) {
            throw new PawlException("Before it, the value was to end, and that time has passed: " + words
                    + ". Set the rule as you want it now.");
        } else if (!hasPassed
                && (!past.changes.isEmpty()
                        || (!past.isOvertaken && (step.kind() != Kind.END || endsValueOf(timeline))))) {
            return true;
        }
        draft.report(new Finding(
                Finding.Kind.DROPS_STEP,
                new Finding.Subject(past.row.name(), Slot.of(past.conditions), step.due(), Finding.Subject.NO_STEP),
                "The scheduled change " + step.id() + " does not come back, because "
                        + (hasPassed ? "its time has passed: " : "its rule has changed since: ") + words
                        + (step.kind() == Kind.END && !past.changes.isEmpty() ? ". The value has no end now." : ".")));
        return false;
    }

    /** Whether the value in force is the one that the removed end was written for. */
    private boolean endsValueOf(Timeline timeline) {
        RuleChange end = requireNonNull(past.removedEnd);
        StoredRule ended = end.before() == null ? null : values.fromVersion(end.version(), end.before());
        StoredRule inForce = timeline.inForce();
        return Objects.equals(ended == null ? null : ended.value(), inForce == null ? null : inForce.value());
    }

    /**
     * The step to put back. It gets a new id, because one that is older than a later write would count as dropped by
     * that write.
     */
    private ScheduledStep restored(ScheduledStep step) {
        if (step.stranded() != null) {
            throw new PawlException("The scheduled change " + step.id() + " cannot come back. "
                    + step.stranded().cause());
        }
        return past.isOvertaken ? step.withId(ScheduledStep.NO_ID) : step;
    }
}
