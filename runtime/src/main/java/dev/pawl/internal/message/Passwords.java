package dev.pawl.internal.message;

import java.util.regex.Pattern;

/** Keeps the passwords in URLs out of messages. */
public final class Passwords {
    private static final Pattern SECRET = Pattern.compile(
            // The patterns find a password as a parameter, before the host, before the host with blanks in it, and in
            // a URL with no scheme.
            "(?i)(?<=password[123]?\\s?(?:=|%3D)|pwd=)[^&\\n]+|(?<=://)\\S*:\\S*(?=@)"
                    + "|(?<=://)[^\\s/:]*:(?![0-9]+\\b)[^\\n]*(?=@)|(?<=\\w:)[^\\s:/@]+(?=@[\\w.-]+[:/(])");

    private Passwords() {}

    public static String redact(String text) {
        return SECRET.matcher(text).replaceAll("***");
    }
}
