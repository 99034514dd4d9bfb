package dev.pawl.internal.store;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Transactions over one registry's data. */
public interface Store extends AutoCloseable {
    /** Runs {@code work} on one consistent state. */
    <T extends @Nullable Object> T read(Function<Reads, T> work);

    /**
     * Runs {@code work} while no other writer can, and makes what it wrote durable. Work must finish its checks before
     * its first write, because a store in memory cannot take a write back.
     */
    <T extends @Nullable Object> T write(Function<Writes, T> work);

    /** Runs {@code work} in a transaction that makes no revision, wakes nobody, and waits for writers only if it must. */
    void report(Consumer<FleetTables> work);

    /**
     * Returns whether a transaction has found the tables incomplete since the last call, which is a sign of a restore.
     */
    default boolean takeSignOfRestore() {
        return false;
    }

    /** Where the data is, for people, and without any password. */
    default String place() {
        return toString();
    }

    /** Whether other processes can change this store. */
    boolean isShared();

    /** From now on calls {@code signal} when another process may have written, if the store can tell. */
    default void listen(Runnable signal) {}

    @Override
    default void close() {}
}
