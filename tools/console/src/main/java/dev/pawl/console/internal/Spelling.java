package dev.pawl.console.internal;

import dev.pawl.SettingType;
import java.util.List;
import java.util.Map;

/**
 * A type's spelling, taken apart as far as a form needs.
 *
 * @param head its first word, such as {@code int} or {@code Sequence}
 * @param argument what stands in the brackets that follow that word
 * @param constraints what stands in the parentheses at its end
 */
record Spelling(boolean isOptional, String head, String argument, String constraints) {
    private static final Map<String, String> NOUNS = Map.ofEntries(
            Map.entry("bool", "yes or no"),
            Map.entry("int", "a whole number"),
            Map.entry("int32", "a whole number"),
            Map.entry("bigint", "a whole number"),
            Map.entry("float", "a number"),
            Map.entry("decimal", "a decimal number"),
            Map.entry("str", "text"),
            Map.entry("char", "one character"),
            Map.entry("duration", "a duration"),
            Map.entry("period", "a period"),
            Map.entry("size", "a size"),
            Map.entry("instant", "a point in time"),
            Map.entry("date", "a date"),
            Map.entry("time", "a time of day"),
            Map.entry("zone", "a time zone"),
            Map.entry("locale", "a language"),
            Map.entry("charset", "a character set"),
            Map.entry("uri", "an address"),
            Map.entry("url", "an address"),
            Map.entry("path", "a file's path"),
            Map.entry("uuid", "a UUID"),
            Map.entry("regex", "a regular expression"),
            Map.entry("ip", "an IP address"),
            Map.entry("Enum", "one choice"),
            Map.entry("Flags", "any choices"),
            Map.entry("Sequence", "a list"),
            Map.entry("Set", "a set"),
            Map.entry("Mapping", "a table"),
            Map.entry("Record", "a record"));
    private static final Map<String, String> EXAMPLES = Map.ofEntries(
            Map.entry("float", "0.5"),
            Map.entry("decimal", "19.90"),
            Map.entry("duration", "30s or 1h30m"),
            Map.entry("period", "10d or 1y6m"),
            Map.entry("size", "512KB"),
            Map.entry("instant", "2030-01-31T09:30:00Z"),
            Map.entry("time", "09:30"),
            Map.entry("zone", "Europe/Paris"),
            Map.entry("locale", "en-GB"),
            Map.entry("charset", "UTF-8"),
            Map.entry("uri", "https://example.com"),
            Map.entry("url", "https://example.com"),
            Map.entry("ip", "10.0.0.1"));

    static Spelling of(SettingType<?> type) {
        return of(type.toString());
    }

    static Spelling of(String spelling) {
        String head = spelling.split("\\W", 2)[0];
        boolean hasArgument = spelling.length() > head.length() && spelling.charAt(head.length()) != '(';
        int end = hasArgument ? endOfBrackets(spelling, head.length()) : head.length();
        String argument = hasArgument ? spelling.substring(head.length() + 1, end - 1) : "";
        if (head.equals("Optional")) {
            Spelling content = of(argument);
            return new Spelling(true, content.head(), content.argument(), content.constraints());
        }
        return new Spelling(
                false,
                head,
                argument,
                end < spelling.length() ? spelling.substring(end + 1, spelling.length() - 1) : "");
    }

    private static int endOfBrackets(String spelling, int start) {
        int depth = 0;
        boolean quoted = false;
        int at = start;
        do {
            char next = spelling.charAt(at++);
            if (next == '\\') {
                at++;
            } else if (next == '"') {
                quoted = !quoted;
            } else if (!quoted) {
                depth += "<[{".indexOf(next) >= 0 ? 1 : ">]}".indexOf(next) >= 0 ? -1 : 0;
            }
        } while (depth > 0);
        return at;
    }

    boolean isList() {
        return head.equals("Sequence") || head.equals("Set");
    }

    /** Whether its text is JSON with brackets. */
    boolean isNested() {
        return isList() || List.of("Flags", "Mapping", "Record").contains(head);
    }

    List<String> options() {
        return SettingType.sequenceOf(SettingType.STR).read("[" + argument + "]");
    }

    /** Such as "a whole number from 0 to 10". */
    String inWords() {
        String words = NOUNS.getOrDefault(head, head);
        if (argument.contains("..") && (head.equals("int") || head.equals("float"))) {
            String[] bounds = argument.split("\\.\\.", -1);
            words += (bounds[0].isEmpty() ? " up" : " from " + bounds[0])
                    + (bounds[1].isEmpty() ? " up" : " to " + bounds[1]);
        }
        return words + (isOptional ? ", or no value" : "");
    }

    /** How to type a value. */
    String hint() {
        String words = isList()
                ? "each " + of(argument).hint()
                : NOUNS.containsKey(head) ? new Spelling(false, head, argument, "").inWords() : head;
        return words
                + (EXAMPLES.containsKey(head) ? ", such as " + EXAMPLES.get(head) : "")
                + (constraints.isEmpty() ? "" : " (" + constraints + ")");
    }
}
