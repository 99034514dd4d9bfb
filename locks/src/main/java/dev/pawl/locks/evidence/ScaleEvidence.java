package dev.pawl.locks.evidence;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A number stays a number: has its unit changed? */
final class ScaleEvidence {
    /** A default that changes by this factor is worth a question, and by more than ten is worth an error. */
    private static final int NOTABLE = 3;

    private final SettingChange change;
    private final Side before;
    private final Side now;

    /** A default such as -1 is no amount, and says nothing of the unit. */
    private final @Nullable Ratio ofDefaults;

    private ScaleEvidence(SettingChange change) {
        this.change = change;
        this.before = change.before();
        this.now = change.now();
        this.ofDefaults = SpecialValues.hasSpecialDefault(change)
                ? null
                : change.ratioOfDefaults().orElse(null);
    }

    static Assessment of(SettingChange change) {
        return new ScaleEvidence(change).assess();
    }

    private Assessment assess() {
        Collection<Unit> old = unitsOf(before, now);
        Collection<Unit> next = unitsOf(now, before);
        Map<Unit.Quantity, Unit> oldRate = before.words().units(true, now.words());
        Map<Unit.Quantity, Unit> nextRate = now.words().units(true, before.words());
        if (!old.isEmpty()
                && !next.isEmpty()
                && old.stream()
                        .noneMatch(unit ->
                                like(unit, next).filter(unit::convertsTo).isPresent())) {
            return Assessment.insist("the unit in its name changes", List.of(Treatment.KEEP, new Treatment.Method()));
        }
        Ratio byWords =
                factor(old, next, Unit::amount).divide(factor(oldRate.values(), nextRate.values(), Unit::amount));
        Ratio decimal = factor(old, next, Unit::decimalAmount)
                .divide(factor(oldRate.values(), nextRate.values(), Unit::decimalAmount));
        Collection<Unit> oldInName = before.words().units(false, now.words()).values();
        Collection<Unit> nextInName = now.words().units(false, before.words()).values();
        if (old.isEmpty() != next.isEmpty() && oldInName.isEmpty() != nextInName.isEmpty()) {
            return withOneUnit(old.isEmpty() ? next : old, !old.isEmpty(), byWords);
        } else if (oldRate.isEmpty() != nextRate.isEmpty()) {
            return withOneUnit((oldRate.isEmpty() ? nextRate : oldRate).values(), oldRate.isEmpty(), byWords);
        } else if (!byWords.equals(Ratio.ONE)) {
            Assessment found = withTwoUnits(decimal.equals(ofDefaults) ? decimal : byWords);
            Side inSmallerUnit = byWords.times().compareTo(byWords.dividedBy()) > 0 ? now : before;
            boolean isOpen = !decimal.equals(byWords) && !decimal.equals(ofDefaults) && !byWords.equals(ofDefaults);
            if (isOpen && ofDefaults != null && ofDefaults.mixesThousandsInto(byWords)) {
                return Assessment.insist(Unit.MAY_BE_DECIMAL, found.treatments())
                        .or(new Treatment.Steps(ofDefaults.steps()))
                        .or(new Treatment.Steps(decimal.steps()));
            }
            return isOpen && inSmallerUnit.looksDecimal(byWords)
                    ? Assessment.insist(Unit.MAY_BE_DECIMAL, found.treatments())
                            .or(new Treatment.Steps(decimal.steps()))
                    : found;
        }
        return byDefaults(!old.isEmpty() && !next.isEmpty());
    }

    private static Collection<Unit> unitsOf(Side side, Side other) {
        Collection<Unit> named = UnitEvidence.unitsOf(side, other);
        List<Unit> described = Unit.inDescription(side.description());
        // A description that has not been touched says nothing of the new side.
        boolean isStale = side.formerNames().isEmpty()
                && side.description().equals(other.description())
                && !other.words().units(false, side.words()).isEmpty();
        return !named.isEmpty() || described.size() != 1 || isStale ? named : described;
    }

