package dev.pawl.internal.conversion;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Shape;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Takes a step through Optionals and collections to the values that it concerns. A rename may also concern a map's keys. */
public final class Leaves {
    private Leaves() {}

    /** The type of the values that the step concerns. */
    public static Shape of(Step step, Shape type) {
        Shape keys = renamedKeys(step, type);
        Shape member = type.member();
        return keys != null ? keys : member == null ? type.plain() : of(step, member);
    }

    static Shape resultOf(Step step, Shape type) {
        Shape plain = type.plain();
        Shape member = type.member();
        if (member == null) {
            return step.resultOf(plain);
        } else if (plain instanceof Shape.Mapping) {
            Shape keys = keysOf(type);
            boolean ofKeys = renamedKeys(step, type) != null;
            Shape mapping = new Shape.Mapping(ofKeys ? member : resultOf(step, member));
            return keys == null
                    ? mapping
                    : Constraints.add(
                            mapping, new Constraint(Constraint.Kind.KEYS, ofKeys ? step.resultOf(keys) : keys));
        }
        Shape result = resultOf(step, member);
        return plain instanceof Shape.OptionalOf
                ? new Shape.OptionalOf(result)
                : plain instanceof Shape.SetOf ? new Shape.SetOf(result) : new Shape.Sequence(result);
    }

    /**
     * Applies {@code leaf} to each innermost value. {@code type} is the type before the step, also when the step runs
     * backwards.
     */
    static Json map(Step step, Shape type, Json value, BiFunction<Shape, Json, Json> leaf) {
        Shape member = type.member();
        if (member == null) {
            return value instanceof Json.Null && !(step instanceof ValueTable)
                    ? value
                    : leaf.apply(type.plain(), value);
        } else if (type instanceof Shape.OptionalOf) {
            return map(step, member, value, leaf);
        } else if (value instanceof Json.Null) {
            return value;
        } else if (!(type.plain() instanceof Shape.Mapping)) {
            return new Json.Arr(value.asArray().stream()
                    .map(item -> map(step, member, item, leaf))
                    .toList());
        }
        Shape keys = renamedKeys(step, type);
        Map<String, Json> members = new TreeMap<>();
        value.asObject().forEach((key, each) -> {
            String name = keys == null ? key : leaf.apply(keys, Json.of(key)).asString();
            if (members.put(name, keys == null ? map(step, member, each, leaf) : each) != null) {
                throw new PawlException("Two keys would both become " + name + ".");
            }
        });
        return new Json.Obj(members);
    }

    /** How many collections are around the innermost values. */
    public static int depthOf(Shape type) {
        Shape member = type.member();
        return member == null ? 0 : depthOf(member) + (type instanceof Shape.OptionalOf ? 0 : 1);
    }

    /** The type of the innermost values, with the Optional around it. */
    public static Shape innermost(Shape type) {
        return inside(type, depthOf(type));
    }

    /** The type inside that many collections, or inside as many as there are. */
    public static Shape inside(Shape type, int depth) {
        Shape member = type.member();
        return depth == 0 || member == null
                ? type
                : inside(member, type instanceof Shape.OptionalOf ? depth : depth - 1);
    }

    private static @Nullable Shape renamedKeys(Step step, Shape type) {
        return step instanceof Step.Rename rename
                        && keysOf(type) instanceof Shape.EnumOf keys
                        && keys.options().containsAll(rename.names().keySet())
                ? keys
                : null;
    }

    private static @Nullable Shape keysOf(Shape type) {
        return type.plain() instanceof Shape.Mapping
                ? (Shape) Constraints.find(type, Constraint.Kind.KEYS).orElse(null)
                : null;
    }
}
