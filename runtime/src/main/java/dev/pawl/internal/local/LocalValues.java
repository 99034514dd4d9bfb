package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.LocalUse;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.write.GroupPlan;
import dev.pawl.internal.write.SettingPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The overrides and the local defaults of one registry.
 *
 * @param ownDefaults whether each declaration's own default holds, whatever a later version says
 */
public record LocalValues(LocalValueFinder overrides, LocalValueFinder defaults, boolean ownDefaults, Log log) {
    /** What one setting has of them. */
    public record Of(
            LocalValueFinder.@Nullable Found override,
            LocalValueFinder.@Nullable Found localDefault,
            boolean ownDefault) {}

    /** For each of a group's declarations, in order; throws if one is bad. {@code declared} gives the default at a position. */
    public List<Of> find(GroupPlan plan, IntFunction<Json> declared) {
        GroupProposal group = plan.group();
        List<String> faults = new ArrayList<>();
        Map<Integer, MergedValue> merged = new HashMap<>();
        List<LocalValueFinder.Wanted> settings = new ArrayList<>();
        for (SettingPlan setting : plan.settings()) {
            Proposal code = setting.verdict().proposal();
            MergedValue value = MergedValue.of(code, group, this, faults).orElse(null);
            if (value != null) {
                merged.put(settings.size(), value);
            }
            settings.add(new LocalValueFinder.Wanted(
                    code, LocalValueFinder.namesOf(setting), value == null ? Set.of() : value.takenNames()));
        }
        Map<Integer, LocalValueFinder.Found> below = defaults.find(settings, group.name(), declared, faults);
        defaults.refuse(group.title(), faults);
        Map<Integer, LocalValueFinder.Found> above = overrides.find(
                settings,
                group.name(),
                position -> below.containsKey(position)
                        ? requireNonNull(below.get(position)).inOrder()
                        : declared.apply(position),
                faults);
        overrides.refuse(group.title(), faults);
        List<Of> all = new ArrayList<>();
        for (int position = 0; position < settings.size(); position++) {
            Of own = new Of(above.get(position), below.get(position), ownDefaults);
            MergedValue value = merged.get(position);
            all.add(value == null ? own : value.beside(own, log::warnOnce));
        }
        return all;
    }

    /** The group with what this instance has of its own for the sources of its merges. */
    public GroupProposal describeSources(GroupProposal group) {
        Map<String, LocalUse> uses = new HashMap<>();
        for (Proposal setting : group.settings()) {
            // A bad value is reported by the bind that follows.
            MergedValue.of(setting, group, this, new ArrayList<>()).ifPresent(value -> value.addUsesTo(uses));
        }
        return uses.isEmpty() ? group : group.withLocalSources(uses);
    }
}
