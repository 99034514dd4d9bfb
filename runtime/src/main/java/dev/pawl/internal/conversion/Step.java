package dev.pawl.internal.conversion;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * One change of meaning as data, which can be run both ways. It concerns the innermost values, and so applies inside an
 * Optional or a collection. A value with no exact form on the other side is refused, and never rounded.
 */
public sealed interface Step
        permits Step.Scale, Step.Unit, Step.Negate, Step.Wrap, Step.Rename, Parse, Split, ValueTable {
    /** The type of the results, as wide as they may be; throws if the step does not apply to {@code leaf}. */
    Shape resultOf(Shape leaf);

    Json forward(Shape leaf, Json value);

    /** Runs the step backwards. {@code leaf} is the type before the step, as in the forward direction. */
    Json backward(Shape leaf, Json value);

    /** Tells a step that parses text which type to produce. {@code example} is an old value, such as the default. */
    default Step aimedAt(Shape target, Json example) {
        return this;
    }

    /** The type that a step before this one has to give. */
    default Shape input() {
        return this instanceof Scale || this instanceof Unit
                ? Shapes.FLOAT
                : this instanceof Negate ? Shapes.BOOL : Scalar.STR;
    }

    /** Whether it multiplies a number, or gives it a unit. */
    default boolean scales() {
        return this instanceof Unit || (this instanceof Scale && !equals(Scale.KEEP));
    }

    /** Whether it turns one value into a list. */
    default boolean makesList() {
        return this instanceof Wrap;
    }

    /** Multiplies by a fraction. */
    record Scale(long times, long dividedBy) implements Step {
        /** Leaves a number as it is. It is used where only the listed special values change. */
        public static final Scale KEEP = new Scale(1, 1);

        public static Scale of(long times, long dividedBy) {
            if (times < 1 || dividedBy < 1 || times == dividedBy) {
                throw new PawlException("times and dividedBy must be positive, and must change the number.");
            }
            return new Scale(times, dividedBy);
        }

        @Override
        public Shape resultOf(Shape leaf) {
            require(isNumber(leaf), this, leaf);
            return Shapes.FLOAT;
        }

        @Override
        public Json forward(Shape leaf, Json value) {
            return quotient(numberOf(value).multiply(BigDecimal.valueOf(times)), BigDecimal.valueOf(dividedBy), value);
        }

        @Override
        public Json backward(Shape leaf, Json value) {
            return new Scale(dividedBy, times).forward(leaf, value);
        }

        @Override
        public String toString() {
            return ((times == 1 && dividedBy > 1 ? "" : "times " + times)
                            + (dividedBy == 1 ? "" : " dividedBy " + dividedBy))
                    .strip();
        }
    }

    /** Turns a number of some unit into a duration or a size. */
    record Unit(String name) implements Step {
        public Unit {
            amountOf(typeOf(name), "1" + name);
        }

        private static Scalar typeOf(String unit) {
            if (!unit.matches("\\p{L}{1,20}")) {
                throw new PawlException(Phrases.quote(unit) + " is not a unit. Write one such as s, ms or MB.");
            }
            return unit.matches("(?i)(?:[KMGTP]i?)?B|bytes?") ? Scalar.SIZE : Scalar.DURATION;
        }

        /** In nanoseconds or bytes. */
        private static BigDecimal amountOf(Scalar type, String text) {
            Object amount = type.parse(text);
            return amount instanceof Duration time
                    ? BigDecimal.valueOf(time.getSeconds()).movePointRight(9).add(BigDecimal.valueOf(time.getNano()))
                    : BigDecimal.valueOf((Long) amount);
        }

        @Override
        public Shape resultOf(Shape leaf) {
            require(isNumber(leaf), this, leaf);
            return typeOf(name);
        }

        @Override
        public Json forward(Shape leaf, Json value) {
            Scalar type = typeOf(name);
            String amount = new Json.Num(numberOf(value).multiply(amountOf(type, "1" + name)))
                    .normalized()
                    .toString();
            if (!amount.matches("-?[0-9]+")) {
                throw new PawlException(Phrases.brief(value) + " " + name + " has no exact form as a " + type + ".");
            }
            return Json.of(type.canonical(amount + (type == Scalar.SIZE ? "B" : "ns")));
        }

        @Override
        public Json backward(Shape leaf, Json value) {
            return quotient(amountOf(typeOf(name), value.asString()), amountOf(typeOf(name), "1" + name), value);
        }

        @Override
        public String toString() {
            return "unit " + name;
        }
    }

    record Negate() implements Step {
        @Override
        public Shape resultOf(Shape leaf) {
            require(leaf instanceof Shape.Bool, this, leaf);
            return leaf;
        }

        @Override
        public Json forward(Shape leaf, Json value) {
            return new Json.Bool(!value.asBoolean());
        }

        @Override
        public Json backward(Shape leaf, Json value) {
            return forward(leaf, value);
        }

        @Override
        public String toString() {
            return "negate";
        }
    }

    /** Turns one value into a list of it, which also serves as a set. */
    record Wrap() implements Step {
        @Override
        public Shape resultOf(Shape leaf) {
            return new Shape.Sequence(leaf);
        }

        @Override
        public Json forward(Shape leaf, Json value) {
            return new Json.Arr(List.of(value));
        }

        @Override
        public Json backward(Shape leaf, Json value) {
            if (value.asArray().size() != 1) {
                throw new PawlException(Phrases.brief(value) + " is not one value.");
            }
            return value.asArray().get(0);
        }

        @Override
        public String toString() {
            return "wrap";
        }
    }

    /** Gives enum constants, or a record's components, new names. Several constants may get the same. */
    record Rename(NavigableMap<String, String> names) implements Step {
        @Override
        public Shape resultOf(Shape leaf) {
            Set<String> known = namesIn(leaf);
            for (String old : names.keySet()) {
                if (!known.contains(old)) {
                    throw new PawlException("There is no " + old + " to rename in " + Phrases.brief(leaf) + "."
                            + Spelling.suggestion(old, known));
                }
            }
            if (!(leaf instanceof Shape.RecordOf record)) {
                return new Shape.EnumOf(known.stream().map(this::renamed).collect(toCollection(TreeSet::new)));
            }
            NavigableMap<String, Shape> components = new TreeMap<>();
            record.components().forEach((name, type) -> components.put(renamed(name), type));
            if (components.size() < known.size()) {
                throw new PawlException("Two components of " + Phrases.brief(leaf) + " would get one name.");
            }
            return new Shape.RecordOf(components);
        }

        @Override
        public Json forward(Shape leaf, Json value) {
            return map(value, this::renamed);
        }

        @Override
        public Json backward(Shape leaf, Json value) {
            return map(value, name -> {
                List<String> before = namesIn(leaf).stream()
                        .filter(old -> renamed(old).equals(name))
                        .toList();
                if (before.size() != 1 && !before.contains(name)) {
                    throw new PawlException(name + " has no unique former name.");
                }
                return before.size() == 1 ? before.get(0) : name;
            });
        }

        private String renamed(String name) {
            return names.getOrDefault(name, name);
        }

        public static Set<String> namesIn(Shape leaf) {
            return leaf instanceof Shape.RecordOf record
                    ? record.components().keySet()
                    : leaf instanceof Shape.EnumOf choice ? choice.options() : Set.of();
        }

        private static Json map(Json value, UnaryOperator<String> name) {
            if (!(value instanceof Json.Obj object)) {
                return Json.of(name.apply(value.asString()));
            }
            Map<String, Json> members = new TreeMap<>();
            object.members().forEach((key, member) -> members.put(name.apply(key), member));
            return new Json.Obj(members);
        }

        @Override
        public String toString() {
            return names.entrySet().stream().map(Object::toString).collect(joining(",", "rename ", ""));
        }
    }

    static boolean isNumber(Shape leaf) {
        return leaf instanceof Shape.IntRange || leaf instanceof Shape.FloatRange || leaf.stored() == Scalar.DECIMAL;
    }

    static void require(boolean applies, Step step, Shape leaf) {
        if (!applies) {
            throw new PawlException(step + " does not apply to " + Phrases.brief(leaf) + ".");
        }
    }

    static BigDecimal numberOf(Json value) {
        return value instanceof Json.Str text ? (BigDecimal) Scalar.DECIMAL.parse(text.value()) : value.asNumber();
    }

    private static Json quotient(BigDecimal dividend, BigDecimal divisor, Json value) {
        try {
            return new Json.Num(dividend.divide(divisor));
        } catch (ArithmeticException endless) {
            throw new PawlException(Phrases.brief(value) + " has no exact form in the other unit.");
        }
    }
}
