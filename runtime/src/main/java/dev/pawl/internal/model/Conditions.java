package dev.pawl.internal.model;

import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The feature values that a rule asks for. A registry holds one of these for each rule, so it is a single array. */
public final class Conditions {
    /** Features, sorted and each followed by its value. */
    private final String[] pairs;

    private Conditions(String[] pairs) {
        this.pairs = pairs;
    }

    public static Conditions of(Map<String, String> values) {
        String[] pairs = new String[2 * values.size()];
        int next = 0;
        for (Map.Entry<String, String> condition : new TreeMap<>(values).entrySet()) {
            pairs[next++] = checkFeature(condition.getKey());
            pairs[next++] = checkValue(condition.getValue());
        }
        return new Conditions(pairs);
    }

    public static Conditions fromJson(Json json) {
        Map<String, Json> members = json.asObject();
        if (members.size() != 1) {
            return of(json.asStringMap());
        }
        // Most rules have one, which needs no sorting.
        Map.Entry<String, Json> only = members.entrySet().iterator().next();
        return new Conditions(new String[] {
            checkFeature(only.getKey()), checkValue(only.getValue().asString())
        });
    }

    private static String checkFeature(String feature) {
        return Limits.checkLength("feature", feature).intern();
    }

    private static String checkValue(String value) {
        return Limits.checkLength("context value", value);
    }

    public @Nullable String valueOf(String feature) {
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i].equals(feature)) {
                return pairs[i + 1];
            }
        }
        return null;
    }

    /** A feature that has a condition here and is not among {@code features}, or null if there is none. */
    public @Nullable String featureOutside(List<String> features) {
        for (int i = 0; i < pairs.length; i += 2) {
            if (!features.contains(pairs[i])) {
                return pairs[i];
            }
        }
        return null;
    }

    /** Orders rules from the one that wins to the one that loses, and by their text where no context meets both. */
    public static Comparator<Conditions> byPriority(List<String> features) {
        return Comparator.<Conditions>comparingInt(conditions -> -conditions.priority(features))
                .thenComparing((a, b) -> Arrays.compare(a.pairs, b.pairs));
    }

    /** One bit a feature, so that a later feature outweighs all those before it. */
    private int priority(List<String> features) {
        int priority = 0;
        for (int i = 0; i < features.size(); i++) {
            priority |= valueOf(features.get(i)) == null ? 0 : 1 << i;
        }
        return priority;
    }

    public SortedMap<String, String> toMap() {
        SortedMap<String, String> values = new TreeMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            values.put(pairs[i], pairs[i + 1]);
        }
        return values;
    }

    public Json toJson() {
        return Json.ofStrings(toMap());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Conditions conditions && Arrays.equals(pairs, conditions.pairs);
    }

    @Override
    public int hashCode() {
        // With the usual 31, numbered values of two features would collide by the thousand.
        int hash = 0;
        for (String part : pairs) {
            hash = hash * 0x9E3779B1 + part.hashCode();
        }
        return hash;
    }

    @Override
    public String toString() {
        return Phrases.pairs(toMap());
    }
}
