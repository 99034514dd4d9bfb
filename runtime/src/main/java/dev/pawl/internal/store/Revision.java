package dev.pawl.internal.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ThreadLocalRandom;

/** One write transaction in the log. */
public record Revision(long number, long stamp, Instant time, String author, String comment) {
    /** A revision with a stamp of its own. */
    public static Revision of(long number, Instant time, String author, String comment) {
        return new Revision(
                number, ThreadLocalRandom.current().nextLong(), time.truncatedTo(ChronoUnit.MILLIS), author, comment);
    }
}
