package dev.pawl;

import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.write.Committed;
import dev.pawl.version.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The result of an edit. Immutable.
 *
 * @since 1.1
 */
public final class EditResult {
    private final OptionalLong revision;
    private final List<String> warnings;
    private final Map<String, SortedSet<Version>> unreached = new HashMap<>();
    final Delivery delivery;

    EditResult(Committed made) {
        this.revision = made.revision();
        this.warnings = made.review().warnings();
        this.delivery = made.review().delivery(made.head());
        for (Finding finding : made.review().findings()) {
            unreached
                    .computeIfAbsent(finding.subject().setting(), name -> new TreeSet<>())
                    .addAll(finding.readers());
        }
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
        return List.copyOf(unreached.getOrDefault(setting, new TreeSet<>()));
    }

    /**
     * Returns the warnings. They say, for example, which older code does not get a value, which scheduled change is dropped
     * or will be refused, and what to do about it.
     */
    public List<String> warnings() {
        return warnings;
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
