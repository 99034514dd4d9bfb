package dev.pawl.internal.local;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.LocalUse;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.write.GroupPlan;
import dev.pawl.internal.write.SettingPlan;
import dev.pawl.version.Version;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The overrides and the local defaults of one registry.
 *
 * @param ownDefaults whether each declaration's own default holds, whatever a later version says
 * @param isStrict whether a warning fails a bind
 */
public record LocalValues(LocalKeys keys, boolean ownDefaults, boolean isStrict, Log log) {
    public LocalValues with(ObjectDefaults object) {
        return new LocalValues(new LocalKeys(keys.overrides(), keys.defaults(), object), ownDefaults, isStrict, log);
    }

    /** For each of a group's declarations, in order; throws if one is bad. {@code declared} gives the default at a position. */
    public List<LocalValue> find(GroupPlan plan, IntFunction<Json> declared) {
        if (keys.hasNoSource()) {
            return Collections.nCopies(plan.settings().size(), LocalValue.NONE);
        }
        List<Lineage> lineages =
                plan.settings().stream().map(LocalValues::namesOf).toList();
        return keys.read(plan.group(), lineages, declared).valuesOrFail(log, isStrict);
    }

    /** The setting as far as its reader knows it. The registry remembers former names that the code has dropped. */
    private static Lineage namesOf(SettingPlan plan) {
        Proposal reader = plan.verdict().proposal();
        Lineage stored = plan.verdict().result();
        boolean known = stored.find(reader.version())
                .filter(same -> same.name().equals(reader.name()))
                .isPresent();
        // The code may have lifted a guard since the registry stored it.
        List<Version> lifted = reader.lineage().conversions().entrySet().stream()
                .filter(each -> !each.getValue().guarded())
                .map(Map.Entry::getKey)
                .toList();
        return known ? stored.until(reader.version()).unguarded(lifted) : reader.lineage();
    }

    /** Returns the group with a note of each source of a merge for which this instance has a local value. */
    public GroupProposal describeSources(GroupProposal group) {
        Map<String, LocalUse> uses = new HashMap<>();
        LocalKeys written = keys.asWritten();
        for (Proposal setting : group.settings()) {
            // A bad value is reported by the bind that follows.
            MergedValue.of(setting, group, written, finding -> {}).ifPresent(value -> value.addUsesTo(uses));
        }
        return uses.isEmpty() ? group : group.withLocalSources(uses);
    }
}
