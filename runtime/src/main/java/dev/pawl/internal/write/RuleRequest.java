package dev.pawl.internal.write;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.store.SettingRow;
import org.jspecify.annotations.Nullable;

/**
 * One step of an edit, with its setting looked up and its value read.
 *
 * @param position counts the edit's steps from 0
 * @param rule the value in the latest version's meaning; null unless the step sets one
 */
record RuleRequest(
        int position,
        RuleEdit step,
        SettingRow row,
        Conditions conditions,
        @Nullable StoredRule rule) {
    RuleKey key() {
        return RuleKey.of(row.id(), conditions);
    }

    Finding.Subject subject() {
        return new Finding.Subject(row.name(), Slot.of(conditions), step.at(), position);
    }
}
