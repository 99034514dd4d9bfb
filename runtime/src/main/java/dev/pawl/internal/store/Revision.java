package dev.pawl.internal.store;

import dev.pawl.internal.message.Phrases;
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

    /** A time as the log keeps it, or the nearest that it can keep. */
    public static long millisOf(Instant time) {
        return time.getEpochSecond() > Long.MAX_VALUE / 1_000 - 1
                ? Long.MAX_VALUE
                : time.isBefore(Instant.EPOCH) ? 0 : time.toEpochMilli();
    }

    /** Such as "revision 7 by ann, at 2030-01-31T09:00:00Z". */
    public String inWords() {
        return "revision " + number + " by " + author + ", at " + time.truncatedTo(ChronoUnit.SECONDS)
                + (comment.isEmpty() ? "" : " (" + Phrases.quote(comment) + ")");
    }
}
