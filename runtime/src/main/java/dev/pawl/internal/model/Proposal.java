package dev.pawl.internal.model;

import dev.pawl.internal.json.Json;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What some code says a setting is.
 *
 * @param lineage ends in the declared version
 * @param statesHistory whether the lineage is complete, so that what it lacks never happened
 * @param operations the code of the lineage's operations; empty for a proposal that was read from a lock
 * @param fingerprints of that code, where they are known
 * @param unknownPast whether the lineage starts in the middle, so that a conversion before it may have been lost
 * @param merges by the version of each; one is missing if a lock does not have its sources
 */
public record Proposal(
        Lineage lineage,
        boolean statesHistory,
        Map<Version, UnaryOperator<Json>> operations,
        Map<Version, String> fingerprints,
        boolean unknownPast,
        Map<Version, MergeCode> merges) {
    /** One version, with nothing said of those before it. */
    public static Proposal of(Definition definition) {
        return new Proposal(Lineage.of(List.of(definition), List.of()), false, Map.of(), Map.of(), false, Map.of());
    }

    /** A whole history, without any code. */
    public static Proposal of(Lineage history) {
        return new Proposal(history, true, Map.of(), Map.of(), false, Map.of());
    }

    public Definition definition() {
        return lineage.latest();
    }

    public String name() {
        return definition().name();
    }

    public Version version() {
        return definition().version();
    }

    /** The last merge that has yet to run on a stored setting, or on one that does not exist. */
    public Optional<Merge> mergeAfter(@Nullable Lineage stored) {
        List<Merge> all = Merge.allIn(definition());
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(all.get(all.size() - 1))
                        .filter(last -> stored == null
                                || Versions.isBelow(stored.latest().version(), last.at()));
    }

    /** The operations that a value stored at {@code stored} has to pass, in order. */
    public List<Version> operationsAfter(Version stored) {
        return lineage.upgrades().isEmpty()
                ? List.of()
                : List.copyOf(lineage.upgrades().tailMap(stored, false).keySet());
    }
}
