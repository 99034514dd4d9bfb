package dev.pawl.internal.live;

import java.util.concurrent.TimeUnit;

/**
 * Decides when to read everything again after a restore. A restore fills the tables one by one, and a table that it
 * fills after the history causes no new revision. Pawl cannot tell when the last one is done, so it keeps rereading,
 * at longer and longer intervals.
 */
final class Rereading {
    private static final long EAGER_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final long CHEAP_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private volatile long lastSign;
    private volatile long due;
    private volatile boolean started;

    /** Notes a sign that a restore is under way. */
    void start() {
        lastSign = System.nanoTime();
        due = lastSign;
        started = true;
    }

    boolean isStarted() {
        return started;
    }

    boolean isDue() {
        return started && System.nanoTime() - due >= 0;
    }

    /** Notes the end of a reading that began at this {@link System#nanoTime}. */
    void ended(long began) {
        long now = System.nanoTime();
        long quiet = now - lastSign;
        long cost = now - began;
        due = now + Math.max(quiet < EAGER_NANOS ? 0 : quiet / 8, cost < CHEAP_NANOS ? 0 : 4 * cost);
    }
}
