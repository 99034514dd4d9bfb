package dev.pawl.version;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * A setting's version, {@code major.minor}. Both parts compare as numbers, so 1.10 is higher than 1.9.
 *
 * @since 1.0
 */
public final class Version implements Comparable<Version> {
    private final int major;
    private final int minor;

    private Version(int major, int minor) {
        this.major = major;
        this.minor = minor;
    }

    /**
     * Reads {@code "1.2"}, or {@code "2"} as 2.0.
     *
     * @throws PawlException if the text is anything else
     */
    public static Version parse(String text) {
        String plain = text.strip();
        int dot = plain.indexOf('.');
        int major = number(plain, 0, dot < 0 ? plain.length() : dot);
        int minor = dot < 0 ? 0 : number(plain, dot + 1, plain.length());
        if (major < 0 || minor < 0) {
            throw new PawlException("The version " + Phrases.quote(text)
                    + " is malformed. Write major.minor, such as \"1.2\": two numbers without leading zeros.");
        }
        return new Version(major, minor);
    }

    /** Parses one to nine digits with no leading zero, and returns -1 for anything else. */
    private static int number(String text, int start, int end) {
        int value = end == start || end - start > 9 || (end - start > 1 && text.charAt(start) == '0') ? -1 : 0;
        for (int i = start; i < end && value >= 0; i++) {
            char digit = text.charAt(i);
            value = digit >= '0' && digit <= '9' ? 10 * value + digit - '0' : -1;
        }
        return value;
    }

    /** The number before the dot. */
    public int major() {
        return major;
    }

    /** The number after the dot. */
    public int minor() {
        return minor;
    }

    @Override
    public int compareTo(Version other) {
        return major != other.major ? Integer.compare(major, other.major) : Integer.compare(minor, other.minor);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Version version && compareTo(version) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * major + minor;
    }

    /** Returns {@code major.minor}. */
    @Override
    public String toString() {
        return major + "." + minor;
    }
}
