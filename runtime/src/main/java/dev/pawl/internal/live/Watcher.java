package dev.pawl.internal.live;

import dev.pawl.internal.thread.Clock;
import dev.pawl.internal.thread.Daemons;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The thread that refreshes a registry: when it is woken, at each poll, when a scheduled change is due, and with back-off while that fails. */
final class Watcher {
    private final Duration pollInterval;
    private final BooleanSupplier refresh;
    private final Timers timers;
    private final Clock clock;
    private final Semaphore wakeUps = new Semaphore(0);
    private @Nullable Thread thread;
    private volatile boolean stopped;

    /** {@code refresh} tells whether it succeeded. */
    Watcher(Duration pollInterval, BooleanSupplier refresh, Timers timers, Clock clock) {
        this.clock = clock;
        this.timers = timers;
        this.pollInterval = pollInterval;
        this.refresh = refresh;
    }

    /** Tells whether this call started it. */
    synchronized boolean start() {
        if (thread != null || stopped || clock.isManual()) {
            return false;
        }
        thread = Daemons.start("refresh", this::run);
        return true;
    }

    void wake() {
        wakeUps.release();
    }

    synchronized void stop() {
        stopped = true;
        Daemons.stop(thread);
    }

    /** Refreshes and makes what is due. Returns false if the refresh failed. */
    boolean poll() {
        boolean refreshed = refresh.getAsBoolean();
        if (refreshed) {
            timers.run();
        }
        return refreshed;
    }

    private void run() {
        int failures = 0;
        long began = System.nanoTime();
        try {
            while (!stopped) {
                long wait = failures == 0
                        ? Math.min(timers.nanosLeft(), pollInterval.toNanos() - (System.nanoTime() - began))
                        : TimeUnit.MILLISECONDS.toNanos(Daemons.backOffMillis(failures));
                if (wakeUps.tryAcquire(wait, TimeUnit.NANOSECONDS)) {
                    wakeUps.drainPermits();
                }
                began = System.nanoTime();
                failures = poll() ? 0 : failures + 1;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
