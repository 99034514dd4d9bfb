package dev.pawl.console;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The threads of a server. One that waits too long for its client is interrupted, which closes the connection. */
final class TimedThreads implements Executor {
    private final ExecutorService workers = Executors.newCachedThreadPool();
    private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1);
    private final Map<Thread, Future<?>> alarms = new ConcurrentHashMap<>();
    private final Duration patience;

    TimedThreads(Duration patience) {
        this.patience = patience;
        clock.setRemoveOnCancelPolicy(true);
    }

    @Override
    public void execute(Runnable exchange) {
        workers.execute(() -> {
            startClock();
            try {
                exchange.run();
            } finally {
                stopClock();
            }
        });
    }

    /** Runs work that waits for the database, which has a limit of its own. */
    <T> T untimed(Supplier<T> work) {
        stopClock();
        try {
            return work.get();
        } finally {
            startClock();
        }
    }

    private void startClock() {
        alarms.put(
                Thread.currentThread(),
                clock.schedule(Thread.currentThread()::interrupt, patience.toMillis(), TimeUnit.MILLISECONDS));
    }

    private void stopClock() {
        Future<?> alarm = alarms.remove(Thread.currentThread());
        if (alarm != null) {
            alarm.cancel(false);
        }
    }

    void stop() {
        workers.shutdownNow();
        clock.shutdownNow();
    }
}
