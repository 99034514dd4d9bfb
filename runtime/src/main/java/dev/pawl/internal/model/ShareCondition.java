package dev.pawl.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A condition that a stable percentage of a feature's values meet. It is stored as the feature's value, in a text that no
 * context has, so releases before 1.2 ignore its rule.
 */
public final class ShareCondition {
    /** How the JSON of a share starts. */
    public static final String IN_JSON = "\"\\u0001share ";

    public static final String MARK = "\u0001share ";

    /** Stands for any share of a feature, and is none itself. */
    public static final String ANY = MARK + "*";

    private static final int LONGEST_SALT = 240;
    private static final Pattern TEXT = Pattern.compile(MARK + "(100|[1-9]?[0-9])% (.*)", Pattern.DOTALL);

    public final String text;
    public final int percent;

    /** Empty until a writer has chosen it. */
    public final String salt;

    private final long saltsHash;
    private final int saltsLength;

    public ShareCondition(int percent, String salt) {
        if (percent < 0 || percent > 100) {
            throw new PawlException("A share cannot be " + percent + "%. Give a whole number from 0 to 100.");
        } else if (salt.length() > LONGEST_SALT) {
            throw new PawlException("The salt " + Phrases.quote(salt) + " is too long. Give one of at most "
                    + LONGEST_SALT + " characters.");
        }
        this.text = MARK + percent + "% " + salt;
        this.percent = percent;
        this.salt = salt;
        this.saltsHash = murmur(salt + ":", 0, 0, false);
        this.saltsLength = salt.getBytes(UTF_8).length + 1;
    }

    /** Null for any other value of a feature. */
    public static @Nullable ShareCondition parse(String value) {
        if (!value.startsWith(MARK)) {
            return null;
        }
        Matcher parts = TEXT.matcher(value);
        return parts.matches() && parts.group(2).length() <= LONGEST_SALT
                ? new ShareCondition(Integer.parseInt(parts.group(1)), parts.group(2))
                : null;
    }

    /** Whether a value is inside. In a question, a share's text stands for all values inside that share. */
    public boolean holds(String value) {
        return value.startsWith(MARK) ? covers(parse(value)) : bucketOf(value) <= percent;
    }

    /** Whether some value is inside the other share, and each such value is inside this one. */
    public boolean covers(@Nullable ShareCondition other) {
        return other != null && other.percent > 0 && other.percent <= percent && other.salt.equals(salt);
    }

    /** From 1 to 100, as in Unleash. */
    public int bucketOf(String value) {
        return (int) (murmur(value, saltsHash, saltsLength, true) % 100) + 1;
    }

    /**
     * Goes on with MurmurHash3 (x86, 32 bits) over a text's UTF-8, without making the bytes.
     *
     * @param state the hash so far in the upper half, and the bytes of an unfinished word in the lower
     * @return the next state, or the unsigned hash if this text is the last
     */
    private static long murmur(String text, long state, int lengthSoFar, boolean isLast) {
        int hash = (int) (state >>> 32);
        int word = (int) state;
        int length = lengthSoFar;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            c = (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) ? '?' : c;
            int following = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
            int next = following == 0 ? c : ((0x780 >> following) & 0xF0) | (c >> (6 * following));
            while (true) {
                word |= next << (8 * (length & 3));
                if ((++length & 3) == 0) {
                    hash = Integer.rotateLeft(hash ^ scrambled(word), 13) * 5 + 0xE6546B64;
                    word = 0;
                }
                if (following-- == 0) {
                    break;
                }
                next = 0x80 | ((c >> (6 * following)) & 0x3F);
            }
        }
        if (!isLast) {
            return ((long) hash << 32) | word;
        }
        hash ^= scrambled(word) ^ length;
        hash = (hash ^ (hash >>> 16)) * 0x85EBCA6B;
        hash = (hash ^ (hash >>> 13)) * 0xC2B2AE35;
        return Integer.toUnsignedLong(hash ^ (hash >>> 16));
    }

    private static int scrambled(int word) {
        return Integer.rotateLeft(word * 0xCC9E2D51, 15) * 0x1B873593;
    }
}
