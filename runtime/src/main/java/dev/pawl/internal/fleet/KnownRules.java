package dev.pawl.internal.fleet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one setting that a question needs.
 *
 * @param revision of the setting's last change
 * @param proposed changes that are under review, and count as made
 */
public record KnownRules(long revision, Map<Conditions, StoredRule> stored, Map<Conditions, RuleChange> proposed) {
    public @Nullable StoredRule get(Conditions conditions) {
        RuleChange change = proposed.get(conditions);
        return change == null ? stored.get(conditions) : change.after();
    }

    boolean isProposed(Conditions conditions) {
        return proposed.containsKey(conditions);
    }
}
