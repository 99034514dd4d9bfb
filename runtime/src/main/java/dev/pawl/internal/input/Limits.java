package dev.pawl.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;

/** The sizes past which Pawl refuses its input. */
public final class Limits {
    public static final int NAME_LENGTH = 255;
    public static final int FEATURES = 16;
    public static final int VALUE_BYTES = 1 << 20;
    public static final int VALUE_DEPTH = 32;
    public static final int NUMBER_LENGTH = 1_000;
    public static final long LOCK_BYTES = 64L << 20;
    public static final long PROPERTIES_BYTES = 16L << 20;
    public static final long IMPORT_BYTES = 256L << 20;
    public static final int SETTINGS_IN_A_CLASS = 2_000;
    public static final int MERGED_RULES = 200_000;

    private Limits() {}

    /** Returns {@code text} if it is no longer than a name may be. */
    public static String checkLength(String what, String text) {
        if (text.length() > NAME_LENGTH) {
            throw new PawlException("The " + what + " " + Phrases.quote(text) + " has " + text.length()
                    + " characters, and the limit is " + NAME_LENGTH + ". Shorten it.");
        }
        return text;
    }

    /** Returns {@code text} if it is no larger than a value may be. */
    public static String checkValueSize(String text) {
        // A char takes one to three bytes, so most texts need not be encoded to know.
        if (text.length() > VALUE_BYTES / 3
                && (text.length() > VALUE_BYTES || text.getBytes(UTF_8).length > VALUE_BYTES)) {
            throw valueTooLarge();
        }
        return text;
    }

    public static PawlException valueTooLarge() {
        return new PawlException(
                "The value is larger than the limit of 1 MiB. Keep the data elsewhere, and its address in the setting.");
    }
}
