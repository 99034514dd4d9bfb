package dev.pawl.internal.rules;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.internal.type.Values;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * What a higher version does to a setting's rules.
 *
 * @param converted the rules whose values passed an operation, as they are afterwards
 * @param timelines those that have scheduled steps, as they are afterwards
 * @param conflicts a line for each rule in the way
 * @param unchecked the operations that could not be run, because their code is not at hand
 */
public record RuleMigration(
        List<StoredRule> converted, Map<RuleKey, Timeline> timelines, List<String> conflicts, List<Version> unchecked) {
    public static final RuleMigration NONE = new RuleMigration(List.of(), Map.of(), List.of(), List.of());

    /** Whether any rule could be changed by the proposal, or be in its way. If not, none has to be read. */
    public static boolean concernsRules(Definition stored, Proposal proposal) {
        Definition declared = proposal.definition();
        return declared.is(Mark.SECRET)
                || !proposal.operationsAfter(stored.version()).isEmpty()
                || !Subtyping.isSubtype(stored.type(), declared.type())
                || !declared.features().containsAll(stored.features());
    }

    public static RuleMigration of(
            Lineage lineage, Proposal proposal, Collection<StoredRule> rules, Map<RuleKey, Timeline> timelines) {
        Migrator migrator = new Migrator(lineage, proposal);
        Map<Conditions, StoredRule> migrated = new HashMap<>();
        List<StoredRule> converted = new ArrayList<>();
        Map<Conditions, String> conflicts =
                new TreeMap<>(Conditions.byPriority(lineage.latest().features()));
        for (StoredRule rule : rules) {
            StoredRule after = migrator.migrate(rule, why -> conflicts.put(rule.conditions(), "rule " + why));
            migrated.put(rule.conditions(), after);
            if (migrator.converts() && !conflicts.containsKey(rule.conditions())) {
                converted.add(after);
            }
        }
        List<String> lines = new ArrayList<>(conflicts.values());
        Map<RuleKey, Timeline> carried = new LinkedHashMap<>();
        timelines.forEach((key, timeline) -> {
            StoredRule inForce = timeline.inForce() == null
                    ? null
                    : migrated.get(timeline.inForce().conditions());
            // A step that an earlier deploy has stranded stays as it is, and holds up nothing.
            UnaryOperator<ScheduledStep> carry = step -> step.rule() == null || step.stranded() != null
                    ? step
                    : step.withRule(migrator.migrate(step.rule(), why -> lines.add(conflictOf(step, why))), null);
            Timeline after = timeline.map(inForce, carry);
            // Once its feature is gone, a rule can only have been scheduled for removal.
            carried.put(key, key.slot().isWithin(proposal.definition().features()) ? after : Timeline.EMPTY);
        });
        return new RuleMigration(converted, carried, lines, migrator.withoutCode);
    }

    /** What a message calls the value of a step. */
    public static String nameOf(ScheduledStep step) {
        return (step.kind() == ScheduledStep.Kind.PENDING ? "the value of" : "the value that comes back with")
                + " the scheduled change " + step.id() + ",";
    }

    private static String conflictOf(ScheduledStep step, String why) {
        return nameOf(step) + " " + why
                + (step.kind() == ScheduledStep.Kind.END ? " To keep the temporary value for good" : " To drop it")
                + ", run pawl schedule cancel " + step.id() + ".";
    }

    /** Takes single values to the proposed version. */
    private static final class Migrator {
        private final Proposal proposal;
        private final Eras eras;
        private final List<Version> operations;
        private final List<Version> withoutCode;

        Migrator(Lineage lineage, Proposal proposal) {
            this.proposal = proposal;
            this.eras = new Eras(lineage.continuedBy(proposal.lineage()));
            this.operations = proposal.operationsAfter(lineage.latest().version());
            this.withoutCode = operations.stream()
                    .filter(to -> !proposal.operations().containsKey(to)
                            && !proposal.lineage().conversions().containsKey(to))
                    .toList();
        }

        boolean converts() {
            return !operations.isEmpty() && withoutCode.isEmpty();
        }

        /** Returns the rule as it is afterwards. If it is in the way, {@code conflict} hears why, and it stays as it is. */
        StoredRule migrate(StoredRule rule, Consumer<String> conflict) {
            Definition declared = proposal.definition();
            String feature = rule.conditions().featureOutside(declared.features());
            try {
                if (declared.is(Mark.SECRET)) {
                    conflict.accept(rule.conditions() + ": A secret has no rules.");
                } else if (feature != null) {
                    conflict.accept(rule + ": It uses the feature " + feature + ", which is removed.");
                } else if (operations.isEmpty()) {
                    Values.EXACT.canonicalChoice(declared.type(), rule.value());
                } else if (converts()) {
                    return convert(rule, proposal, operations, eras);
                }
            } catch (PawlException e) {
                conflict.accept(rule + ": " + e.getMessage());
            }
            return rule;
        }
    }

    /** The rule after the operations; throws with the cause if one fails, or the result is outside the declared type. */
    public static StoredRule convert(StoredRule rule, Proposal proposal, List<Version> operations, Eras eras) {
        StoredRule current = rule;
        for (Version operation : operations) {
            UnaryOperator<Json> code = proposal.operations().get(operation);
            if (code == null && !eras.lineage().conversions().containsKey(operation)) {
                throw new PawlException(
                        "The registry has not merged it with its other sources for version " + operation + ".");
            }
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
