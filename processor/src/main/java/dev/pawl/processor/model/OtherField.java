package dev.pawl.processor.model;

import org.jspecify.annotations.Nullable;

/**
 * A field of a config class that is no setting. A snapshot copies it from the object that was bound.
 *
 * @param getter null if generated code cannot read it
 * @param setter null if only a constructor can set it, or nothing
 */
public record OtherField(
        String name, @Nullable Getter getter, @Nullable Setter setter) {}
