package dev.pawl;

/**
 * The registration of a listener.
 *
 * @since 1.0
 */
public final class Subscription implements AutoCloseable {
    private final Runnable removal;

    Subscription(Runnable removal) {
        this.removal = removal;
    }

    /** Removes the listener. A call to it that is under way goes on to its end. */
    @Override
    public void close() {
        removal.run();
    }
}
