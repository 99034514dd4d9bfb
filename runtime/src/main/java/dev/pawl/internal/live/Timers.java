package dev.pawl.internal.live;

import dev.pawl.error.UnavailableException;
import dev.pawl.internal.thread.Clock;
import dev.pawl.internal.write.Committed;
import dev.pawl.internal.write.DueChanges;
import java.time.Duration;

/** Makes the scheduled changes that are due. Every instance does, and the write lock lets one of them be first. */
final class Timers {
    /** It looks again after so many polls, in case a clock has been set or a grant given. */
    private static final int POLLS = 30;

    private final Engine engine;
    private final Clock clock;
    private final Duration longestWait;

    private volatile boolean mayHaveChanged;
    private volatile boolean isWaiting;
    private volatile long nextLook;

    /** The revision at which a change that is due was refused; -1 if none is. */
    private volatile long refusedAt = -1;

    Timers(Engine engine, Duration pollInterval, Clock clock) {
        this.clock = clock;
        this.engine = engine;
        this.longestWait = pollInterval.multipliedBy(POLLS);
    }

    /** The schedule may have changed. */
    void lookSoon() {
        mayHaveChanged = true;
    }

    long nanosLeft() {
        return mayHaveChanged ? 0 : isWaiting ? nextLook - clock.nanoTime() : Long.MAX_VALUE;
    }

    /** Does nothing unless there is reason to look. No failure reaches the caller. */
    synchronized void run() {
        if (nanosLeft() > 0 && (refusedAt < 0 || refusedAt == engine.revision())) {
            return;
        }
        try {
            while (makeDueChanges()) {
                // The next look finds out when the following change is due.
            }
        } catch (RuntimeException e) {
            isWaiting = true;
            nextLook = clock.nanoTime() + longestWait.toNanos() / (e instanceof UnavailableException ? POLLS : 1);
            if (!(e instanceof UnavailableException) && !engine.isClosed()) {
                engine.log()
                        .warnOnce(
                                "This instance cannot make a scheduled change, so another one must. " + e.getMessage());
            }
        }
    }

    /** Returns true if it has written something. Otherwise it has noted when to look again. */
    private boolean makeDueChanges() {
        mayHaveChanged = false;
        isWaiting = false;
        refusedAt = -1;
        long revision = engine.revision();
        DueChanges.Look look = engine.read(reads -> DueChanges.look(engine.stateOf(reads)));
        if (look.hasWork()) {
            Committed made = engine.commit(DueChanges.ALL, DueChanges.sweeper());
            made.review().warnings().forEach(engine.log()::warnOnce);
            // If nothing was written, another instance has made the change. The refresh after its write makes this one
            // look again.
            if (made.revision().isPresent()) {
                return true;
            }
        }
        look.refusals().forEach(engine.log()::warnOnce);
        refusedAt = look.refusals().isEmpty() ? -1 : revision;
        nextLook = clock.nanoTime()
                + look.untilNext()
                        .filter(wait -> wait.compareTo(longestWait) < 0)
                        .orElse(longestWait)
                        .toNanos();
        isWaiting = !look.isScheduleEmpty();
        return false;
    }
}
