package dev.pawl.openfeature;

import dev.openfeature.sdk.ImmutableStructure;
import dev.openfeature.sdk.Value;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * One of OpenFeature's types, and the settings that can be read as it.
 *
 * @param accepts is given a type with no Optional around it
 * @param convert throws {@link ArithmeticException} where it would have to change a number
 */
record FlagType<T>(String words, Predicate<Shape> accepts, BiFunction<Shape, Json, T> convert) {
    static final FlagType<Boolean> BOOLEAN =
            new FlagType<>("a boolean", type -> type instanceof Shape.Bool, (type, value) -> value.asBoolean());
    static final FlagType<String> STRING = new FlagType<>(
            "a string",
            type -> type instanceof Scalar || type instanceof Shape.EnumOf,
            (type, value) -> value instanceof Json.Str text ? text.value() : value.toString());
    static final FlagType<Integer> INTEGER = new FlagType<>(
            "an integer",
            FlagType::isWhole,
            (type, value) -> numberOf(type, value).intValueExact());
    static final FlagType<Long> LONG = new FlagType<>(
            "a long", FlagType::isWhole, (type, value) -> numberOf(type, value).longValueExact());
    static final FlagType<Double> DOUBLE = new FlagType<>(
            "a double",
            type -> isWhole(type) || type instanceof Shape.FloatRange || type == Scalar.DECIMAL,
            FlagType::doubleOf);
    static final FlagType<Value> OBJECT = new FlagType<>("an object", type -> true, FlagType::valueOf);

    /** A type without its constraints, and without an Optional around it. */
    static Shape bare(Shape type) {
        return type.plain().present().plain();
    }

    private static boolean isWhole(Shape type) {
        return type instanceof Shape.IntRange || type == Scalar.BIGINT || type == Scalar.SIZE;
    }

    private static BigDecimal numberOf(Shape type, Json value) {
        return type instanceof Scalar scalar
                ? Objects.requireNonNull(Scalar.magnitude(scalar.parse(value.asString())))
                : ((Json.Num) value).value();
    }

    private static Double doubleOf(Shape type, Json value) {
        BigDecimal exact = numberOf(type, value);
        double near = exact.doubleValue();
        if (!(type instanceof Shape.FloatRange)
                && (Double.isInfinite(near)
                        || (isWhole(type) ? new BigDecimal(near) : BigDecimal.valueOf(near)).compareTo(exact) != 0)) {
            throw new ArithmeticException();
        }
        return near;
    }

    private static Value valueOf(Shape declared, Json value) {
        Shape type = bare(declared);
        if (value instanceof Json.Obj object) {
            Map<String, Value> members = new LinkedHashMap<>();
            object.members()
                    .forEach((key, member) -> members.put(
                            key,
                            valueOf(
                                    Objects.requireNonNull(
                                            type instanceof Shape.RecordOf record
                                                    ? record.components().get(key)
                                                    : type.member()),
                                    member)));
            return new Value(new ImmutableStructure(members));
        } else if (value instanceof Json.Arr array) {
            return new Value(array.items().stream()
                    .map(item -> valueOf(Objects.requireNonNull(type.member()), item))
                    .toList());
        } else if (value instanceof Json.Bool flag) {
            return new Value(flag.value());
        } else if (value instanceof Json.Num && type instanceof Shape.FloatRange) {
            return new Value(doubleOf(type, value));
        } else if (value instanceof Json.Num number && type instanceof Shape.IntRange) {
            long whole = number.value().longValueExact();
            return whole == (int) whole ? new Value((int) whole) : new Value(whole);
        }
        return value instanceof Json.Null ? new Value() : new Value(STRING.convert.apply(type, value));
    }
}
