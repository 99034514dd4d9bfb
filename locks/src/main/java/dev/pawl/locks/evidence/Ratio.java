package dev.pawl.locks.evidence;

import dev.pawl.internal.conversion.Step;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A positive fraction in its lowest terms. */
record Ratio(BigInteger times, BigInteger dividedBy) {
    static final Ratio ONE = of(1, 1);

    private static final Set<Long> BETWEEN_USUAL_UNITS = Set.of(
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

    Ratio {
        BigInteger common = times.gcd(dividedBy);
        times = times.divide(common);
        dividedBy = dividedBy.divide(common);
    }

    static Ratio of(long times, long dividedBy) {
        return new Ratio(BigInteger.valueOf(times), BigInteger.valueOf(dividedBy));
    }

    /** What turns one number into the other; empty if either is 0, or their signs differ. */
    static Optional<Ratio> between(BigDecimal from, BigDecimal into) {
        int scale = Math.max(from.scale(), into.scale());
        return from.signum() * into.signum() <= 0
                ? Optional.empty()
                : Optional.of(new Ratio(
                        into.abs().setScale(scale).unscaledValue(),
                        from.abs().setScale(scale).unscaledValue()));
    }

    Ratio multiply(Ratio other) {
        return new Ratio(times.multiply(other.times), dividedBy.multiply(other.dividedBy));
    }

    Ratio divide(Ratio other) {
        return new Ratio(times.multiply(other.dividedBy), dividedBy.multiply(other.times));
    }

    /** How many times larger the larger side is. */
    double spread() {
        return times.max(dividedBy).doubleValue() / times.min(dividedBy).doubleValue();
    }

    /** Whether it is a whole number that fits a {@code long}, or one over such a number. */
    boolean isWhole() {
        return times.min(dividedBy).equals(BigInteger.ONE)
                && times.max(dividedBy).bitLength() < Long.SIZE - 4;
    }

    boolean isBetweenUsualUnits() {
        return isWhole() && BETWEEN_USUAL_UNITS.contains(times.max(dividedBy).longValue());
    }

    /** Whether this differs from a binary factor only in that some of its steps of 1024 are steps of 1000. */
    boolean mixesThousandsInto(Ratio binary) {
        Ratio step = of(1_000, 1 << 10);
        Ratio difference = divide(binary);
        return Stream.iterate(step, step::multiply)
                .limit(4)
                .anyMatch(steps -> steps.equals(difference) || ONE.divide(steps).equals(difference));
    }

    /** None for 1. */
    List<Step> steps() {
        return equals(ONE) ? List.of() : List.of(new Step.Scale(times.longValueExact(), dividedBy.longValueExact()));
    }
}
