package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.fleet.BoundSetting;
import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.fleet.KnownRules;
import dev.pawl.internal.fleet.Progress;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.Remedy;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.Revision;
import dev.pawl.internal.store.SettingRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Works out what a change, made or proposed, does on each instance. */
final class ChangeSurvey {
    /** The most rules for which it looks whether a rule with a higher priority hides them. */
    private static final int FOLLOWED = 50;

    /** The most rules for which it lists what each instance reads. */
    private static final int SHOWN = 10;

    final List<Deviation> deviations = new ArrayList<>();
    final List<Reading> readings = new ArrayList<>();
    final Set<Finding> notes = new LinkedHashSet<>();
    final List<Census.Member> silent;
    final List<InstanceReport> reached = new ArrayList<>();
    final boolean isReview;

    private final Delivery delivery;
    private final Reads reads;
    /** The ids of the instances that read some part of the change. */
    private final Set<String> reading = new HashSet<>();

    /** The ids of the instances that cannot take some part of the change. A part that is only hidden does not count. */
    private final Set<String> missing = new HashSet<>();

    private int rules;
    private int hiddenRules;
    private int overtakenParts;
    private int followed;
    private int shown;

    ChangeSurvey(
            Delivery delivery,
            boolean isReview,
            List<Census.Member> members,
            List<Census.Member> silent,
            StoredState state) {
        this.silent = silent.stream().filter(delivery::concerns).toList();
        this.delivery = delivery;
        this.isReview = isReview;
        this.reads = state.reads();
        List<Census.Member> current = new ArrayList<>();
        for (Census.Member member : members.stream().filter(delivery::concerns).toList()) {
            if (!isReview && delivery.isAheadOf(member)) {
                deviations.add(new Deviation(member, Deviation.Kind.BEHIND, member.lag()));
            } else {
                current.add(member);
                noteListeners(member);
            }
        }
        Map<String, SettingRow> rows = reads.settingsNamed(
                delivery.parts().stream().flatMap(part -> part.names().stream()).toList());
        for (Delivery.Part part : delivery.parts()) {
            Revision deletion = part.deletedIn();
            if (deletion != null) {
                overtakenParts++;
                notes.add(new Finding(
                                Finding.Kind.OVERTAKEN,
                                Finding.Subject.of(part.names().get(0)),
                                part.names().get(0) + " was deleted in " + deletion.inWords()
                                        + ", so no instance reads this.")
                        .with(new Remedy.SeeRevision(deletion.number())));
                continue;
            } else if (part.rules().isEmpty()) {
                current.stream()
                        .filter(member -> !member.settingsNamed(part.names()).isEmpty())
                        .forEach(member -> note(member, true));
            }
            SettingRow.among(rows, part.names()).forEach(row -> follow(part, new Survey(row, current, state)));
        }
        current.stream()
                .filter(member ->
                        (delivery.concernsAll() || reading.contains(member.id())) && !missing.contains(member.id()))
                .forEach(member -> reached.add(new InstanceReport(member)));
        deviations.sort(Comparator.comparing(deviation -> deviation.instance().name()));
        if (followed > FOLLOWED) {
            remark("Only " + FOLLOWED + " of the " + followed
                    + " rules were checked for a better rule that hides them.");
        }
        if (!this.silent.isEmpty()) {
            notes.add(new Finding(Finding.Kind.SILENT, Finding.Subject.of(""), Census.silenceOf(this.silent)));
        }
    }

    Progress progress() {
        return new Progress(status(), rules, hiddenRules);
    }

    private Progress.Status status() {
        if (!delivery.concernsAll() && overtakenParts == delivery.parts().size()) {
            return overtakenParts == 0 ? Progress.Status.NOTHING_TO_DELIVER : Progress.Status.OVERTAKEN;
        } else if (!deviations.isEmpty()) {
            return deviations.stream().anyMatch(each -> each.kind() == Deviation.Kind.BEHIND)
                    ? Progress.Status.UNDER_WAY
                    : Progress.Status.MISSED;
        } else if (reached.isEmpty()) {
            return Progress.Status.NO_READER;
        } else if (hiddenRules > 0 && hiddenRules < rules) {
            return Progress.Status.PARTLY_HIDDEN;
        }
        return notes.isEmpty() ? Progress.Status.ARRIVED : Progress.Status.ARRIVED_WITH_NOTES;
    }

