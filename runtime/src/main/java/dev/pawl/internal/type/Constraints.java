package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Adds constraints to types, so that types with the same values are mostly spelt alike. */
public final class Constraints {
    private Constraints() {}

    /**
     * Returns the type with one more constraint. It is applied inside an Optional. A bound on a number narrows its
     * range where it can.
     */
    public static Shape add(Shape type, Constraint added) {
        if (type instanceof Shape.OptionalOf maybe) {
            return new Shape.OptionalOf(add(maybe.value(), added));
        }
        Shape base = type.plain();
        added.checkOn(base);
        List<Constraint> all = new ArrayList<>(type.constraints());
        if (added.kind().isBound() && base instanceof Shape.IntRange range) {
            base = narrowed(range, added);
        } else if (base instanceof Shape.FloatRange range && added.kind() == Constraint.Kind.MIN) {
            base = new Shape.FloatRange(Math.max(range.min(), added.number().doubleValue()), range.max());
        } else if (base instanceof Shape.FloatRange range && added.kind() == Constraint.Kind.MAX) {
            base = new Shape.FloatRange(
                    range.min(), Math.min(range.max(), added.number().doubleValue()));
        } else if (!isImplied(added, all)) {
            all.removeIf(known -> added.implies(known) || (known.kind() == added.kind() && isHint(known)));
            all.add(added);
            all.sort(Comparator.comparing(Constraint::kind).thenComparing(Constraint::toString));
        }
        return all.isEmpty() ? base : new Shape.Refined(base, List.copyOf(all));
    }

    /** The argument of a type's constraint of this kind, inside an Optional too. */
    public static Optional<Object> find(Shape type, Constraint.Kind kind) {
        return type.present().constraints().stream()
                .filter(constraint -> constraint.kind() == kind)
                .map(Constraint::argument)
                .findFirst();
    }

    /** Whether a record's value may lack a component of this type. */
    public static boolean mayBeLeftOut(Shape component) {
        return component instanceof Shape.OptionalOf
                || find(component, Constraint.Kind.DEFAULT).isPresent();
    }

    /** Whether every value of {@code type} meets the constraint. */
    static boolean holdsFor(Shape type, Constraint wanted) {
        List<Constraint> known = new ArrayList<>(type.constraints());
        if (type.plain() instanceof Shape.IntRange range) {
            known.add(Constraint.of(Constraint.Kind.MIN, range.min()));
            known.add(Constraint.of(Constraint.Kind.MAX, range.max()));
        } else if (type.plain() instanceof Shape.FloatRange range) {
            known.add(new Constraint(Constraint.Kind.MIN, Json.of(range.min()).asNumber()));
            known.add(new Constraint(Constraint.Kind.MAX, Json.of(range.max()).asNumber()));
        }
        return isHint(wanted) || isImplied(wanted, known);
    }

    private static boolean isHint(Constraint constraint) {
        return constraint.kind() == Constraint.Kind.UNIT || constraint.kind() == Constraint.Kind.DEFAULT;
    }

    private static boolean isImplied(Constraint wanted, List<Constraint> known) {
        return (wanted.kind() == Constraint.Kind.MIN_SIZE && wanted.number().signum() <= 0)
                || known.stream().anyMatch(constraint -> constraint.implies(wanted));
    }

    private static Shape narrowed(Shape.IntRange range, Constraint bound) {
        BigDecimal min = BigDecimal.valueOf(range.min());
        BigDecimal max = BigDecimal.valueOf(range.max());
        BigDecimal limit = bound.number().max(min.subtract(BigDecimal.ONE)).min(max.add(BigDecimal.ONE));
        BigDecimal floor = limit.setScale(0, RoundingMode.FLOOR);
        BigDecimal ceiling = limit.setScale(0, RoundingMode.CEILING);
        switch (bound.kind()) {
            case MIN -> min = min.max(ceiling);
            case ABOVE -> min = min.max(floor.add(BigDecimal.ONE));
            case MAX -> max = max.min(floor);
            default -> max = max.min(ceiling.subtract(BigDecimal.ONE));
        }
        if (min.compareTo(max) > 0) {
            throw new PawlException("No value of " + range + " is left with " + bound + ". Widen the bounds.");
        }
        return new Shape.IntRange(min.longValueExact(), max.longValueExact());
    }
}
