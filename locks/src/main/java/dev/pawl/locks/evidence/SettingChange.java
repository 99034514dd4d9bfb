package dev.pawl.locks.evidence;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.conversion.Leaves;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Values;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A change from a recorded setting to a declared one. */
public record SettingChange(Side before, Side now) {
    /** What becomes of the stored values. Each treatment in it leads to the new type. */
    public Assessment assess() {
        Assessment found = withNames(byTypes());
        List<Treatment> possible =
                found.treatments().stream().filter(this::isPossible).toList();
        if (possible.isEmpty()) {
            return isPossible(Treatment.KEEP)
                    ? found.with(List.of(Treatment.KEEP)).or(new Treatment.Method())
                    : needsMethod();
        } else if (found.isCertain() && needsNewName(possible.get(0))) {
            return found.or(isPossible(Treatment.KEEP) ? Treatment.KEEP : new Treatment.Method());
        }
        boolean listsAll = found.isCertain()
                || (possible.size() > 1 && (found.allowsKeeping() || before.leaf() instanceof Shape.Bool));
        return listsAll ? found.with(possible) : found.with(possible).or(new Treatment.Method());
    }

    private static Assessment needsMethod() {
        return Assessment.insist(
                "no conversion leads from the old type to the new one", List.of(new Treatment.Method()));
    }

    /** Whatever the types are, a name that speaks of another sense or unit needs an answer, unless the evidence has dealt with it. */
    private Assessment withNames(Assessment found) {
        NameWords old = before.words();
        NameWords next = now.words();
        boolean isNumber = Step.isNumber(before.leaf());
        if (!isRenamed() || (before.leaf() instanceof Shape.Bool && now.leaf() instanceof Shape.Bool)) {
            return found;
        }
        if (old.opposes(next) || (!isNumber && old.isNegative() != next.isNegative())) {
            Treatment.Steps negate = Treatment.Steps.of(new Step.Negate());
            return Assessment.insist(
                            old.opposes(next)
                                    ? "the sense of its name flips"
                                    : "the sense of its name may have flipped",
                            Stream.concat(
                                            found.treatments().stream(),
                                            found.map(steps -> steps.then(negate)).treatments().stream())
                                    .distinct()
                                    .toList())
                    .showing(found.samples().toArray(String[]::new))
                    .or(new Treatment.Method());
        }
        // A duration or a size has its own unit, but may still be a rate.
        boolean hasOwnUnit = now.leaf() == Scalar.DURATION || now.leaf() == Scalar.SIZE || now.leaf() == Scalar.PERIOD;
        boolean unitDiffers = Stream.of(true, hasOwnUnit)
                .anyMatch(per -> !old.units(per, next).equals(next.units(per, old))
                        && !(hasOwnUnit
                                && (old.units(per, next).isEmpty()
                                        || next.units(per, old).isEmpty())));
        boolean isWeighed = (isNumber || before.leaf() == Scalar.STR) && isAmount(now.leaf());
        return unitDiffers && !isWeighed && found.certainty() != Assessment.Certainty.INSIST
                ? Assessment.insist("the unit in its name changes", found.treatments())
                        .or(new Treatment.Method())
                : found;
    }

    private Assessment byTypes() {
        int depth = Leaves.depthOf(before.type());
        if (depth == 0 && before.leaf() == Scalar.STR && Leaves.depthOf(now.type()) > 0) {
            return TextEvidence.toCollection(this);
        } else if (depth + 1 == Leaves.depthOf(now.type())) {
            boolean single =
                    now.defaultValue() instanceof Json.Arr list && list.items().size() == 1;
            Assessment item = new SettingChange(
                            before,
                            now.with(
                                    Leaves.inside(now.type(), 1),
                                    single ? now.sample().orElse(null) : null))
                    .byTypes()
                    .map(steps -> steps.then(Treatment.Steps.of(new Step.Wrap())));
            return item.isCertain() && item.reason().isEmpty()
                    ? Assessment.certain(
                            "it becomes a collection", item.treatments().get(0))
                    : item;
        } else if (before.leaf() instanceof Shape.Bool && now.leaf() instanceof Shape.Bool) {
            return FlagEvidence.of(this);

        } else if (Step.isNumber(before.leaf()) && isAmount(now.leaf())) {
            return SpecialValues.addTo(
                    Step.isNumber(now.leaf()) ? ScaleEvidence.of(this) : UnitEvidence.of(this), this);
        }
        return before.leaf() == Scalar.STR || before.leaf() == Scalar.URI
                ? TextEvidence.of(this)
                : ChoiceEvidence.of(this);
    }

