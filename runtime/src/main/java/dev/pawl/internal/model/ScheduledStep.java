package dev.pawl.internal.model;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.TextForm;
import dev.pawl.version.Version;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One step of a rule's {@link Timeline}.
 *
 * @param id what an operator calls it; {@link #NO_ID} until it is stored
 * @param start when its value first takes effect. For an end, that is the start of the value that it ends.
 * @param until when that value ends; null if it is there to stay
 * @param rule the value that the step puts in force; null if it removes the rule
 * @param stranded null unless the value cannot be used at the setting's latest version
 */
public record ScheduledStep(
        String id,
        Kind kind,
        Instant start,
        @Nullable Instant until,
        Conditions conditions,
        @Nullable StoredRule rule,
        Origin origin,
        @Nullable Stranded stranded) {
    public static final String NO_ID = "";

    /** The start of a temporary value that was set at once. Every scheduled step counts as starting after it. */
    public static final Instant AT_ONCE = Instant.EPOCH;

    public enum Kind {
        /** A change that has not been made yet. */
        PENDING,
        /** A temporary value that a later one hides for a while. */
        INTERRUPTED,
        /** The end of the value in force. Its rule is the lasting one. */
        END
    }

    /** The revision in which an operator asked for a step. */
    public record Origin(long revision, Attribution by) {}

    /**
     * An instance on Pawl 1.2 or earlier deploys without regard to the schedule, and can leave a value behind.
     *
     * @param version the version that the value is still written for
     */
    public record Stranded(Version version, String cause) {}

    /** A new change for later. */
    public static ScheduledStep pending(
            Instant start, @Nullable Instant until, Conditions conditions, @Nullable StoredRule rule, Origin origin) {
        return new ScheduledStep(NO_ID, Kind.PENDING, start, until, conditions, rule, origin, null);
    }

    public boolean isNew() {
        return id.equals(NO_ID);
    }

    public Instant due() {
        return kind == Kind.END ? requireNonNull(until) : start;
    }

    /** Whether its value is over by a time. */
    public boolean endsBy(Instant time) {
        return until != null && !until.isAfter(time);
    }

    public ScheduledStep withId(String other) {
        return new ScheduledStep(other, kind, start, until, conditions, rule, origin, stranded);
    }

    public ScheduledStep withRule(@Nullable StoredRule other, @Nullable Stranded state) {
        return new ScheduledStep(
                id, kind, start, until, other == null ? conditions : other.conditions(), other, origin, state);
    }

    public ScheduledStep as(Kind other) {
        return new ScheduledStep(id, other, start, until, conditions, rule, origin, stranded);
    }

    /** Says what the step does, such as "at 2030-01-31T09:00:00Z set api.limit {} back to 500". */
    public String describe(String setting) {
        String change = rule == null
                ? " remove " + setting + " " + conditions
                : " set " + setting + " " + conditions + (kind == Kind.PENDING ? " to " : " back to ")
                        + Phrases.brief(TextForm.write(Scalar.STR, rule.value()));
        return (kind == Kind.INTERRUPTED ? "after the value in force," : "at " + due())
                + change
                + (until == null || kind == Kind.END ? "" : " until " + until);
    }
}
