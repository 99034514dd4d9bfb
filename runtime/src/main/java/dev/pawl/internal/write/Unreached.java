package dev.pawl.internal.write;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Values;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The versions whose readers do not get the values that an edit has set, and why. */
public final class Unreached {
    private final SortedMap<String, SortedSet<Version>> versions = new TreeMap<>();

    /** One for each setting and cause, from the first rule that has it. */
    private final Map<List<Object>, String> warnings = new LinkedHashMap<>();

    /** By the settings' names. */
    public SortedMap<String, SortedSet<Version>> versions() {
        return versions;
    }

    public List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    void note(SettingRow row, StoredRule rule) {
        Lineage lineage = row.lineage();
        Version barrier = new Eras(lineage).barrierFor(rule).orElse(null);
        List<Version> frozen = new ArrayList<>();
        List<Version> skipping = new ArrayList<>();
        for (Definition reader :
                lineage.versions().subList(0, lineage.versions().size() - 1)) {
            Version operation = lineage.upgrades().higherKey(reader.version());
            Json value = operation == null ? rule.value() : rule.earlier().get(operation);
            if (value == null || (barrier != null && Versions.isBelow(reader.version(), barrier))) {
                frozen.add(reader.version());
            } else if (Values.ruleMisfit(reader.type(), value).isPresent()
                    || (operation != null
                            && rule.conditions()
                                            .featureOutside(new Eras(lineage)
                                                    .before(operation)
                                                    .orElse(reader)
                                                    .features())
                                    != null)) {
                skipping.add(reader.version());
            }
        }
        if (!frozen.isEmpty()) {
            add(
                    row,
                    rule,
                    frozen,
                    "keep what they had, because "
                            + new Eras(lineage)
                                    .whyBarred(requireNonNullElse(
                                            barrier, lineage.upgrades().lastKey()))
                            + ". If any still run, give them a value with pawl rule set NAME VALUE --for-version "
                            + Collections.max(frozen) + ".");
        }
        add(row, rule, skipping, "skip it, because their type or their features do not allow it.");
    }

    private void add(SettingRow row, StoredRule rule, List<Version> readers, String fate) {
        if (!readers.isEmpty()) {
            versions.computeIfAbsent(row.name(), name -> new TreeSet<>()).addAll(readers);
            warnings.computeIfAbsent(
                    List.of(row.name(), readers, fate),
                    key -> "The rule " + rule + " of " + row.name() + " does not reach readers at "
                            + readers.stream().map(Version::toString).collect(joining(", ")) + ". They " + fate);
        }
    }
}
