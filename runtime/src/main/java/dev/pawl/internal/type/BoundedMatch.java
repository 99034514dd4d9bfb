package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.util.regex.Pattern;

/**
 * Matches a stored pattern against an operator's text. A pattern can take years on a short text, so the steps are counted.
 * A count, unlike a clock, gives every instance the same answer.
 */
final class BoundedMatch implements CharSequence {
    private static final long STEPS = 2_000_000;
    private static final long STEPS_A_CHARACTER = 20;

    private final String text;
    private long stepsLeft;

    private BoundedMatch(String text) {
        this.text = text;
        this.stepsLeft = STEPS + STEPS_A_CHARACTER * text.length();
    }

    static boolean matches(String regex, String text) {
        BoundedMatch bounded = new BoundedMatch(text);
        try {
            return Pattern.compile(regex).matcher(bounded).matches();
        } catch (StackOverflowError e) {
            throw bounded.tooCostly();
        }
    }

    @Override
    public char charAt(int index) {
        if (--stepsLeft < 0) {
            throw tooCostly();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    private PawlException tooCostly() {
        return new PawlException(Phrases.quote(text)
                + " takes too long to match against its pattern. Shorten it, or simplify the pattern.");
    }

    @Override
    public String toString() {
        return text;
    }
}
