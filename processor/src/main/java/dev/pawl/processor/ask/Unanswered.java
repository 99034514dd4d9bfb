package dev.pawl.processor.ask;

/** Ends the questions about one setting, with no edit. */
public final class Unanswered extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** {@code advice} has lines to add to the error, each after a line break. */
    Unanswered(String advice) {
        super(advice, null, false, false);
    }
}