    static boolean isAmount(Shape leaf) {
        return Step.isNumber(leaf) || leaf == Scalar.DURATION || leaf == Scalar.SIZE;
    }

    /** Local keys match whatever their case and their hyphens, so only a name with other letters is a new one. */
    boolean isRenamed() {
        return !Names.uniform(before.name()).equals(Names.uniform(now.name()));
    }

    /** Whether each side's Javadoc names one unit, and the two differ. */
    public boolean describesAnotherUnit() {
        List<Unit> old = Unit.inDescription(before.description());
        List<Unit> next = Unit.inDescription(now.description());
        return old.size() == 1 && next.size() == 1 && !old.equals(next);
    }

    /** Whether an old value in a file would be misread after this treatment, unless the setting gets a new name. */
    public boolean needsNewName(Treatment treatment) {
        return !isRenamed()
                && treatment instanceof Treatment.Steps steps
                && Conversions.changesWhatTextMeans(steps.conversion(), before.type(), now.type());
    }

    boolean isPossible(Treatment treatment) {
        if (!(treatment instanceof Treatment.Steps steps)) {
            return true;
        } else if (steps.steps().isEmpty()) {
            return !Conversions.needsOperation(before.type(), now.type());
        }
        try {
            return Conversions.fits(
                    steps.conversion()
                            .between(before.type(), now.type())
                            .checked()
                            .result(),
                    now.type());
        } catch (PawlException doesNotApply) {
            return false;
        }
    }

    /** What is left of this change after some steps. A {@code wrap}, {@code split} or {@code parse} accounts for the new type, but not for a new unit or sense. */
    public SettingChange after(Conversion steps) {
        Json value = before.defaultValue();
        Json converted = value == null
                ? null
                : Eras.attempt(() -> Values.GENEROUS.canonical(
                                now.type(),
                                steps.withGuard(false)
                                        .between(before.type(), now.type())
                                        .forward(value)))
                        .orElse(null);
        return new SettingChange(before.with(now.type(), converted), now);
    }

    /** The conversion that is certain and turns the old default into the new one, if a declared one does not. */
    public Optional<Treatment.Steps> evidentInPlaceOf(Conversion declared) {
        Assessment found = assess();
        return found.treatments().get(0) instanceof Treatment.Steps evident
                        && found.isCertain()
                        && evident.conversion().unlistedSteps().anyMatch(Step::scales)
                        && !SpecialValues.hasSpecialDefault(this)
                        && keepsDefault(evident)
                        && declared.unlistedSteps().anyMatch(Step::scales)
                        && !keepsDefault(new Treatment.Steps(declared.steps()))
                ? Optional.of(evident)
                : Optional.empty();
    }

    /** Whether the old default becomes the new one. */
    boolean keepsDefault(Treatment treatment) {
        Json old = before.defaultValue();
        try {
            return old != null
                    && treatment instanceof Treatment.Steps steps
                    && Values.GENEROUS
                            .canonical(
                                    now.type(),
                                    new Conversion(steps.steps())
                                            .between(before.type(), now.type())
                                            .forward(old))
                            .equals(now.defaultValue());
        } catch (PawlException noValue) {
            return false;
        }
    }

    NameMatch names() {
        return NameMatch.of(before.words(), now.words());
    }

    /** What turns the old default into the new one, if both are amounts. */
    Optional<Ratio> ratioOfDefaults() {
        return before.amount().flatMap(old -> now.amount().flatMap(next -> Ratio.between(old, next)));
    }
}