    private static Optional<Unit> like(Unit unit, Collection<Unit> others) {
        return others.stream()
                .filter(other -> other.quantity() == unit.quantity())
                .findFirst();
    }

    private static Ratio factor(Collection<Unit> old, Collection<Unit> next, ToLongFunction<Unit> amount) {
        return old.stream()
                .map(unit -> Ratio.of(
                        amount.applyAsLong(unit),
                        amount.applyAsLong(like(unit, next).orElse(unit))))
                .reduce(Ratio.ONE, Ratio::multiply);
    }

    private Assessment withTwoUnits(Ratio factor) {
        String reason = before.words()
                .signOfOtherMeaning(now.words())
                .orElse("its unit changes, as its names and its Javadoc have it");
        boolean disagrees = ofDefaults != null
                && !ofDefaults.equals(factor)
                && (ofDefaults.equals(Ratio.ONE)
                        || ofDefaults.isBetweenUsualUnits()
                        || ofDefaults.divide(factor).spread() >= UnitEvidence.IMPLAUSIBLE);
        return disagrees
                ? Assessment.insist(reason + ", but its default does not change with it", choices(Stream.of(factor)))
                : Assessment.certain(reason, new Treatment.Steps(factor.steps()));
    }

    /** {@code multiplies} tells whether a larger known unit makes the new number larger. */
    private Assessment withOneUnit(Collection<Unit> known, boolean multiplies, Ratio rest) {
        Unit unit = known.iterator().next();
        List<Ratio> factors = Unit.usual(unit.quantity()).stream()
                .map(other -> (multiplies
                                ? Ratio.of(unit.amount(), other.amount())
                                : Ratio.of(other.amount(), unit.amount()))
                        .multiply(rest))
                .toList();
        // In lockoutMinutes and lockoutAttempts, another thing to count has taken the unit's place.
        boolean countsOther = (before.words().units(false, now.words()).isEmpty()
                                && before.words().units(true, now.words()).isEmpty()
                        ? NameMatch.of(now.words(), before.words())
                        : change.names())
                .endsInNewSubject();
        if (ofDefaults != null && factors.contains(ofDefaults) && !countsOther) {
            return Assessment.certain(
                    "the old default becomes the new one by that factor", new Treatment.Steps(ofDefaults.steps()));
        }
        return Assessment.insist(
                "only one of its two names has a unit, and its default does not give the other",
                choices(factors.stream().filter(factor -> factor.spread() <= 1 << 22)));
    }

    private Assessment byDefaults(boolean unitStays) {
        String reason = "its default goes from " + before.text().orElse("") + " to "
                + now.text().orElse("");
        if (ofDefaults != null && ofDefaults.isBetweenUsualUnits()) {
            return Assessment.insist(reason + ", as it would in another unit", choices(Stream.empty()));
        } else if (!change.isRenamed() && ofDefaults != null && ofDefaults.spread() > 100) {
            return Assessment.ask(reason, choices(Stream.empty()));
        } else if (!change.isRenamed()
                || unitStays
                || before.amount().filter(old -> !SpecialValues.isSpecial(old)).isEmpty()
                || now.amount().isEmpty()) {
            return Assessment.SAME;
        } else if (ofDefaults != null && ofDefaults.spread() > 10) {
            return Assessment.insist(reason, choices(Stream.empty()));
        }
        return ofDefaults == null || ofDefaults.spread() >= NOTABLE
                ? Assessment.ask(reason, choices(Stream.empty()))
                : Assessment.SAME;
    }

    private List<Treatment> choices(Stream<Ratio> factors) {
        return Stream.of(
                        Stream.of(Ratio.ONE),
                        factors,
                        Stream.ofNullable(ofDefaults).filter(Ratio::isWhole))
                .flatMap(each -> each)
                .distinct()
                .<Treatment>map(factor -> new Treatment.Steps(factor.steps()))
                .toList();
    }
}
