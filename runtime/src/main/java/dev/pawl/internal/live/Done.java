package dev.pawl.internal.live;

/** The result of a transaction, and what shows its changes to readers once it has committed. */
record Done<T>(T result, Runnable publish) {}
