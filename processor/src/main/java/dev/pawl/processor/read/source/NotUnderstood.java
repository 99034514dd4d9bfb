package dev.pawl.processor.read.source;

/** An initializer, or a part of one, whose value the processor cannot know for sure. */
public final class NotUnderstood extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NotUnderstood() {
        super(null, null, false, false);
    }
}
