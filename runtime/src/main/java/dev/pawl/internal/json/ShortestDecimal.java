package dev.pawl.internal.json;

import dev.pawl.error.PawlException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** The shortest decimal that means a binary number, and of those the nearest. It is what Java prints since release 19. */
final class ShortestDecimal {
    private ShortestDecimal() {}

    /** {@code isFloat} tells whether the decimal is read as a float, which needs fewer digits. */
    static BigDecimal of(double value, boolean isFloat) {
        if (!Double.isFinite(value)) {
            throw new PawlException(value + " is not a finite number. For \"no value\", use an Optional.");
        }
        BigDecimal exact = new BigDecimal(value);
        // Java counts two digits as no longer than one, which makes 4.9E-324 of the least double.
        for (int digits = 2; ; digits++) {
            for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP, RoundingMode.DOWN)) {
                BigDecimal candidate = exact.round(new MathContext(digits, mode));
                String text = candidate.toString();
                if ((isFloat ? (double) Float.parseFloat(text) : Double.parseDouble(text)) == value) {
                    return candidate;
                }
            }
        }
    }
}
