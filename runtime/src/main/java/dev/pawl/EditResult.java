package dev.pawl;

import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.write.Journal;
import dev.pawl.internal.write.OldReaderWarnings;
import dev.pawl.version.Version;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeSet;

/** The result of an edit. Immutable. */
public final class EditResult {
    private final OptionalLong revision;
    private final OldReaderWarnings unreached;

    final Delivery delivery;

    /** Ends an edit, which has made these changes or found them in place. */
    EditResult(Journal journal, OldReaderWarnings unreached, List<Delivery.Part> parts, boolean concernsAll) {
        this.revision = journal.finish();
        this.unreached = unreached;
        this.delivery = new Delivery(journal.reads().head().revision(), parts, concernsAll);
    }

    /** The new revision; empty if every rule already was as the edit wants it. */
    public OptionalLong revision() {
        return revision;
    }

    /**
     * Returns the earlier versions of a setting whose code does not get a value that the edit has set. Give the
     * setting's current name.
     */
    public List<Version> unreachedVersions(String setting) {
        return List.copyOf(unreached.versions().getOrDefault(setting, new TreeSet<>()));
    }

    /**
     * Returns messages that say which older code does not get a value, why, and what to do. The list is empty if all of
     * it does.
     */
    public List<String> warnings() {
        return unreached.warnings();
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
