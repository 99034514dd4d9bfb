package dev.pawl.locks.evidence;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Leaves;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Shows what a treatment does to sample values, by running it on them. */
public final class Effects {
    private static final long SAMPLE = 90;

    private Effects() {}

    /** A clause such as "a stored 90 becomes 1m30s, and -1 becomes unset". */
    public static String of(SettingChange change, Assessment assessment, Treatment treatment) {
        if (treatment instanceof Treatment.Table table) {
            return "each stored value stands for "
                    + (table.choices().isEmpty() ? "a new one" : "one of " + String.join(", ", table.choices()));
        }
        if (!(treatment instanceof Treatment.Steps steps)) {
            return assessment.treatments().size() == 1
                    ? "code can convert its stored values"
                    : "the stored values need another conversion";
        } else if (change.before().leaf() instanceof Shape.RecordOf
                && !steps.steps().isEmpty()
                && steps.steps().get(0) instanceof Step.Rename rename) {
            return rename.names().entrySet().stream()
                    .map(pair -> "the component " + pair.getKey() + " becomes " + pair.getValue())
                    .collect(joining(", and "));
        }
        List<String> effects = samplesFor(change, assessment, steps).stream()
                .flatMap(sample -> effectOn(sample, change, steps).stream())
                .toList();
        return effects.isEmpty()
                ? "the stored values " + (steps.steps().isEmpty() ? "stay as they are" : "are read as the new type")
                : "a stored " + String.join(", and ", effects);
    }

    private static Set<String> samplesFor(SettingChange change, Assessment assessment, Treatment.Steps treatment) {
        Set<String> samples = new LinkedHashSet<>();
        Shape leaf = change.before().leaf();
        boolean countsSomething = Step.isNumber(leaf)
                ? SettingChange.isAmount(change.now().leaf())
                : treatment.steps().size() > 1
                        && leaf == Scalar.STR
                        && SettingChange.isAmount(change.now().leaf());
        if (countsSomething) {
            samples.add(ordinaryNumber(change, treatment));
        } else if (leaf instanceof Shape.Bool) {
            samples.add("true");
        }
        samples.addAll(assessment.samples());
        for (Step step : treatment.steps()) {
            if (step instanceof ValueTable table) {
                table.entries().stream()
                        .map(ValueTable.Entry::from)
                        .filter(Objects::nonNull)
                        .forEach(samples::add);
            } else if (step instanceof Step.Rename rename) {
                samples.addAll(rename.names().keySet());
            }
        }
        if (samples.isEmpty()) {
            change.before()
                    .text()
                    .filter(text -> !text.isEmpty())
                    .or(() -> Optional.of("a").filter(text -> change.now().leaf() == Scalar.STR))
                    .ifPresent(samples::add);
        }
        return samples;
    }

    /** One that both types can hold, if any can be found. */
    private static String ordinaryNumber(SettingChange change, Treatment.Steps treatment) {
        long divisor = treatment
                .conversion()
                .unlistedSteps()
                .mapToLong(step -> step instanceof Step.Scale scale ? scale.dividedBy() : 1)
                .max()
                .orElse(1);
        List<String> candidates = new ArrayList<>(List.of(Long.toString(SAMPLE), Long.toString(2 * divisor), "1"));
        change.before().text().ifPresent(candidates::add);
        return candidates.stream()
                .filter(text -> effectOn(text, change, treatment)
                        .filter(effect -> !effect.endsWith(" is refused"))
                        .isPresent())
                .findFirst()
                .orElse(candidates.get(0));
    }

    /** Empty if the sample is not a value of the old type. */
    private static Optional<String> effectOn(String sample, SettingChange change, Treatment.Steps treatment) {
        Shape from = Leaves.innermost(change.before().type());
        Shape into = Leaves.inside(
                change.now().type(), Leaves.depthOf(change.before().type()));
        Json old;
        try {
            old = TextForm.read(from.present(), sample);
        } catch (PawlException noValue) {
            return Optional.empty();
        }
        String shown = shown(change.before().leaf(), old);
        try {
            Json result = Values.GENEROUS.canonical(
                    into, treatment.conversion().between(from, into).forward(old));
            String after =
                    result instanceof Json.Null ? "unset" : shown(change.now().leaf(), result);
            return Optional.of(shown + (after.equals(shown) ? " stays " : " becomes ") + after);
        } catch (PawlException refused) {
            return Optional.of(shown + " is refused");
        }
    }

    private static String shown(Shape leaf, Json value) {
        return Phrases.brief(leaf == Scalar.STR ? value : TextForm.write(leaf, value));
    }

    /** The text of some item of a collection. */
    static String sampleTextOf(Side side) {
        Shape leaf = side.leaf();
        if (leaf instanceof Shape.EnumOf choice) {
            return choice.options().first();
        }
        return leaf == Scalar.STR ? "a" : side.text().orElse(leaf == Scalar.DURATION ? "1s" : "1");
    }
}
