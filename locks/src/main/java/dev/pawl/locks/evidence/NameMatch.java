package dev.pawl.locks.evidence;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How far two names speak of the same thing.
 *
 * @param shared about how many words they have in common; a word that is only a part of another counts as half
 * @param score from 0 for nothing in common to 1 for the same words
 * @param contained whether one name has all the words of the other
 * @param contrasts whether they differ as two settings side by side do, such as {@code minSize} and {@code maxSize}
 * @param sharesSubject whether they share more than words that any name may have, such as "max" and "timeout"
 * @param differsInOneWord whether just one word has taken the place of another
 * @param endsInNewSubject whether the second ends in a word of its own that makes it another thing, as in {@code passwordFile}
 * @param sharesEnd whether the last word of either, which says what it is, is in the other
 */
public record NameMatch(
        double shared,
        double score,
        boolean contained,
        boolean contrasts,
        boolean sharesSubject,
        boolean differsInOneWord,
        boolean endsInNewSubject,
        boolean sharesEnd) {
    private static final int SHORTEST_PART = 3;

    /** Words that start with this many equal letters have one root, as "initialize" and "initialization" do. */
    private static final int ROOT = 6;

    private static final Pattern GENERIC = Pattern.compile(
            "max(imum)?|min(imum)?|default|num(ber)?|count|size|limit|threshold|name|value|id|type|mode|timeout|interval|delay|period|time|port|host|url|path|on|by|to|for");
    /** At the end of a name, these spell out what it was anyway. */
    private static final Pattern NEUTRAL = Pattern.compile(
            "name|filename|location|address|count|size|limit|time|timeout|interval|duration|period|mode|type|list|value|default|max|min");

    private static final List<Set<String>> SYNONYMS = List.of(
            Set.of("try", "retry"),
            Set.of("master", "primary", "leader"),
            Set.of("slave", "replica", "follower"),
            Set.of("dir", "directory", "folder"));

    /** Each line has words that tell neighbours apart. */
    private static final List<Set<String>> CONTRASTS = Stream.of(
                    "min max initial core default",
                    "lower upper",
                    "low high",
                    "soft hard",
                    "first last",
                    "start stop end",
                    "before after",
                    "pre post",
                    "old new",
                    "read write connect connection idle socket request response session handshake shutdown startup",
                    "send receive",
                    "input output",
                    "inbound outbound",
                    "incoming outgoing",
                    "upload download",
                    "import export",
                    "producer consumer",
                    "publisher subscriber",
                    "source target destination",
                    "from to",
                    "client server",
                    "local remote",
                    "internal external",
                    "public private",
                    "primary secondary replica backup",
                    "key value",
                    "warn warning fail error",
                    "success failure",
                    "width height",
                    "prefix suffix",
                    "header body",
                    "host port url uri",
                    "file dir directory",
                    "user password",
                    "username password",
                    "keystore truststore",
                    "tcp udp",
                    "fail continue",
                    "strict lenient",
                    "lazy eager",
                    "manual auto",
                    "required optional",
                    "quiet verbose",
                    "open closed",
                    "create update delete",
                    "keep delete discard drop purge remove")
            .map(line -> Set.of(line.split(" ", -1)))
            .toList();

    public static NameMatch of(NameWords before, NameWords now) {
        List<String> old = before.subjectBeside(now);
        List<String> next = now.subjectBeside(before);
        if (old.isEmpty() != next.isEmpty()) {
            old = before.words();
            next = now.words();
        }
        return old.isEmpty() || next.isEmpty()
                ? new NameMatch(1, 1, true, false, true, false, false, true)
                : of(stems(old), stems(next));
    }

    private static NameMatch of(List<String> old, List<String> next) {
        double ofOld = old.stream().mapToDouble(word -> cover(word, old, next)).sum();
        double ofNext =
                next.stream().mapToDouble(word -> cover(word, next, old)).sum();
        return new NameMatch(
                Math.min(ofOld, ofNext),
                (ofOld + ofNext) / (old.size() + next.size()),
                ofOld == old.size() || ofNext == next.size(),
                ofOld > 0
                        && old.stream()
                                .filter(word -> !next.contains(word))
                                .anyMatch(word ->
                                        next.stream().anyMatch(other -> !old.contains(other) && contrast(word, other))),
                old.stream().anyMatch(word -> !GENERIC.matcher(word).matches() && cover(word, old, next) > 0),
                ofOld == old.size() - 1
                        && ofNext == next.size() - 1
                        && placeOfOwnWord(old, next) == placeOfOwnWord(next, old),
                cover(next.get(next.size() - 1), next, old) == 0
                        && !NEUTRAL.matcher(next.get(next.size() - 1)).matches(),
                cover(next.get(next.size() - 1), next, old) > 0 || cover(old.get(old.size() - 1), old, next) > 0);
    }

    private static int placeOfOwnWord(List<String> own, List<String> others) {
        return own.stream().map(word -> cover(word, own, others) < 1).toList().indexOf(true);
    }

    /** Whether two names that have nothing else in common are such a pair, as {@code primary} and {@code replica} are. */
    public static boolean areOpposites(NameWords before, NameWords now) {
        return before.words().stream()
                .anyMatch(word ->
                        !now.words().contains(word) && now.words().stream().anyMatch(other -> contrast(word, other)));
    }

    boolean isExact() {
        return score == 1 && !contrasts;
    }

    private static List<String> stems(List<String> words) {
        return words.stream()
                .map(word -> word.length() > SHORTEST_PART
                                && word.endsWith("s")
                                && !word.endsWith("ss")
                                && !word.equals("https")
                        ? word.replaceFirst("ies$", "ys").replaceFirst("s$", "")
                        : word)
                .toList();
    }

    /** How far the other name has a word: whole, shortened, or run together with its neighbours. */
    private static double cover(String word, List<String> own, List<String> others) {
        double best = 0;
        for (String other : others) {
            String shorter = word.length() < other.length() ? word : other;
            String longer = word.length() < other.length() ? other : word;
            if (word.equals(other)
                    || SYNONYMS.stream().anyMatch(alike -> alike.contains(word) && alike.contains(other))) {
                return 1;
            } else if (!longer.startsWith(shorter)
                    && (word.regionMatches(0, other, 0, ROOT)
                            || (longer.equals("attempt") && shorter.endsWith("try")))) {
                best = Math.max(best, 0.5);
            } else if (longer.contains(shorter) && shorter.length() > 1) {
                // "Conn" is short for "connection", but "port" is not for "portal".
                boolean isShortened = shorter.length() >= SHORTEST_PART
                        && longer.startsWith(shorter)
                        && (longer.length() - shorter.length() >= SHORTEST_PART || longer.endsWith("ed"));
                best = Math.max(
                        best,
                        isShortened || isMadeOf(longer, longer.equals(word) ? others : own)
                                ? 1
                                : shorter.length() >= SHORTEST_PART ? 0.5 : 0);
            }
        }
        return best;
    }

    private static boolean isMadeOf(String compound, List<String> words) {
        return compound.isEmpty()
                || compound.equals("s")
                || words.stream()
                        .anyMatch(word ->
                                compound.startsWith(word) && isMadeOf(compound.substring(word.length()), words));
    }

    private static boolean contrast(String a, String b) {
        return (Character.isDigit(a.charAt(0)) && Character.isDigit(b.charAt(0)) && !a.equals(b))
                || isNegationOf(a, b)
                || isNegationOf(b, a)
                || (!a.startsWith(b)
                        && !b.startsWith(a)
                        && CONTRASTS.stream().anyMatch(kind -> kind.contains(a) && kind.contains(b)))
                || Set.of("http https", "https http").contains(a + " " + b);
    }

    private static boolean isNegationOf(String word, String other) {
        return (word.endsWith(other)
                        && Set.of("un", "in", "im", "non", "no", "dis", "de", "a")
                                .contains(word.substring(0, word.length() - other.length())))
                || word.equals(other + "less");
    }
}
