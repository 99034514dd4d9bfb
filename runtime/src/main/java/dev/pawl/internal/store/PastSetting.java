package dev.pawl.internal.store;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A setting as it was at some time, with the rules that one context met. A rule's past value is taken from the first
 * later change to it in the log. A conversion is not logged for each rule, so the value from before one comes from the
 * rule itself.
 *
 * @param revision the registry's at that time
 * @param isDeleted whether it has been deleted since, so that a setting which has its name now is another
 */
public record PastSetting(Lineage lineage, long revision, Collection<StoredRule> rules, boolean isDeleted) {
    /** With more features, a search for the text of each rule that a context could meet is slower than none. */
    private static final int MOST_FEATURES = 5;

    private static final int BATCH = 500;

    /** A rule in the meaning of some version. It is null where there was none. */
    private record State(Version version, @Nullable StoredRule rule) {}

    /** Empty if no setting had the name then, or has it now and existed then. */
    public static Optional<PastSetting> at(Instant time, String name, Conditions context, Reads reads) {
        long revision = revisionAt(time, reads);
        return reads.findSetting(name)
                .flatMap(row -> of(row.id(), revision, context, reads))
                .or(() -> reads.idsEverNamed(name).stream()
                        .flatMap(id -> of(id, revision, context, reads).stream())
                        .findFirst());
    }

    private static long revisionAt(Instant time, Reads reads) {
        long revision = reads.firstRevisionSince(Revision.millisOf(time) + 1)
                        .orElse(reads.head().revision() + 1)
                - 1;
        if (revision > 0 && reads.stampOf(revision).isEmpty()) {
            throw new PawlException("The history has been pruned, so the value at " + time + " is not known."
                    + reads.find(LogSearch.ALL, false, 1).stream()
                            .map(first -> " It starts at " + first.revision().time() + ".")
                            .collect(joining()));
        }
        return revision;
    }

    private static Optional<PastSetting> of(long id, long revision, Conditions context, Reads reads) {
        SettingRow row = reads.settingsWithIds(List.of(id)).stream()
                .filter(each -> !each.isReserved())
                .findFirst()
                .orElse(null);
        LogSearch since = LogSearch.ALL.between(revision, Long.MAX_VALUE);
        List<Optional<Definition>> replaced =
                reads.find(since.of(LogSearch.Owners.of(id, LogEntry.Kind.SETTING)), false, Integer.MAX_VALUE).stream()
                        .map(entry -> Json.parse(entry.detail()).find("before").map(Definition::fromJson))
                        .toList();
        Optional<Definition> then =
                replaced.isEmpty() ? Optional.ofNullable(row).map(SettingRow::latest) : replaced.get(0);
        if (then.isEmpty()) {
            return Optional.empty();
        }
        Definition last =
                row != null ? row.latest() : replaced.get(replaced.size() - 1).orElseThrow();
        if (last.is(Mark.SECRET)) {
            throw new PawlException(last.name() + " is a secret, so no value that it had is shown.");
        }
        Conditions relevant = context.only(then.get().features());
        Map<Conditions, State> rules = firstStates(
                since.of(LogSearch.Owners.of(id, LogEntry.Kind.RULE)),
                relevant,
                then.get().features(),
                reads);
        if (row != null) {
            reads.rulesMetBy(row, relevant)
                    .forEach(rule -> rules.putIfAbsent(rule.conditions(), new State(last.version(), rule)));
        }
        Version version = then.get().version();
        return Optional.of(new PastSetting(
                row != null && row.lineage().find(version).isPresent()
                        ? row.lineage().until(version)
                        : Lineage.of(List.of(then.get()), List.of()),
                revision,
                rules.values().stream()
                        .flatMap(state -> asAt(version, state, last).stream())
                        .filter(rule -> rule.conditions().withoutShare().areMetBy(relevant))
                        .toList(),
                row == null));
    }

    /** What each rule was before its first change in a part of the log. A rule that is changed often is looked for only once. */
    private static Map<Conditions, State> firstStates(
            LogSearch search, Conditions context, List<String> features, Reads reads) {
        Map<Conditions, State> states = new HashMap<>();
        List<Conditions> unseen =
                context.toMap().size() > MOST_FEATURES ? null : new ArrayList<>(context.subsets(features));
        for (long after = search.after(); ; ) {
            LogSearch rest = search.between(after, search.before());
            LogSearch wanted = unseen == null
                    ? rest
                    : rest.withAnyOf(
                            Stream.concat(unseen.stream().map(LogSearch::textOf), Stream.of(ShareCondition.IN_JSON))
                                    .toList());
            List<LogEntry> batch = new ArrayList<>(reads.find(wanted, false, BATCH));
            boolean isLast = batch.size() < BATCH;
            if (!isLast) {
                after = batch.get(BATCH - 1).revision().number();
                batch.addAll(reads.find(wanted.in(after), false, Integer.MAX_VALUE));
            }
            LogEntry.ruleChanges(batch)
                    .forEach(change ->
                            states.putIfAbsent(change.conditions(), new State(change.version(), change.before())));
            if (isLast) {
                return states;
            } else if (unseen != null) {
                unseen.removeAll(states.keySet());
            }
        }
    }

    /** The rule with its value at an earlier version. It has none if a merge has created it since. */
    private static Optional<StoredRule> asAt(Version version, State state, Definition last) {
        StoredRule rule = state.rule;
        if (rule == null) {
            return Optional.empty();
        }
        Optional<Version> operation = Stream.concat(
                        rule.earlier().keySet().stream(),
                        Merge.allIn(last).stream().map(Merge::at))
                .filter(each -> Versions.isBelow(version, each) && !Versions.isBelow(state.version, each))
                .min(Comparator.naturalOrder());
        return operation.isEmpty()
                ? Optional.of(rule)
                : operation.map(rule.earlier()::get).map(value -> new StoredRule(rule.conditions(), value, Map.of()));
    }
}
