package dev.pawl.internal.client;

import dev.pawl.internal.input.Limits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A client's version, ordered by SemVer precedence. Numbers stay text, so that they may have any length.
 *
 * @param numbers always four, without leading zeros
 * @param preRelease the identifiers after the hyphen; those that are numbers have no leading zeros
 */
public record ClientVersion(List<String> numbers, List<String> preRelease) implements Comparable<ClientVersion> {
    private static final int NUMBERS = 4;
    private static final String IDENTIFIERS = "[0-9A-Za-z-]++(?:\\.[0-9A-Za-z-]++)*+";
    private static final Pattern FORM =
            Pattern.compile("[vV]?([0-9]++(?:\\.[0-9]++){0,3})(?:-(" + IDENTIFIERS + "))?(?:\\+" + IDENTIFIERS + ")?");

    /** What git describe adds to a tag. SemVer would take it for a pre-release, and so for older than the tag. */
    private static final Pattern AFTER_TAG =
            Pattern.compile("(?:-[0-9]{1,9}-g[0-9a-f]{4,64}(?:-dirty|-broken)?|-dirty)(?=\\+|$)");

    /** Parses a version. The result is empty if the text is none. */
    public static Optional<ClientVersion> read(String text) {
        Matcher parts = FORM.matcher(AFTER_TAG.matcher(text.strip()).replaceFirst(""));
        if (text.length() > Limits.NAME_LENGTH || !parts.matches()) {
            return Optional.empty();
        }
        List<String> numbers = identifiers(parts.group(1));
        numbers.addAll(Collections.nCopies(NUMBERS - numbers.size(), "0"));
        return Optional.of(
                new ClientVersion(numbers, parts.group(2) == null ? List.of() : identifiers(parts.group(2))));
    }

    /** The first two numbers alone. */
    public String majorMinor() {
        return numbers.get(0) + "." + numbers.get(1);
    }

    @Override
    public int compareTo(ClientVersion other) {
        int order = compare(numbers, other.numbers);
        if (order == 0) {
            order = Boolean.compare(preRelease.isEmpty(), other.preRelease.isEmpty());
        }
        return order != 0 ? order : compare(preRelease, other.preRelease);
    }

    private static int compare(List<String> a, List<String> b) {
        return Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new), ClientVersion::compare);
    }

    private static int compare(String a, String b) {
        if (isNumber(a) != isNumber(b)) {
            return isNumber(a) ? -1 : 1;
        }
        return isNumber(a) && a.length() != b.length() ? Integer.compare(a.length(), b.length()) : a.compareTo(b);
    }

    private static List<String> identifiers(String dotted) {
        List<String> identifiers = new ArrayList<>();
        for (String identifier : dotted.split("\\.", -1)) {
            identifiers.add(isNumber(identifier) ? new BigInteger(identifier).toString() : identifier);
        }
        return identifiers;
    }

    private static boolean isNumber(String identifier) {
        return identifier.chars().allMatch(Character::isDigit);
    }
}
