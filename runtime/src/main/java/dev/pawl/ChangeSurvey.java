package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.fleet.BoundSetting;
import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.fleet.KnownRules;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Follows a change, made or proposed, to each instance. */
final class ChangeSurvey {
    /** For so many rules it works out what each instance reads. Why an instance cannot take a rule, it checks for all. */
    private static final int FOLLOWED = 20;

    final List<Deviation> deviations = new ArrayList<>();
    final List<Reading> readings = new ArrayList<>();
    final Set<String> notes = new LinkedHashSet<>();
    final List<InstanceReport> reached = new ArrayList<>();
    final boolean isReview;

    private final Delivery delivery;
    private final Reads reads;
    private final Set<String> affected = new HashSet<>();
    private final Set<String> missed = new HashSet<>();
    private int followed;

    ChangeSurvey(Delivery delivery, boolean isReview, List<Census.Member> members, Reads reads) {
        this.delivery = delivery;
        this.isReview = isReview;
        this.reads = reads;
        List<Census.Member> current = new ArrayList<>();
        for (Census.Member member : members.stream().filter(delivery::concerns).toList()) {
            if (!isReview && member.applied() < delivery.revision()) {
                deviations.add(new Deviation(
                        member,
                        Deviation.Kind.BEHIND,
                        "lags at revision " + member.beat().revision() + ", and last reported "
                                + Math.max(0, member.silence().toSeconds()) + " s ago"));
            } else {
                current.add(member);
            }
        }
        Map<String, SettingRow> rows = reads.settingsNamed(
                delivery.parts().stream().flatMap(part -> part.names().stream()).toList());
        for (Delivery.Part part : delivery.parts()) {
            if (part.rules().isEmpty()) {
                current.stream()
                        .filter(member -> !member.settingsNamed(part.names()).isEmpty())
                        .forEach(member -> affected.add(member.beat().id()));
            }
            part.names().stream()
                    .map(rows::get)
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(row -> follow(part, new Survey(row, current, reads)));
        }
        current.stream()
                .filter(member -> (delivery.concernsAll()
                                || affected.contains(member.beat().id()))
                        && !missed.contains(member.beat().id()))
                .forEach(member -> reached.add(new InstanceReport(member)));
        deviations.sort(Comparator.comparing(deviation -> deviation.instance().name()));
        if (followed > FOLLOWED) {
            notes.add("Only " + FOLLOWED + " of the " + followed
                    + " rules were checked for a better rule that hides them.");
        }
    }

    private void follow(Delivery.Part part, Survey survey) {
        SettingRow row = survey.row;
        Map<Conditions, RuleChange> changes = stillInForce(part, row);
        List<Conditions> shown = changes.keySet().stream()
                .limit(Math.max(0, FOLLOWED - followed))
                .toList();
        followed += changes.size();
        KnownRules before = survey.rulesFor(shown);
        KnownRules after = isReview ? new KnownRules(row.revision(), before.stored(), changes) : before;
        IdentityHashMap<Survey.Seat, Set<Conditions>> hidden = new IdentityHashMap<>();
        for (Conditions conditions : shown) {
            List<Survey.Seat> seats = survey.seats.stream()
                    .filter(seat -> part.concerns(seat.bound(), requireNonNull(changes.get(conditions))))
                    .toList();
            if (isReview) {
                row.lineage().versions().stream()
                        .map(version -> BoundSetting.at(row.lineage(), version))
                        .forEach(code -> readings.add(new Reading(
                                code, conditions, code.read(conditions, before), code.read(conditions, after))));
            }
            readings.addAll(Survey.readings(seats, conditions, before, after));
            noteUnmatched(conditions, survey.seats);
            Map<Conditions, List<String>> hiders = new LinkedHashMap<>();
            for (Survey.Seat seat : seats) {
                Conditions winner = seat.bound().read(conditions, after).winner();
                List<Conditions> ranked = seat.bound().candidates(conditions);
                if (winner != null
                        && !changes.containsKey(winner)
                        && ranked.indexOf(winner) < ranked.indexOf(conditions)) {
                    hiders.computeIfAbsent(winner, key -> new ArrayList<>())
                            .add(seat.member().report().name());
                    hidden.computeIfAbsent(seat, key -> new HashSet<>()).add(conditions);
                    missed.add(seat.member().beat().id());
                }
            }
            hiders.entrySet().stream()
                    .limit(FOLLOWED)
                    .forEach(rule -> notes.add("The rule " + after.get(rule.getKey()) + " of " + row.name()
                            + " has a higher priority than " + conditions + ", and hides the change on "
                            + Phrases.few(rule.getValue()) + "."));
        }
        // Instances with one version and one report are alike in what they cannot take, and there may be many rules.
        Map<List<Object>, Map<StoredRule, Reader.Take>> refused = new HashMap<>();
        for (Survey.Seat seat : survey.seats) {
            BoundSetting bound = seat.bound();
            RuleChange met = changes.values().stream()
                    .filter(change -> part.concerns(bound, change))
                    .findFirst()
                    .orElse(null);
            Optional<Deviation> deviation = Optional.empty();
            if (met != null) {
                (isReview && !bound.isStored() ? missed : affected)
                        .add(seat.member().beat().id());
                deviation = refused
                        .computeIfAbsent(
                                List.of(bound.report(), seat.member().report().pawl()),
                                key -> refusedBy(
                                        bound,
                                        part,
                                        changes.values().stream()
                                                .filter(change -> part.placeOf(bound.reader(), change) <= 0)
                                                .toList(),
                                        after))
                        .entrySet()
                        .stream()
                        .filter(rule -> bound.mayMeet(rule.getKey().conditions()))
                        .findFirst()
                        .map(rule -> Survey.obstacle(seat, rule.getKey(), rule.getValue()))
                        .orElseGet(() -> Survey.obstacle(seat, met.after(), null));
            }
            if (deviation.isEmpty()
                    && bound.readOnceAt() > 0
                    && (isReview || bound.readOnceAt() < Math.min(delivery.revision(), row.revision()))
                    && (part.rules().isEmpty()
                            || changes.keySet().stream()
                                    .anyMatch(rule -> bound.mayMeet(rule)
                                            && !hidden.getOrDefault(seat, Set.of())
                                                    .contains(rule)))) {
                deviation = Optional.of(new Deviation(seat.member(), Deviation.Kind.FROZEN, bound.restart()));
            }
            deviation.ifPresent(found -> {
                deviations.add(found);
                missed.add(seat.member().beat().id());
            });
        }
    }

