package dev.pawl.cli.files;

import dev.pawl.internal.input.Limits;
import java.io.Reader;

/** Feeds text to the YAML parser, and stops it inside a value that is far past the limit. It would take twelve bytes for each character. */
final class BoundedValues extends Reader {
    /** With an escape for each of its characters, a value at the limit is shorter than this. */
    private static final int LONGEST = 7 * Limits.VALUE_BYTES;

    private final String text;
    private int position;
    private int lastValueEnd;

    BoundedValues(String text) {
        this.text = text;
    }

    /** The parser has finished something, and so holds no more than its buffer. */
    void noteEvent() {
        lastValueEnd = position;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        if (position - lastValueEnd > LONGEST && position - text.lastIndexOf('\n', position - 1) > LONGEST) {
            throw Limits.valueTooLarge();
        }
        int count = Math.min(length, text.length() - position);
        text.getChars(position, position + count, buffer, offset);
        position += count;
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() {}
}
