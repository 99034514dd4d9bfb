package dev.pawl.internal.state;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.StoredTimeline;
import java.util.List;
import java.util.Objects;

/**
 * What a proposal does to one rule.
 *
 * @param row the rule's setting, as it is afterwards
 * @param conditions the rule's conditions, as the writer gave them
 * @param step the position of the edit's first step for this rule, or {@link Finding.Subject#NO_STEP}
 */
public record RuleUpdate(
        SettingRow row, Conditions conditions, StoredTimeline stored, Timeline after, Intent intent, int step) {
    public enum Intent {
        /** It sets or removes the rule in force, even if that is as the writer wants it already. */
        SETS_VALUE,
        /** It changes only what old code gets of the rule in force. */
        FOR_OLD_CODE,
        /** It changes only the rule's scheduled steps. */
        SCHEDULE_ONLY;

        /** The intent that a change shows, where no operator has stated one. */
        public static Intent of(Timeline before, Timeline after) {
            if (!StoredRule.areAlike(before.inForce(), after.inForce())) {
                return SETS_VALUE;
            }
            return Objects.equals(before.inForce(), after.inForce()) ? SCHEDULE_ONLY : FOR_OLD_CODE;
        }
    }

    public RuleKey key() {
        return RuleKey.of(row.id(), conditions);
    }

    public Timeline before() {
        return stored.timeline();
    }

    public Finding.Subject subject() {
        return new Finding.Subject(row.name(), Slot.of(conditions), null, step);
    }

    /** The changes to the rows of the rule in force. */
    public List<RuleChange> changesNow() {
        return intent == Intent.SCHEDULE_ONLY
                ? List.of()
                : stored.changesTo(after.inForce(), conditions, row.latest().version());
    }

    /** What the changes that this update schedules will do, each at its time. */
    public List<Timeline.Transition> changesLater() {
        return after.pending().stream().noneMatch(ScheduledStep::isNew)
                ? List.of()
                : after.play(new RuleValues(row.lineage())).stream()
                        .filter(each -> each.step().isNew() && each.step().kind() == ScheduledStep.Kind.PENDING)
                        .toList();
    }
}
