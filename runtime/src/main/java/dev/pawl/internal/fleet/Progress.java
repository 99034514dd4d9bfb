package dev.pawl.internal.fleet;

/**
 * How far a change has come, in one word. The notes of its arrival have the rest.
 *
 * @param rules how many rules it has changed, of those that are still in force
 * @param hiddenRules how many of them a better rule hides on some instance
 */
public record Progress(Status status, int rules, int hiddenRules) {
    public enum Status {
        /** It changes no value now, as when it only cancels a scheduled change. */
        NOTHING_TO_DELIVER,
        /** A later revision has replaced all of it, or has deleted its setting. */
        OVERTAKEN,
        UNDER_WAY,
        /** An instance cannot take it. */
        MISSED,
        NO_READER,
        /** Some of its rules have arrived, and others are hidden. */
        PARTLY_HIDDEN,
        /** The instances that report have it, but there is a note, such as of a silent instance or of a share that stays. */
        ARRIVED_WITH_NOTES,
        ARRIVED
    }
}
