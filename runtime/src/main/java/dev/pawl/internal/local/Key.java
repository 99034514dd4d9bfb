package dev.pawl.internal.local;

import dev.pawl.internal.input.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A key of a properties file or the environment, taken apart.
 *
 * @param words without their dots and brackets
 * @param isVariable whether underscores part the words, as in {@code MAIL_MAX_RETRIES}, so that one name may span several
 */
record Key(List<String> words, boolean isVariable) {
    private static final Pattern WORD = Pattern.compile("\\G(?:\\[([^\\]]*+)]|(?:^|\\.)([^.\\[\\]]++))");

    /** A malformed key has no words. */
    static Key parse(String text) {
        if (text.indexOf('.') < 0 && text.indexOf('[') < 0) {
            return new Key(
                    Stream.of(text.toLowerCase(Locale.ROOT).split("_", -1))
                            .filter(word -> !word.isEmpty())
                            .toList(),
                    true);
        }
        List<String> words = new ArrayList<>();
        Matcher word = WORD.matcher(text.replace(".[", "["));
        boolean whole = false;
        while (word.find()) {
            words.add(word.group(1) != null ? word.group(1) : word.group(2));
            whole = word.end() == word.regionEnd();
        }
        return new Key(whole ? words : List.of(), false);
    }

    /** How many of the first words spell a dotted name in some convention; -1 if none do. */
    int lengthOf(String name) {
        int used = 0;
        for (String part : name.split("\\.", -1)) {
            String wanted = Names.uniform(part);
            StringBuilder found = new StringBuilder();
            do {
                if (used == words.size()) {
                    return -1;
                }
                found.append(Names.uniform(words.get(used++)));
            } while (isVariable && found.length() < wanted.length());
            if (!wanted.contentEquals(found)) {
                return -1;
            }
        }
        return used;
    }

    Key after(int length) {
        return new Key(words.subList(length, words.size()), isVariable);
    }

    boolean isEmpty() {
        return words.isEmpty();
    }

    boolean hasIndexAt(int position) {
        return words.get(position).matches("[0-9]{1,9}");
    }
}
