package dev.pawl.processor.model;

import dev.pawl.internal.model.Release;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code @Settings} says.
 *
 * @param retired full names
 */
public record GroupHeader(String name, @Nullable Release release, List<String> features, List<String> retired) {
    /** A name from an annotation as a full name. */
    public static String fullName(String group, String name) {
        return name.contains(".") ? name : group + "." + name;
    }

    /** The shortest way to write a full name in this group's annotations. */
    public String shortName(String fullName) {
        String rest = fullName.startsWith(name + ".") ? fullName.substring(name.length() + 1) : fullName;
        return rest.contains(".") ? fullName : rest;
    }
}
