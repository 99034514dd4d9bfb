package dev.pawl.processor.read.constant;

import com.palantir.javapoet.TypeName;
import com.sun.source.tree.Tree;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.type.Codec;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.read.source.NotUnderstood;
import java.util.Iterator;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** Works out the value of a field's initializer without running it. Whatever it is not sure of, it refuses. */
public final class Initializers {
    private Initializers() {}

    public static Json evaluate(Expression expression, JavaType type) {
        Shape shape = type.shape().plain();
        require(type.nature() != JavaType.Nature.ADAPTED);
        if (type.nature() == JavaType.Nature.NULLABLE) {
            return expression.tree().getKind() == Tree.Kind.NULL_LITERAL
                    ? Json.Null.INSTANCE
                    : evaluate(expression, type.member());
        } else if (shape instanceof Shape.Bool
                || shape instanceof Shape.IntRange
                || shape instanceof Shape.FloatRange
                || shape == Scalar.STR
                || shape == Scalar.CHAR) {
            return ofConstant(ConstantExpressions.valueOf(expression), type);
        } else if (shape instanceof Shape.Sequence || shape instanceof Shape.SetOf) {
            return CollectionInitializers.items(expression, type);
        } else if (shape instanceof Shape.Mapping) {
            return CollectionInitializers.entries(expression, type);
        }
        Expression value = expression.resolved();
        if (shape instanceof Scalar scalar) {
            Object made = ScalarFactories.call(value);
            require(scalar.javaClass().isInstance(made));
            return new Codec.OfScalar(scalar).encode(made);
        } else if (shape instanceof Shape.EnumOf) {
            require(value.isName() && value.field().getKind() == ElementKind.ENUM_CONSTANT);
            return Json.of(value.field().getSimpleName().toString());
        }
        return shape instanceof Shape.RecordOf ? ofRecord(value, type) : ofOptional(value, type);
    }

    /** A constant as it is once assigned to the type. */
    public static Json ofConstant(Object value, JavaType type) {
        Shape shape = type.shape().plain();
        if (shape == Scalar.STR) {
            require(value instanceof String);
            return Json.of((String) value);
        } else if (shape == Scalar.CHAR) {
            return Json.of(Arithmetic.cast(TypeKind.CHAR, value).toString());
        } else if (shape instanceof Shape.Bool) {
            return new Json.Bool(Arithmetic.bool(value));
        }
        Number number = Arithmetic.number(value);
        if (shape instanceof Shape.IntRange) {
            require(!(number instanceof Double || number instanceof Float));
            return Json.of(number.longValue());
        }
        return type.is(TypeName.FLOAT) ? Json.of(number.floatValue()) : Json.of(number.doubleValue());
    }

    /** The arguments of a record's canonical constructor. Only that says what the components are, so no other may take as many. */
    public static List<Expression> componentsOf(Expression creation) {
        TypeElement type = creation.createdType();
        int count = type.getRecordComponents().size();
        long candidates = ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(constructor -> constructor.getParameters().size() == count || constructor.isVarArgs())
                .count();
        require(type.getKind() == ElementKind.RECORD
                && candidates == 1
                && creation.arguments().size() == count);
        return creation.arguments();
    }

    public static void require(boolean understood) {
        if (!understood) {
            throw new NotUnderstood();
        }
    }

    private static Json ofOptional(Expression expression, JavaType type) {
        return switch (expression.member()) {
            case "java.util.Optional.empty" -> Json.Null.INSTANCE;
            case "java.util.Optional.of" -> evaluate(expression.arguments().get(0), type.member());
            default -> throw new NotUnderstood();
        };
    }

    private static Json ofRecord(Expression expression, JavaType type) {
        Iterator<Expression> arguments = componentsOf(expression).iterator();
        require(type.nature() == JavaType.Nature.IMMUTABLE);
        JsonFields fields = new JsonFields();
        type.members().forEach((name, component) -> fields.put(name, evaluate(arguments.next(), component)));
        return fields.toJson();
    }
}
