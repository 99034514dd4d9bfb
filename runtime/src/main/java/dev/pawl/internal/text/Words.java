package dev.pawl.internal.text;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;

/** Pieces of messages. */
public final class Words {
    private static final int QUOTED_LENGTH = 80;
    private static final int LISTED_LINES = 20;

    private Words() {}

    /** Somebody's text in quotes: escaped, so that it cannot forge a log line, and cut if it is long. */
    public static String quote(String text) {
        return Json.of(brief(text)).toString();
    }

    /** The start of what may be a long text. */
    public static String brief(Object value) {
        String text = value.toString();
        return text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "...";
    }

    /** Whether the text is free of control codes and of halves of surrogate pairs. */
    public static boolean isPrintable(String text) {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int type = Character.getType(text.codePointAt(i));
            if (type == Character.CONTROL || type == Character.SURROGATE) {
                return false;
            }
        }
        return true;
    }

    /** {@code {a=1, b="x, y"}}, with quotes where a value could be misread. */
    public static String pairs(Map<String, String> values) {
        StringJoiner pairs = new StringJoiner(", ", "{", "}");
        values.forEach((key, value) -> pairs.add(plainOrQuoted(key) + "=" + plainOrQuoted(value)));
        return pairs.toString();
    }

    private static String plainOrQuoted(String text) {
        return text.matches("[\\p{L}\\p{N}_.:/@+-]+") ? text : Json.of(text).toString();
    }

    /** The refusal of stored data in a format that this version does not know. */
    public static String otherFormat(String subject, long found, int known) {
        return subject + " has format " + found + ", and this version of Pawl reads format " + known + ". "
                + (found > known ? "Upgrade Pawl to the newer version that wrote it." : "Restore it from a backup.");
    }

    /** "1 rule", "2 rules". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few items, each on an indented line of its own, and how many more there are. */
    public static String lines(List<?> items) {
        StringBuilder lines = new StringBuilder();
        items.stream()
                .limit(LISTED_LINES)
                .forEach(item -> lines.append("\n    ").append(item));
        if (items.size() > LISTED_LINES) {
            lines.append("\n    and ").append(items.size() - LISTED_LINES).append(" more");
        }
        return lines.toString();
    }

    /** Every fault of a file, each on an indented line that starts with its line number. */
    public static String byLine(SortedMap<Integer, String> faults) {
        StringBuilder lines = new StringBuilder();
        faults.forEach((line, fault) ->
                lines.append("\n    line ").append(line).append(": ").append(fault));
        return lines.toString();
    }

    /** The text without the blanks that people paste around it, no-break spaces among them. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }
}
