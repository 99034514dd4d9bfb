package dev.pawl.internal.local;

import dev.pawl.error.PawlException;
import dev.pawl.internal.local.LocalValueFinder.Role;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import java.util.List;

/**
 * Something to say about keys in a file, or in another source of local values.
 *
 * @param setting the current name of the setting. For an unknown key it is the nearest name, or empty
 * @param keys as the source has them. A list or a map may have one for each of its parts
 * @param message says where the keys are, and never shows a secret
 */
public record KeyFinding(Kind kind, Role role, String setting, List<String> keys, String message) {
    /** An error stops a bind, a warning is logged, and a note is only for tools. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    public enum Kind {
        /** The setting does not take the value, or two keys disagree, or a key fits two settings. */
        BAD_VALUE(Severity.ERROR),
        /** The key is a former name, and the upgrade method that its value needs is not at hand. */
        MISSING_METHOD(Severity.ERROR),
        FORMER_KEY(Severity.WARNING),
        /** The keys are those of settings from which this one was made. */
        MERGED_KEYS(Severity.WARNING),
        /** As {@link #MERGED_KEYS}, but the setting has a key of its own with another value. */
        OVERRULED_KEYS(Severity.WARNING),
        /** The value is from before a conversion that kept the name, such as 45 for 45 seconds. */
        OLD_FORM(Severity.NOTE),
        /** The text may not mean what its author thinks. */
        DOUBTFUL_VALUE(Severity.WARNING),
        RETIRED_KEY(Severity.WARNING),
        UNKNOWN_KEY(Severity.WARNING),
        /** An instance reports this by itself, once it knows its rules. */
        BROKEN_RELATION(Severity.WARNING);

        public final Severity severity;

        Kind(Severity severity) {
            this.severity = severity;
        }
    }

    /** The words for why a setting does not take a value. They do not quote a secret. */
    public static String refusalOf(Definition setting, PawlException cause) {
        return setting.is(Mark.SECRET)
                ? setting.name() + " takes values of type " + Phrases.brief(setting.type())
                        + ". The value does not fit that type. It is not shown, because it is a secret."
                : String.valueOf(cause.getMessage());
    }

    public boolean isError() {
        return kind.severity == Severity.ERROR;
    }
}
