package dev.pawl.internal.model;

/**
 * Tells a group from another of the same name, as when two services each have a group {@code http}.
 *
 * @param id from the lock. It stays the same when the class is renamed.
 * @param className only for messages
 */
public record GroupOrigin(String id, String className) {}
