package dev.pawl.internal.store;

import dev.pawl.internal.model.Conditions;
import java.util.List;
import java.util.OptionalLong;

/**
 * The rules, of one setting or of all, that have at least some conditions.
 *
 * @param features those by which the rules of a setting are ordered
 */
public record RuleQuery(OptionalLong settingId, List<String> features, Conditions having) {
    public static RuleQuery of(SettingRow row, Conditions having) {
        return new RuleQuery(OptionalLong.of(row.id()), row.latest().features(), having);
    }
}