    private void remark(String statement) {
        notes.add(new Finding(Finding.Kind.REMARK, Finding.Subject.of(""), statement));
    }

    private void noteListeners(Census.Member member) {
        if (!isReview) {
            delivery.listenersBehindOn(member).forEach(listener -> {
                String subject = "has a listener of " + listener.subject();
                deviations.add(
                        listener.exception() == null
                                ? new Deviation(member, Deviation.Kind.BEHIND, subject + " that is still running")
                                : new Deviation(
                                        member,
                                        Deviation.Kind.FROZEN,
                                        subject + " that threw " + listener.exception() + ". Its log has the cause"));
                note(member, false);
            });
        }
    }

    private void follow(Delivery.Part part, Survey survey) {
        SettingRow row = survey.row;
        Map<Conditions, RuleChange> changes = stillInForce(part, row);
        rules += (int) changes.keySet().stream().map(Slot::of).distinct().count();
        overtakenParts += changes.isEmpty() && !part.rules().isEmpty() ? 1 : 0;
        notes.addAll(SideEffects.sharesThatStay(row, changes, reads));
        IdentityHashMap<BoundSetting, Set<Conditions>> hidden = new IdentityHashMap<>();
        // Only a feature that a process adds can bring in a better rule.
        Set<String> added = new HashSet<>();
        survey.users.forEach(user -> added.addAll(user.process().toMap().keySet()));
        added.retainAll(row.latest().features());
        List<Conditions> checked = new ArrayList<>();
        Map<Slot, Conditions> shares = new HashMap<>();
        changes.values().stream()
                .filter(change -> change.after() != null && change.conditions().share() != null)
                .forEach(change -> shares.put(Slot.of(change.conditions()), change.conditions()));
        for (Conditions rule : changes.keySet()) {
            Conditions successor = requireNonNull(changes.get(rule)).after() == null ? shares.get(Slot.of(rule)) : null;
            if (successor != null && !isReview) {
                // Another share has replaced this one, and is reported in its place.
                continue;
            } else if (successor != null && followed < SHOWN) {
                remark("The share " + successor + " replaces " + rule
                        + ". Any reading for one of them is that of a " + rule.shareFeature()
                        + " in that share alone.");
            }
            boolean isWanted =
                    followed < SHOWN || !rule.withoutShare().toMap().keySet().containsAll(added);
            if (isWanted && ++followed <= FOLLOWED) {
                checked.add(rule);
            }
        }
        KnownRules before = survey.rulesFor(checked);
        KnownRules after = isReview ? new KnownRules(row.revision(), before.stored, changes) : before;
        for (Conditions conditions : checked) {
            List<BoundSetting> users = survey.users.stream()
                    .filter(user -> part.concerns(user, requireNonNull(changes.get(conditions))))
                    .toList();
            if (shown++ < SHOWN) {
                for (Definition version : isReview ? row.lineage().versions() : List.<Definition>of()) {
                    readings.add(new Reading(BoundSetting.at(row.lineage(), version), conditions, before, after));
                }
                readings.addAll(Reading.of(users, conditions, before, after));
            }
            noteUnmatched(conditions, survey.users);
            if (isReview) {
                notes.addAll(SideEffects.displaced(row, conditions, users, before, after));
            }
            Map<Conditions, List<String>> hiders = new LinkedHashMap<>();
            for (BoundSetting user : users) {
                user.ruleAbove(conditions, after)
                        .filter(rule -> !changes.containsKey(rule))
                        .ifPresent(rule -> {
                            hiders.computeIfAbsent(rule, key -> new ArrayList<>())
                                    .add(user.member().name());
                            hidden.computeIfAbsent(user, key -> new HashSet<>()).add(conditions);
                        });
            }
            hiddenRules += hiders.isEmpty() ? 0 : 1;
            hiders.keySet().stream()
                    .limit(FOLLOWED)
                    .forEach(rule -> notes.add(new Finding(
                            Finding.Kind.HIDDEN,
                            Finding.Subject.of(row.name(), conditions),
                            "The rule " + after.get(rule) + " of " + row.name()
                                    + " has a higher priority than " + conditions + ", and hides the change on "
                                    + Phrases.few(requireNonNull(hiders.get(rule))) + ".")));
        }
        // Instances with one version and one report are alike in what they cannot take, and there may be many rules.
        record Alike(Report.Setting report, String pawl) {}
        Map<Alike, List<StoredRule>> refused = new HashMap<>();
        for (BoundSetting user : survey.users) {
            RuleChange met = changes.values().stream()
                    .filter(change -> part.concerns(user, change))
                    .findFirst()
                    .orElse(null);
            Deviation deviation = null;
            if (met != null) {
                Set<Conditions> unseen = hidden.getOrDefault(user, Set.of());
                if (changes.values().stream()
                        .anyMatch(change -> part.concerns(user, change) && !unseen.contains(change.conditions()))) {
                    note(user.member(), !isReview || user.isStored());
                }
                StoredRule rule = refused
                        .computeIfAbsent(
                                new Alike(user.report(), user.member().report().pawl()),
                                key -> part.refusedBy(user, changes.values(), after))
                        .stream()
                        .filter(each -> user.mayMeet(each.conditions()))
                        .findFirst()
                        .orElse(null);
                deviation = Survey.obstacle(user, rule, met.after() != null, after);
                noteBreaches(user);
            }
            boolean hasOldCopy = user.readOnceAt() > 0
                    && (isReview || user.readOnceAt() < Math.min(delivery.revision(), row.revision()));
            if (deviation == null
                    && hasOldCopy
                    && (part.rules().isEmpty()
                            || changes.keySet().stream()
                                    .anyMatch(rule -> user.mayMeet(rule)
                                            && user.ruleAbove(rule, after).isEmpty()))) {
                deviation = new Deviation(user.member(), Deviation.Kind.FROZEN, user.restart());
            }
            if (deviation != null) {
                deviations.add(deviation);
                note(user.member(), false);
            }
        }
    }

