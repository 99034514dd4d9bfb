package dev.pawl.internal.conversion;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A conversion between two known types, which can run values both ways. */
public final class Converter {
    private final List<Step> steps = new ArrayList<>();
    private final @Nullable Guard guard;

    /** The type before each step, and last the type of the results. */
    private final List<Shape> types = new ArrayList<>();

    /** Throws if a step does not apply. {@code example} is a value from before, whose style text keeps on its way back. */
    Converter(Conversion conversion, Shape from, Shape into, Json example) {
        List<Step> declared = conversion.steps();
        this.guard = conversion.guarded() ? new Guard(from, into) : null;
        types.add(from);
        for (int i = 0; i < declared.size(); i++) {
            Shape target = targetOf(declared.subList(i, declared.size()), types.get(i), into);
            steps.add(declared.get(i).aimedAt(target, example));
            types.add(Leaves.resultOf(steps.get(i), types.get(i)));
        }
    }

    /** The type that the first of these steps must produce, so that the others can turn it into the target. */
    private static Shape targetOf(List<Step> remaining, Shape from, Shape into) {
        int depth = Leaves.depthOf(from);
        for (Step later : remaining.subList(1, remaining.size())) {
            if (!(later instanceof Step.Wrap)) {
                Shape input = new Shape.OptionalOf(later.input());
                return remaining.get(0).makesList() ? new Shape.Sequence(input) : input;
            }
            depth++;
        }
        return Leaves.inside(into, depth);
    }

    /** The steps, each of which knows the type that it must produce. */
    public List<Step> steps() {
        return steps;
    }

    public Shape typeBefore(int step) {
        return types.get(step);
    }

    /** The type of the results, as wide as they may be. */
    public Shape result() {
        return types.get(steps.size());
    }

    /** Throws unless each listed value belongs to its type, and a list that stands alone covers a boolean or an enum. */
    public Converter checked() {
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) instanceof ValueTable table) {
                table.check(Leaves.innermost(types.get(i)));
            }
        }
        return this;
    }

    /** Runs the steps on a value. The caller checks the result against the type. */
    public Json forward(Json value) {
        Json current = value;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            current = Leaves.map(step, types.get(i), current, (leaf, each) -> {
                if (guard != null) {
                    guard.check(step, leaf, each);
                }
                return step.forward(leaf, each);
            });
        }
        return current;
    }

    /** Runs the steps backwards. The caller checks the result against the type. */
    public Json backward(Json value) {
        Json current = value;
        for (int i = steps.size() - 1; i >= 0; i--) {
            current = Leaves.map(steps.get(i), types.get(i), current, steps.get(i)::backward);
        }
        return current;
    }
}
