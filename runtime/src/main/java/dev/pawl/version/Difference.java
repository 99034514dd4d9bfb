package dev.pawl.version;

/**
 * One attribute in which two declarations of a setting differ. {@code toString()} describes it in words. Only Pawl
 * implements this interface, and may add methods to it.
 *
 * @since 1.0
 */
public interface Difference {
    /** The version step that a difference needs. */
    enum Level {
        /** Any higher version will do. */
        MINOR,
        /** Only a higher major will do. */
        MAJOR
    }

    /**
     * One of {@code name}, {@code aliases}, {@code type}, {@code default}, {@code features}, {@code metadata}, {@code upgrades},
     * {@code computed}, {@code secret} and {@code deprecated}.
     */
    String attribute();

    /** The attribute in the earlier declaration, as text. */
    String before();

    /** The attribute in the later declaration, as text. */
    String after();

    /** The version step that this difference needs. */
    Level level();
}
