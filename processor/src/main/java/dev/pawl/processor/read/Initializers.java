package dev.pawl.processor.read;

import com.palantir.javapoet.TypeName;
import dev.pawl.error.PawlException;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.text.JsonFields;
import dev.pawl.internal.text.Words;
import dev.pawl.internal.type.Codec;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.processor.model.JavaType;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.lang.model.util.ElementFilter;

/** Works out the value of a field's initializer without running it. Whatever it is not sure of, it refuses. */
final class Initializers {
    private static final Pattern EMPTY_COLLECTION =
            Pattern.compile("java\\.util\\.(?:(?:concurrent\\.)?\\w+\\.<init>|Collections\\.empty(?:List|Set|Map))");

    private Initializers() {}

    static Json evaluate(Expression expression, JavaType type) {
        Shape shape = type.shape();
        if (shape instanceof Shape.Bool
                || shape instanceof Shape.Int
                || shape instanceof Shape.Real
                || shape == Scalar.STR) {
            return ofConstant(expression.constant(), type);
        } else if (shape instanceof Scalar scalar) {
            return new Codec.OfScalar(scalar).encode(ScalarFactories.call(expression));
        } else if (shape instanceof Shape.Choice) {
            require(expression.field().getKind() == ElementKind.ENUM_CONSTANT);
            return Json.of(expression.field().getSimpleName().toString());
        } else if (shape instanceof Shape.Struct) {
            return ofRecord(expression, type);
        }
        return ofContainer(expression, type);
    }

    /** A constant as it is once assigned to the type. */
    static Json ofConstant(Object value, JavaType type) {
        if (type.shape() == Scalar.STR) {
            require(value instanceof String);
            return Json.of((String) value);
        } else if (type.shape() instanceof Shape.Bool) {
            return new Json.Bool(Arithmetic.bool(value));
        }
        Number number = Arithmetic.number(value);
        if (type.shape() instanceof Shape.Int) {
            require(!(number instanceof Double || number instanceof Float));
            return Json.of(number.longValue());
        }
        return type.is(TypeName.FLOAT) ? Json.of(number.floatValue()) : Json.of(number.doubleValue());
    }

    private static Json ofContainer(Expression expression, JavaType type) {
        String member = expression.member();
        List<Expression> arguments = expression.arguments();
        if (arguments.isEmpty() && EMPTY_COLLECTION.matcher(member).matches()) {
            return type.zero().orElseThrow();
        }
        return switch (member) {
            case "java.util.Optional.empty" -> expect(Shape.Maybe.class, type, Json.Null.INSTANCE);
            case "java.util.Optional.of" -> {
                require(arguments.size() == 1);
                yield expect(Shape.Maybe.class, type, items(arguments, type).get(0));
            }
            case "java.util.List.of", "java.util.Arrays.asList" ->
                expect(Shape.Sequence.class, type, new Json.Arr(items(arguments, type)));
            case "java.util.Set.of" -> expect(Shape.SetOf.class, type, new Json.Arr(items(arguments, type)));
            case "java.util.EnumSet.of" ->
                new Json.Arr(items(arguments, type).stream().distinct().toList());
            case "java.util.EnumSet.noneOf" -> new Json.Arr(List.of());
            case "java.util.EnumSet.allOf" -> {
                if (type.member().shape() instanceof Shape.Choice choice) {
                    yield Json.ofStrings(choice.options());
                }
                throw new NotUnderstood();
            }
            case "java.util.Map.of" -> ofMap(arguments, type);
            default -> throw new NotUnderstood();
        };
    }

    private static List<Json> items(List<Expression> arguments, JavaType container) {
        return arguments.stream()
                .map(argument -> evaluate(argument, container.member()))
                .toList();
    }

    private static Json ofMap(List<Expression> arguments, JavaType type) {
        Map<String, Json> members = new TreeMap<>();
        for (int i = 0; i + 1 < arguments.size(); i += 2) {
            String key = arguments.get(i).constant().toString();
            if (members.put(key, evaluate(arguments.get(i + 1), type.member())) != null) {
                throw new PawlException("The key " + Words.quote(key) + " appears twice.");
            }
        }
        return new Json.Obj(members);
    }

    /** Only the canonical constructor says what the components are, so no other may take as many arguments. */
    private static Json ofRecord(Expression expression, JavaType type) {
        int count = type.members().size();
        long candidates = ElementFilter.constructorsIn(expression.createdType().getEnclosedElements()).stream()
                .filter(constructor -> constructor.getParameters().size() == count || constructor.isVarArgs())
                .count();
        require(candidates == 1 && expression.arguments().size() == count);
        Iterator<Expression> arguments = expression.arguments().iterator();
        JsonFields fields = new JsonFields();
        type.members().forEach((name, component) -> fields.put(name, evaluate(arguments.next(), component)));
        return fields.toJson();
    }

    private static Json expect(Class<? extends Shape> kind, JavaType type, Json value) {
        require(kind.isInstance(type.shape()));
        return value;
    }

    private static void require(boolean understood) {
        if (!understood) {
            throw new NotUnderstood();
        }
    }
}
