package dev.pawl.internal.live;

/** The result of a transaction, and the action that publishes its changes to readers after the commit. */
record Done<T>(T result, Runnable publish) {}
