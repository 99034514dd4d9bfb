package dev.pawl;

import dev.pawl.internal.fleet.Gap;

/** Why one instance does not read what the registry says. Immutable. */
public final class Deviation {
    /** The kinds of cause. */
    public enum Kind {
        /** It has not applied the revision yet. It may be slow, paused, cut off or dead. */
        BEHIND,
        /** A local override beats every rule. */
        OVERRIDES,
        /** Its code cannot read the rule. */
        SKIPS,
        /** The value does not get back across an upgrade operation to the version in its code. */
        FROZEN,
        /** No rule applies, and its default is not the registry's. */
        OWN_DEFAULT
    }

    private final Gap gap;

    Deviation(Gap gap) {
        this.gap = gap;
    }

    /** The instance. */
    public InstanceReport instance() {
        return new InstanceReport(gap.member());
    }

    /** The kind of cause. */
    public Kind kind() {
        return Kind.valueOf(gap.kind().name());
    }

    /** For people: the rest of a sentence that starts with the instance's name. */
    public String cause() {
        return gap.cause();
    }

    @Override
    public String toString() {
        return instance().name() + " " + cause();
    }
}
