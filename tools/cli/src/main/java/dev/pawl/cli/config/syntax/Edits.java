package dev.pawl.cli.config.syntax;

import dev.pawl.cli.files.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replacements in a text, none of which overlaps another. */
public final class Edits {
    public record Edit(Span span, String text) {}

    /** The edit of a key would damage something else. */
    public static final class Conflict extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** The start of that key. */
        public final int offset;

        Conflict(int offset, String cause) {
            super(cause);
            this.offset = offset;
        }
    }

    private final List<Edit> edits = new ArrayList<>();

    /** Insertions at one place keep the order in which they came. */
    void replace(int start, int end, String text) {
        edits.add(new Edit(new Span(start, end), text));
    }

    void replace(Span span, String text) {
        edits.add(new Edit(span, text));
    }

    /** Removes whole lines. If a comment ends the last one, it stays. */
    void removeLines(Lines file, int start, int end, boolean keepsComment) {
        int line = file.lineOf(end);
        String tail = file.text.substring(end, file.endOf(line));
        if (keepsComment && tail.contains("#")) {
            int lineStart = file.startOf(file.lineOf(start));
            String before = file.text.substring(lineStart, start);
            replace(lineStart + before.length() - before.stripLeading().length(), end + tail.indexOf('#'), "");
        } else {
            replace(file.startOf(file.lineOf(start)), file.startOf(line + 1), "");
        }
    }

    /** Those that change the text, in its order. */
    public List<Edit> inOrder(String text) {
        return edits.stream()
                .filter(edit -> !edit.span().in(text).equals(edit.text()))
                .sorted(Comparator.<Edit>comparingInt(edit -> edit.span().start())
                        .thenComparingInt(edit -> edit.span().end()))
                .toList();
    }

    /** A stretch of the text, with the edits made. They must all be within it. */
    public String applyTo(String text, Span stretch) {
        StringBuilder result = new StringBuilder();
        int done = stretch.start();
        for (Edit edit : inOrder(text)) {
            if (edit.span().start() < done || edit.span().end() > stretch.end()) {
                throw new Conflict(edit.span().start(), "Its text is also that of another key.");
            }
            result.append(text, done, edit.span().start()).append(edit.text());
            done = edit.span().end();
        }
        return result.append(text, done, stretch.end()).toString();
    }
}
