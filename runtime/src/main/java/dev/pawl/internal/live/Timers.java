package dev.pawl.internal.live;

import dev.pawl.error.UnavailableException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.TimedChange;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.thread.Clock;
import dev.pawl.internal.write.EditPlan;
import dev.pawl.internal.write.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;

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

    private boolean hasOvertaken;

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
            while (makeNext()) {
                // Each may have cleared the way for one that was refused.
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

    private boolean makeNext() {
        mayHaveChanged = false;
        isWaiting = false;
        refusedAt = -1;
        List<TimedChange> due = engine.read(this::findDue);
        if (due.isEmpty()) {
            return hasOvertaken
                    && engine.write(Schedule.sweeper(), journal -> new Schedule(journal.reads()).sweep(journal));
        }
        TimedChange first = due.get(0);
        String comment = first.by().comment();
        Attribution by = new Attribution(
                first.by().author(),
                "Scheduled in revision " + first.scheduledIn()
                        + (comment.isEmpty()
                                ? ""
                                : ": " + Phrases.brief(comment).replaceAll("\\p{Cs}", "")));
        return engine.write(by, journal -> {
            Schedule schedule = new Schedule(journal.reads());
            if (schedule.stored.containsAll(due)) {
                EditPlan plan = schedule.making(due, journal.reads().fleet().now());
                if (plan.problems().isEmpty()) {
                    plan.carryOut(journal, first.by()).warnings().forEach(engine.log()::warnOnce);
                }
            }
            return true;
        });
    }

    /** The first changes that can be made now. If there are none, it notes when to look again. */
    private List<TimedChange> findDue(Reads reads) {
        Schedule schedule = new Schedule(reads);
        Duration wait = longestWait;
        for (List<TimedChange> group : schedule.groups()) {
            Instant now = reads.fleet().now();
            if (group.get(0).due().isAfter(now)) {
                wait = Collections.min(
                        List.of(wait, Duration.between(now, group.get(0).due())));
                break;
            }
            for (Map.Entry<List<TimedChange>, String> part :
                    schedule.judge(group, now).entrySet()) {
                if (part.getValue().isEmpty()) {
                    return part.getKey();
                }
                refusedAt = engine.revision();
                engine.log()
                        .warnOnce("The scheduled change " + part.getKey().get(0).id() + " is refused, and waits. "
                                + part.getValue());
            }
        }
        hasOvertaken = !schedule.overtaken().isEmpty();
        if (!schedule.stored.isEmpty()) {
            nextLook = clock.nanoTime() + wait.toNanos();
            isWaiting = true;
        }
        return List.of();
    }
}
