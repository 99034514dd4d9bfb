package dev.pawl.internal.thread;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
    public static final class Pool extends ThreadPoolExecutor {
        private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

        public Pool(String name) {
            super(0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>());
            setThreadFactory(work -> {
                threads.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
                Thread thread = create(name, work);
                threads.add(thread);
                return thread;
            });
        }

        /** Waits briefly for the threads themselves, which a servlet container takes for a leak while they live. */
        public void stop() {
            shutdownNow();
            long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(JOIN_MILLIS);
            threads.remove(Thread.currentThread());
            for (Thread thread : threads) {
                if (System.nanoTime() - deadline < 0) {
                    Daemons.stop(thread);
                }
            }
        }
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
        // A request's thread may start it, and must not leave its tenant here.
        Thread thread = new Thread(null, work, "pawl-" + name, 0, /* inheritThreadLocals= */ false);
        thread.setDaemon(true);
        return thread;
    }
}
