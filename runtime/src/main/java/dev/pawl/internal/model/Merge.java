package dev.pawl.internal.model;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.input.Names;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * An upgrade method that makes a setting's values from those of other settings, which are its sources. A split is several
 * merges with the same source. A merge is stored in the metadata of its version, and of every later one.
 *
 * @param at the setting's first version, or a later major if the setting is among its own sources
 */
public record Merge(Version at, List<Source> sources) {
    /** The prefix of a merge's key in the metadata. */
    public static final String KEY = Definition.RESERVED + "from:";

    /** Lists the sources that the build which stored a version had retired. Only a registry has this key, and no lock. */
    private static final String RETIRED = Definition.RESERVED + "replaces";

    /** A setting, with the version in whose meaning the method takes its values. */
    public record Source(String name, Version version) {
        @Override
        public String toString() {
            return name + " " + version;
        }
    }

    /** The merges up to a version, the earliest first. */
    public static List<Merge> allIn(Definition version) {
        if (version.metadata().isEmpty()) {
            return List.of();
        }
        return version.metadata().subMap(KEY, KEY + "~").entrySet().stream()
                .map(entry -> parse(entry.getKey().substring(KEY.length()), entry.getValue()))
                .sorted(Comparator.comparing(Merge::at))
                .toList();
    }

    private static Merge parse(String at, String sources) {
        List<Source> parsed = new ArrayList<>();
        for (String source : sources.split(",", -1)) {
            int blank = source.indexOf(' ');
            parsed.add(new Source(
                    Names.check("source", source.substring(0, Math.max(0, blank))),
                    Version.parse(source.substring(blank + 1))));
        }
        return new Merge(Version.parse(at), parsed);
    }

    /** The names of the sources of all merges up to a version, apart from the setting's own. */
    public static List<String> otherSourcesOf(Definition version) {
        return allIn(version).stream()
                .flatMap(merge -> merge.names().stream())
                .filter(name -> !version.names().contains(name))
                .distinct()
                .toList();
    }

    public List<String> names() {
        return sources.stream().map(Source::name).toList();
    }

    public Definition addTo(Definition version) {
        Map<String, String> metadata = new TreeMap<>(version.metadata());
        metadata.put(KEY + at, sources.stream().map(Source::toString).collect(joining(",")));
        return version.withMetadata(metadata);
    }

    /** Copies each merge into the metadata of its own version and of all later ones. */
    static void spreadOver(List<Definition> versions) {
        Map<Version, Merge> all = new TreeMap<>();
        for (Definition version : versions) {
            for (Merge merge : allIn(version)) {
                all.putIfAbsent(merge.at, merge);
            }
        }
        for (Merge merge : all.values()) {
            versions.replaceAll(
                    version -> Versions.isBelow(version.version(), merge.at) ? version : merge.addTo(version));
        }
    }

    /** The names of the sources that are known to be retired. */
    public static List<String> retiredSourcesOf(Definition version) {
        String names = version.metadata().get(RETIRED);
        return names == null ? List.of() : List.of(names.split(",", -1));
    }

    public static Definition withRetiredSources(Definition version, List<String> names) {
        Map<String, String> metadata = new TreeMap<>(version.metadata());
        metadata.put(RETIRED, String.join(",", names));
        metadata.remove(RETIRED, "");
        return version.withMetadata(metadata);
    }
}
