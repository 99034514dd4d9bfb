package dev.pawl.internal.rules;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.internal.type.Values;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * What a higher version does to a setting's rules.
 *
 * @param converted the rules whose values passed an operation, as they are afterwards
 * @param conflicts a line for each rule in the way
 * @param unchecked the operations that could not be run, because their code is not at hand
 */
public record RuleMigration(List<StoredRule> converted, List<String> conflicts, List<Version> unchecked) {
    public static final RuleMigration NONE = new RuleMigration(List.of(), List.of(), List.of());

    /** Whether any rule could be changed by the proposal, or be in its way. If not, none has to be read. */
    public static boolean concernsRules(Definition stored, Proposal proposal) {
        Definition declared = proposal.definition();
        return declared.is(Mark.SECRET)
                || !proposal.operationsAfter(stored.version()).isEmpty()
                || !Subtyping.isSubtype(stored.type(), declared.type())
                || !declared.features().containsAll(stored.features());
    }

    public static RuleMigration of(Lineage lineage, Proposal proposal, Collection<StoredRule> rules) {
        Definition stored = lineage.latest();
        Eras eras = new Eras(lineage.continuedBy(proposal.lineage()));
        Definition declared = proposal.definition();
        List<Version> operations = proposal.operationsAfter(stored.version());
        List<Version> withoutCode = operations.stream()
                .filter(to -> !proposal.operations().containsKey(to)
                        && !proposal.lineage().conversions().containsKey(to))
                .toList();
        boolean runnable = withoutCode.isEmpty();
        List<StoredRule> converted = new ArrayList<>();
        Map<Conditions, String> conflicts = new TreeMap<>(Conditions.byPriority(stored.features()));
        for (StoredRule rule : rules) {
            if (declared.is(Mark.SECRET)) {
                conflicts.put(rule.conditions(), "rule " + rule.conditions() + ": A secret has no rules.");
                continue;
            }
            try {
                String feature = rule.conditions().featureOutside(declared.features());
                if (feature != null) {
                    throw new PawlException("It uses the feature " + feature + ", which is removed.");
                } else if (runnable && operations.isEmpty()) {
                    Values.EXACT.canonicalChoice(declared.type(), rule.value());
                } else if (runnable) {
                    converted.add(convert(rule, proposal, operations, eras));
                }
            } catch (PawlException e) {
                conflicts.put(rule.conditions(), "rule " + rule + ": " + e.getMessage());
            }
        }
        return new RuleMigration(converted, List.copyOf(conflicts.values()), withoutCode);
    }

    /** The rule after the operations; throws with the cause if one fails, or the result is outside the declared type. */
    static StoredRule convert(StoredRule rule, Proposal proposal, List<Version> operations, Eras eras) {
        StoredRule current = rule;
        for (Version operation : operations) {
            UnaryOperator<Json> code = proposal.operations().get(operation);
            current = current.upgraded(
                    operation, code != null ? code.apply(current.value()) : eras.forward(operation, current.value()));
        }
        try {
            return new StoredRule(
                    rule.conditions(),
                    Values.EXACT.canonicalChoice(proposal.definition().type(), current.value()),
                    current.earlier());
        } catch (PawlException e) {
            throw new PawlException("Its upgraded value does not fit. " + e.getMessage(), e);
        }
    }
}
