package dev.pawl.internal.local;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.write.GroupPlan;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The overrides and the local defaults of one registry.
 *
 * @param ownDefaults whether each declaration's own default holds, whatever a later version says
 */
public record LocalValues(LocalValueFinder overrides, LocalValueFinder defaults, boolean ownDefaults) {
    /** What one setting has of them. */
    public record Of(
            LocalValueFinder.@Nullable Found override,
            LocalValueFinder.@Nullable Found localDefault,
            boolean ownDefault) {}

    /** For each of a group's declarations, in order; throws if one is bad. {@code declared} gives the default at a position. */
    public List<Of> find(GroupPlan plan, IntFunction<Json> declared) {
        Map<Integer, LocalValueFinder.Found> below = defaults.find(plan, declared);
        Map<Integer, LocalValueFinder.Found> above = overrides.find(plan, position -> {
            LocalValueFinder.Found localDefault = below.get(position);
            return localDefault != null ? localDefault.inOrder() : declared.apply(position);
        });
        return IntStream.range(0, plan.settings().size())
                .mapToObj(position -> new Of(above.get(position), below.get(position), ownDefaults))
                .toList();
    }
}
