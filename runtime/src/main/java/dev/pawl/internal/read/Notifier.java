package dev.pawl.internal.read;

import dev.pawl.internal.thread.Daemons;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Runs the listeners of one registry, each on a thread of its own, and knows which of them are running. */
public final class Notifier {
    private final Daemons.Pool threads = new Daemons.Pool("listener");
    private final Runnable afterRun;

    /** What the running listeners listen to. It is guarded by this object's lock. */
    private final List<String> running = new ArrayList<>();

    /** {@code afterRun} is called each time that a listener has finished. */
    public Notifier(Runnable afterRun) {
        this.afterRun = afterRun;
    }

    /** Starts a listener, unless the registry is closed. */
    void start(String subject, Runnable listener) {
        synchronized (this) {
            running.add(subject);
        }
        try {
            threads.execute(() -> {
                try {
                    listener.run();
                } finally {
                    finish(subject);
                }
            });
        } catch (RejectedExecutionException closed) {
            finish(subject);
        }
    }

    private void finish(String subject) {
        afterRun.run();
        synchronized (this) {
            running.remove(subject);
            notifyAll();
        }
    }

    /** Waits until no listener runs, or the time is up. Returns what those that still run listen to. */
    public synchronized List<String> await(Duration longest) {
        long start = System.nanoTime();
        long limit = TimeUnit.NANOSECONDS.convert(longest);
        try {
            while (!running.isEmpty() && System.nanoTime() - start < limit) {
                TimeUnit.NANOSECONDS.timedWait(this, limit - (System.nanoTime() - start));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return running.stream().distinct().toList();
    }

    public void stop() {
        threads.stop();
    }
}
