package dev.pawl.locks.evidence;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A unit that a name or a description may mention.
 *
 * @param amount in the smallest unit of its quantity
 * @param symbol as {@code @Conversion} takes it; empty if it takes none
 */
record Unit(Quantity quantity, long amount, String symbol, Pattern spellings) {
    enum Quantity {
        TIME,
        CALENDAR,
        SIZE,
        BITS,
        SHARE,
        MONEY
    }

    static final String MAY_BE_DECIMAL = "its default suggests that a kilobyte has 1000 bytes, and not 1024";

    private static final List<Unit> ALL = List.of(
            of(Quantity.TIME, 1, "ns", "ns|nanos?|nanosec(ond)?s?"),
            of(Quantity.TIME, 1_000, "us", "us|usecs?|micros?|microsec(ond)?s?"),
            of(Quantity.TIME, 1_000_000, "ms", "ms|msecs?|millis?|millisec(ond)?s?"),
            of(Quantity.TIME, 1_000_000_000, "s", "s|secs?|seconds?"),
            of(Quantity.TIME, 60_000_000_000L, "m", "mins?|minutes?"),
            of(Quantity.TIME, 3_600_000_000_000L, "h", "h|hrs?|hours?"),
            of(Quantity.TIME, 86_400_000_000_000L, "d", "days?"),
            of(Quantity.TIME, 604_800_000_000_000L, "", "weeks?"),
            of(Quantity.CALENDAR, 1, "", "months?"),
            of(Quantity.CALENDAR, 12, "", "years?"),
            of(Quantity.SIZE, 1, "B", "bytes?"),
            of(Quantity.SIZE, 1L << 10, "KB", "ki?b|kbytes?|ki(lo|bi)bytes?"),
            of(Quantity.SIZE, 1L << 20, "MB", "mi?b|mbytes?|me(ga|bi)bytes?"),
            of(Quantity.SIZE, 1L << 30, "GB", "gi?b|gbytes?|gi(ga|bi)bytes?"),
            of(Quantity.SIZE, 1L << 40, "TB", "ti?b|tbytes?|te(ra|bi)bytes?"),
            of(Quantity.BITS, 1, "", "bps|bits"),
            of(Quantity.BITS, 1_000, "", "kbps|kbits?|kilobits?"),
            of(Quantity.BITS, 1_000_000, "", "mbps|mbits?|megabits?"),
            of(Quantity.BITS, 1_000_000_000, "", "gbps|gbits?|gigabits?"),
            of(Quantity.SHARE, 1, "", "permille"),
            of(Quantity.SHARE, 10, "", "pct|percent(age)?"),
            of(Quantity.SHARE, 1_000, "", "ratio|fraction"),
            of(Quantity.MONEY, 1, "", "cents?"),
            of(Quantity.MONEY, 100, "", "dollars?|usd"),
            of(Quantity.MONEY, 100, "", "euros?|eur"),
            of(Quantity.MONEY, 100, "", "gbp"));

    /** "In seconds", "(ms)" and "number of days" give a unit. "5 minutes" and "per second" do not. */
    private static final Pattern MENTION =
            Pattern.compile("(?:\\b(?:in|number of|unit is|unit:) |\\()(\\p{Alpha}{2,}+)(?![-_]|\\.\\w)");

    private static Unit of(Quantity quantity, long amount, String symbol, String spellings) {
        return new Unit(quantity, amount, symbol, Pattern.compile(spellings));
    }

    static Optional<Unit> named(String word) {
        return ALL.stream()
                .filter(unit -> unit.spellings.matcher(word).matches())
                .findFirst();
    }

    static Optional<Unit> withSymbol(String symbol) {
        return ALL.stream().filter(unit -> unit.symbol.equals(symbol)).findFirst();
    }

    /** The units that people choose from for a quantity. */
    static List<Unit> usual(Quantity quantity) {
        return ALL.stream()
                .filter(unit -> unit.quantity == quantity
                        && (!unit.symbol.isEmpty() || (quantity != Quantity.TIME && quantity != Quantity.SIZE)))
                .toList();
    }

    /** Each unit that a description says its value is counted in. */
    static List<Unit> inDescription(String description) {
        return MENTION.matcher(description
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[`*]", "")
                        .replaceAll("\\b(milli|micro|nano|kilo|mega|giga)[- ]", "$1"))
                .results()
                .map(mention -> mention.group(1))
                .filter(word -> !NameWords.isAmbiguous(word))
                .flatMap(word -> named(word).stream())
                .distinct()
                .toList();
    }

    /** Two currencies have no factor. */
    boolean convertsTo(Unit other) {
        return equals(other) || amount != other.amount;
    }

    /** The amount for those to whom a kilobyte is 1000 bytes. */
    long decimalAmount() {
        return quantity == Quantity.SIZE
                ? BigInteger.valueOf(1_000)
                        .pow(Long.numberOfTrailingZeros(amount) / 10)
                        .longValueExact()
                : amount;
    }
}
