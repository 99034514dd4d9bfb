package dev.pawl.internal.message;

import java.util.regex.Pattern;

/** Keeps the passwords in URLs out of messages. */
public final class Passwords {
    private static final Pattern SECRET = Pattern.compile("(?i)(?<=password=|pwd=)[^&\\n]+|(?<=://)\\S*:\\S*(?=@)");

    private Passwords() {}

    public static String redact(String text) {
        return SECRET.matcher(text).replaceAll("***");
    }
}
