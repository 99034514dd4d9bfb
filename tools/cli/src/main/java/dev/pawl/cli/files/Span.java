package dev.pawl.cli.files;

/** A stretch of a file's text, from its first character to the one after its last. */
public record Span(int start, int end) {
    public String in(String text) {
        return text.substring(start, end);
    }
}
