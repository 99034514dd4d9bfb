package dev.pawl.input;

import java.util.Locale;
import java.util.regex.Pattern;

/** Shows a text so that no character of it is hidden. */
public final class Visible {
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}&&[^ \\n\\t\\u200D]]");

    private Visible() {}

    /** Text whose every difference shows, such as that between {@code acme} and the same with a space after it. */
    public static String exactly(String text) {
        String visible = INVISIBLE
                .matcher(text)
                .replaceAll(code ->
                        String.format(Locale.ROOT, "<U+%04X>", code.group().codePointAt(0)));
        return text.isEmpty() || !text.strip().equals(text) ? "“" + visible + "”" : visible;
    }

    /** As {@link #exactly}, with a long text cut short. */
    public static String briefly(String text) {
        int longest = 200;
        return exactly(
                text.codePointCount(0, text.length()) <= longest
                        ? text
                        : text.substring(0, text.offsetByCodePoints(0, longest)) + "…");
    }
}
