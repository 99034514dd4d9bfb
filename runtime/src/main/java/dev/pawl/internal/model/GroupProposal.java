package dev.pawl.internal.model;

import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Settings that are reconciled together.
 *
 * @param name null for a setting that is declared on its own
 * @param origin null if it is not known, and then it matches any
 * @param retired the names of settings and sections that the group has given up on purpose
 * @param localSources the sources of its merges for which this instance has a value of its own, by name
 */
public record GroupProposal(
        @Nullable String name,
        @Nullable Release release,
        List<Proposal> settings,
        @Nullable GroupOrigin origin,
        List<String> retired,
        Map<String, LocalUse> localSources) {
    public static GroupProposal of(Proposal setting) {
        return new GroupProposal(null, null, List.of(setting), null, List.of(), Map.of());
    }

    public GroupProposal withLocalSources(Map<String, LocalUse> sources) {
        return new GroupProposal(name, release, settings, origin, retired, sources);
    }

    /** Whether the group has given up the setting with these names, and does not declare it again. */
    public boolean hasRetired(List<String> names) {
        return names.stream()
                        .anyMatch(name ->
                                retired.stream().anyMatch(gone -> name.equals(gone) || name.startsWith(gone + ".")))
                && Collections.disjoint(names, names());
    }

    /** The sources of a setting's merges that this group has retired. */
    public List<Proposal> retiredSourcesOf(Proposal setting) {
        return setting.merges().values().stream()
                .flatMap(merge -> merge.sources().stream())
                .filter(source -> hasRetired(source.definition().names()))
                .toList();
    }

    /** How messages name this group. */
    public String title() {
        return name != null ? name : settings.get(0).name();
    }

    /** Every name and alias of every setting. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (Proposal setting : settings) {
            names.addAll(setting.definition().names());
        }
        return names;
    }

    /** The schema, if the group has a release. */
    public Optional<GroupSchema> schema() {
        if (name == null || release == null) {
            return Optional.empty();
        }
        SortedMap<String, Version> versions = new TreeMap<>();
        settings.forEach(setting -> versions.put(setting.name(), setting.version()));
        return Optional.of(new GroupSchema(name, release, versions));
    }
}
