package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Numbers as people type them. */
final class Numbers {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(?:[0-9]++(?:_[0-9]++)*+\\.?[0-9]*+|\\.[0-9]++)(?:[eE][-+]?[0-9]{1,6})?");
    private static final Pattern WITH_COMMA = Pattern.compile("[-+]?[0-9.]++,[0-9.,]++");
    private static final Pattern MAYBE_OCTAL = Pattern.compile("[-+]?0++[1-7][0-7]++");
    private static final Pattern MAYBE_GROUPED = Pattern.compile("[-+]?[1-9][0-9]{0,2}\\.[0-9]{3}");

    private Numbers() {}

    static BigDecimal parse(String text) {
        if (text.length() > Limits.NUMBER_LENGTH) {
            throw refuse(text, "is longer than a number's limit of " + Limits.NUMBER_LENGTH + " characters.");
        } else if (WITH_COMMA.matcher(text).matches()) {
            throw refuse(text, "has a comma, which could group thousands or start a fraction. Write 1000 or 1.5.");
        } else if (!NUMBER.matcher(text).matches()) {
            throw refuse(text, "is not a number. Write it in digits.");
        }
        return new BigDecimal(text.replace("_", ""));
    }

    /** As {@link #parse}, for a place where only a whole number makes sense. */
    static BigDecimal parseWhole(String text) {
        if (MAYBE_OCTAL.matcher(text).matches()) {
            throw refuse(text, "could be octal or decimal. Write it in decimal, without the leading zero.");
        } else if (MAYBE_GROUPED.matcher(text).matches()) {
            throw refuse(text, "has a dot, which could group thousands or start a fraction. Write digits alone.");
        }
        return parse(text);
    }

    /** A whole number of any size that a number's text may have. */
    static BigInteger parseBig(String text) {
        BigDecimal number = parseWhole(text).stripTrailingZeros();
        if (number.scale() > 0) {
            throw refuse(text, "is not a whole number.");
        } else if (number.precision() - number.scale() >= Limits.NUMBER_LENGTH) {
            throw refuse(text, "has more digits than a number's limit of " + Limits.NUMBER_LENGTH + " characters.");
        }
        return number.toBigIntegerExact();
    }

    private static PawlException refuse(String text, String cause) {
        return new PawlException(Phrases.quote(text) + " " + cause);
    }
}
