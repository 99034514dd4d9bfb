package dev.pawl.internal.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.message.Log;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

/** The listeners of one setting or group. Each runs on its own, so one that blocks or throws holds up no other. */
public final class Listeners {
    private final String subject;
    private final Executor executor;
    private final List<Listener> all = new CopyOnWriteArrayList<>();

    public Listeners(String subject, Executor executor) {
        this.subject = subject;
        this.executor = executor;
    }

    /** Returns what removes the listener again. */
    public Runnable add(Runnable action) {
        Listener listener = new Listener(requireNonNull(action, "listener"));
        all.add(listener);
        return () -> all.remove(listener);
    }

    void tell() {
        for (Listener listener : all) {
            try {
                if (listener.untold.getAndIncrement() == 0) {
                    executor.execute(listener);
                }
            } catch (RejectedExecutionException closed) {
                return;
            }
        }
    }

    private final class Listener implements Runnable {
        /** The changes since the current run began. While it is above zero, one thread is at work. */
        final AtomicInteger untold = new AtomicInteger();

        private final Runnable action;

        Listener(Runnable action) {
            this.action = action;
        }

        @Override
        public void run() {
            for (int told = untold.get(); told > 0 && all.contains(this); told = untold.addAndGet(-told)) {
                try {
                    action.run();
                } catch (Throwable e) {
                    Log.error(
                            "A listener of " + subject
                                    + " threw an exception. It will still be called for later changes.",
                            e);
                }
            }
        }
    }
}
