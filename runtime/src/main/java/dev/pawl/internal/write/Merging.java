package dev.pawl.internal.write;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.MergeCode;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.MergeSource;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.rules.RuleMerge;
import dev.pawl.internal.rules.RuleMigration;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the rules of a setting from the stored rules of its sources, as they are before the deploy. */
final class Merging {
    /** The code of a method on the way is not at hand, as in a plan from a lock. */
    private static final class Unchecked extends PawlException {
        private static final long serialVersionUID = 1;

        Unchecked() {
            super("The code of an upgrade method is not at hand.");
        }
    }

    private final GroupProposal group;
    private final StoredState state;

    Merging(GroupProposal group, StoredState state) {
        this.group = group;
        this.state = state;
    }

    /** Runs a merge, and the operations after it. */
    RuleMigration migrate(Proposal target, Merge merge) {
        try {
            return new RuleMigration(
                    hasValues(target) ? run(target, merge) : List.of(), Map.of(), List.of(), List.of());
        } catch (Unchecked e) {
            return new RuleMigration(List.of(), Map.of(), List.of(), List.of(merge.at()));
        } catch (PawlException e) {
            return new RuleMigration(List.of(), Map.of(), List.of(String.valueOf(e.getMessage())), List.of());
        }
    }

    /** Whether a setting, or one that it has yet to be made from, has a rule or a scheduled change. */
    private boolean hasValues(Proposal setting) {
        SettingRow row = rowOf(setting);
        return (row != null && (hasRules(row) || firstStepOf(row).isPresent()))
                || setting.mergeAfter(row == null ? null : row.lineage())
                        .filter(merge ->
                                codeOf(setting, merge).sources().stream().anyMatch(this::hasValues))
                        .isPresent();
    }

    private boolean hasRules(SettingRow row) {
        return !state.rulesBeside(row.id(), Conditions.NONE).isEmpty();
    }

    private static MergeCode codeOf(Proposal setting, Merge merge) {
        return Optional.ofNullable(setting.merges().get(merge.at())).orElseThrow(Unchecked::new);
    }

    private List<StoredRule> run(Proposal target, Merge merge) {
        MergeCode code = codeOf(target, merge);
        if (rowOf(target) != null && !target.lineage().upgrades().containsKey(merge.at())) {
            throw new PawlException(
                    target.name() + " is in the registry already, so its method must take it as a source too.");
        }
        code.sources().forEach(this::checkNothingIsScheduled);
        List<MergeSource> sources =
                code.sources().stream().map(source -> read(source, target)).toList();
        for (MergeSource source : sources) {
            source.rules().forEach(rule -> checkCanHave(target.definition(), rule, source));
        }
        RuleMerge rules = new RuleMerge(sources, target.definition().features());
        rules.mixedContext(context -> true).ifPresent(mixed -> {
            throw new PawlException(mixed + " Give that value as a rule too, or remove the other rule.");
        });
        List<RuleMerge.Combination> combinations = rules.combinations();
        List<Version> later = target.operationsAfter(merge.at());
        Function<List<Json>, Json> method = code.method();
        if (method == null) {
            throw new Unchecked();
        }
        Eras eras = new Eras(target.lineage());
        List<StoredRule> result = new ArrayList<>();
        for (RuleMerge.Combination each : combinations) {
            List<Json> values = valuesOf(each, rules, sources);
            try {
                Json value = method.apply(values);
                StoredRule own = rules.ownRuleOf(each);
                StoredRule rule = own == null
                        ? new StoredRule(each.conditions(), value, Map.of())
                        : own.upgraded(merge.at(), value);
                result.add(RuleMigration.convert(rule, target, later, eras));
            } catch (PawlException e) {
                boolean hasLostItsMethod = group.hasRetired(target.definition().names());
                throw new PawlException(
                        "For " + each.conditions() + ", the values are " + Phrases.brief(values) + ". " + e.getMessage()
                                + (hasLostItsMethod ? "" : " Change those rules, or the method."),
                        e);
            }
        }
        return result;
    }

    private static List<Json> valuesOf(RuleMerge.Combination combination, RuleMerge rules, List<MergeSource> sources) {
        List<Json> values = new ArrayList<>();
        for (Json value : rules.valuesOf(combination)) {
            if (value == null) {
                throw new PawlException(
                        "For " + combination.conditions() + ", "
                                + sources.get(values.size()).name()
                                + " has no rule, and each instance has a default of its own. Give it a rule there, or remove the other rule.");
            }
            values.add(value);
        }
        return values;
    }

