package dev.pawl.internal.model;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A rule of some setting.
 *
 * @param earlier for each upgrade operation that the rule has passed, its value before
 */
public record StoredRule(Conditions conditions, Json value, Map<Version, Json> earlier) {
    public StoredRule {
        earlier = Map.copyOf(earlier);
    }

    public static Map<Conditions, StoredRule> byConditions(Collection<StoredRule> rules) {
        Map<Conditions, StoredRule> all = new HashMap<>();
        rules.forEach(rule -> all.put(rule.conditions(), rule));
        return all;
    }

    /** Whether the latest code reads the same from two rules, either of which may be missing. */
    public static boolean areAlike(@Nullable StoredRule a, @Nullable StoredRule b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.conditions.equals(b.conditions) && a.value.equals(b.value);
    }

    /** The rule after an operation has turned its value into {@code result}. */
    public StoredRule upgraded(Version operation, Json result) {
        Map<Version, Json> kept = new HashMap<>(earlier);
        kept.put(operation, value);
        return new StoredRule(conditions, result, kept);
    }

    public Json earlierJson() {
        JsonFields fields = new JsonFields();
        new TreeMap<>(earlier).forEach((operation, before) -> fields.put(operation.toString(), before));
        return fields.toJson();
    }

    public static Map<Version, Json> earlierFromJson(Json json) {
        Map<Version, Json> earlier = new HashMap<>();
        json.asObject().forEach((operation, before) -> earlier.put(Versions.parseUpgradeTarget(operation), before));
        return earlier;
    }

    /** Adds the values, without the conditions. */
    public JsonFields putValues(JsonFields fields) {
        if (value instanceof Json.Damaged damaged) {
            fields.put("damaged", damaged.text());
        } else {
            fields.put("value", value);
        }
        return fields.putUnlessEmpty("earlier", earlierJson());
    }

    /** Reads {@link #putValues}. */
    public static StoredRule fromValues(Conditions conditions, Json json) {
        Json value = json.find("damaged")
                .<Json>map(text -> new Json.Damaged(text.asString()))
                .orElseGet(() -> json.get("value"));
        return new StoredRule(
                conditions,
                value,
                json.find("earlier").map(StoredRule::earlierFromJson).orElse(Map.of()));
    }

    @Override
    public String toString() {
        return conditions + " = " + Phrases.brief(value);
    }
}
