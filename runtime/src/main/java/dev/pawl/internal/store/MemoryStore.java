package dev.pawl.internal.store;

import dev.pawl.internal.thread.Clock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A store for one process that needs no driver. */
public final class MemoryStore implements Store {
    private final MemoryTables tables;

    public MemoryStore(Clock clock) {
        tables = new MemoryTables(clock);
    }

    @Override
    public synchronized <T extends @Nullable Object> T read(Function<Reads, T> work) {
        return work.apply(tables);
    }

    @Override
    public synchronized <T extends @Nullable Object> T write(Function<Writes, T> work) {
        return work.apply(tables);
    }

    @Override
    public synchronized void report(Consumer<FleetTables> work) {
        work.accept(tables.fleet());
    }

    @Override
    public boolean isShared() {
        return false;
    }

    @Override
    public String toString() {
        return "memory";
    }
}
