package dev.pawl.internal.thread;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Pawl's threads. None keeps a JVM alive, and an idle pool has none. */
public final class Daemons {
    private static final long IDLE_SECONDS = 5;
    private static final long JOIN_MILLIS = 1_000;

    private Daemons() {}

    public static Thread start(String name, Runnable work) {
        Thread thread = create(name, work);
        thread.start();
        return thread;
    }

    /** A pool in which no task waits for another. */
    public static ExecutorService unboundedPool(String name) {
        return new ThreadPoolExecutor(
                0,
                Integer.MAX_VALUE,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new SynchronousQueue<>(),
                work -> create(name, work));
    }

    /** Interrupts a thread and waits briefly for its end. One that hangs in a driver ends when its call times out. */
    public static void stop(@Nullable Thread thread) {
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(JOIN_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** How long to wait after some failures in a row: doubling up to five seconds, with jitter to spread a fleet. */
    public static long backOffMillis(int failures) {
        long ceiling = Math.min(5_000, 50L << Math.min(failures, 7));
        return ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling);
    }

    private static Thread create(String name, Runnable work) {
        Thread thread = new Thread(work, "pawl-" + name);
        thread.setDaemon(true);
        return thread;
    }
}
