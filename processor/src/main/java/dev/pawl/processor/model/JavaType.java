package dev.pawl.processor.model;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.pawl.SettingType;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Shape;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A Java type that a setting can have.
 *
 * @param expression the code of its {@code SettingType}
 * @param members a record's components in their declared order, or a container's one member under the empty name
 */
public record JavaType(TypeName name, Shape shape, CodeBlock expression, Map<String, JavaType> members, Nature nature) {
    /** The name of a map's key type among the members, unless the keys are Strings. */
    public static final String KEY = "<key>";

    /** What Pawl knows of the values of the class itself. */
    public enum Nature {
        IMMUTABLE,
        MUTABLE,
        /** An Optional that stands for a record's component which may be null. */
        NULLABLE,
        /** Nothing: they come from the user's adapter. */
        ADAPTED
    }

    public JavaType(TypeName name, Shape shape, CodeBlock expression, Map<String, JavaType> members) {
        this(name, shape, expression, members, Nature.IMMUTABLE);
    }

    /** One of the constants of {@code SettingType}. */
    public static JavaType constant(TypeName name, Shape shape, String constant) {
        return new JavaType(name, shape, CodeBlock.of("$T.$L", SettingType.class, constant), Map.of());
    }

    /** A generic class of one member, whose type a factory of {@code SettingType} makes. */
    public static JavaType container(Class<?> raw, String factory, JavaType member, UnaryOperator<Shape> shape) {
        return new JavaType(
                ParameterizedTypeName.get(ClassName.get(raw), member.name().box()),
                shape.apply(member.shape()),
                CodeBlock.of("$T.$L($L)", SettingType.class, factory, member.expression()),
                Map.of("", member));
    }

    public JavaType inOptional() {
        return container(Optional.class, "optionalOf", this, Shape.OptionalOf::new);
    }

    public JavaType orNull() {
        JavaType optional = inOptional();
        return new JavaType(optional.name, optional.shape, optional.expression, optional.members, Nature.NULLABLE);
    }

    /** With the narrower shape that a call on the expression gives. */
    public JavaType narrowed(Shape narrow, CodeBlock call) {
        return new JavaType(name, narrow, CodeBlock.of("$L.$L", expression, call), members, nature);
    }

    /** The type of the items of a collection, the values of a map, or the content of an Optional. */
    public JavaType member() {
        return requireNonNull(members.get(""));
    }

    public boolean is(TypeName other) {
        return name.box().equals(other.box());
    }

    /** Whether a value, or one in it, can be changed by whoever gets it. */
    public boolean isMutable() {
        return nature == Nature.MUTABLE || members.values().stream().anyMatch(JavaType::isMutable);
    }

    /** Whether it is or holds an array, or a mutable class of the JDK. It does not look inside the user's plain classes. */
    public boolean hasMutableJdkPart() {
        if (nature == Nature.MUTABLE && shape.plain() instanceof Shape.RecordOf) {
            return false;
        }
        boolean isOfJdk = name instanceof ArrayTypeName || name.toString().startsWith("java.");
        return (nature == Nature.MUTABLE && isOfJdk)
                || members.values().stream().anyMatch(JavaType::hasMutableJdkPart);
    }

    /** The default of a setting that states none: a primitive's zero, or an empty container. */
    public Optional<Json> zero() {
        Shape plain = shape.plain();
        if (nature == Nature.ADAPTED) {
            return Optional.empty();
        } else if (plain instanceof Shape.Bool) {
            return Optional.of(new Json.Bool(false));
        } else if (plain instanceof Shape.IntRange || plain instanceof Shape.FloatRange) {
            return Optional.of(Json.of(0));
        } else if (name.equals(TypeName.CHAR)) {
            return Optional.of(Json.of("\0"));
        } else if (plain instanceof Shape.Sequence || plain instanceof Shape.SetOf) {
            return Optional.of(new Json.Arr(List.of()));
        } else if (plain instanceof Shape.Mapping) {
            return Optional.of(new Json.Obj(Map.of()));
        }
        return plain instanceof Shape.OptionalOf ? Optional.of(Json.Null.INSTANCE) : Optional.empty();
    }
}
