package dev.pawl.internal.thread;

import java.time.Instant;

/** Tells a registry the time. A test can replace it with a clock that it moves by hand. */
public interface Clock {
    /** The machine's clock. */
    Clock SYSTEM = new Clock() {
        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public long nanoTime() {
            return System.nanoTime();
        }

        @Override
        public boolean isManual() {
            return false;
        }
    };

    Instant now();

    /** Measures waits, as {@link System#nanoTime} does. */
    long nanoTime();

    /**
     * Returns true if a test moves this clock. It then replaces the database's clock too. The registry starts no thread
     * to refresh itself, so the test decides when that happens.
     */
    boolean isManual();
}
