package dev.pawl.matrix;

/**
 * Where a client's version stands in the matrix. {@code toString()} is the word sent over HTTP.
 *
 * @since 1.0
 */
public enum Disposition {
    /** {@code ok}: at the current release or above. */
    OK("ok"),
    /** {@code outdated}: below the current release. */
    OUTDATED("outdated"),
    /** {@code deprecated}: below the minimum preferred release. */
    DEPRECATED("deprecated"),
    /** {@code incompatible}: below the earliest supported release. */
    INCOMPATIBLE("incompatible"),
    /** {@code unknown}: the client did not send its type or its version. */
    UNKNOWN("unknown"),
    /** {@code unknownIDE}: the matrix has no row for the client's type. */
    UNKNOWN_IDE("unknownIDE"),
    /** {@code unknownVersion}: the client's version is unreadable. */
    UNKNOWN_VERSION("unknownVersion");

    private final String word;

    Disposition(String word) {
        this.word = word;
    }

    @Override
    public String toString() {
        return word;
    }
}
