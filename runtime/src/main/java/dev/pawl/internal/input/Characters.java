package dev.pawl.internal.input;

import java.io.File;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The characters that nobody sees in what people type or paste. */
public final class Characters {
    private Characters() {}

    /** Whether the text is free of control codes and of halves of surrogate pairs. */
    public static boolean isPrintable(String text) {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int type = Character.getType(text.codePointAt(i));
            if (type == Character.CONTROL || type == Character.SURROGATE) {
                return false;
            }
        }
        return true;
    }

    /** The text without the blanks that people paste around it, no-break spaces among them. */
    public static String trim(String text) {
        return trim(text, /* dropsInvisible= */ false);
    }

    private static String trim(String text, boolean dropsInvisible) {
        int start = 0;
        int end = text.length();
        while (start < end && isDropped(text.charAt(start), dropsInvisible)) {
            start++;
        }
        while (start < end && isDropped(text.charAt(end - 1), dropsInvisible)) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isDropped(char c, boolean dropsInvisible) {
        return isBlank(c) || (dropsInvisible && isInvisible(c));
    }

    /** A name without the blanks and the invisible characters that come along when it is pasted. */
    public static String trimName(String text) {
        return trim(text, /* dropsInvisible= */ true);
    }

    /** Whether a character has no width, as a zero-width space, a soft hyphen, a mark of direction or a filler. */
    public static boolean isInvisible(int c) {
        return c < Character.MIN_SUPPLEMENTARY_CODE_POINT
                && (Character.getType(c) == Character.FORMAT || "\u034F\u115F\u1160\u2800\u3164\uFFA0".indexOf(c) >= 0);
    }

    /** The first invisible character that is no part of a word. Emoji and some scripts need joiners between their letters. */
    public static OptionalInt strayInvisible(String text) {
        int[] all = text.codePoints().toArray();
        return IntStream.range(0, all.length)
                .filter(at -> {
                    int c = all[at];
                    boolean followsAscii = at == 0 || all[at - 1] < 0x80;
                    if ((c >= 0xFE00 && c <= 0xFE0F) || (c >= 0xE0000 && c <= 0xE01EF)) {
                        // A variation selector or a tag belongs to an emoji or an ideograph. A keycap has one after its
                        // digit.
                        return followsAscii && (at + 1 == all.length || all[at + 1] != 0x20E3);
                    }
                    return isInvisible(c) && (followsAscii || at + 1 == all.length || (c != 0x200C && c != 0x200D));
                })
                .map(at -> all[at])
                .findFirst();
    }

    public static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    /** Whether the locale's encoding, which Java uses for the names of files, has every character. */
    public static boolean isEncodable(String text) {
        return text.chars().allMatch(c -> c < 0x80)
                || File.separatorChar != '/'
                || Charset.forName(systemEncoding()).newEncoder().canEncode(text);
    }

    /** Why text from an argument or a variable cannot be trusted, if the locale could not decode some of its bytes. */
    public static Optional<String> garbling(String text) {
        return text.indexOf('\uFFFD') < 0
                ? Optional.empty()
                : Optional.of("has characters that " + locale() + " cannot decode. Run with LC_ALL=C.UTF-8.");
    }

    /** The process's locale, for a message. */
    public static String locale() {
        String setting = Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .filter(name -> !Objects.toString(System.getenv(name), "").isEmpty())
                .map(name -> name + "=" + System.getenv(name))
                .findFirst()
                .orElse("none is set");
        return "this locale (" + setting + ", with the encoding " + systemEncoding() + ")";
    }

    private static String systemEncoding() {
        return System.getProperty("sun.jnu.encoding", "UTF-8");
    }
}
