package dev.pawl.locks.changes;

import static java.util.stream.Collectors.joining;

import java.util.Collection;

/** Writes users' text into Markdown, where it stays text. */
public final class Markdown {
    private Markdown() {}

    public static String codes(Collection<String> names) {
        return names.stream().map(Markdown::code).collect(joining(", "));
    }

    /** A code span, unless the text could end it or a table's cell. */
    public static String code(String value) {
        String shown = ControlCodes.printable(value.isBlank() ? '"' + value + '"' : value, "");
        return shown.matches("[^`|]*") ? "`" + shown + "`" : text(shown);
    }

    public static String text(String value) {
        return ControlCodes.printable(value, "")
                .replaceAll("[\\\\`*_<>\\[\\]&~]", "\\\\$0")
                .replace("|", "&#124;");
    }
}
