package dev.pawl.processor.report;

import java.util.function.Supplier;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * One diagnostic.
 *
 * @param site null only if no source of this compile has to do with it
 * @param setting the field of the setting that it concerns, if it concerns one
 * @param advice what its message says to do, if that is data
 * @param inquiry what a prompt can ask in place of the advice. It is worked out only for a fix
 */
public record Finding(
        Diagnostic.Kind kind,
        Tag tag,
        @Nullable Site site,
        @Nullable Site setting,
        String message,
        @Nullable Advice advice,
        @Nullable Supplier<Inquiry> inquiry) {
    /** An error of a group, or of the build. */
    public static Finding error(Tag tag, @Nullable Site site, String message) {
        return new Finding(Diagnostic.Kind.ERROR, tag, site, null, message, null, null);
    }

    /** An error whose message has the advice between a headline and any further lines. */
    public static Finding advised(Tag tag, Site site, String headline, Advice advice, String further) {
        return new Finding(Diagnostic.Kind.ERROR, tag, site, null, headline + advice.text() + further, advice, null);
    }

    /**
     * A warning. {@code -nowarn}, which Maven's default compiler plugin passes, silences it unless it tells of a password in the
     * clear or of a wrong value. An edit to the field ends either of those two.
     */
    public static Finding warning(Tag tag, Site site, String message) {
        boolean isMandatory = tag == Tag.SECRET || tag == Tag.NULL_AS_ZERO;
        return new Finding(
                isMandatory ? Diagnostic.Kind.MANDATORY_WARNING : Diagnostic.Kind.WARNING,
                tag,
                site,
                null,
                message,
                null,
                null);
    }

    public static Finding note(Tag tag, Site site, String message) {
        return new Finding(Diagnostic.Kind.NOTE, tag, site, null, message, null, null);
    }

    /** This finding as one that concerns a setting. */
    public Finding concerning(Site field) {
        return new Finding(kind, tag, site, field.at(""), message, advice, inquiry);
    }

    public Finding asking(Supplier<Inquiry> question) {
        return new Finding(kind, tag, site, setting, message, advice, question);
    }

    public Finding as(Diagnostic.Kind other) {
        return new Finding(other, tag, site, setting, message, advice, inquiry);
    }

    public Finding withLine(String line) {
        return new Finding(kind, tag, site, setting, message + "\n  " + line, advice, inquiry);
    }

    /** With the same message, but for a person to act on. */
    public Finding withoutFix() {
        return new Finding(kind, tag, site, setting, message, null, inquiry);
    }

    public boolean isError() {
        return kind == Diagnostic.Kind.ERROR;
    }
}
