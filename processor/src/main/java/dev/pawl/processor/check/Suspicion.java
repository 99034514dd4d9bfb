package dev.pawl.processor.check;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.type.Values;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sign that a setting's values mean something else than in the version before.
 *
 * @param step the attributes of the conversion that would fit; null if none does
 */
record Suspicion(String sign, @Nullable String step) {
    private static final Set<Long> USUAL_FACTORS = Set.of(
            24L,
            60L,
            100L,
            1_000L,
            1L << 10,
            1_440L,
            3_600L,
            60_000L,
            86_400L,
            1_000_000L,
            1L << 20,
            3_600_000L,
            86_400_000L,
            1_000_000_000L,
            1L << 30);

    /** {@code defaults} says whether both defaults are known. */
    static Optional<Suspicion> of(Definition before, Definition now, boolean defaults) {
        Optional<Suspicion> ofDefault = defaults ? ofDefault(before, now) : Optional.empty();
        NameWords old = new NameWords(before.name());
        NameWords next = new NameWords(now.name());
        if (applies("negate", before) && applies("negate", now)) {
            return old.negates(next) || (old.isNegative() != next.isNegative() && ofDefault.isPresent())
                    ? Optional.of(new Suspicion("the sense of its name flips", "negate = true"))
                    : ofDefault;
        } else if (old.opposes(next)) {
            return Optional.of(new Suspicion("the sense of its name flips", null));
        }
        return applies("times 2", before) && applies("times 2", now) ? ofUnits(old, next, ofDefault) : Optional.empty();
    }

    /** The unit may have left the name in an earlier rename, and the values still have it. */
    static Optional<Suspicion> ofFormerUnit(Lineage lineage, Definition now) {
        return lineage.versions().stream()
                .filter(version -> lineage.upgrades().higherKey(version.version()) == null)
                .filter(version -> !new NameWords(version.name()).units(false).isEmpty())
                .reduce((earlier, later) -> later)
                .flatMap(last -> of(last, now, /* defaults= */ false));
    }

    /** Going by two names alone. */
    static Optional<Suspicion> ofNames(String before, String now) {
        NameWords old = new NameWords(before);
        NameWords next = new NameWords(now);
        return old.opposes(next)
                ? Optional.of(new Suspicion("the sense of its name flips", null))
                : ofUnits(old, next, Optional.empty());
    }

    /** A default that flips, or that is scaled as it is between two usual units. */
    static Optional<Suspicion> ofDefault(Definition before, Definition now) {
        if (before.hasLocalDefault()
                || now.hasLocalDefault()
                || before.defaultValue().equals(now.defaultValue())) {
            return Optional.empty();
        } else if (before.defaultValue() instanceof Json.Bool && now.defaultValue() instanceof Json.Bool) {
            return Optional.of(new Suspicion("its default flips", "negate = true"));
        }
        for (long factor : USUAL_FACTORS) {
            if (isScaled(before, now, factor)) {
                return Optional.of(new Suspicion("its default is multiplied by " + factor, "times = " + factor));
            } else if (isScaled(now, before, factor)) {
                return Optional.of(new Suspicion("its default is divided by " + factor, "dividedBy = " + factor));
            }
        }
        return Optional.empty();
    }

    private static boolean isScaled(Definition small, Definition large, long factor) {
        try {
            Json scaled = Conversion.parse("times " + factor)
                    .between(small.type(), large.type())
                    .forward(small.defaultValue());
            return Values.GENEROUS.canonicalChoice(large.type(), scaled).equals(large.defaultValue())
                    && !scaled.toString().matches("0(\\.0*)?");
        } catch (PawlException noSuchNumber) {
            return false;
        }
    }

    private static Optional<Suspicion> ofUnits(NameWords old, NameWords next, Optional<Suspicion> ofDefault) {
        if (!old.units(false).isEmpty()
                && !next.units(false).isEmpty()
                && Collections.disjoint(
                        old.units(false).keySet(), next.units(false).keySet())) {
            return Optional.of(new Suspicion("the unit in its name changes", null));
        }
        BigInteger times = BigInteger.ONE;
        BigInteger dividedBy = BigInteger.ONE;
        for (boolean per : List.of(false, true)) {
            for (NameWords.Unit from : old.units(per).values()) {
                NameWords.Unit into = next.units(per).getOrDefault(from.quantity(), from);
                times = times.multiply(BigInteger.valueOf((per ? into : from).amount()));
                dividedBy = dividedBy.multiply(BigInteger.valueOf((per ? from : into).amount()));
            }
        }
        if (times.equals(dividedBy)) {
            return ofDefault;
        }
        BigInteger common = times.gcd(dividedBy);
        String step = Stream.of(
                        "times = " + literal(times.divide(common)), "dividedBy = " + literal(dividedBy.divide(common)))
                .filter(attribute -> !attribute.endsWith(" 1"))
                .collect(joining(", "));
        // A kilobyte is 1000 bytes to some, and the default shows to whom.
        String decimal = step.replace("1073741824", "1000000000")
                .replace("1048576", "1000000")
                .replace("1024", "1000");
        boolean isDecimal = ofDefault.map(Suspicion::step).equals(Optional.of(decimal));
        return Optional.of(new Suspicion("the unit in its name changes", isDecimal ? decimal : step));
    }

    /** The step that leads from one type to an unrelated one, if the old name or the types leave no doubt of it. */
    static Optional<String> stepBetween(Definition before, Definition now) {
        Map<String, String> steps = new LinkedHashMap<>();
        new NameWords(before.name())
                .units(false).values().stream()
                        .map(NameWords.Unit::symbol)
                        .filter(symbol -> !symbol.isEmpty())
                        .forEach(symbol -> steps.put("unit " + symbol, "unit = \"" + symbol + "\""));
        steps.put("wrap", "wrap = true");
        return steps.entrySet().stream()
                .filter(step -> applies(step.getKey(), before)
                        && ConversionCheck.fits(
                                Conversion.parse(step.getKey())
                                        .between(before.type(), now.type())
                                        .result(),
                                now.type()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static String literal(BigInteger number) {
        return number + (number.bitLength() < Integer.SIZE ? "" : "L");
    }

    private static boolean applies(String step, Definition version) {
        try {
            Conversion.parse(step).between(version.type(), version.type());
            return true;
        } catch (PawlException otherType) {
            return false;
        }
    }
}
