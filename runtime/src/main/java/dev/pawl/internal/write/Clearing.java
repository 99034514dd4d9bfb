package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.RuleQuery;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Removes each rule of any setting that has some conditions, such as all of one tenant's, with all that is scheduled for it. */
final class Clearing {
    private Clearing() {}

    /** {@code taken} are the rules that other steps of the edit concern. */
    static void propose(Conditions having, Set<RuleKey> taken, Draft draft) {
        if (having.equals(Conditions.NONE)) {
            throw new PawlException(
                    "No condition is given, so every rule of the registry would go. Name one, such as a tenant.");
        }
        StoredState before = draft.before();
        Map<RuleKey, Conditions> rules = new LinkedHashMap<>();
        Map<Long, List<StoredRule>> inForce =
                before.reads().rules(new RuleQuery(null, List.of(), having.checked()), Window.ALL);
        for (SettingRow row : before.reads().settingsWithIds(inForce.keySet())) {
            before.remember(row);
            requireNonNull(inForce.get(row.id()))
                    .forEach(rule -> rules.put(RuleKey.of(row.id(), rule.conditions()), rule.conditions()));
        }
        before.readSchedule().timelines().forEach((key, stored) -> {
            if (key.slot().includes(Slot.of(having)) && stored.timeline().hasSteps()) {
                rules.putIfAbsent(key, stored.conditions());
            }
        });
        before.read(rules.keySet());
        rules.forEach((key, conditions) -> {
            SettingRow row = before.get(key.settingId());
            if (taken.contains(key)) {
                throw new PawlException("The rule " + conditions + " of " + row.name() + " is given twice. Keep one.");
            }
            draft.put(
                    row,
                    conditions,
                    Timeline.EMPTY,
                    RuleUpdate.Intent.of(before.timeline(key), Timeline.EMPTY),
                    Finding.Subject.NO_STEP);
        });
    }
}
