package dev.pawl.internal.type;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.math.BigDecimal;
import java.time.Duration;

/**
 * One thing that a type demands of its values beyond their shape, or says of how their text is read.
 *
 * @param argument a number for a length or a bound, a Duration or a Long of bytes for a bound of those, a {@link Shape} for keys, text for the others that have one
 */
public record Constraint(Kind kind, Object argument) {
    /** In the order of their spelling. */
    public enum Kind {
        MIN_SIZE("minSize"),
        MAX_SIZE("maxSize"),
        NOT_BLANK("notBlank"),
        PATTERN("pattern"),
        MIN("min"),
        ABOVE("above"),
        MAX("max"),
        BELOW("below"),
        /** The type of a map's keys. */
        KEYS("keys"),
        /** A value that is unset by default cannot be unset by a rule. */
        REQUIRED("required"),
        /** The unit of a bare number. */
        UNIT("unit"),
        /** The value of a record's component that is left out. */
        DEFAULT("default");

        final String word;

        Kind(String word) {
            this.word = word;
        }

        boolean isBound() {
            return isLowerBound() || this == MAX || this == BELOW;
        }

        boolean isLowerBound() {
            return this == MIN || this == ABOVE;
        }

        boolean takesNumber() {
            return isBound() || this == MIN_SIZE || this == MAX_SIZE;
        }

        boolean takesText() {
            return this == PATTERN || this == UNIT || this == DEFAULT;
        }
    }

    public Constraint {
        if (argument instanceof BigDecimal number) {
            argument = new Json.Num(number).normalized().value();
        }
    }

    public static Constraint of(Kind kind) {
        return new Constraint(kind, "");
    }

    public static Constraint of(Kind kind, long number) {
        return new Constraint(kind, BigDecimal.valueOf(number));
    }

    /** A bound in the text of a number, or of the duration or size that the type is. */
    public static Constraint bound(Kind kind, Shape type, String text) {
        Shape plain = type.present().plain();
        return new Constraint(
                kind,
                ((plain == Scalar.DURATION || plain == Scalar.SIZE) ? (Scalar) plain : Scalar.DECIMAL).parse(text));
    }

    BigDecimal number() {
        return requireNonNull(Scalar.magnitude(argument));
    }

    /** The type whose value the bound is. */
    private Scalar scalar() {
        return argument instanceof Duration ? Scalar.DURATION : argument instanceof Long ? Scalar.SIZE : Scalar.DECIMAL;
    }

    /** The argument as people write it. */
    public String text() {
        return scalar().format(argument);
    }

    /** Whether it can say anything of a type that has no constraints. */
    public boolean appliesTo(Shape type) {
        return switch (kind) {
            case MIN_SIZE, MAX_SIZE ->
                type == Scalar.STR || (type.member() != null && !(type instanceof Shape.OptionalOf));
            case NOT_BLANK, PATTERN -> type == Scalar.STR;
            case MIN, ABOVE, MAX, BELOW ->
                type instanceof Shape.IntRange
                        || type instanceof Shape.FloatRange
                        || type.stored() == scalar()
                        || type == scalar();
            case KEYS -> type instanceof Shape.Mapping;
            case UNIT -> type == Scalar.DURATION || type == Scalar.SIZE || type == Scalar.PERIOD;
            case REQUIRED, DEFAULT -> true;
        };
    }

    /** Throws unless the type can have it, with this argument. */
    void checkOn(Shape type) {
        if (!appliesTo(type)) {
            throw new PawlException(kind.word + " does not apply to " + Phrases.brief(type) + ". Remove it.");
        } else if (kind == Kind.PATTERN) {
            Scalar.REGEX.parse(argument.toString());
        } else if (kind == Kind.UNIT) {
            ((Scalar) type).parse("1" + argument);
        } else if (kind == Kind.KEYS && !canBeKey(((Shape) argument).plain())) {
            throw new PawlException(
                    "A map's keys cannot be " + Phrases.brief(argument) + ". Use text, an enum or a whole number.");
        }
    }

    private static boolean canBeKey(Shape type) {
        return type instanceof Scalar || type instanceof Shape.EnumOf || type instanceof Shape.IntRange;
    }

    /** Throws unless a value in its canonical form meets it. */
    void check(Json value) {
        String fault = switch (kind) {
            case MIN_SIZE -> compare(sizeOf(value)) >= 0 ? "" : size(value) + ", and needs at least " + argument;
            case MAX_SIZE -> compare(sizeOf(value)) <= 0 ? "" : size(value) + ", and may have at most " + argument;
            case NOT_BLANK -> Characters.trim(value.asString().trim()).isEmpty() ? "is blank" : "";
            case PATTERN ->
                BoundedMatch.matches(argument.toString(), value.asString())
                        ? ""
                        : "does not match " + Phrases.quote(argument.toString());
            case MIN -> compare(numberOf(value)) >= 0 ? "" : "is less than " + text();
            case ABOVE -> compare(numberOf(value)) > 0 ? "" : "is not more than " + text();
            case MAX -> compare(numberOf(value)) <= 0 ? "" : "is more than " + text();
            case BELOW -> compare(numberOf(value)) < 0 ? "" : "is not less than " + text();
            case KEYS, REQUIRED, UNIT, DEFAULT -> "";
        };
        if (!fault.isEmpty()) {
            throw new PawlException(Phrases.brief(value) + " " + fault + ".");
        }
    }

    /** Whether every value that meets this one also meets {@code other}. */
    boolean implies(Constraint other) {
        if (kind.isBound() && other.kind.isBound()) {
            int order = number().compareTo(other.number()) * (kind.isLowerBound() ? 1 : -1);
            boolean strict = kind == Kind.ABOVE || kind == Kind.BELOW;
            return kind.isLowerBound() == other.kind.isLowerBound()
                    && (order > 0 || (order == 0 && (strict || kind == other.kind)));
        } else if (kind == Kind.NOT_BLANK && other.kind == Kind.MIN_SIZE) {
            return other.compare(BigDecimal.ONE) >= 0;
        }
        return kind == other.kind
                && switch (kind) {
                    case MIN_SIZE -> compare(other.number()) <= 0;
                    case MAX_SIZE -> compare(other.number()) >= 0;
                    case KEYS -> Subtyping.isSubtype((Shape) argument, (Shape) other.argument);
                    default -> equals(other);
                };
    }

    private int compare(BigDecimal number) {
        return number.compareTo(number());
    }

    private BigDecimal numberOf(Json value) {
        // A bound is held against the double that readers get, in which a tiny number is zero.
        return value instanceof Json.Str text
                ? requireNonNull(Scalar.magnitude(scalar().parse(text.value())))
                : Json.of(value.asNumber().doubleValue()).asNumber();
    }

    private static BigDecimal sizeOf(Json value) {
        return BigDecimal.valueOf(
                value instanceof Json.Str text
                        ? text.value().length()
                        : value instanceof Json.Arr array
                                ? array.items().size()
                                : value.asObject().size());
    }

    private static String size(Json value) {
        return "has " + Phrases.count(sizeOf(value).longValue(), value instanceof Json.Str ? "character" : "item");
    }

    @Override
    public String toString() {
        return (kind.word + " " + (kind.takesText() ? Json.of(argument.toString()) : text())).strip();
    }
}
