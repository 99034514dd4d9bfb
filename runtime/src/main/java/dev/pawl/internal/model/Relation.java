package dev.pawl.internal.model;

import dev.pawl.internal.input.Names;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a version of a setting can demand of its value beside that of another. It is stored in the metadata. */
public enum Relation {
    AT_LEAST("atLeast", "must be at least"),
    AT_MOST("atMost", "must be at most"),
    LESS_THAN("lessThan", "must be less than"),
    REQUIRES("requires", "requires");

    /** The prefix of a relation's key in the metadata. */
    public static final String KEY = Definition.RESERVED + "relation:";

    /** Its name in the annotation and in the DSL. */
    public final String attribute;

    /** The words for a message, such as "must be at most". */
    public final String words;

    Relation(String attribute, String words) {
        this.attribute = attribute;
        this.words = words;
    }

    public static boolean anyIn(Definition version) {
        return !version.metadata().isEmpty()
                && !version.metadata().subMap(KEY, KEY + "~").isEmpty();
    }

    /** The names of all settings to which a version has a relation of any kind. */
    public static List<String> allOthersIn(Definition version) {
        return anyIn(version)
                ? Stream.of(values())
                        .flatMap(relation -> relation.othersIn(version).stream())
                        .toList()
                : List.of();
    }

    /** The full names of the other settings, as they were when the version was made. */
    public List<String> othersIn(Definition version) {
        String names = version.metadata().get(KEY + attribute);
        return names == null ? List.of() : List.of(names.split(",", -1));
    }

    /** The version with this relation to just these settings. */
    public Definition to(Collection<String> others, Definition version) {
        Map<String, String> metadata = new TreeMap<>(version.metadata());
        others.forEach(other -> Names.check("setting name", other));
        metadata.put(KEY + attribute, String.join(",", new TreeSet<>(others)));
        metadata.remove(KEY + attribute, "");
        return version.withMetadata(metadata);
    }
}
