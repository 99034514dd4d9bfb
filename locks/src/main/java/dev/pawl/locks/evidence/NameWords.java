package dev.pawl.locks.evidence;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the words in a setting's name say of its subject, its unit and its sense. */
public final class NameWords {
    /** These are other words too, as in {@code minItems} and {@code secondLevel}, so they count only at the end. */
    private static final Pattern AMBIGUOUS =
            Pattern.compile("min|us|s|h|second|minute|hour|day|week|month|year|byte|milli|micro|nano|cent");

    private static final Pattern FOR =
            Pattern.compile("enabled?|allow(ed|list)?|permit(ted)?|included?|includes|accept(ed)?|white(list)?");
    private static final Pattern AGAINST = Pattern.compile(
            "disabled?|deny(list)?|denied|disallow(ed)?|block(ed|list)|forbid(den)?|excluded?|excludes|reject(ed)?|black(list)?");
    private static final Pattern NOT = Pattern.compile("no|not|non|dont|never|without|skip");

    /** These mostly negate, but {@code ignoreUnknown} is much like {@code allowUnknown}. */
    private static final Pattern PERHAPS_NOT = Pattern.compile(
            "off|hide|hidden|suppress|ignored?|omit|bypass|prevent|avoid|inactive|insecure|insensitive|unsafe|invisible");

    private static final Pattern FILLER = Pattern.compile("in|is|of|the|should|use|per");

    /** Words that camel case parts, and that are one: the {@code Off} of {@code backOff} negates nothing. */
    private static final Pattern HALVES = Pattern.compile(
            "\\b(?:(?:back|hand|cut|kick|sign|log|trade|roll|fall|take|drop) off|off (?:heap|line|set|load|peak|site)|time out|(?:nano|micro|milli|kilo|mega|giga) (?:sec|byte|bit)\\w*)\\b");

    final String name;

    /** With those of its sections, which may hold the unit. */
    private final List<String> words;

    private final List<String> subject;

    /** {@code name} is without that of its group. */
    public NameWords(String name) {
        this.name = name;
        String spaced = String.join(
                        " ",
                        name.replaceAll("([KMG])i?Bps", "$1bytesPerSec")
                                .replaceAll("([KMG])iB", "$1B")
                                .split(
                                        "[-_.]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)",
                                        -1))
                .toLowerCase(Locale.ROOT);
        this.words = Stream.of(HALVES.matcher(spaced)
                        .replaceAll(halves -> halves.group().replace(" ", ""))
                        .split(" ", -1))
                .filter(word -> !word.isEmpty())
                .toList();
        this.subject = IntStream.range(0, words.size())
                .filter(i -> unitAt(i).isEmpty())
                .mapToObj(words::get)
                .filter(word -> Stream.of(FOR, AGAINST, NOT, PERHAPS_NOT, FILLER)
                        .noneMatch(kind -> kind.matcher(word).matches()))
                .toList();
    }

    static boolean isAmbiguous(String word) {
        return AMBIGUOUS.matcher(word).matches();
    }

    List<String> words() {
        return words;
    }

    /** The words without those of its unit and its sense. */
    List<String> subject() {
        return subject;
    }

    /** The subject, in which a last {@code Min} is a minimum if the other name has one. */
    List<String> subjectBeside(NameWords other) {
        return endsInMinimum(other) && !subject.contains("min")
                ? Stream.concat(subject.stream(), Stream.of("min")).toList()
                : subject;
    }

    private boolean endsInMinimum(NameWords other) {
        return !words.isEmpty()
                && words.get(words.size() - 1).equals("min")
                && (other.words.contains("min") || other.words.contains("minimum"));
    }

    private Optional<Unit> unitAt(int i) {
        boolean counts = !isAmbiguous(words.get(i))
                || (i > 0 && (i == words.size() - 1 || words.get(i - 1).equals("per")));
        return counts ? Unit.named(words.get(i)) : Optional.empty();
    }

    /** The units that the value is counted in or, for {@code per}, those that it is a rate of. The last word for each wins. */
    Map<Unit.Quantity, Unit> units(boolean per, NameWords other) {
        Map<Unit.Quantity, Unit> found = new EnumMap<>(Unit.Quantity.class);
        for (int i = 0; i < words.size(); i++) {
            boolean isMinimum = words.get(i).equals("min")
                    && !per
                    && (endsInMinimum(other) || found.containsKey(Unit.Quantity.TIME));
            if (per == (i > 0 && words.get(i - 1).equals("per")) && !isMinimum) {
                unitAt(i).ifPresent(unit -> found.put(unit.quantity(), unit));
            }
        }
        return found;
    }

    /** Why two names seem to differ in their unit or their sense, if they do. */
    public Optional<String> signOfOtherMeaning(NameWords other) {
        if (opposes(other)) {
            return Optional.of("the sense of its name flips");
        }
        return Stream.of(false, true)
                        .anyMatch(per -> !units(per, other).isEmpty()
                                && !other.units(per, this).isEmpty()
                                && !units(per, other).equals(other.units(per, this)))
                ? Optional.of("the unit in its name changes")
                : Optional.empty();
    }

    /** Whether, as the name of a flag, it seems to say that something is not so. */
    boolean isNegative() {
        return (count(AGAINST) + count(NOT) + count(PERHAPS_NOT)) % 2 == 1;
    }

    /** Whether its sense rests on no word that has two readings. */
    boolean hasClearSense() {
        return count(PERHAPS_NOT) == 0;
    }

    /** Whether it has a word such as "enabled" or "allow". */
    boolean affirms() {
        return count(FOR) > 0;
    }

    /** Whether one name allows and the other denies. */
    boolean opposes(NameWords other) {
        return stance() * other.stance() < 0;
    }

    private long stance() {
        return count(FOR) - count(AGAINST) - Collections.frequency(words, "block");
    }

    private long count(Pattern kind) {
        return words.stream().filter(kind.asMatchPredicate()).count();
    }
}
