package dev.pawl.testing;

import java.time.Duration;
import java.time.Instant;

/** Moves the stored times of scheduled changes, so that no test waits for one. */
public final class Schedules {
    /** Far enough ahead never to come by itself. */
    public static final Instant LATER = Instant.parse("2099-01-01T00:00:00Z");

    private Schedules() {}

    /** Makes those that are stored with a time of {@code 2099-01-DAY} due. */
    public static void makeDue(String url, int day) {
        Database.execute(
                url, "UPDATE pawl_rule SET value = REPLACE(value, '2099-01-0%1$d', '2001-01-0%1$d')".formatted(day));
    }

    public static Instant day(int day) {
        return LATER.plus(Duration.ofDays(day - 1));
    }
}
