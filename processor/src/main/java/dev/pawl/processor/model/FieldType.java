package dev.pawl.processor.model;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.pawl.FieldValues;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Shape;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The type of a field, and the immutable one that readers get in its place: a {@code List} for an array, say.
 *
 * @param content the type that readers get, apart from the Optional of an unset field
 * @param conversion between the content and the field; null if they have one class
 * @param unset whether the field may be null, which readers get as an empty Optional
 */
public record FieldType(
        TypeName declared, JavaType content, @Nullable Conversion conversion, boolean unset) {
    /** Code that turns the expression of a value into that of the field's, and back. */
    public record Conversion(UnaryOperator<CodeBlock> toField, UnaryOperator<CodeBlock> fromField) {}

    public static FieldType of(JavaType type) {
        return new FieldType(type.name(), type, null, false);
    }

    public FieldType withContent(JavaType other) {
        return new FieldType(declared, other, conversion, unset);
    }

    public FieldType asUnset() {
        return new FieldType(declared, content, conversion, true);
    }

    /** The setting's type. */
    public JavaType live() {
        return unset ? content.inOptional() : content;
    }

    /** The type with values of the field's own class, as it is needed inside another. */
    public JavaType asDeclared() {
        if (conversion == null) {
            return content;
        }
        CodeBlock item = CodeBlock.of("item");
        CodeBlock expression = CodeBlock.of(
                "$T.<$T, $T>converted($L, item -> $L, item -> $L)",
                FieldValues.class,
                content.name(),
                declared,
                content.expression(),
                contentToField(item),
                conversion.fromField().apply(item));
        return new JavaType(declared, content.shape(), expression, content.members(), JavaType.Nature.MUTABLE);
    }

    /** What a field that Java leaves null is read as, unless it is unset. An array has nothing. */
    public Optional<Json> zero() {
        return declared instanceof ArrayTypeName ? Optional.empty() : content.zero();
    }

    public CodeBlock contentToField(CodeBlock value) {
        return conversion == null ? value : conversion.toField().apply(value);
    }

    public CodeBlock toField(CodeBlock value) {
        if (!unset) {
            return contentToField(value);
        }
        return conversion == null
                ? CodeBlock.of("$L.orElse(null)", value)
                : CodeBlock.of(
                        "$L.<$T>map(present -> $L).orElse(null)",
                        value,
                        declared,
                        contentToField(CodeBlock.of("present")));
    }

    /** The setting's value, given the field's. It is null if the field is, and nothing stands for that. */
    public CodeBlock fromField(CodeBlock field, boolean nullIsZero) {
        CodeBlock optional = CodeBlock.of("$T.ofNullable($L)", Optional.class, field);
        if (conversion != null) {
            optional = CodeBlock.of(
                    "$L.<$T>map(present -> $L)",
                    optional,
                    content.name(),
                    conversion.fromField().apply(CodeBlock.of("present")));
        }
        if (unset) {
            return optional;
        } else if (nullIsZero && !declared.isPrimitive() && zero().isPresent()) {
            return CodeBlock.of("$L.orElse($L)", optional, zeroLiteral());
        }
        return conversion == null ? field : CodeBlock.of("$L.orElse(null)", optional);
    }

    private CodeBlock zeroLiteral() {
        if (content.name() instanceof ParameterizedTypeName container) {
            return CodeBlock.of(
                    "$T.$L()", container.rawType(), content.shape() instanceof Shape.OptionalOf ? "empty" : "of");
        }
        TypeName primitive = content.name().unbox();
        return primitive.equals(TypeName.BOOLEAN)
                ? CodeBlock.of("false")
                : CodeBlock.of(primitive.equals(TypeName.INT) ? "0" : "(" + primitive + ") 0");
    }
}
