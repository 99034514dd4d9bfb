package dev.pawl.processor.model;

import com.palantir.javapoet.CodeBlock;
import dev.pawl.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A field's type, and the value that it starts with.
 *
 * @param json the default, unless it comes {@linkplain Origin#FRESH_OBJECT from a fresh object}
 * @param fresh the code that reads it from one, in that case
 * @param startsNull whether the field is unset, and null in a new object
 */
public record FieldValue(
        FieldType type, Origin origin, Json json, @Nullable CodeBlock fresh, boolean startsNull) {
    public enum Origin {
        /** A new object has the default already. */
        OBJECT,
        /** Pawl's annotation gives it, and a new object knows nothing of it. */
        ANNOTATION,
        /** Another library's annotation gives it, or it stands for the null that a new object has. */
        STATED,
        /** The compiler cannot tell it. */
        FRESH_OBJECT
    }
}
