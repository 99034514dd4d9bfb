package dev.pawl.internal.state;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Slot;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a writer must be told about a proposal.
 *
 * @param readers the versions whose code does not get a value that is set now
 * @param cause what made a value unusable, where that was an exception
 */
public record Finding(
        Kind kind,
        Subject subject,
        String statement,
        @Nullable Remedy remedy,
        List<Version> readers,
        @Nullable Throwable cause) {
    public enum Kind {
        /** The write names something that does not exist, or gives a value or a time that cannot be used. */
        BAD_INPUT(true),
        /** Something has changed since the writer looked. */
        STALE(true),
        PAST_A_LIMIT(true),
        BREAKS_RELATION(true),
        IMPOSSIBLE_RELATION(true),
        BLOCKS_STEP(false),
        DROPS_STEP(false),
        KEEPS_STEP(false),
        /** A scheduled removal will find no rule. */
        IDLE_STEP(false),
        BREAKS_RELATION_FOR_OLD_CODE(false),
        UNCHECKED_RELATION(false),
        MISSES_OLD_CODE(false),
        /** The setting has been merged into another, and new code reads only that. */
        MISSES_NEW_CODE(false),
        CHANGES_SALT(false),
        /** A rule names a value that looks like another, which requests probably have. */
        INVISIBLE_CHARACTER(false),
        /** A stored setting has rules, and its group neither declares nor retires it. */
        ABANDONS_RULES(false),
        /** A registry that has one of the earlier versions would refuse the declaration. */
        BAD_HISTORY(false),
        /** A revert also overwrites a later change. */
        OVERWRITES(false),
        /** A revert cannot take back a step that has been made or cancelled. */
        STEP_IS_GONE(false),
        /** A rule with a higher priority keeps a change from some instances. */
        HIDDEN(false),
        /** A share keeps its own value beside a wider rule that changes. */
        SHARE_STAYS(false),
        /** A new rule for a record or a map changes parts that some instances have from elsewhere. */
        DISPLACES(false),
        /** Some instances have stopped reporting, so nothing is known of them. */
        SILENT(false),
        /** A later revision has replaced the change, or has deleted its setting. */
        OVERTAKEN(false),
        /** Anything else that an answer about instances leaves out, or cannot know. */
        REMARK(false),
        /** Instances on an earlier release of Pawl will do something else. */
        NEEDS_NEWER_PAWL(false);

        private final boolean refuses;

        Kind(boolean refuses) {
            this.refuses = refuses;
        }
    }

    /**
     * What a finding is about.
     *
     * @param setting its current name
     * @param rule null if it is about the whole setting
     * @param time null for now
     * @param step the position of the edit's step that has caused it, or {@link #NO_STEP}
     */
    public record Subject(
            String setting, @Nullable Slot rule, @Nullable Instant time, int step) {
        public static final int NO_STEP = -1;

        public static Subject of(String setting) {
            return new Subject(setting, null, null, NO_STEP);
        }

        public static Subject of(String setting, Conditions rule) {
            return new Subject(setting, Slot.of(rule), null, NO_STEP);
        }

        public Subject at(Instant other) {
            return new Subject(setting, rule, other, step);
        }
    }

    public Finding(Kind kind, Subject subject, String statement) {
        this(kind, subject, statement, null, List.of(), null);
    }

    public Finding about(Subject other) {
        return new Finding(kind, other, statement, remedy, readers, cause);
    }

    public Finding with(Remedy offered) {
        return new Finding(kind, subject, statement, offered, readers, cause);
    }

    /** The statement, with the advice for the command and the API. */
    public String message() {
        return remedy == null ? statement : statement + remedy.advice();
    }

    /** The refusal that an exception stands for. */
    public static Finding of(PawlException refusal, Subject subject) {
        return new Finding(
                refusal instanceof StaleRevisionException ? Kind.STALE : Kind.BAD_INPUT,
                subject,
                String.valueOf(refusal.getMessage()),
                null,
                List.of(),
                refusal.getCause());
    }

    /** Whether it stops the write. If not, it is a warning. */
    public boolean refuses() {
        return kind.refuses;
    }
}
