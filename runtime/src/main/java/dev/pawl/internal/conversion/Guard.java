package dev.pawl.internal.conversion;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import java.math.BigDecimal;
import java.util.List;

/**
 * Refuses the values that a step would probably convert wrongly. For example, -1 often means "off" and not an amount,
 * and "a,b" is often two items.
 */
final class Guard {
    private static final List<Shape.IntRange> JAVA_TYPES = List.of(Shapes.INT, Shapes.INT32, Shapes.INT16, Shapes.INT8);

    private final boolean negativesAreMeant;
    private final Shape target;

    Guard(Shape from, Shape into) {
        this.target = Leaves.innermost(into);
        // A lower bound of -1 on the old type is there to let the special value in.
        this.negativesAreMeant = lowerBoundOf(into) < 0 || lowerBoundOf(from) < -1;
    }

    /** The lower bound that the declaration has chosen, or 0 if it has none. */
    private static double lowerBoundOf(Shape type) {
        Shape leaf = Leaves.innermost(type);
        Shape plain = leaf.present().plain();
        if (plain instanceof Shape.IntRange range) {
            return JAVA_TYPES.stream().anyMatch(java -> java.min() == range.min()) ? 0 : (double) range.min();
        } else if (plain instanceof Shape.FloatRange range && range.min() != Shapes.FLOAT.min()) {
            return range.min();
        }
        return Constraints.find(leaf, Constraint.Kind.MIN)
                .or(() -> Constraints.find(leaf, Constraint.Kind.ABOVE))
                .map(bound -> ((BigDecimal) bound).doubleValue())
                .orElse(0d);
    }

    void check(Step declared, Shape leaf, Json value) {
        Step step = declared instanceof ValueTable table ? table.stepFor(leaf, value) : declared;
        if (step != null
                && step.scales()
                && !negativesAreMeant
                && Step.numberOf(value).signum() < 0) {
            throw new PawlException(
                    Step.numberOf(value) + " is negative, which often means \"off\", so " + step
                            + " is not applied to it."
                            + " Say what it becomes in the @Conversion, as in values = \"" + Step.numberOf(value)
                            + "="
                            + (target instanceof Shape.OptionalOf
                                    ? "null"
                                    : Step.isNumber(target.plain()) ? Step.numberOf(value) : "0")
                            + "\"."
                            + " If negative amounts are meant, give the setting a negative min, or add anyValue = true to the @Conversion.");
        } else if (step instanceof Step.Wrap
                && leaf == Scalar.STR
                && (value.asString().contains(",") || value.asString().contains(";"))) {
            throw new PawlException(Phrases.brief(value)
                    + " may be several items, so wrap does not make it one. If it is several, replace wrap = true with split = \""
                    + (value.asString().contains(",") ? "," : ";")
                    + "\" in the @Conversion. If it is one, add anyValue = true there.");
        }
    }
}
