package dev.pawl.internal.store;

import dev.pawl.internal.model.Conditions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules, of one setting or of all the user's settings, that have at least some conditions.
 *
 * @param features those by which the rules of a setting are ordered
 */
public record RuleQuery(@Nullable Long settingId, List<String> features, Conditions having) {
    public static RuleQuery of(SettingRow row, Conditions having) {
        return new RuleQuery(row.id(), row.latest().features(), having);
    }
}
