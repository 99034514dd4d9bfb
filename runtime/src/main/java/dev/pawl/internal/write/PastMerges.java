package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.MergeCode;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.MergeSource;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.rules.RuleMerge;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Warns a build of the values that a merge has not carried over, since it has run only once. */
final class PastMerges {
    private final GroupProposal group;
    private final StoredState state;
    private final Proposal target;
    private final SettingRow row;
    private final Merging merging;

    PastMerges(GroupProposal group, StoredState state, Proposal target, SettingRow row) {
        this.group = group;
        this.state = state;
        this.target = target;
        this.row = row;
        this.merging = new Merging(group, state);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Merge merge : Merge.allIn(row.latest())) {
            MergeCode code = target.merges().get(merge.at());
            if (code != null) {
                code.sources().stream()
                        .filter(source -> group.hasRetired(source.definition().names()))
                        .map(merging::rowOf)
                        .filter(Objects::nonNull)
                        .forEach(source -> changesSince(merge, source).ifPresent(warnings::add));
                localValueBesideRule(code).ifPresent(warnings::add);
            }
        }
        return warnings;
    }

    /**
     * Finds the rules of a retired source that have changed since the merge, as after a rollback. A rule is left out
     * once the merged setting has been changed for the same conditions.
     */
    private Optional<String> changesSince(Merge merge, SettingRow source) {
        long merged = revisionOf(merge);
        if (source.revision() <= merged) {
            return Optional.empty();
        }
        Map<Slot, RuleChange> first = new HashMap<>();
        Map<Slot, LogEntry> last = new HashMap<>();
        for (LogEntry entry : state.reads().ruleChangesAfter(merged, List.of(source.id()))) {
            first.putIfAbsent(Slot.of(entry.conditions()), entry.ruleChange());
            last.put(Slot.of(entry.conditions()), entry);
        }
        last.entrySet()
                .removeIf(change -> StoredRule.areAlike(
                        requireNonNull(first.get(change.getKey())).before(),
                        change.getValue().ruleChange().after()));
        for (LogEntry answer :
                last.isEmpty() ? List.<LogEntry>of() : state.reads().ruleChangesAfter(merged, List.of(row.id()))) {
            last.computeIfPresent(
                    Slot.of(answer.conditions()),
                    (slot, change) ->
                            change.revision().number() <= answer.revision().number() ? null : change);
        }
        List<String> lines =
                last.values().stream().map(PastMerges::describe).sorted().toList();
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(source.name() + " has changed since it was merged into " + target.name()
                        + ", and this build does not read that." + Phrases.lines(lines) + "\n  Make those changes to "
                        + target.name() + " too. Once no old build runs, pawl delete " + source.name()
                        + " ends this warning.");
    }

    private static String describe(LogEntry entry) {
        StoredRule now = entry.ruleChange().after();
        return (now == null ? entry.conditions() + " was removed" : now + " was set") + " in revision "
                + entry.revision().number();
    }

    /**
     * The revision that ran the merge. It is 0 if that has been pruned, so that the whole remaining history counts as
     * later.
     */
    private long revisionOf(Merge merge) {
        Predicate<Json> hasMerge =
                version -> Merge.allIn(Definition.fromJson(version)).contains(merge);
        for (LogEntry entry :
                state.reads().latestEntries(new LogQuery(row.id(), null, LogEntry.Kind.SETTING, null), Window.ALL)) {
            if (Json.parse(entry.detail()).find("before").filter(hasMerge).isEmpty()) {
                return entry.revision().number();
            }
        }
        return 0;
    }

    /**
     * Warns if this instance has a local value for one source where another has a rule. The merge has checked only the
     * instance that ran it.
     */
    private Optional<String> localValueBesideRule(MergeCode code) {
        if (code.sources().stream().map(Proposal::name).noneMatch(group.localSources()::containsKey)) {
            return Optional.empty();
        }
        String lead = "On this instance, " + target.name() + " may differ from what its sources gave. ";
        try {
            List<MergeSource> sources =
                    code.sources().stream().map(this::asItWas).toList();
            return new RuleMerge(sources, target.definition().features())
                    .mixedContext(context ->
                            !state.rulesBeside(row.id(), context.withoutShare()).isEmpty())
                    .map(mixed -> lead + mixed + " Check the value of " + target.name()
                            + " there, and then remove the old key.");
        } catch (PawlException e) {
            return Optional.of(lead + "A source has a local value here, and Pawl cannot hold it against the rules. "
                    + e.getMessage());
        }
    }

    /** The merged setting as it was before the merge. Only the conditions of its rules matter here. */
    private MergeSource asItWas(Proposal source) {
        if (!target.definition().names().contains(source.name())) {
            return merging.read(source, target);
        }
        Reader old = Reader.of(source, row.lineage());
        return new MergeSource(
                source.name(),
                old.basis().features(),
                state.rulesBeside(row.id(), Conditions.NONE).values().stream()
                        .flatMap(rule -> old.viewOf(rule).stream())
                        .toList(),
                old.fallback(),
                group.localSources().get(source.name()),
                true);
    }
}
