package dev.pawl.version;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A setting's version, {@code major.minor}. Both parts compare as numbers, so 1.10 is higher than 1.9. */
public final class Version implements Comparable<Version> {
    private static final Pattern FORM = Pattern.compile("(0|[1-9][0-9]{0,8})(?:\\.(0|[1-9][0-9]{0,8}))?");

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
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new PawlException("The version " + Phrases.quote(text)
                    + " is malformed. Write major.minor, such as \"1.2\": two numbers without leading zeros.");
        }
        return new Version(Integer.parseInt(parts.group(1)), Integer.parseInt(requireNonNullElse(parts.group(2), "0")));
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
