package dev.pawl.internal.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.Remedy;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.state.State;
import dev.pawl.internal.store.SettingRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Checks that the relations hold as soon as a proposal is committed. A breach refuses it, unless only old code has the breach. */
public final class RelationCheck {
    /** Identifies a fault, to tell whether it was there before the deploy. */
    private record FaultKey(long holderId, Relation relation, String otherName, Link.Cause cause) {}

    private final Draft draft;
    private final Relations relations;
    private final Map<Long, Finding.Subject> subjects = new LinkedHashMap<>();

    public RelationCheck(Draft draft) {
        this.draft = draft;
        this.relations = new Relations(draft.after());
        draft.rules().forEach(update -> subjects.computeIfAbsent(update.row().id(), id -> update.subject()));
        draft.settings()
                .forEach(update -> subjects.putIfAbsent(
                        update.after().id(), Finding.Subject.of(update.after().name())));
    }

    public List<Finding> findings() {
        List<Finding> findings =
                new ArrayList<>(draft.purpose() == Draft.Purpose.DEPLOY ? impossibleRelations() : uncheckedRelations());
        Breaches.Change change = Breaches.Change.of(
                draft.before(),
                draft.after(),
                draft.rules().stream().map(RuleUpdate::key).toList());
        draft.settings().forEach(update -> change.touched().put(update.after().id(), Set.of(Conditions.NONE)));
        Breaches breaches = new Breaches(relations, withUnknownValues(draft));
        // The timers have put each of their steps through this same check, and left out those that fail it.
        if (draft.purpose() != Draft.Purpose.TIMER) {
            breaches.forLatestCode(change)
                    .forEach(breach -> findings.add(
                            draft.purpose() == Draft.Purpose.DEPLOY
                                    ? new Finding(kindOf(breach), subjectOf(breach), breach.message())
                                    : refusalOf(breach, subjectOf(breach))));
        }
        if (draft.deletions().isEmpty()) {
            Set<Relations.PairKey> told = new HashSet<>();
            breaches.forOldCode(change)
                    .filter(breach -> told.add(breach.pair().key()))
                    .forEach(breach -> findings.add(forOldCode(breach, subjectOf(breach))));
        }
        return findings;
    }

    /** The relations of the latest code that the proposal's rules take part in. */
    public List<Link> links() {
        return relations.ofAny(subjects.keySet()).stream()
                .map(Relations.Pair::latest)
                .filter(Objects::nonNull)
                .toList();
    }

    /** A plan without the application's classes cannot run an upgrade method, so it does not know these settings' values. */
    static Set<Long> withUnknownValues(Draft draft) {
        return draft.settings().stream()
                .filter(update -> !update.migration().unchecked().isEmpty())
                .map(update -> update.after().id())
                .collect(toCollection(HashSet::new));
    }

    private static Finding.Kind kindOf(Breaches.Breach breach) {
        return breach.isPastLimit() ? Finding.Kind.PAST_A_LIMIT : Finding.Kind.BREAKS_RELATION;
    }

    static Finding refusalOf(Breaches.Breach breach, Finding.Subject subject) {
        return breach.isPastLimit()
                ? new Finding(kindOf(breach), subject, breach.message())
                : new Finding(kindOf(breach), subject, "The change would break a relation: " + breach.message())
                        .with(new Remedy.ChangeBoth(List.of(
                                breach.pair().holder().name(),
                                breach.pair().other().name())));
    }

    static Finding forOldCode(Breaches.Breach breach, Finding.Subject subject) {
        if (breach.isPastLimit()) {
            return new Finding(Finding.Kind.UNCHECKED_RELATION, subject, breach.message());
        }
        Link link = breach.link();
        return new Finding(
                        Finding.Kind.BREAKS_RELATION_FOR_OLD_CODE,
                        subject,
                        (subject.time() == null ? "This" : "At " + subject.time() + ", the schedule")
                                + " breaks a relation for code from before, which has "
                                + link.holder().name() + " "
                                + link.holder().version() + " and "
                                + link.other().name() + " "
                                + link.other().version() + ". With its own values and defaults, " + breach.message())
                .with(new Remedy.ValuesForOldCode());
    }

    private Finding.Subject subjectOf(Breaches.Breach breach) {
        return requireNonNull(subjects.getOrDefault(
                breach.pair().holder().id(), subjects.get(breach.pair().other().id())));
    }

    private List<Finding> uncheckedRelations() {
        List<Finding> findings = new ArrayList<>();
        if (draft.deletions().isEmpty()) {
            subjects.forEach((id, subject) -> relations
                    .faultsOf(draft.after().get(id))
                    .forEach(fault -> findings.add(new Finding(
                            Finding.Kind.UNCHECKED_RELATION,
                            subject,
                            "A relation was not checked: " + fault.message()
                                    + " Code that declares both cannot start while a rule breaks it."))));
        }
        return findings;
    }

    /** A fault that is there already, as after the other setting was deleted, holds up no deploy. */
    private List<Finding> impossibleRelations() {
        Set<Long> connected = relations.connectedTo(subjects.keySet());
        Map<FaultKey, Link.Fault> faults = faultsAmong(connected, draft.after());
        if (!faults.isEmpty()) {
            faults.keySet().removeAll(faultsAmong(connected, draft.before()).keySet());
        }
        List<Finding> findings = new ArrayList<>();
        faults.forEach((key, fault) -> {
            SettingRow other = draft.after().named(key.otherName);
            Finding.Subject subject =
                    subjects.getOrDefault(key.holderId, subjects.get(other == null ? key.holderId : other.id()));
            findings.add(new Finding(
                    Finding.Kind.IMPOSSIBLE_RELATION,
                    requireNonNullElse(
                            subject, Finding.Subject.of(fault.holder().name())),
                    fault.message()));
        });
        return findings;
    }

    private static Map<FaultKey, Link.Fault> faultsAmong(Set<Long> settingIds, State state) {
        Map<String, SettingRow> rows = new TreeMap<>();
        settingIds.stream().map(state::setting).filter(Objects::nonNull).forEach(row -> rows.put(row.name(), row));
        Map<FaultKey, Link.Fault> faults = new LinkedHashMap<>();
        Link.among(
                rows.values().stream().map(SettingRow::latest).toList(),
                fault -> faults.put(
                        new FaultKey(
                                requireNonNull(rows.get(fault.holder().name())).id(),
                                fault.relation(),
                                fault.otherName(),
                                fault.cause()),
                        fault));
        return faults;
    }
}
