package dev.pawl.internal.rules;

import dev.pawl.internal.model.Conditions;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One entry for each of a setting's rules, arranged by priority so that the winning rule for a {@code Probe} is quick
 * to find.
 */
final class RuleLayers<V> {
    /** The rules that have conditions on the same features, and so the same priority. */
    private record Layer<V>(Set<String> features, Map<Conditions, Map.Entry<Conditions, V>> byValues) {}

    private final List<String> features;
    private final NavigableMap<Integer, Layer<V>> layers = new TreeMap<>(Comparator.reverseOrder());

    RuleLayers(List<String> features) {
        this.features = features;
    }

    /** Adds a rule, unless its slot is taken, and tells whether it has. */
    boolean add(Conditions rule, V value) {
        Conditions named = rule.withoutShare();
        Layer<V> layer = layers.computeIfAbsent(
                rule.priority(features), priority -> new Layer<>(named.toMap().keySet(), new HashMap<>()));
        return layer.byValues.putIfAbsent(named, Map.entry(rule, value)) == null;
    }

    @Nullable
    V winner(Probe context) {
        for (Layer<V> layer : layers.values()) {
            Map.Entry<Conditions, V> rule = layer.byValues.get(context.named().only(layer.features));
            if (rule != null && context.isInside(rule.getKey())) {
                return rule.getValue();
            }
        }
        return null;
    }
}
