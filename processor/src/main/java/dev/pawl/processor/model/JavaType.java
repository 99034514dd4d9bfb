package dev.pawl.processor.model;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.type.Shape;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A Java type that a setting can have.
 *
 * @param expression the code of its {@code SettingType}
 * @param members a record's components in their declared order, or a container's one member under the empty name
 */
public record JavaType(TypeName name, Shape shape, CodeBlock expression, Map<String, JavaType> members) {
    /** The type of the items of a collection, the values of a map, or the content of an Optional. */
    public JavaType member() {
        return requireNonNull(members.get(""));
    }

    public boolean is(TypeName primitive) {
        return name.box().equals(primitive.box());
    }

    /** The default of a setting that states none: a primitive's zero, or an empty container. */
    public Optional<Json> zero() {
        if (shape instanceof Shape.Bool) {
            return Optional.of(new Json.Bool(false));
        } else if (shape instanceof Shape.Int || shape instanceof Shape.Real) {
            return Optional.of(Json.of(0));
        } else if (shape instanceof Shape.Sequence || shape instanceof Shape.SetOf) {
            return Optional.of(new Json.Arr(List.of()));
        } else if (shape instanceof Shape.Mapping) {
            return Optional.of(new Json.Obj(Map.of()));
        }
        return shape instanceof Shape.Maybe ? Optional.of(Json.Null.INSTANCE) : Optional.empty();
    }
}
