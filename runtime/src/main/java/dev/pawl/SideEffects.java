package dev.pawl;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.fleet.BoundSetting;
import dev.pawl.internal.fleet.KnownRules;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.RuleQuery;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import dev.pawl.internal.type.PartChange;
import dev.pawl.internal.type.TextForm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what a change to one rule does, or fails to do, that its writer may not expect. */
final class SideEffects {
    private static final int MOST_SHARES = 20;

    private SideEffects() {}

    /**
     * Suppose production has a record's host from a rule of its own. A tenant's new rule that only gives another port hides that
     * rule, so the host changes too.
     */
    static List<Finding> displaced(
            SettingRow row, Conditions rule, List<BoundSetting> users, KnownRules before, KnownRules after) {
        BoundSetting latest = BoundSetting.at(row.lineage(), row.latest());
        BoundSetting.Answer plain = latest.read(rule, before);
        StoredRule given = after.get(rule);
        if (given == null || before.get(rule) != null || !(given.value() instanceof Json.Obj)) {
            return List.of();
        }
        Set<List<String>> touched = plain.value() == null
                ? Set.of()
                : PartChange.between(plain.value(), given.value()).stream()
                        .map(PartChange::path)
                        .collect(toSet());
        Map<String, List<String>> instances = new LinkedHashMap<>();
        Set<String> elsewhere = new LinkedHashSet<>();
        for (BoundSetting user : users) {
            Conditions context = user.process().plus(rule);
            BoundSetting.Answer had = latest.read(context, before);
            if (!rule.equals(latest.read(context, after).winner())) {
                continue;
            }
            List<PartChange> others = had.value() == null
                    ? List.of()
                    : PartChange.between(had.value(), given.value()).stream()
                            .filter(part -> !touched.contains(part.path()))
                            .toList();
            List<PartChange> copied = plain.value() == null || had.value() == null
                    ? List.of()
                    : PartChange.between(plain.value(), had.value()).stream()
                            .filter(PartChange.between(plain.value(), given.value())::contains)
                            .toList();
            if (!copied.isEmpty()) {
                elsewhere.add("Where the rule " + had.winner() + " does not apply, the rule " + rule + " of "
                        + row.name() + " also changes " + Phrases.few(copied)
                        + ". Add that rule's conditions, if it is meant only there.");
            }
            Report.Local local = user.report().ownDefault();
            String effect = had.winner() == null
                            && local != null
                            && !local.is(row.latest().defaultValue())
                    ? "replaces all of the default from " + local.origin() + ", whose parts Pawl does not know"
                    : others.isEmpty()
                            ? null
                            : "also changes " + Phrases.few(others) + ", because it replaces "
                                    + (had.winner() == null ? "the default" : "the rule " + had.winner())
                                    + " as a whole";
            if (effect != null) {
                instances
                        .computeIfAbsent(effect, unused -> new ArrayList<>())
                        .add(user.member().name());
            }
        }
        Stream<String> onInstances = instances.entrySet().stream()
                .map(each -> "On " + Phrases.few(each.getValue()) + ", the rule " + rule + " of " + row.name() + " "
                        + each.getKey() + ".");
        return Stream.concat(onInstances, elsewhere.stream())
                .map(statement -> new Finding(Finding.Kind.DISPLACES, Finding.Subject.of(row.name(), rule), statement))
                .toList();
    }

    /** Suppose a flag is turned off for everyone, while a share has it on. Those in the share still get it. */
    static List<Finding> sharesThatStay(SettingRow row, Map<Conditions, RuleChange> changes, Reads reads) {
        List<String> features = row.latest().features();
        List<Finding> findings = new ArrayList<>();
        for (String feature : features) {
            List<StoredRule> wider = changes.values().stream()
                    .map(RuleChange::after)
                    .filter(rule -> rule != null
                            && rule.conditions().share() == null
                            && rule.conditions().valueOf(feature) == null)
                    .toList();
            List<StoredRule> shares = wider.isEmpty()
                    ? List.of()
                    : reads.rules(RuleQuery.of(row, Conditions.NONE.with(feature, ShareCondition.ANY)), Window.ALL)
                            .getOrDefault(row.id(), List.of());
            shares.stream()
                    .filter(share -> !changes.containsKey(share.conditions())
                            && requireNonNull(share.conditions().share()).percent > 0)
                    .filter(share -> wider.stream()
                            .anyMatch(rule -> !rule.value().equals(share.value())
                                    && !share.conditions().withoutShare().contradict(rule.conditions())
                                    && share.conditions().priority(features)
                                            > rule.conditions().priority(features)))
                    .limit(MOST_SHARES)
                    .forEach(share -> findings.add(new Finding(
                            Finding.Kind.SHARE_STAYS,
                            Finding.Subject.of(row.name(), share.conditions()),
                            "The share " + share.conditions() + " of " + row.name()
                                    + " has a higher priority, so those in it still get "
                                    + Phrases.brief(TextForm.write(row.latest().type(), share.value()))
                                    + ". Change or remove the share too, if this is meant for all.")));
        }
        return findings;
    }
}
