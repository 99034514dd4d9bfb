package dev.pawl.locks.evidence;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What could be done with the stored values of a setting that has changed. */
public sealed interface Treatment {
    Steps KEEP = new Steps(List.of());

    /**
     * A conversion or, with no steps, nothing at all.
     *
     * @param anyValue whether it has to take the values that are otherwise refused
     */
    record Steps(List<Step> steps, boolean anyValue) implements Treatment {
        Steps(List<? extends Step> steps) {
            this(List.copyOf(steps), false);
        }

        static Steps of(Step... steps) {
            return new Steps(List.of(steps));
        }

        public Conversion conversion() {
            return new Conversion(steps).withGuard(!anyValue);
        }

        Steps then(Steps other) {
            return new Steps(Stream.concat(steps.stream(), other.steps.stream()).toList(), anyValue || other.anyValue);
        }

        /** The steps that an ordinary value passes. */
        Steps unlisted() {
            return new Steps(
                    conversion()
                            .unlistedSteps()
                            .filter(step -> !step.equals(Step.Scale.KEEP))
                            .toList(),
                    anyValue);
        }

        /** The special values, with what each becomes. */
        List<ValueTable.Entry> listed() {
            return !steps.isEmpty() && steps.get(steps.size() - 1) instanceof ValueTable table
                    ? table.entries()
                    : List.of();
        }

        /** With one number that skips these steps, and becomes {@code into}; null stands for "unset". */
        Steps listing(String from, @Nullable String into) {
            List<Step> all = new ArrayList<>(steps.isEmpty() ? List.of(Step.Scale.KEEP) : steps);
            List<ValueTable.Entry> entry = List.of(new ValueTable.Entry(from, into));
            int last = all.size() - 1;
            if (last > 0) {
                // A listed value skips one step only, so it has to pass those before it unchanged.
                all.set(0, new ValueTable(List.of(new ValueTable.Entry(from, from)), all.get(0)));
            }
            all.set(last, new ValueTable(entry, all.get(last)));
            return new Steps(all, anyValue);
        }
    }

    /** A list of values whose right sides the developer has to fill in. */
    record Table(List<String> from, Collection<String> choices) implements Treatment {}

    /** An upgrade method. */
    record Method() implements Treatment {}
}
