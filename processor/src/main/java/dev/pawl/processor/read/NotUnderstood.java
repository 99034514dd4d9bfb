package dev.pawl.processor.read;

/** An initializer, or a part of one, whose value the processor cannot know for sure. */
final class NotUnderstood extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotUnderstood() {
        super(null, null, false, false);
    }
}
