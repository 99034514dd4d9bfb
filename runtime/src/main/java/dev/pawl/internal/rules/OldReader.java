package dev.pawl.internal.rules;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.type.Values;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What code at one stored version of a setting gets.
 *
 * @param lineage has only that version, with the default and the features that hold for it now
 */
public record OldReader(Perspective perspective, Lineage lineage) {
    public static OldReader of(Lineage stored, Version reader) {
        Definition own = stored.find(reader)
                .orElseThrow(() -> new PawlException(stored.latest().name() + " has no version " + reader
                        + ". Its versions are "
                        + stored.versions().stream().map(Definition::version).toList() + "."));
        Perspective seen = Perspective.of(Proposal.recorded(stored.until(reader)), stored);
        Json fallback =
                (Values.misfit(own.type(), seen.basis().defaultValue()).isEmpty() ? seen.basis() : own).defaultValue();
        Definition effective = new Definition(
                own.name(), reader, own.type(), fallback, seen.basis().features(), own.metadata(), own.aliases());
        return new OldReader(seen, Lineage.of(List.of(effective), List.of()));
    }

    public Optional<StoredRule> viewOf(StoredRule rule) {
        return Optional.ofNullable(perspective.valueOf(rule))
                .filter(value -> Values.ruleMisfit(lineage.latest().type(), value)
                                .isEmpty()
                        && rule.conditions().featureOutside(perspective.basis().features()) == null)
                .map(value -> new StoredRule(rule.conditions(), value, Map.of()));
    }
}
