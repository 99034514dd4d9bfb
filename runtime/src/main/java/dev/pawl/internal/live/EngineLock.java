package dev.pawl.internal.live;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.store.Store;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** The lock under which an {@link Engine} changes its replica. Nobody waits for it longer than the registry's timeout. */
final class EngineLock {
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Store store;
    private final Duration timeout;

    EngineLock(Store store, Duration timeout) {
        this.store = store;
        this.timeout = timeout;
    }

    /** Waits for the lock, and throws if that takes longer than the timeout. */
    <T> T hold(Supplier<T> work) {

        if (lock.isHeldByCurrentThread()) {
            throw new PawlException(
                    "An upgrade operation or a record's constructor has called the registry. It must depend on its arguments alone.");
        } else if (!tryLock()) {
            throw new UnavailableException(
                    "The registry stayed busy for " + timeout.toMillis() + " ms with the database " + store
                            + ". Try again, or raise the registry's timeout.",
                    null);
        }
        try {

            return work.get();
        } finally {
            lock.unlock();
        }
    }

    private boolean tryLock() {
        try {
            return lock.tryLock(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException(
                    "The thread was interrupted while it waited for the registry. Nothing was changed.", e);
        }
    }

    /** Runs the work only if no thread has the lock. */
    void holdIfFree(Runnable work) {
        if (!lock.isLocked() && lock.tryLock()) {
            try {
                work.run();
            } finally {
                lock.unlock();
            }
        }
    }
}
