package dev.pawl.testing;

import dev.pawl.ManualClock;
import dev.pawl.ScheduledChange;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** Puts the test's registry on a clock that starts at midnight, and moves only when the test says so. */
public abstract class ClockTestBase extends RegistryTestBase {
    protected final ManualClock clock = new ManualClock(hour(0));

    protected static Instant hour(int hour) {
        return Instant.parse("2030-01-01T00:00:00Z").plus(Duration.ofHours(hour));
    }

    @BeforeEach
    protected final void useTheClock() {
        registry.close();
        registry = open(clock.drive(builder()));
        admin = registry.admin();
    }

    /** Moves the clock, and lets the registry make the changes that are due. */
    protected final void reach(int hour) {
        clock.moveTo(hour(hour));
        ManualClock.poll(registry);
    }

    protected final List<ScheduledChange> schedule() {
        return registry.catalog().schedule();
    }
}
