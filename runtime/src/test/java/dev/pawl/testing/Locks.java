package dev.pawl.testing;

/** The text of lock files. */
public final class Locks {
    private Locks() {}

    /** A lock as a release before 1.3 would have written it, with no seal and no origin. */
    public static String withoutSeals(String lock) {
        return lock.replaceAll("(?m)^  \"\\+(origin|seal)\": .*\n", "").replaceAll(",\n +\"\\+seal\": \"\\w+\"", "");
    }
}