    private static void checkCanHave(Definition target, StoredRule rule, MergeSource source) {
        String feature = rule.conditions().featureOutside(target.features());
        if (target.is(Mark.SECRET) || feature != null) {
            throw new PawlException(source.name() + " has the rule " + rule.conditions() + ", and " + target.name()
                    + (feature == null ? " is a secret" : " has no feature " + feature) + ". Remove that rule first.");
        }
    }

    private void checkNothingIsScheduled(Proposal source) {
        Optional.ofNullable(rowOf(source)).flatMap(this::firstStepOf).ifPresent(step -> {
            throw new PawlException(source.name() + " has the scheduled change " + step.id()
                    + ". Wait until it is made, or run pawl schedule cancel " + step.id() + ".");
        });
    }

    /** A source's values, in the meaning of the version that the method takes; throws if one has no exact form there. */
    MergeSource read(Proposal source, Proposal target) {
        SettingRow row = rowOf(source);
        Lineage stored = row == null ? null : row.lineage();
        if (stored != null) {
            checkIsSameSetting(source, stored);
        }
        Reader reader = Reader.of(source, stored);
        List<StoredRule> rules = source.mergeAfter(stored)
                .map(merge -> run(source, merge))
                .orElseGet(() -> row == null ? List.of() : storedRules(source, row, reader));
        return new MergeSource(
                source.name(),
                reader.basis().features(),
                rules,
                source.definition().hasLocalDefault() ? null : reader.fallback(),
                group.localSources().get(source.name()),
                target.definition().names().contains(source.name()));
    }

    private static void checkIsSameSetting(Proposal source, Lineage stored) {
        Verdict verdict = Rulebook.judge(source, List.of(stored));
        Proposal doubted = new Proposal(
                source.lineage(), true, Map.of(), Map.of(), source.unknownPast() || !source.statesHistory(), Map.of());
        if (Rulebook.mayLackConversion(stored, doubted)) {
            verdict = verdict.overruled(Verdict.Finding.UNKNOWN_PAST, List.of());
        }
        if (verdict.outcome().isRefusal()
                || verdict.finding() == Verdict.Finding.LOWER_AND_ALTERED
                || !Rulebook.shareOperations(stored, source)) {
            throw new PawlException(
                    "The registry does not have the source as the method takes it. " + verdict.message());
        }
    }

    private List<StoredRule> storedRules(Proposal source, SettingRow row, Reader reader) {
        List<StoredRule> rules = rulesOf(row);
        String lead = "The method takes " + source.name() + " as it is in version " + source.version()
                + ", and the registry has " + row.latest().version() + ". ";
        if (Versions.isBelow(row.latest().version(), source.version())) {
            RuleMigration migration = RuleMigration.of(row.lineage(), source, rules, Map.of());
            if (!migration.conflicts().isEmpty()) {
                throw new PawlException(
                        lead + "That cannot take the " + migration.conflicts().get(0));
            } else if (!migration.unchecked().isEmpty()) {
                throw new Unchecked();
            }
            return migration.converted().isEmpty() ? rules : migration.converted();
        }
        List<StoredRule> taken = new ArrayList<>();
        for (StoredRule rule : rules) {
            Reader.Take take = reader.take(rule);
            if (take.value() == null || take.obstacle() != null) {
                throw new PawlException(lead + "The rule " + rule.conditions()
                        + " has no exact form there. Change or remove it first.");
            }
            taken.add(reader.operation() == null ? rule : new StoredRule(rule.conditions(), take.value(), Map.of()));
        }
        return taken;
    }

    @Nullable
    SettingRow rowOf(Proposal setting) {
        List<String> names = setting.definition().names();
        return SettingRow.among(state.reads().settingsNamed(names), names).stream()
                .findFirst()
                .map(state::remember)
                .orElse(null);
    }

    /** In an order that does not depend on the database, so that a refusal always names the same rule. */
    private List<StoredRule> rulesOf(SettingRow row) {
        return state.rulesBeside(row.id(), Conditions.NONE).values().stream()
                .sorted(Comparator.comparing(StoredRule::conditions, Conditions.byPriority(List.of())))
                .toList();
    }

    private Optional<ScheduledStep> firstStepOf(SettingRow row) {
        return state.scheduleOf(row).values().stream()
                .flatMap(timeline -> timeline.steps().stream())
                .findFirst();
    }
}
