package dev.pawl.internal.write;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.BreachSearch;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.rules.RuleMigration;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a change against the relations of the settings that it touches, in the transaction that makes it. */
public final class RelationGuard {
    /** For more changes than these, one pass over all rules is quicker than a search for each. */
    private static final int SEARCHED = 50;

    private final Reads reads;
    private final Map<String, SettingRow> rows;
    private final List<Link> links;

    /** {@code declared} take the place of what is stored under their names. */
    private RelationGuard(Reads reads, List<Definition> declared, Consumer<Link.Fault> faults) {
        this.reads = reads;
        List<Definition> holders = new ArrayList<>(declared);
        reads.settingsWithRelations("").forEach(row -> holders.add(row.latest()));
        Set<String> names = new HashSet<>();
        for (Definition holder : holders) {
            names.addAll(holder.names());
            for (Relation relation : Relation.values()) {
                names.addAll(relation.othersIn(holder));
            }
        }
        this.rows = reads.settingsNamed(names);
        List.copyOf(rows.values()).forEach(row -> rows.put(row.name(), row));
        Map<String, Definition> settings = new TreeMap<>();
        rows.values().forEach(row -> settings.put(row.name(), row.latest()));
        declared.forEach(version -> version.names().forEach(settings::remove));
        declared.forEach(version -> settings.put(version.name(), version));
        this.links = Link.among(settings.values(), faults);
    }

    /** Readers of a deleted setting fall back to its default, so a deletion counts as the removal of every rule. */
    public static void checkDeletion(SettingRow row, Reads reads) {
        List<RuleChange> removals = reads.rulesOf(row.id()).stream()
                .map(rule -> new RuleChange(row.latest().version(), rule.conditions(), rule, null))
                .toList();
        String refusal = ofRules(List.of(row), Map.of(row.name(), removals), reads, warning -> {})
                .get(row.name());
        if (refusal != null) {
            throw new PawlException(refusal);
        }
    }

    /**
     * Why changes to rules are refused, by the name of a setting that they concern.
     *
     * @param warnings hears of each relation that cannot be checked, or breaks for old readers alone
     */
    static Map<String, String> ofRules(
            List<SettingRow> edited, Map<String, List<RuleChange>> changes, Reads reads, Consumer<String> warnings) {
        RelationGuard guard =
                new RelationGuard(reads, edited.stream().map(SettingRow::latest).toList(), fault -> {
                    if (changes.containsKey(fault.holder().name())) {
                        warnings.accept("A relation was not checked: " + fault.message()
                                + " Code that declares both cannot start while a rule breaks it.");
                    }
                });
        Map<String, String> refusals = new TreeMap<>();
        for (Link link : guard.links) {
            String breach = guard.breachAfter(changes, link, false);
            if (breach != null) {
                refusals.putIfAbsent(
                        (changes.containsKey(link.holder().name()) ? link.holder() : link.other()).name(),
                        "The change would break a relation: " + breach
                                + " Change the other setting first, or both in one edit.");
            } else if (guard.hasOldReaders(link) && (breach = guard.breachAfter(changes, link, true)) != null) {
                warnings.accept(
                        "This breaks a relation for code from before the last conversion, which keeps an earlier value. In today's unit: "
                                + breach + " If any still runs, give it a value with --for-version.");
            }
        }
        return refusals;
    }

    private @Nullable String breachAfter(Map<String, List<RuleChange>> changes, Link link, boolean forOldReaders) {
        List<Conditions> touched = Stream.of(link.holder(), link.other())
                .flatMap(side -> changes.getOrDefault(side.name(), List.of()).stream())
                .map(RuleChange::conditions)
                .toList();
        BreachSearch search = new BreachSearch(link);
        if (touched.isEmpty()) {
            return null;
        }
        for (Link.Side side : Link.Side.values()) {
            Definition setting = link.setting(side);
            Eras eras = forOldReaders ? converted(setting) : null;
            Map<Conditions, StoredRule> stored = rulesBeside(touched, setting);
            for (RuleChange change : changes.getOrDefault(setting.name(), List.of())) {
                search.addRule(
                        side,
                        change.conditions(),
                        valueOf(stored.remove(change.conditions()), eras),
                        valueOf(change.after(), eras));
            }
            for (StoredRule rule : stored.values()) {
                Json value = valueOf(rule, eras);
                search.addRule(side, rule.conditions(), value, value);
            }
            search.addDefault(side, setting.sharedDefault(), setting.sharedDefault(), null);
        }
        return search.breach().orElse(null);
    }

    /** Whether code from before a conversion of either side has a relation of this kind too. */
    private boolean hasOldReaders(Link link) {
        Eras holder = converted(link.holder());
        return holder == null
                ? converted(link.other()) != null
                : !link.relation()
                        .othersIn(holder.before(holder.lineage().upgrades().lastKey())
                                .orElseThrow())
                        .isEmpty();
    }

