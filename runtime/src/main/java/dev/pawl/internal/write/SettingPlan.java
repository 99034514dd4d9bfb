package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.rules.RuleMigration;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What reconciling would do to one setting.
 *
 * @param row the stored setting, if exactly one was found
 */
public record SettingPlan(Verdict verdict, @Nullable SettingRow row, RuleMigration migration, List<String> warnings) {
    static SettingPlan of(Proposal proposal, Map<String, SettingRow> stored) {
        if (proposal.definition().names().contains(SettingRow.RESERVED)) {
            Verdict refused = Rulebook.judge(proposal, List.of())
                    .overruled(
                            Verdict.Finding.NAME_TAKEN,
                            List.of(SettingRow.RESERVED + " is where Pawl keeps the schedule"));
            return new SettingPlan(refused, null, RuleMigration.NONE, List.of());
        }
        List<SettingRow> found = SettingRow.among(stored, proposal.definition().names());
        List<Lineage> lineages = new ArrayList<>(1);
        for (SettingRow row : found) {
            lineages.add(row.lineage());
        }
        Verdict verdict = Rulebook.judge(proposal, lineages);
        return new SettingPlan(verdict, found.size() == 1 ? found.get(0) : null, RuleMigration.NONE, List.of());
    }

    SettingPlan overruled(Verdict.Finding finding, List<String> details) {
        return new SettingPlan(verdict.overruled(finding, details), row, migration, warnings);
    }

    /** Returns this plan with warnings about operations and merges that have already run. */
    SettingPlan againstHistory(GroupProposal group, StoredState state) {
        Proposal proposal = verdict.proposal();
        if (row == null
                || (proposal.fingerprints().isEmpty() && proposal.merges().isEmpty())) {
            return this;
        }
        List<String> all = new ArrayList<>(Fingerprints.warnings(proposal, row, state.reads()));
        all.addAll(new PastMerges(group, state, proposal, row).warnings());
        return new SettingPlan(verdict, row, migration, all);
    }

    /** Returns this plan after checking it against the stored rules. This is where upgrade operations run. */
    SettingPlan againstRules(GroupProposal group, StoredState state) {
        Optional<Merge> merge = verdict.proposal().mergeAfter(verdict.stored());
        if (merge.isPresent() && !verdict.outcome().isRefusal()) {
            RuleMigration merged = new Merging(group, state).migrate(verdict.proposal(), merge.get());
            SettingPlan plan = new SettingPlan(verdict, row, merged, warnings);
            return merged.conflicts().isEmpty()
                    ? plan
                    : plan.overruled(Verdict.Finding.CANNOT_MERGE, merged.conflicts());
        } else if (row == null || !verdict.writes()) {
            return this;
        }
        boolean mayLackConversion = Rulebook.mayLackConversion(row.lineage(), verdict.proposal());
        if (!mayLackConversion && !RuleMigration.concernsRules(row.latest(), verdict.proposal())) {
            return this;
        }
        Collection<StoredRule> rules =
                state.rulesBeside(row.id(), Conditions.NONE).values();
        Map<RuleKey, Timeline> timelines = state.scheduleOf(row);
        if (mayLackConversion
                && (!rules.isEmpty() || scheduledValues(timelines).findAny().isPresent())) {
            return overruled(Verdict.Finding.UNKNOWN_PAST, List.of());
        }
        RuleMigration checked = RuleMigration.of(row.lineage(), verdict.proposal(), rules, timelines);
        SettingPlan plan = new SettingPlan(verdict, row, checked, warnings);
        return checked.conflicts().isEmpty()
                ? plan
                : plan.overruled(Verdict.Finding.RULES_IN_THE_WAY, checked.conflicts());
    }

    private static Stream<ScheduledStep> scheduledValues(Map<RuleKey, Timeline> timelines) {
        return timelines.values().stream()
                .flatMap(timeline -> timeline.steps().stream())
                .filter(step -> step.rule() != null);
    }

    /** This plan with what the checks have found of its setting. */
    SettingPlan with(List<Finding> findings) {
        List<Finding> refusals = findings.stream().filter(Finding::refuses).toList();
        List<String> all = Stream.concat(
                        warnings.stream(),
                        findings.stream().filter(finding -> !finding.refuses()).map(Finding::message))
                .toList();
        SettingPlan warned = new SettingPlan(verdict, row, migration, all);
        boolean isPastLimit = refusals.stream().allMatch(finding -> finding.kind() == Finding.Kind.PAST_A_LIMIT);
        return refusals.isEmpty()
                ? warned
                : warned.overruled(
                        isPastLimit ? Verdict.Finding.PAST_A_LIMIT : Verdict.Finding.RELATION,
                        refusals.stream().map(Finding::message).toList());
    }

    /** A line for each value, in force or scheduled, that the declared type would get and accept, and on which {@code decode} throws. */
    public List<String> unreadableRules(StoredState state, Consumer<Json> decode) {
        if ((row == null && migration.converted().isEmpty())
                || verdict.outcome().isRefusal()) {
            return List.of();
        }
        Reader seen = Reader.of(verdict.proposal(), verdict.result());
        List<String> lines = new ArrayList<>();
        (migration.converted().isEmpty()
                        ? state.reads().rulesOf(requireNonNull(row).id())
                        : migration.converted())
                .stream()
                        .sorted(Comparator.comparing(
                                StoredRule::conditions,
                                Conditions.byPriority(seen.basis().features())))
                        .forEach(rule -> whyUnreadable(rule, seen, decode)
                                .ifPresent(why -> lines.add("rule " + rule + ": " + why)));
        scheduledValues(row != null && migration.timelines().isEmpty() ? state.scheduleOf(row) : migration.timelines())
                .filter(step -> step.stranded() == null)
                .forEach(step -> whyUnreadable(requireNonNull(step.rule()), seen, decode)
                        .ifPresent(why -> lines.add(RuleMigration.nameOf(step) + " " + step.rule() + ": " + why)));
        return List.copyOf(lines);
    }

    private Optional<String> whyUnreadable(StoredRule rule, Reader seen, Consumer<Json> decode) {
        try {
            Json value = seen.valueOf(rule);
            if (value != null
                    && Values.misfit(verdict.proposal().definition().type(), value)
                            .isEmpty()) {
                decode.accept(value);
            }
            return Optional.empty();
        } catch (PawlException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
