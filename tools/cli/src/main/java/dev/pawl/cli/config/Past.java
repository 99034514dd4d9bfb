package dev.pawl.cli.config;

import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Scalar;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a setting's history says of the values in old files. */
record Past(Lineage lineage) {
    /** Whether a value under this name may be from before a conversion, which another name would not allow for. */
    boolean readsOldValuesUnder(String name) {
        return lineage.conversions().entrySet().stream()
                .anyMatch(each -> !each.getValue().givesUnit()
                        && new Eras(lineage)
                                .before(each.getKey())
                                .filter(before -> before.name().equals(name))
                                .isPresent());
    }

    /** Whether some version was a single text. */
    boolean wasText() {
        return lineage.versions().stream()
                .anyMatch(version -> version.type().present().plain() == Scalar.STR);
    }

    /** The present names of a record's components, by those that they had under a former name of the setting. */
    Map<String, String> renamesSince(String name) {
        Map<String, String> renames = new LinkedHashMap<>();
        lineage.upgradeSince(name)
                .ifPresent(since -> lineage.conversions().tailMap(since, true).values().stream()
                        .flatMap(conversion -> conversion.steps().stream())
                        .forEach(step -> {
                            if (step instanceof Step.Rename rename) {
                                renames.replaceAll(
                                        (first, soFar) -> rename.names().getOrDefault(soFar, soFar));
                                rename.names().forEach(renames::putIfAbsent);
                            }
                        }));
        return renames;
    }
}
