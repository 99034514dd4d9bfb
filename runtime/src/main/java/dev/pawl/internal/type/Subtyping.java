package dev.pawl.internal.type;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** The partial order of types: every value of a subtype is a value of its supertype. */
public final class Subtyping {
    private Subtyping() {}

    public static boolean isSubtype(Shape sub, Shape sup) {
        if (sup instanceof Shape.OptionalOf b) {
            // A type that is never unset is as good as one that requires a value.
            return isSubtype(
                    sub instanceof Shape.OptionalOf a
                            ? a.value()
                            : Constraints.add(sub, Constraint.of(Constraint.Kind.REQUIRED)),
                    b.value());
        } else if (sub instanceof Shape.Refined || sup instanceof Shape.Refined) {
            return isSubtype(sub.plain(), sup.plain())
                    && sup.constraints().stream().allMatch(constraint -> Constraints.holdsFor(sub, constraint));
        } else if (sub instanceof Shape.IntRange a && sup instanceof Shape.IntRange b) {
            return b.min() <= a.min() && a.max() <= b.max();
        } else if (sub instanceof Shape.IntRange a && sup instanceof Shape.FloatRange b) {
            return b.min() <= (double) a.min() && (double) a.max() <= b.max();
        } else if (sub instanceof Shape.FloatRange a && sup instanceof Shape.FloatRange b) {
            return b.min() <= a.min() && a.max() <= b.max();
        } else if (sub instanceof Shape.EnumOf a && sup instanceof Shape.EnumOf b) {
            return b.options().containsAll(a.options());
        } else if (sub.member() != null && sub.getClass() == sup.getClass()) {
            return isSubtype(requireNonNull(sub.member()), requireNonNull(sup.member()));
        } else if (sub instanceof Shape.RecordOf a && sup instanceof Shape.RecordOf b) {
            return isSubRecord(a.components(), b.components());
        }
        return sub.equals(sup) || (sub instanceof Scalar scalar && scalar.stored() == sup);
    }

    private static boolean isSubRecord(Map<String, Shape> sub, Map<String, Shape> sup) {
        return sup.keySet().containsAll(sub.keySet())
                && sup.entrySet().stream().allMatch(wide -> {
                    Shape narrow = sub.get(wide.getKey());
                    return narrow == null
                            ? Constraints.mayBeLeftOut(wide.getValue())
                            : isSubtype(narrow, wide.getValue());
                });
    }
}
