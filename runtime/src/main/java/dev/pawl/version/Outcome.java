package dev.pawl.version;

/**
 * The result of comparing a declaration with the latest stored version of its setting.
 *
 * @since 1.0
 */
public enum Outcome {
    /** The setting was not stored, and now is. */
    CREATED,
    /** The same version is stored, with the same attributes. */
    UP_TO_DATE,
    /** A lower version was stored, and the declared one has replaced it. */
    UPGRADED,
    /** A higher version or release is stored. Nothing is written, and the caller runs as an old reader. */
    OUTDATED,
    /** The same version is stored with other attributes. Nothing is written. */
    MISMATCH,
    /** The version does not allow the change, or a stored rule or name is in its way. Nothing is written. */
    REJECTED;

    /** Whether {@code bind} throws on this outcome: true for {@link #MISMATCH} and {@link #REJECTED}. */
    public boolean isRefusal() {
        return this == MISMATCH || this == REJECTED;
    }
}
