package dev.pawl.internal.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.message.Log;
import dev.pawl.internal.store.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The listeners of one setting or group. Each runs on its own, so one that blocks or throws holds up no other. */
public final class Listeners {
    private final String subject;
    private final Notifier notifier;
    private final List<Listener> all = new CopyOnWriteArrayList<>();

    /** The revision of the latest change. */
    private volatile long changedAt;

    public Listeners(String subject, Notifier notifier) {
        this.subject = subject;
        this.notifier = notifier;
    }

    /** Returns what removes the listener again. */
    public Runnable add(Runnable action) {
        requireNonNull(action, "listener");
        Listener listener = new Listener(
                () -> {
                    action.run();
                    return true;
                },
                /* isWatch= */ false);
        all.add(listener);
        return () -> all.remove(listener);
    }

    /**
     * As {@link #add}, and runs the action once on this thread.
     *
     * @param action returns false if it had no reason to call the application
     */
    public Runnable watch(BooleanSupplier action) {
        Listener listener = new Listener(action, /* isWatch= */ true);
        listener.untold.set(1);
        all.add(listener);
        listener.runOnce();
        // If a change has arrived meanwhile, this thread must run the listener again.
        if (listener.untold.decrementAndGet() > 0) {
            notifier.start(subject, listener);
        }
        return () -> all.remove(listener);
    }

    /** Notes a change that readers can already see. It is called before the instance reports that revision. */
    void noteChange(long revision) {
        changedAt = revision;
    }

    void tell() {
        for (Listener listener : all) {
            if (listener.untold.getAndIncrement() == 0) {
                notifier.start(subject, listener);
            }
        }
    }

    /**
     * The listeners whose last call has thrown, and the watches that have not finished with the latest change. An {@code
     * onChange} listener is allowed to block, so nobody waits for it.
     */
    List<Report.Listener> report() {
        List<Report.Listener> reported = new ArrayList<>();
        for (Listener listener : all) {
            long revision = changedAt;
            if (listener.isWatch && listener.finishedWith != revision) {
                reported.add(new Report.Listener(subject, revision, null));
            }
            Report.Listener failure = listener.failure;
            if (failure != null) {
                reported.add(failure);
            }
        }
        return reported.stream().distinct().toList();
    }

    private final class Listener implements Runnable {
        /** The changes since the current run began. While it is above zero, one thread is at work. */
        final AtomicInteger untold = new AtomicInteger();

        final boolean isWatch;
        volatile long finishedWith;
        volatile Report.@Nullable Listener failure;
        private final BooleanSupplier action;

        Listener(BooleanSupplier action, boolean isWatch) {
            this.action = action;
            this.isWatch = isWatch;
            this.finishedWith = changedAt;
        }

        @Override
        public void run() {
            for (int told = untold.get(); told > 0 && all.contains(this); told = untold.addAndGet(-told)) {
                runOnce();
            }
        }

        void runOnce() {
            long revision = changedAt;
            try {
                if (action.getAsBoolean()) {
                    failure = null;
                }
            } catch (Throwable e) {
                // The exception's message may quote a local value, so only the log gets it.
                failure = new Report.Listener(subject, changedAt, e.getClass().getName());
                Log.error(
                        "A listener of " + subject + " threw an exception. It will still be called for later changes.",
                        e);
            }
            finishedWith = revision;
        }
    }
}
