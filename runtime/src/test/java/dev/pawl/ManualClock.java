package dev.pawl;

import dev.pawl.internal.jdbc.SqlOptions;
import dev.pawl.internal.store.Store;
import dev.pawl.internal.thread.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;

/** A clock that a test moves by hand. A registry that uses it refreshes and makes scheduled changes only in {@link #poll}. */
public final class ManualClock implements Clock {
    private final Instant start;
    private volatile Instant now;

    public ManualClock(Instant start) {
        this.start = start;
        this.now = start;
    }

    public RegistryBuilder drive(RegistryBuilder builder) {
        return builder.clock(this);
    }

    /** Starts a registry on a store of the test's own, such as one that several registries share or that can fail. */
    public RegistryBuilder drive(Function<SqlOptions, Store> store) {
        return drive(Registry.builder().store(store));
    }

    public void moveTo(Instant time) {
        now = time;
    }

    /** Lets a registry do once what its refresh thread would do. */
    public static void poll(Registry registry) {
        registry.engine.poll();
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public long nanoTime() {
        return Duration.between(start, now).toNanos();
    }

    @Override
    public boolean isManual() {
        return true;
    }
}
