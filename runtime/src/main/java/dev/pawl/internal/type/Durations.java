package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a duration: {@code 1h30m}, or ISO 8601. */
final class Durations {
    private static final Pattern PART = Pattern.compile("([0-9]{1,30}(?:\\.[0-9]{1,30})?)\\h*(\\p{L}+)\\h*");
    private static final BigInteger NANOS_A_SECOND = BigInteger.valueOf(1_000_000_000);

    private enum Unit {
        DAY(86_400_000_000_000L, "d", "day", "days"),
        HOUR(3_600_000_000_000L, "h", "hr", "hrs", "hour", "hours"),
        MINUTE(60_000_000_000L, "m", "min", "mins", "minute", "minutes"),
        SECOND(1_000_000_000L, "s", "sec", "secs", "second", "seconds"),
        MILLI(1_000_000L, "ms", "millis", "millisecond", "milliseconds"),
        MICRO(1_000L, "us", "µs", "micros", "microsecond", "microseconds"),
        NANO(1L, "ns", "nanos", "nanosecond", "nanoseconds");

        final long nanos;

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
        final List<String> names;

        Unit(long nanos, String... names) {
            this.nanos = nanos;
            this.names = List.of(names);
        }
    }

    private Durations() {}

    static Duration parse(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        boolean negative = text.startsWith("-");
        int position = negative || text.startsWith("+") ? 1 : 0;
        if (text.regionMatches(true, position, "P", 0, 1)) {
            return Duration.parse(text);
        }
        BigDecimal nanos = BigDecimal.ZERO;
        long previous = Long.MAX_VALUE;
        Matcher part = PART.matcher(text);
        do {
            if (!part.region(position, text.length()).lookingAt()) {
                throw withoutUnit(text);
            }
            Unit unit = unit(part.group(2), text);
            if (unit.nanos >= previous) {
                throw new DateTimeException("units out of order");
            }
            previous = unit.nanos;
            nanos = nanos.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit.nanos)));
            position = part.end();
        } while (position < text.length());
        BigInteger[] parts =
                (negative ? nanos.negate() : nanos).toBigIntegerExact().divideAndRemainder(NANOS_A_SECOND);
        return Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValueExact());
    }

    private static RuntimeException withoutUnit(String text) {
        return text.matches("[-+]?[0-9.]{1,30}")
                ? new PawlException(Phrases.quote(text) + " has no unit, so it could be seconds or milliseconds. Write "
                        + text + "s or " + text + "ms.")
                : new DateTimeException("not a number and a unit");
    }

    private static Unit unit(String name, String text) {
        if (name.equals("M")) {
            throw new PawlException(
                    Phrases.quote(text) + " could be minutes or months. Write m for minutes, or use days.");
        }
        for (Unit unit : Unit.values()) {
            if (unit.names.contains(name.toLowerCase(Locale.ROOT))) {
                return unit;
            }
        }
        throw new DateTimeException("unknown unit");
    }

    static String format(Duration duration) {
        BigInteger nanos = BigInteger.valueOf(duration.getSeconds())
                .multiply(NANOS_A_SECOND)
                .add(BigInteger.valueOf(duration.getNano()))
                .abs();
        StringBuilder text = new StringBuilder(duration.isNegative() ? "-" : "");
        for (Unit unit : Unit.values()) {
            BigInteger[] parts = nanos.divideAndRemainder(BigInteger.valueOf(unit.nanos));
            if (parts[0].signum() > 0) {
                text.append(parts[0]).append(unit.names.get(0));
            }
            nanos = parts[1];
        }
        return duration.isZero() ? "0s" : text.toString();
    }
}
