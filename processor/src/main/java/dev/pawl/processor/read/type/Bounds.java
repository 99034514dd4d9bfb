package dev.pawl.processor.read.type;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Values;
import dev.pawl.processor.model.JavaType;

/** Narrows a number type to the {@code min} and {@code max} of its annotation. */
public final class Bounds {
    private static final double LARGEST_EXACT = 0x1p53;
    private static final int SURE_DIGITS = 15;

    private Bounds() {}

    public static JavaType apply(JavaType type, double min, double max) {
        if (type.shape() instanceof Shape.OptionalOf && type.nature() != JavaType.Nature.ADAPTED) {
            return apply(type.member(), min, max).inOptional();
        } else if (type.shape() instanceof Shape.IntRange range) {
            Shape.IntRange narrow = new Shape.IntRange(whole(min, range), whole(max, range));
            return bounded(type, narrow, literal(narrow.min()), literal(narrow.max()));
        } else if (type.shape() instanceof Shape.FloatRange) {
            Shape.FloatRange narrow = new Shape.FloatRange(real(min, type), real(max, type));
            return bounded(type, narrow, literal(narrow.min()), literal(narrow.max()));
        }
        throw new PawlException("min and max apply to numbers, not to " + type.shape() + ". Remove them.");
    }

    /** Narrows a type to a bound that is written as text, such as {@code atLeast = "1s"}. */
    public static JavaType apply(JavaType type, Relation relation, String text) {
        Constraint.Kind kind = relation == Relation.AT_LEAST
                ? Constraint.Kind.MIN
                : relation == Relation.AT_MOST ? Constraint.Kind.MAX : Constraint.Kind.BELOW;
        Shape plain = type.shape().present().plain();
        if (plain != Scalar.DURATION
                && plain != Scalar.SIZE
                && !Constraint.of(kind, 0).appliesTo(plain)) {
            throw new PawlException(
                    "A fixed bound applies to a duration, a size or a number, and not to " + plain + ". Remove it.");
        }
        return Validation.add(type, Constraint.bound(kind, plain, text));
    }

    private static JavaType bounded(JavaType type, Shape shape, CodeBlock min, CodeBlock max) {
        return type.narrowed(shape, CodeBlock.of("between($L, $L)", min, max));
    }

    private static long whole(double bound, Shape.IntRange range) {
        if (bound == Double.NEGATIVE_INFINITY || bound == (double) range.min()) {
            return range.min();
        } else if (bound == Double.POSITIVE_INFINITY || bound == (double) range.max()) {
            return range.max();
        }
        Json value = Json.of(bound);
        if (Math.abs(bound) >= LARGEST_EXACT
                && value.asNumber().stripTrailingZeros().precision() > SURE_DIGITS) {
            throw new PawlException("The bound " + value
                    + " may have been rounded, because min and max are doubles. Use one with at most " + SURE_DIGITS
                    + " significant digits.");
        }
        return Values.EXACT.canonical(range, value).asLong();
    }

    /** For a float field, {@code 0.1f} means 0.1, as it does in the field's default. */
    private static double real(double bound, JavaType type) {
        boolean wasFloat = type.is(TypeName.FLOAT) && Double.isFinite(bound) && (float) bound == bound;
        return wasFloat ? Json.of((float) bound).asNumber().doubleValue() : bound;
    }

    private static CodeBlock literal(long bound) {
        if (bound == Long.MIN_VALUE || bound == Long.MAX_VALUE) {
            return CodeBlock.of("$T.$L", Long.class, bound < 0 ? "MIN_VALUE" : "MAX_VALUE");
        }
        return CodeBlock.of("$L", bound + ((int) bound == bound ? "" : "L"));
    }

    private static CodeBlock literal(double bound) {
        return Math.abs(bound) == Double.MAX_VALUE
                ? CodeBlock.of("$L$T.MAX_VALUE", bound < 0 ? "-" : "", Double.class)
                : CodeBlock.of("$L", Json.of(bound) + "d");
    }
}
