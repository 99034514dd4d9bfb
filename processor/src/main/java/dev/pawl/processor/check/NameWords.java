package dev.pawl.processor.check;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the words in a setting's own name say of its unit and its sense. */
final class NameWords {
    enum Quantity {
        TIME,
        CALENDAR,
        SIZE,
        BIT_RATE,
        SHARE,
        MONEY
    }

    /** {@code amount} is in the smallest unit of its quantity. */
    record Unit(Quantity quantity, long amount, String symbol, String spellings) {}

    private static final List<Unit> UNITS = List.of(
            new Unit(Quantity.TIME, 1, "ns", "ns|nanos?|nanosec(ond)?s?"),
            new Unit(Quantity.TIME, 1_000, "us", "us|micros?|microsec(ond)?s?"),
            new Unit(Quantity.TIME, 1_000_000, "ms", "ms|msecs?|millis?|millisec(ond)?s?"),
            new Unit(Quantity.TIME, 1_000_000_000, "s", "s|secs?|seconds?"),
            new Unit(Quantity.TIME, 60_000_000_000L, "m", "mins?|minutes?"),
            new Unit(Quantity.TIME, 3_600_000_000_000L, "h", "h|hrs?|hours?"),
            new Unit(Quantity.TIME, 86_400_000_000_000L, "d", "days?"),
            new Unit(Quantity.TIME, 604_800_000_000_000L, "", "weeks?"),
            new Unit(Quantity.CALENDAR, 1, "", "months?"),
            new Unit(Quantity.CALENDAR, 12, "", "years?"),
            new Unit(Quantity.SIZE, 1, "B", "bytes?"),
            new Unit(Quantity.SIZE, 1L << 10, "KB", "ki?b|kbytes?|kilobytes?"),
            new Unit(Quantity.SIZE, 1L << 20, "MB", "mi?b|mbytes?|megabytes?"),
            new Unit(Quantity.SIZE, 1L << 30, "GB", "gi?b|gbytes?|gigabytes?"),
            new Unit(Quantity.SIZE, 1L << 40, "TB", "ti?b|tbytes?|terabytes?"),
            new Unit(Quantity.BIT_RATE, 1, "", "bps"),
            new Unit(Quantity.BIT_RATE, 1_000, "", "kbps"),
            new Unit(Quantity.BIT_RATE, 1_000_000, "", "mbps"),
            new Unit(Quantity.BIT_RATE, 1_000_000_000, "", "gbps"),
            new Unit(Quantity.SHARE, 1, "", "permille"),
            new Unit(Quantity.SHARE, 10, "", "pct|percent(age)?"),
            new Unit(Quantity.SHARE, 1_000, "", "ratio|fraction"),
            new Unit(Quantity.MONEY, 1, "", "cents?"),
            new Unit(Quantity.MONEY, 100, "", "dollars?|euros?|usd|eur|gbp"));

    /** These are other words too, as in {@code minItems}, so they count only at the end. */
    private static final Set<String> AMBIGUOUS = Set.of("min", "us", "s", "h");

    private static final Pattern FOR =
            Pattern.compile("enabled?|allow(ed|list)?|permit(ted)?|included?|includes|accept(ed)?|white(list)?");
    private static final Pattern AGAINST = Pattern.compile(
            "disabled?|deny(list)?|denied|disallow(ed)?|block(ed|list)|forbid(den)?|excluded?|excludes|reject(ed)?|black(list)?");
    private static final Pattern NOT = Pattern.compile(
            "no|not|non|never|without|off|skip|hide|hidden|suppress|ignored?|inactive|insecure|insensitive|unsafe|invisible");

    /** With those of its sections, which may hold the unit. */
    private final List<String> words;

    private final List<String> ownWords;

    NameWords(String fullName) {
        this.words = wordsOf(fullName.substring(fullName.indexOf('.') + 1));
        this.ownWords = wordsOf(fullName.substring(fullName.lastIndexOf('.') + 1));
    }

    private static List<String> wordsOf(String name) {
        return Stream.of(name.replaceAll("([KMG])iB", "$1B")
                        .split("[-_.0-9]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", -1))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The units that the value is counted in or, for {@code per}, those that it is a rate of. The last word for each wins. */
    Map<Quantity, Unit> units(boolean per) {
        Map<Quantity, Unit> found = new EnumMap<>(Quantity.class);
        for (int i = 0; i < words.size(); i++) {
            boolean prefixed = words.get(i).matches("nano|micro|milli|kilo|mega|giga") && i + 1 < words.size();
            boolean afterPer = i > 0 && words.get(i - 1).equals("per");
            String word = prefixed ? words.get(i) + words.get(++i) : words.get(i);
            if (afterPer == per
                    && (!AMBIGUOUS.contains(word)
                            || (ownWords.size() > 1 && i == words.size() - 1 && !found.containsKey(Quantity.TIME)))) {
                UNITS.stream()
                        .filter(unit -> word.matches(unit.spellings()))
                        .forEach(unit -> found.put(unit.quantity(), unit));
            }
        }
        return found;
    }

    /** Whether, as the name of a switch, it says that something is not so. */
    boolean isNegative() {
        return (count(AGAINST) + count(NOT)) % 2 == 1;
    }

    /** Whether, as names of switches, they say opposite things of the same subject. */
    boolean negates(NameWords other) {
        return opposes(other)
                || (isNegative() != other.isNegative()
                        && (subject().containsAll(other.subject())
                                || other.subject().containsAll(subject())));
    }

    private List<String> subject() {
        return ownWords.stream()
                .filter(word -> Stream.of(FOR, AGAINST, NOT)
                        .noneMatch(kind -> kind.matcher(word).matches()))
                .toList();
    }

    /** Whether one name allows and the other denies. */
    boolean opposes(NameWords other) {
        return stance() * other.stance() < 0;
    }

    private long stance() {
        return count(FOR) - count(AGAINST) - Collections.frequency(ownWords, "block");
    }

    private long count(Pattern kind) {
        return ownWords.stream().filter(kind.asMatchPredicate()).count();
    }
}
