package dev.pawl.processor.model;

import dev.pawl.internal.model.Release;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code @Settings} says.
 *
 * @param retired full names
 * @param mappingPrefix that of SmallRye's {@code @ConfigMapping}, if the class has one
 */
public record GroupHeader(
        String name,
        @Nullable Release release,
        List<String> features,
        List<String> retired,
        boolean keepNulls,
        @Nullable String mappingPrefix) {

    /** The shortest way to write a full name in this group's annotations. */
    public String shortName(String fullName) {
        return Naming.shortName(name, fullName);
    }
}
