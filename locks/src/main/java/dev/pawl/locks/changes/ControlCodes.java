package dev.pawl.locks.changes;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps stored text from driving a terminal, or from breaking a line of Markdown. */
public final class ControlCodes {
    private static final Pattern CONTROL =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    private ControlCodes() {}

    /** The text with each control code, but those in {@code allowed}, written as an escape. */
    public static String printable(String text, String allowed) {
        return CONTROL.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(
                        allowed.contains(code.group())
                                ? code.group()
                                : code.group().equals("\n")
                                        ? "\\n"
                                        : "\\u"
                                                + HexFormat.of()
                                                        .toHexDigits(
                                                                code.group().charAt(0))));
    }
}