    /** The changes that no later one has replaced, each with the rule as it is stored now. */
    private Map<Conditions, RuleChange> stillInForce(Delivery.Part part, SettingRow row) {
        Map<Conditions, RuleChange> changes = new LinkedHashMap<>();
        part.rules().forEach(change -> changes.put(change.conditions(), change));
        if (!isReview && row.revision() > delivery.revision()) {
            Map<Conditions, StoredRule> stored = reads.rules(row.id(), changes.keySet());
            for (RuleChange change : part.rules()) {
                StoredRule now = stored.get(change.conditions());
                // An operation since then has kept the value that it found.
                Version operation = row.lineage().upgrades().higherKey(change.version());
                Json value = now == null
                        ? null
                        : operation == null ? now.value() : now.earlier().get(operation);
                if (change.after() == null
                        ? now != null
                        : !change.after().value().equals(value)) {
                    changes.remove(change.conditions());
                    notes.add("A later revision has replaced "
                            + (part.rules().size() == 1 ? "this change." : "some of these changes."));
                } else if (operation != null) {
                    changes.put(change.conditions(), new RuleChange(change.version(), change.conditions(), now, now));
                }
            }
        }
        return changes;
    }

    private static Map<StoredRule, Reader.Take> refusedBy(
            BoundSetting bound, Delivery.Part part, Collection<RuleChange> changes, KnownRules rules) {
        Map<StoredRule, Reader.Take> refused = new LinkedHashMap<>();
        for (RuleChange change : changes) {
            StoredRule rule = change.after();
            Reader.Take take = rule == null ? null : bound.take(rule, rules);
            if (rule != null && take != null && take.obstacle() != null) {
                boolean skips = take.barrier() == null
                        || (take.value() == null && bound.reader().valueOf(rule) != null);
                // Behind a barrier it has the change all the same if that came before the operation, or has given it a
                // value.
                if (skips
                        || (!Versions.isBelow(change.version(), requireNonNull(take.barrier()))
                                && bound.reader().isUnaffectedBy(change)
                                && part.placeOf(bound.reader(), change) < 0)) {
                    refused.put(rule, take);
                }
            }
        }
        return refused;
    }

    /** A feature that no process has is one that each read gives, so nothing is known of its values. */
    private void noteUnmatched(Conditions conditions, List<Survey.Seat> seats) {
        List<Conditions> processes =
                seats.stream().map(seat -> seat.bound().process()).toList();
        Set<String> features = conditions.toMap().keySet();
        SortedSet<String> others = new TreeSet<>();
        for (Conditions process : processes) {
            Map<String, String> own = process.toMap();
            own.keySet().retainAll(features);
            if (!own.isEmpty() && !conditions.contradict(process)) {
                return;
            } else if (!own.isEmpty()) {
                others.add(Phrases.pairs(own));
            }
        }
        if (!others.isEmpty()) {
            notes.add("No instance has " + conditions + ". They have " + Phrases.few(others) + ".");
        }
    }
}