    /** A writer cannot see an instance's local values, so its rule may have broken a relation there. */
    private void noteBreaches(BoundSetting user) {
        user.member().report().groups().stream()
                .flatMap(group -> group.brokenRelations().stream())
                .filter(broken ->
                        !isReview && broken.settings().contains(user.report().name()))
                .forEach(broken -> remark("An instance serves values that break a relation: " + broken.message()));
    }

    /** An instance is reached if it reads some part of the change, and misses none. */
    private void note(Census.Member member, boolean readsPart) {
        (readsPart ? reading : missing).add(member.id());
    }

    /** The changes that no later one has replaced, each with the rule as it is stored now. */
    private Map<Conditions, RuleChange> stillInForce(Delivery.Part part, SettingRow row) {
        Map<Conditions, RuleChange> changes = new LinkedHashMap<>();
        part.rules().forEach(change -> changes.put(change.conditions(), change));
        if (!isReview && row.revision() > delivery.revision()) {
            Map<Conditions, StoredRule> stored = reads.rules(row.id(), changes.keySet());
            for (RuleChange change : part.rules()) {
                StoredRule now = stored.get(change.conditions());
                if (!row.lineage().hasValue(now, change.after(), change.version())) {
                    changes.remove(change.conditions());
                    notes.add(new Finding(
                            Finding.Kind.OVERTAKEN,
                            Finding.Subject.of(row.name()),
                            "A later revision has replaced "
                                    + (part.rules().size() == 1 ? "this change." : "some of these changes.")));
                } else if (row.lineage().upgrades().higherKey(change.version()) != null) {
                    changes.put(change.conditions(), new RuleChange(change.version(), change.conditions(), now, now));
                }
            }
        }
        return changes;
    }

    /**
     * Notes the conditions that match no instance. It skips a feature that no process has, such as the tenant, because
     * each read may supply it.
     */
    private void noteUnmatched(Conditions conditions, List<BoundSetting> users) {
        SortedSet<String> others = new TreeSet<>();
        for (BoundSetting user : users) {
            Map<String, String> own = user.process().toMap();
            own.keySet().retainAll(conditions.toMap().keySet());
            if (conditions.contradict(user.process())) {
                others.add(Phrases.pairs(own));
            } else if (!own.isEmpty()) {
                return;
            }
        }
        if (!others.isEmpty()) {
            remark("No instance has " + conditions + ". They have " + Phrases.few(others) + ".");
        }
    }
}
