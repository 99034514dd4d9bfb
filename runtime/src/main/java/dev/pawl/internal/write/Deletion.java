package dev.pawl.internal.write;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.SettingRow;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;

/**
 * Proposes to delete a setting with its rules, and all that is scheduled for them.
 *
 * @param revision the revision at which the setting must still be, if one is given
 */
public record Deletion(String setting, OptionalLong revision) implements Proposer {
    @Override
    public Draft.Purpose purpose() {
        return Draft.Purpose.DELETION;
    }

    @Override
    public void propose(Draft draft) {
        StoredState before = draft.before();
        SettingRow row = before.remember(before.reads().setting(setting));
        revision.ifPresent(row::checkRevision);
        Map<RuleKey, Conditions> rules = new LinkedHashMap<>();
        before.rulesBeside(row.id(), Conditions.NONE).keySet().stream()
                .sorted(Conditions.byPriority(row.latest().features()))
                .forEach(conditions -> rules.put(RuleKey.of(row.id(), conditions), conditions));
        before.read(rules.keySet());
        before.scheduleOf(row)
                .keySet()
                .forEach(key -> rules.putIfAbsent(key, before.stored(key).conditions()));
        // Each rule is logged, so that its value can be found again.
        rules.values()
                .forEach(conditions -> draft.put(
                        row, conditions, Timeline.EMPTY, RuleUpdate.Intent.SETS_VALUE, Finding.Subject.NO_STEP));
        draft.delete(row);
    }
}
