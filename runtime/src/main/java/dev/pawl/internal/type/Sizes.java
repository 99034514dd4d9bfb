package dev.pawl.internal.type;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a number of bytes. Each unit is 1024 of the one before, however it is spelt. */
final class Sizes {
    private static final String PREFIXES = "KMGTP";
    private static final int BITS_A_STEP = 10;
    private static final Pattern FORM = Pattern.compile("([-+]?[0-9._]++)\\h*+(?:([KMGTP])(?:I?B)?|B|BYTES?)?");

    private Sizes() {}

    static long parse(String text) {
        Matcher parts = FORM.matcher(text.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException("not a number and a unit");
        }
        int steps = parts.group(2) == null ? 0 : 1 + PREFIXES.indexOf(parts.group(2));
        return Numbers.parseWhole(parts.group(1))
                .multiply(BigDecimal.valueOf(1L << (BITS_A_STEP * steps)))
                .longValueExact();
    }

    /** In the largest unit that needs no fraction. It stops at terabytes, as Spring does. */
    static String format(long bytes) {
        int steps =
                bytes == 0 ? 0 : Math.min(Long.numberOfTrailingZeros(bytes) / BITS_A_STEP, PREFIXES.indexOf('T') + 1);
        return (bytes >> (BITS_A_STEP * steps)) + (steps == 0 ? "" : PREFIXES.substring(steps - 1, steps)) + "B";
    }
}
