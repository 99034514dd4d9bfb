package dev.pawl;

import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.write.OldReaderWarnings;
import dev.pawl.version.Version;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeSet;

/** What came of an edit. Immutable. */
public final class EditResult {
    private final OptionalLong revision;
    private final OldReaderWarnings unreached;

    private final Delivery unchanged;

    /** {@code unchanged} is what the edit has found in place, if it has made no revision. */
    EditResult(OptionalLong revision, OldReaderWarnings unreached, Delivery unchanged) {
        this.unchanged = unchanged;
        this.revision = revision;
        this.unreached = unreached;
    }

    /** The new revision; empty if every rule already was as the edit wants it. */
    public OptionalLong revision() {
        return revision;
    }

    /** The earlier versions of a setting, by its current name, whose readers do not get some value that the edit has set. */
    public List<Version> unreachedVersions(String setting) {
        return List.copyOf(unreached.versions().getOrDefault(setting, new TreeSet<>()));
    }

    /** For people: which readers do not get a value, why, and what to do. It is empty if all do. */
    public List<String> warnings() {
        return unreached.warnings();
    }

    Delivery unchanged() {
        return unchanged;
    }

    /** Logs the warnings, for a caller who gets the revision alone. */
    OptionalLong logged() {
        warnings().forEach(Log::warn);
        return revision;
    }

    @Override
    public String toString() {
        return (revision.isPresent() ? "revision " + revision.getAsLong() : "no change") + Phrases.lines(warnings());
    }
}
