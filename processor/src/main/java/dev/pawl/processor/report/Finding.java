package dev.pawl.processor.report;

import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * One diagnostic.
 *
 * @param site null only if no source of this compile has to do with it
 * @param setting the field of the setting that it concerns, if it concerns one
 */
public record Finding(
        Diagnostic.Kind kind,
        Tag tag,
        @Nullable Site site,
        @Nullable Site setting,
        String message) {
    /** An error of a group, or of the build. */
    public static Finding error(Tag tag, @Nullable Site site, String message) {
        return new Finding(Diagnostic.Kind.ERROR, tag, site, null, message);
    }

    /** A warning. It is not a mandatory one, so {@code -nowarn} silences it. */
    public static Finding warning(Tag tag, Site site, String message) {
        return new Finding(Diagnostic.Kind.WARNING, tag, site, null, message);
    }

    public static Finding note(Tag tag, Site site, String message) {
        return new Finding(Diagnostic.Kind.NOTE, tag, site, null, message);
    }

    /** This finding as one that concerns a setting. */
    public Finding concerning(Site field) {
        return new Finding(kind, tag, site, field.at(""), message);
    }

    public Finding as(Diagnostic.Kind other) {
        return new Finding(other, tag, site, setting, message);
    }

    public boolean isError() {
        return kind == Diagnostic.Kind.ERROR;
    }
}
