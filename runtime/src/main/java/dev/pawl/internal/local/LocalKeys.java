package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.LocalValueFinder.Role;
import dev.pawl.internal.local.LocalValueFinder.Wanted;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Turns the keys of some sources into the values of a group's settings, under their current names and in their current
 * meaning. A bind, the Spring Boot starter and {@code pawl config} all read former keys through {@link #read}.
 */
public record LocalKeys(LocalValueFinder overrides, LocalValueFinder defaults, ObjectDefaults object) {
    /** With local defaults alone. Earlier sources win. */
    public static LocalKeys of(List<KeySource> defaults) {
        return new LocalKeys(
                new LocalValueFinder(List.of(), Role.EXACT_OVERRIDE),
                new LocalValueFinder(defaults, Role.DEFAULT),
                ObjectDefaults.NONE);
    }

    boolean hasNoSource() {
        return overrides.hasNoSource() && defaults.hasNoSource() && object.isEmpty();
    }

    /** Adds the original keys from which the config object was bound, which a merge needs for its sources. */
    LocalKeys asWritten() {
        return object.written().isEmpty() ? this : new LocalKeys(overrides, defaults.beneath(object.written()), object);
    }

    /**
     * Reads the keys. It neither logs nor throws: whatever is wrong is among the findings.
     *
     * @param beneath gives the value that the setting at a position has without these sources
     */
    public LocalReading read(GroupProposal group, IntFunction<Json> beneath) {
        return read(group, group.settings().stream().map(Proposal::lineage).toList(), beneath);
    }

    /** {@code lineages} may have former names that the group's code has dropped. */
    LocalReading read(GroupProposal group, List<Lineage> lineages, IntFunction<Json> beneath) {
        List<KeyFinding> findings = new ArrayList<>(object.findings());
        Map<Integer, MergedValue> merged = new HashMap<>();
        List<Wanted> settings = new ArrayList<>();
        for (Proposal code : group.settings()) {
            MergedValue value = MergedValue.of(code, group, this, findings::add).orElse(null);
            if (value != null) {
                merged.put(settings.size(), value);
            }
            settings.add(
                    new Wanted(code, lineages.get(settings.size()), value == null ? Set.of() : value.takenNames()));
        }
        Map<Integer, Found> below = defaults.find(settings, group, beneath, findings::add);
        for (int position = 0; position < settings.size(); position++) {
            Found value = object.values().get(settings.get(position).code().name());
            if (value != null) {
                below.put(position, value);
            }
        }
        Map<Integer, Found> above = overrides.find(
                settings,
                group,
                position -> below.containsKey(position)
                        ? requireNonNull(below.get(position)).inOrder()
                        : beneath.apply(position),
                findings::add);
        List<LocalValue> values = new ArrayList<>();
        for (int position = 0; position < settings.size(); position++) {
            LocalValue own = new LocalValue(above.get(position), below.get(position));
            MergedValue value = merged.get(position);
            values.add(value == null ? own : value.beside(own, findings::add));
        }
        return new LocalReading(group, values, findings, beneath);
    }
}