    /** Null unless the setting's last operation is a conversion. */
    private @Nullable Eras converted(Definition setting) {
        SettingRow row = rows.get(setting.name());
        Eras eras = (row == null || row.lineage().upgrades().isEmpty()) ? null : new Eras(row.lineage());
        return (eras != null && eras.convertsFrom(eras.lineage().upgrades().lastKey())) ? eras : null;
    }

    private Map<Conditions, StoredRule> rulesBeside(List<Conditions> touched, Definition setting) {
        SettingRow row = rows.get(setting.name());
        if (row == null || touched.size() > SEARCHED) {
            return StoredRule.byConditions(row == null ? List.of() : reads.rulesOf(row.id()));
        }
        Set<Conditions> wanted = new HashSet<>();
        touched.forEach(conditions -> wanted.addAll(reads.conditionsBeside(row.id(), conditions.withoutShare())));
        return reads.rules(row.id(), wanted);
    }

    /** With {@code eras}, it is the value that readers from before the last conversion have, in the present unit. */
    private static @Nullable Json valueOf(@Nullable StoredRule rule, @Nullable Eras eras) {
        if (rule == null || eras == null) {
            return rule == null ? null : rule.value();
        }
        Version last = eras.lineage().upgrades().lastKey();
        Json held = eras.earlierValuesOf(rule).get(last);
        return held == null
                ? null
                : Eras.attempt(() -> eras.forward(last, held)).orElse(rule.value());
    }

    /** The plans, with those refused whose new versions would break a relation or make one that cannot be. */
    static List<SettingPlan> ofVersions(List<SettingPlan> plans, Reads reads) {
        Map<String, SettingPlan> written = new HashMap<>();
        for (SettingPlan plan : plans) {
            if (plan.verdict().writes()) {
                written.put(plan.verdict().proposal().name(), plan);
            }
        }
        // A fault that is there already, as after the other setting was deleted, holds up nothing.
        Set<String> known = new HashSet<>();
        new RelationGuard(reads, List.of(), fault -> known.add(fault.otherName() + fault.relation() + fault.why()));
        Map<String, List<String>> refusals = new HashMap<>();
        BiConsumer<List<String>, String> refuse = (names, why) -> names.stream()
                .filter(written::containsKey)
                .findFirst()
                .ifPresent(name ->
                        refusals.computeIfAbsent(name, key -> new ArrayList<>()).add(why));
        RelationGuard guard = new RelationGuard(
                reads,
                written.values().stream()
                        .map(plan -> plan.verdict().result().latest())
                        .toList(),
                fault -> {
                    if (!known.contains(fault.otherName() + fault.relation() + fault.why())) {
                        refuse.accept(
                                Stream.concat(Stream.of(fault.holder().name()), written.keySet().stream())
                                        .toList(),
                                fault.message());
                    }
                });
        for (Link link : guard.links) {
            List<String> names = List.of(link.holder().name(), link.other().name());
            String breach = Collections.disjoint(names, written.keySet()) ? null : guard.breachOf(link, written);
            if (breach != null) {
                refuse.accept(names, breach);
            }
        }
        return plans.stream()
                .map(plan -> {
                    List<String> why = refusals.get(plan.verdict().proposal().name());
                    return why == null ? plan : plan.overruled(Verdict.Finding.RELATION, why);
                })
                .toList();
    }

    private @Nullable String breachOf(Link link, Map<String, SettingPlan> written) {
        BreachSearch search = new BreachSearch(link);
        for (Link.Side side : Link.Side.values()) {
            Definition setting = link.setting(side);
            SettingPlan plan = written.get(setting.name());
            SettingRow row = plan == null ? rows.get(setting.name()) : plan.row();
            RuleMigration migration = plan == null ? RuleMigration.NONE : plan.migration();
            if (!migration.unchecked().isEmpty()) {
                return null;
            }
            // Unless its rules mean and demand what they did, all its values count as changed.
            Definition before = row == null ? null : row.latest();
            boolean isAlike = before != null
                    && migration.converted().isEmpty()
                    && before.features().equals(setting.features())
                    && (side == Link.Side.OTHER
                            || !Collections.disjoint(
                                    link.relation().othersIn(before),
                                    link.other().names()));
            search.addDefault(
                    side, (isAlike && before != null) ? before.sharedDefault() : null, setting.sharedDefault(), null);
            for (StoredRule rule : (row == null || !migration.converted().isEmpty())
                    ? migration.converted()
                    : reads.rulesOf(row.id())) {
                search.addRule(side, rule.conditions(), isAlike ? rule.value() : null, rule.value());
            }
        }
        return search.breach().orElse(null);
    }
}
