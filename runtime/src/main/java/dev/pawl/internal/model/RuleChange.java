package dev.pawl.internal.model;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.version.Version;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A rule that was added, replaced or removed.
 *
 * @param version the setting's version at the time, which gives the values their meaning
 */
public record RuleChange(
        Version version,
        Conditions conditions,
        @Nullable StoredRule before,
        @Nullable StoredRule after) {
    /** False if it changes only the values of old readers. */
    public boolean setsPresent() {
        return before == null
                || after == null
                || before.equals(after)
                || !before.conditions().equals(after.conditions())
                || !before.value().equals(after.value());
    }

    /** This change together with the removal of the share whose place it takes, if there is one. */
    public RuleChange following(@Nullable RuleChange removal) {
        return (removal == null || before != null) ? this : new RuleChange(version, conditions, removal.before, after);
    }

    public Json toJson() {
        return new JsonFields()
                .put("version", version.toString())
                .put("when", conditions.toJson())
                .put("before", valuesOf(before))
                .put("after", valuesOf(after))
                .toJson();
    }

    private static @Nullable Json valuesOf(@Nullable StoredRule rule) {
        return rule == null ? null : rule.putValues(new JsonFields()).toJson();
    }

    public static RuleChange fromJson(Json json) {
        json.withKeysAmong("version", "when", "before", "after");
        Conditions conditions = Conditions.fromJson(json.get("when"));
        Function<Json, StoredRule> rule =
                values -> StoredRule.fromValues(conditions, values.withKeysAmong("value", "damaged", "earlier"));
        return new RuleChange(
                Version.parse(json.get("version", Json::asString)),
                conditions,
                json.find("before").map(rule).orElse(null),
                json.find("after").map(rule).orElse(null));
    }
}
