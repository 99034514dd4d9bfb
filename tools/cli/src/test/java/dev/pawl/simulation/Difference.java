package dev.pawl.simulation;

/** The registry has done something other than what the model says. */
final class Difference extends AssertionError {
    private static final long serialVersionUID = 1;

    /** The kind of difference, which stays the same while a history shrinks. */
    final String kind;

    Difference(String kind, Object detail) {
        super(kind + ": " + detail);
        this.kind = kind;
    }

    static void unless(boolean holds, String kind, Object detail) {
        if (!holds) {
            throw new Difference(kind, detail);
        }
    }

    static void between(Object actual, Object expected, String kind) {
        if (!actual.equals(expected)) {
            throw new Difference(kind, actual + " in place of " + expected);
        }
    }
}
