package dev.pawl.internal.message;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;

/** Finds what somebody probably meant. */
public final class Spelling {
    /** The distance takes quadratic time, and no name is longer. */
    private static final int LONGEST_WORD = 255;

    private Spelling() {}

    /** " Did you mean X?" if a candidate is close to {@code word}, else nothing. */
    public static String suggestion(String word, Collection<String> candidates) {
        int shortName = word.length() - word.lastIndexOf('.') - 1;
        return candidates.stream()
                .filter(candidate -> candidate.endsWith("." + word)
                        || (word.length() <= LONGEST_WORD && distance(word, candidate) <= Math.max(2, shortName / 3)))
                .min(byDistanceFrom(word))
                .map(candidate -> " Did you mean " + candidate + "?")
                .orElse("");
    }

    /** Orders words from the one most like {@code word} to the one least like it. */
    public static Comparator<String> byDistanceFrom(String word) {
        return Comparator.<String>comparingInt(candidate -> distance(word, candidate))
                .thenComparing(Comparator.naturalOrder());
    }

    /** Levenshtein distance, ignoring case. */
    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                boolean same = Character.toLowerCase(a.charAt(i - 1)) == Character.toLowerCase(b.charAt(j - 1));
                int cost = Math.min(diagonal + (same ? 0 : 1), Math.min(row[j], row[j - 1]) + 1);
                diagonal = row[j];
                row[j] = cost;
            }
        }
        return row[b.length()];
    }
}
