package dev.pawl.internal.message;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;

/** Pieces of messages. */
public final class Phrases {
    private static final int QUOTED_LENGTH = 80;
    private static final int LISTED_LINES = 20;

    private Phrases() {}

    /** Somebody's text in quotes: escaped, so that it cannot forge a log line, and cut if it is long. */
    public static String quote(String text) {
        return inQuotes(brief(text));
    }

    /** The whole text as a JSON string. Stored formats use it too, so its bytes must never change. */
    public static String inQuotes(String text) {
        StringBuilder out = new StringBuilder(text.length() + 2).append('"');
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            switch (c) {
                case '"' -> out.append("\\\"");
                case '\\' -> out.append("\\\\");
                case '\n' -> out.append("\\n");
                case '\r' -> out.append("\\r");
                case '\t' -> out.append("\\t");
                default -> {
                    // Databases refuse a NUL, and UTF-8 cannot hold half a surrogate pair.
                    if (Character.isISOControl(c) || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
                        out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
                    } else {
                        out.appendCodePoint(c);
                    }
                }
            }
        }
        return out.append('"').toString();
    }

    /** The start of what may be a long text. */
    public static String brief(Object value) {
        String text = value.toString();
        return text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "...";
    }

    /** {@code {a=1, b="x, y"}}, with quotes where a value could be misread. */
    public static String pairs(Map<String, String> values) {
        StringJoiner pairs = new StringJoiner(", ", "{", "}");
        values.forEach((key, value) -> pairs.add(plainOrQuoted(key) + "=" + plainOrQuoted(value)));
        return pairs.toString();
    }

    private static String plainOrQuoted(String text) {
        return text.matches("[\\p{L}\\p{N}_.:/@+-]+") ? text : inQuotes(text);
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
        return items.stream().limit(LISTED_LINES).map(item -> "\n    " + item).collect(joining())
                + (items.size() > LISTED_LINES ? "\n    and " + (items.size() - LISTED_LINES) + " more" : "");
    }

    /** One or more items as a sentence lists them: "a, b and c". */
    public static String and(List<String> items) {
        int last = items.size() - 1;
        return (last == 0 ? "" : String.join(", ", items.subList(0, last)) + " and ") + items.get(last);
    }

    /** The first few items with commas between them, and how many more there are. */
    public static String few(Collection<?> items) {
        return items.stream().limit(5).map(Object::toString).collect(joining(", "))
                + (items.size() > 5 ? " and " + (items.size() - 5) + " more" : "");
    }

    /** Every fault of a file, each on an indented line that starts with its line number. */
    public static String byLine(SortedMap<Integer, String> faults) {
        StringBuilder lines = new StringBuilder();
        faults.forEach((line, fault) ->
                lines.append("\n    line ").append(line).append(": ").append(fault));
        return lines.toString();
    }
}
