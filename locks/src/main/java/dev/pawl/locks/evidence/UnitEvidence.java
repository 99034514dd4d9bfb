package dev.pawl.locks.evidence;

import dev.pawl.internal.conversion.Leaves;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Scalar;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A number becomes a duration or a size: which unit did it count in? */
final class UnitEvidence {
    /** A default that the stated unit makes this many times larger or smaller speaks against that unit. */
    static final int IMPLAUSIBLE = 30;

    private UnitEvidence() {}

    static Assessment of(SettingChange change) {
        Unit.Quantity quantity = change.now().leaf() == Scalar.SIZE ? Unit.Quantity.SIZE : Unit.Quantity.TIME;
        List<Unit> stated = stated(change, quantity);
        Optional<Ratio> ratio = change.ratioOfDefaults();
        Optional<Unit> byDefault = Unit.usual(quantity).stream()
                .filter(unit -> ratio.equals(Optional.of(Ratio.of(unit.amount(), 1))))
                .findFirst();

        Optional<Unit> mayBeDecimal = stated.stream()
                .filter(unit -> unit.quantity() == quantity
                        && unit.decimalAmount() != unit.amount()
                        && change.now().looksDecimal(Ratio.of(unit.amount(), 1)))
                .findFirst();

        Optional<Ratio> mixed = ratio.filter(found -> quantity == Unit.Quantity.SIZE
                && found.dividedBy().equals(BigInteger.ONE)
                && stated.stream().anyMatch(unit -> found.mixesThousandsInto(Ratio.of(unit.amount(), 1))));

        String doubt;
        if (stated.size() > 1
                || ratesDiffer(change)
                || (stated.size() == 1 && stated.get(0).quantity() != quantity)) {
            doubt = "its name or its Javadoc speaks of another unit, or of several";
        } else if (byDefault.isPresent() && byDefault.stream().toList().containsAll(stated)) {
            return Assessment.certain(
                    "the old default becomes the new one in that unit",
                    treatmentFor(byDefault.get().amount(), quantity));
        } else if (stated.isEmpty()) {
            doubt = "neither its name, its Javadoc nor its default gives the old unit";
        } else if (ratio.equals(Optional.of(Ratio.of(stated.get(0).decimalAmount(), 1)))) {
            return Assessment.certain(
                    "the old default becomes the new one in that unit",
                    treatmentFor(stated.get(0).decimalAmount(), quantity));
        } else if (byDefault.isPresent()
                || (!SpecialValues.hasSpecialDefault(change)
                        && ratio.filter(found ->
                                        found.divide(Ratio.of(stated.get(0).amount(), 1))
                                                        .spread()
                                                >= IMPLAUSIBLE)
                                .isPresent())) {
            doubt = "its defaults do not agree with the unit in its name or its Javadoc";
        } else if (mayBeDecimal.isPresent() || mixed.isPresent()) {
            doubt = Unit.MAY_BE_DECIMAL;
        } else {
            return Assessment.certain(
                    "the old name or the Javadoc gives that unit",
                    treatmentFor(stated.get(0).amount(), quantity));
        }

        List<Treatment> choices = new ArrayList<>();
        Unit.usual(quantity).stream()
                .filter(unit -> !unit.symbol().equals("TB"))
                .forEach(unit -> choices.add(treatmentFor(unit.amount(), quantity)));
        for (Unit unit : stated) {
            if (unit.quantity() == Unit.Quantity.BITS && quantity == Unit.Quantity.SIZE) {
                choices.add(
                        new Treatment.Steps(Ratio.of(unit.amount(), Byte.SIZE).steps())
                                .then(treatmentFor(1, quantity)));
            } else {
                choices.add(
                        unit.quantity() == quantity ? treatmentFor(unit.amount(), quantity) : new Treatment.Method());
            }
        }
        mixed.ifPresent(found -> choices.add(treatmentFor(found.times().longValueExact(), quantity)));
        mayBeDecimal.ifPresent(unit -> choices.add(treatmentFor(unit.decimalAmount(), quantity)));
        return Assessment.insist(doubt, choices.stream().distinct().toList());
    }

    /** The units that names, Javadoc and annotations give. One of another quantity counts only where there is none of this. */
    static List<Unit> stated(SettingChange change, Unit.Quantity quantity) {
        List<Unit> all = new ArrayList<>(unitsOf(change.before(), change.now()));
        all.addAll(Unit.inDescription(change.before().description()));
        // Spring's @DurationUnit is there so that a bare number keeps its meaning.
        Constraints.find(Leaves.innermost(change.now().type()), Constraint.Kind.UNIT)
                .flatMap(symbol -> Unit.withSymbol(symbol.toString()))
                .ifPresent(all::add);
        // "Mb" and "bits" in one name are two readings of one amount.
        Predicate<Unit> relevant = unit -> unit.quantity() == quantity
                || (quantity == Unit.Quantity.SIZE && unit.quantity() == Unit.Quantity.BITS);
        return all.stream()
                .filter(all.stream().anyMatch(relevant) ? relevant : unit -> true)
                .distinct()
                .toList();
    }

    /** The units in a name or, if it has none, in the last name that had one. The values still have it. */
    static Collection<Unit> unitsOf(Side side, Side other) {
        return Stream.concat(Stream.of(side.words()), side.formerNames().stream())
                .map(name -> name.units(false, other.words()).values())
                .filter(units -> !units.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static boolean ratesDiffer(SettingChange change) {
        Map<Unit.Quantity, Unit> old =
                change.before().words().units(true, change.now().words());
        Map<Unit.Quantity, Unit> next =
                change.now().words().units(true, change.before().words());
        return !old.isEmpty() && !next.isEmpty() && !old.equals(next);
    }

    /** In the largest unit that {@code @Conversion} knows and that the amount is a multiple of. */
    static Treatment.Steps treatmentFor(long amount, Unit.Quantity quantity) {
        Unit unit = Unit.usual(quantity).stream()
                .filter(each -> each.amount() == amount
                        || (amount % each.amount() == 0 && (quantity == Unit.Quantity.TIME || each.amount() == 1)))
                .reduce((smaller, larger) -> larger)
                .orElseThrow();
        return new Treatment.Steps(Ratio.of(amount, unit.amount()).steps())
                .then(Treatment.Steps.of(new Step.Unit(unit.symbol())));
    }
}
