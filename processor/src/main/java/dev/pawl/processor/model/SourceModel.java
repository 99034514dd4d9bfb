package dev.pawl.processor.model;

import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A recorded setting whose values a merge takes.
 *
 * @param lineage ends in the version that the merge takes
 * @param names all that the lock has for it, from later versions too
 * @param merges the sources of its own merges, by their versions
 */
public record SourceModel(Lineage lineage, List<String> names, Map<Version, List<SourceModel>> merges) {
    public Definition definition() {
        return lineage.latest();
    }

    /** This source, and those that it was made from. */
    public Stream<SourceModel> withEarlier() {
        return Stream.concat(
                Stream.of(this), merges.values().stream().flatMap(List::stream).flatMap(SourceModel::withEarlier));
    }
}
