package dev.pawl.internal.text;

import java.util.regex.Pattern;

/** Keeps the passwords in URLs out of messages. */
public final class Secrets {
    private static final Pattern SECRET = Pattern.compile("(?i)(?<=password=|pwd=)[^&\\n]+|(?<=://)\\S*:\\S*(?=@)");

    private Secrets() {}

    public static String redact(String text) {
        return SECRET.matcher(text).replaceAll("***");
    }
}
