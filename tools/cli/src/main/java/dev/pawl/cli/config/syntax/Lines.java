package dev.pawl.cli.config.syntax;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A text with the start of each of its lines. Lines are numbered from 1. */
public final class Lines {
    public final String text;
    private final int[] starts;

    public Lines(String text) {
        this.text = text;
        this.starts = IntStream.rangeClosed(0, text.length())
                .filter(at -> at == 0
                        || text.charAt(at - 1) == '\n'
                        || (text.charAt(at - 1) == '\r' && !text.startsWith("\n", at)))
                .toArray();
    }

    public int lineOf(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** For the line after the last, it is the end of the text. */
    public int startOf(int line) {
        return line <= starts.length ? starts[line - 1] : text.length();
    }

    /** The offset before its line break. */
    int endOf(int line) {
        int end = startOf(line + 1);
        while (end > startOf(line) && isBreak(text.charAt(end - 1))) {
            end--;
        }
        return end;
    }

    /** The line break that ends the line of an offset, or else the line before it. */
    String breakAt(int offset) {
        for (int line = lineOf(offset); line > 0; line--) {
            if (endOf(line) < startOf(line + 1)) {
                return text.substring(endOf(line), startOf(line + 1));
            }
        }
        return "\n";
    }

    /** The blanks right before an offset. */
    String indentOf(int offset) {
        int start = offset;
        while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
            start--;
        }
        return text.substring(start, offset);
    }

    boolean startsLine(int offset) {
        return offset - indentOf(offset).length() == startOf(lineOf(offset));
    }

    /** The text with a line break at its end, so that each line can be added or removed with its own. */
    public Lines terminated() {
        return text.isEmpty() || isBreak(text.charAt(text.length() - 1))
                ? this
                : new Lines(text + breakAt(text.length()));
    }

    private static boolean isBreak(char c) {
        return c == '\n' || c == '\r';
    }
}
