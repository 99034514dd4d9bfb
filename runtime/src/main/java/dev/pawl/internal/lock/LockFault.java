package dev.pawl.internal.lock;

import dev.pawl.error.PawlException;

/** Why a lock file cannot be used. The message has the cause and the fix. */
public final class LockFault extends PawlException {
    private static final long serialVersionUID = 1;

    public enum Kind {
        DAMAGED,
        /** A seal is broken. */
        EDITED,
        /** It has git's conflict markers. */
        UNMERGED
    }

    private final Kind kind;

    public LockFault(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** This fault, with the name of its file. */
    LockFault in(String file) {
        return new LockFault(
                kind, (kind == Kind.DAMAGED ? "Cannot read " : "Cannot use ") + file + ". " + getMessage());
    }
}
