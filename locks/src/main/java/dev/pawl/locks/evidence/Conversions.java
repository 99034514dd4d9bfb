package dev.pawl.locks.evidence;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.conversion.Converter;
import dev.pawl.internal.conversion.Leaves;
import dev.pawl.internal.conversion.Parse;
import dev.pawl.internal.conversion.Split;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.internal.type.Values;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the compiler, which sees no stored value, asks of a change of type or a conversion. */
public final class Conversions {
    private Conversions() {}

    /** Whether the step between two types is safe for every registry only with an operation. A registry asks only that its rules fit. */
    public static boolean needsOperation(Shape before, Shape after) {
        return !Subtyping.isSubtype(before, after) && !Subtyping.isSubtype(after, before);
    }

    /** Whether a conversion's results are values of a type. Bounds and fractions are left to the registry, which checks each value. */
    public static boolean fits(Shape result, Shape type) {
        return !needsOperation(outline(result), outline(type));
    }

    private static Shape outline(Shape type) {
        Shape plain = type.present().plain();
        Shape member = plain.member();
        if (member == null) {
            return Step.isNumber(plain) ? Shapes.FLOAT : plain;
        }
        return plain instanceof Shape.Mapping
                ? new Shape.Mapping(outline(member))
                : new Shape.Sequence(outline(member));
    }

    /** Whether a text from before may still be read after, as another value. Only a new name tells the two apart. */
    public static boolean changesWhatTextMeans(Conversion conversion, Shape from, Shape into) {
        if (conversion.givesUnit()) {
            return false;
        }
        Converter converter = conversion.between(from, into);
        return IntStream.range(0, converter.steps().size()).anyMatch(i -> {
            Step step = converter.steps().get(i);
            return changesWhatTextMeans(step, Leaves.of(step, converter.typeBefore(i)))
                    || (step instanceof Step.Rename rename && hasOldName(rename, Leaves.of(rename, into)));
        });
    }

    private static boolean changesWhatTextMeans(@Nullable Step step, Shape leaf) {
        if (step instanceof ValueTable table) {
            return table.entries().stream().anyMatch(entry -> changesValue(entry, table.target()))
                    || changesWhatTextMeans(table.others(), leaf);
        }
        return (step instanceof Step.Scale && step.scales())
                || step instanceof Step.Negate
                || (step instanceof Step.Rename rename && hasOldName(rename, rename.resultOf(leaf)));
    }

    private static boolean changesValue(ValueTable.Entry entry, Shape target) {
        try {
            return !Values.EXACT
                    .canonical(target, ValueTable.read(target, entry.from()))
                    .equals(ValueTable.read(target, entry.into()));
        } catch (PawlException noNewValue) {
            // A text that the new type refuses is read as one from before.
            return false;
        }
    }

    private static boolean hasOldName(Step.Rename rename, Shape leaf) {
        return Step.Rename.namesIn(leaf).stream().anyMatch(rename.names()::containsKey);
    }

    /** False if it only gives the values another form. */
    public static boolean changesMeaning(Conversion conversion) {
        return conversion.steps().stream()
                .anyMatch(step -> !(step instanceof Step.Wrap || step instanceof Split || step instanceof Parse));
    }

    /** Whether the steps cancel out, as they do when a change of unit or sense is reverted. */
    public static boolean undoesItself(Conversion conversion) {
        BigInteger times = BigInteger.ONE;
        BigInteger dividedBy = BigInteger.ONE;
        boolean negated = false;
        for (Step step : conversion.steps()) {
            if (step instanceof Step.Scale scale) {
                times = times.multiply(BigInteger.valueOf(scale.times()));
                dividedBy = dividedBy.multiply(BigInteger.valueOf(scale.dividedBy()));
            } else if (step instanceof Step.Negate) {
                negated = !negated;
            } else {
                return false;
            }
        }
        return times.equals(dividedBy) && !negated;
    }
}
