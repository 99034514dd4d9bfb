package dev.pawl.internal.model;

import dev.pawl.internal.json.Json;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What some code says a setting is.
 *
 * @param lineage ends in the declared version
 * @param statesHistory whether the lineage is complete, so that what it lacks never happened
 * @param operations the code of the lineage's operations; empty for a proposal that was read from a lock
 * @param fingerprints of that code, where they are known
 * @param unknownPast whether the lineage starts in the middle, so that a conversion before it may have been lost
 */
public record Proposal(
        Lineage lineage,
        boolean statesHistory,
        Map<Version, UnaryOperator<Json>> operations,
        Map<Version, String> fingerprints,
        boolean unknownPast) {
    /** One version, with nothing said of those before it. */
    public static Proposal of(Definition definition) {
        return new Proposal(Lineage.of(List.of(definition), List.of()), false, Map.of(), Map.of(), false);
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

    /** The operations that a value stored at {@code stored} has to pass, in order. */
    public List<Version> operationsAfter(Version stored) {
        return lineage.upgrades().isEmpty()
                ? List.of()
                : List.copyOf(lineage.upgrades().tailMap(stored, false).keySet());
    }
}
