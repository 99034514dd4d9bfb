package dev.pawl.processor.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The full name of a group, a section or a setting, and its former ones.
 *
 * @param aliases include each that a former name of an enclosing section gives
 */
public record Naming(String name, List<String> aliases) {
    public static Naming of(String name) {
        return new Naming(name, List.of());
    }

    /**
     * Of a member with these aliases in its annotation.
     *
     * @param current gives its full name under one of this one's names
     */
    public Naming member(UnaryOperator<String> current, List<String> given) {
        Set<String> all = new LinkedHashSet<>();
        for (String prefix : names()) {
            all.add(current.apply(prefix));
            given.forEach(each -> all.add(fullName(prefix, each)));
        }
        List<String> ordered = List.copyOf(all);
        return new Naming(ordered.get(0), ordered.subList(1, ordered.size()));
    }

    public List<String> names() {
        return Stream.concat(Stream.of(name), aliases.stream()).toList();
    }

    /** A name from an annotation as a full name. */
    public static String fullName(String prefix, String name) {
        return name.contains(".") ? name : prefix + "." + name;
    }

    /** The shortest way to write a full name in an annotation that is relative to {@code prefix}. */
    public static String shortName(String prefix, String fullName) {
        String rest = fullName.startsWith(prefix + ".") ? fullName.substring(prefix.length() + 1) : fullName;
        return rest.contains(".") ? fullName : rest;
    }
}
