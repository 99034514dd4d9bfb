package dev.pawl;

import dev.pawl.internal.fleet.Census;

/**
 * The reason why one instance does not read the value that the registry has. Immutable.
 *
 * @since 1.1
 */
public final class Deviation {
    /** The kinds of cause. */
    public enum Kind {
        /** It has not applied the revision yet, or a watch is still running. It may be slow, paused, cut off or dead. */
        BEHIND,
        /** A local override beats every rule. */
        OVERRIDES,
        /** Its code cannot read the rule. */
        SKIPS,
        /** It keeps the value that it had: the new one cannot be converted for its older code, it took the value once, at start-up, or its listener threw. */
        FROZEN,
        /** No rule applies, and its default is not the registry's. */
        OWN_DEFAULT
    }

    private final Census.Member member;
    private final Kind kind;
    private final String cause;

    Deviation(Census.Member member, Kind kind, String cause) {
        this.member = member;
        this.kind = kind;
        this.cause = cause;
    }

    /** The instance. */
    public InstanceReport instance() {
        return new InstanceReport(member);
    }

    /** The kind of cause. */
    public Kind kind() {
        return kind;
    }

    /** The cause in words. It continues a sentence that starts with the instance's name. */
    public String cause() {
        return cause;
    }

    @Override
    public String toString() {
        return instance().name() + " " + cause();
    }
}
