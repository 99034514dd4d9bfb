package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.TimedChange;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.FormerText;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks the steps of an edit that are for one time against the store, and works out what they do to its rules. */
public final class RuleEdits {
    /** {@code after} makes the rule out of the one that is stored, if there is any; it gives null for none. Where {@code setsPresent} is null, the change tells. */
    private record Step(
            int position,
            Function<@Nullable StoredRule, @Nullable StoredRule> after,
            boolean required,
            @Nullable Boolean setsPresent) {}

    private record Batch(SettingRow row, Map<Conditions, Step> steps, List<RuleChange> changes) {}

    private final Reads reads;
    private final Map<String, SettingRow> stored;
    private final Map<Long, Batch> batches = new TreeMap<>();
    /** Settings that a typed write creates, under negative ids until they have real ones. */
    private final Map<String, SettingRow> created = new HashMap<>();

    private final SortedMap<Integer, PawlException> faults;
    private final boolean isNext;
    private final List<SettingRow> expected = new ArrayList<>();
    final OldReaderWarnings unreached = new OldReaderWarnings();

    /** What each step does. Where it replaces a share, that one is its {@code before}. */
    final Map<Integer, RuleChange> byPosition = new HashMap<>();

    final Map<Integer, SettingRow> rowAt = new HashMap<>();
    private @Nullable List<String> knownNames;

    /**
     * @param taken tells the positions of the steps to take
     * @param isNext whether the steps will meet the rules as they are stored
     * @param faults hears why steps are refused, by their position
     */
    RuleEdits(
            List<RuleEdit> edits,
            IntPredicate taken,
            boolean isNext,
            Reads reads,
            SortedMap<Integer, PawlException> faults) {
        this.reads = reads;
        this.isNext = isNext;
        this.faults = faults;
        // The schedule is asked for next, and this spares a query.
        Set<String> names = new HashSet<>(List.of(TimedChange.SETTING));
        edits.forEach(edit -> names.addAll(
                edit.via() == null
                        ? List.of(edit.setting())
                        : edit.via().definition().names()));
        this.stored = reads.settingsNamed(names);
        for (int position = 0; position < edits.size(); position++) {
            try {
                if (taken.test(position)) {
                    check(edits.get(position), position);
                }
            } catch (PawlException e) {
                faults.put(position, e);
            }
        }
        batches.values().forEach(this::compareWithStored);
        if (isNext && faults.isEmpty() && !batches.isEmpty()) {
            checkRelations();
        }
    }

    private void checkRelations() {
        Map<String, List<RuleChange>> changes = new HashMap<>();
        batches.values().forEach(batch -> changes.put(batch.row().name(), batch.changes()));
        Map<String, String> refusals = RelationGuard.ofRules(rows(), changes, reads, unreached::warn);
        for (Batch batch : batches.values()) {
            String refusal = refusals.get(batch.row().name());
            if (refusal != null) {
                faults.put(batch.steps().values().iterator().next().position(), new PawlException(refusal));
            }
        }
    }

    /** The settings that the steps change. */
    List<SettingRow> rows() {
        return batches.values().stream().map(Batch::row).toList();
    }

    boolean concerns(Conditions rule) {
        return batches.values().stream().anyMatch(batch -> batch.steps().containsKey(rule));
    }

    void carryOut(Journal journal) {
        batches.forEach((id, batch) -> journal.changeRules(
                id < 0 ? journal.putSetting(null, batch.row().lineage(), List.of()) : batch.row(), batch.changes()));
    }

    <T> List<T> preview(BiFunction<StoredRule, Lineage, T> view) {
        return batches.values().stream()
                .flatMap(batch -> batch.changes().stream()
                        .map(RuleChange::after)
                        .filter(Objects::nonNull)
                        .map(rule -> view.apply(rule, batch.row().lineage())))
                .toList();
    }

    List<Delivery.Part> parts() {
        List<Delivery.Part> parts = new ArrayList<>();
        for (Batch batch : batches.values()) {
            Predicate<RuleChange> setsPresent = change -> requireNonNullElse(
                    requireNonNull(batch.steps().get(change.conditions())).setsPresent(), change.setsPresent());
            if (!batch.row().isReserved()) {
                parts.add(new Delivery.Part(batch.row().latest().names(), batch.changes(), setsPresent));
            }
        }
        if (parts.isEmpty()) {
            expected.forEach(row -> parts.add(new Delivery.Part(row.latest().names(), List.of())));
        }
        return parts;
    }

    private void check(RuleEdit edit, int position) {
        if (edit.setting().equals(TimedChange.SETTING) && edit.action() instanceof RuleEdit.Remove cancel) {
            SettingRow schedule = stored.get(TimedChange.SETTING);
            if (schedule == null
                    || reads.rules(schedule.id(), List.of(cancel.conditions())).isEmpty()) {
                throw new PawlException(
                        "No change with the id " + cancel.conditions().valueOf(TimedChange.FEATURE)
                                + " is scheduled. It may have been made or dropped. See pawl schedule.");
            }
        }
        SettingRow row = edit.via() == null ? byName(edit.setting()) : byDeclaration(edit.via(), edit.action());
        if (edit.action() instanceof RuleEdit.Expect expect) {
            row.checkRevision(expect.revision());
            expected.add(row);
            return;
        }
        if (row.isReserved() && edit.action() instanceof RuleEdit.Put) {
            throw new PawlException(row.name() + " is where Pawl keeps the schedule. Change it with pawl schedule.");
        }
        Eras eras = new Eras(row.lineage());
        Optional<Version> era = edit.action() instanceof RuleEdit.Restore ? Optional.empty() : eraOf(edit, row);
        if (edit.action() instanceof RuleEdit.Restore restore) {
            StoredRule given = restore.rule();
            Conditions conditions = given == null ? restore.conditions() : salted(restore.conditions(), row);
            StoredRule rule = given == null
                    ? null
                    : inPresent(new StoredRule(conditions, given.value(), given.earlier()), restore.version(), row);
            add(row, conditions, new Step(position, before -> rule, false, null));
        } else if (edit.action() instanceof RuleEdit.Put put) {
            Conditions conditions = conditionsOf(put.conditions(), row);
            StoredRule given = new StoredRule(
                    conditions, era.flatMap(eras::before).orElse(row.latest()).checkRule(put.value()), Map.of());
            StoredRule present =
                    era.map(operation -> eras.toPresent(operation, given)).orElse(given);
            if (era.isPresent()) {
                row.latest().checkRule(type -> present.value());
            } else if (edit.via() == null) {
                FormerText.checkHasUnit(row.lineage(), given.value(), version -> version.checkValue(put.value()));
            }
            add(row, conditions, new Step(position, before -> replacing(before, present, eras), false, true));
        } else if (edit.action() instanceof RuleEdit.PutFor put) {
            add(
                    row,
                    storedShare(conditionsOf(put.conditions(), row), row),
                    new Step(position, before -> before == null ? null : withEarlier(before, put, row), true, false));
        } else if (edit.action() instanceof RuleEdit.Remove remove) {
            add(
                    row,
                    storedShare(conditionsOf(remove.conditions(), row), row),
                    new Step(position, before -> null, remove.required(), false));
        }
    }

    private Conditions conditionsOf(Conditions given, SettingRow row) {
        return salted(row.latest().checkConditions(given.checked()), row);
    }

    /** A share with no salt keeps that of the one it replaces, so that raising it only adds values. */
    private Conditions salted(Conditions given, SettingRow row) {
        ShareCondition share = given.share();
        if (share == null || !share.salt.isEmpty()) {
            return given;
        }
        String salt = requireNonNull(storedShare(given, row).share()).salt;
        return given.with(
                requireNonNull(given.shareFeature()),
                new ShareCondition(share.percent, salt.isEmpty() ? row.name() : salt).text);
    }

    /** The share that is stored in the place of this one, whatever its percentage is; else the given conditions. */
    private Conditions storedShare(Conditions given, SettingRow row) {
        List<Conditions> found = reads.sharesInSlot(row, given);
        return found.isEmpty() || found.contains(given) ? given : found.get(0);
    }

    /** A rule of some version of a setting, in the meaning of its latest. */
    public static StoredRule inPresent(StoredRule rule, Version version, SettingRow row) {
        Version operation = row.lineage().upgrades().higherKey(version);
        Eras eras = new Eras(row.lineage());
        if (operation != null && !eras.convertsFrom(operation)) {
            throw new PawlException("The values of " + row.name() + " have since been converted for version "
                    + operation + ", so the rule " + rule
                    + " would have the old meaning. Set it again, in the current meaning.");
        }
        row.latest().checkConditions(rule.conditions());
        StoredRule present = operation == null ? rule : eras.toPresent(operation, rule);
        row.latest().checkRule(type -> present.value());
        return replacing(null, present, eras);
    }

    /** Old readers get the new value where it converts exactly, and elsewhere keep what they had. */
    private static StoredRule replacing(@Nullable StoredRule before, StoredRule after, Eras eras) {
        Map<Version, Json> earlier = new HashMap<>(before == null ? Map.of() : eras.earlierValuesOf(before));
        earlier.putAll(after.earlier());
        return new StoredRule(
                after.conditions(),
                after.value(),
                eras.earlierValuesOf(new StoredRule(after.conditions(), after.value(), earlier)));
    }

    private static StoredRule withEarlier(StoredRule rule, RuleEdit.PutFor put, SettingRow row) {
        Eras eras = new Eras(row.lineage());
        Version operation = row.lineage().upgrades().higherKey(put.reader());
        Definition reader = row.lineage().get(put.reader());
        if (operation != null && !row.latest().is(Mark.SECRET)) {
            Json value = reader.checkRule(put.value());
            StoredRule changed =
                    replacing(rule, new StoredRule(rule.conditions(), rule.value(), Map.of(operation, value)), eras);
            if (value.equals(changed.earlier().get(operation))) {
                return changed;
            }
        }
        throw new PawlException(
                "Readers of " + row.name() + " " + put.reader()
                        + " follow this rule's value in a later version, or skip the rule if they cannot read it. They can have a value of their own only where a conversion or an upgrade method cannot give them one.");
    }

    private SettingRow byName(String name) {
        SettingRow row = stored.get(name);
        if (row == null) {
            if (knownNames == null) {
                knownNames = List.copyOf(reads.currentNames().keySet());
            }
            // A suggestion costs a pass over all names, and nobody reads a thousand of them.
            throw new PawlException(Reads.noSuchSetting(name, faults.size() < 100 ? knownNames : List.of()));
        }
        return row;
    }

    private SettingRow byDeclaration(Proposal via, RuleEdit.Action action) {
        SettingPlan plan = SettingPlan.of(via, stored);
        if (plan.row() != null) {
            return plan.row();
        } else if (plan.verdict().outcome() != Outcome.CREATED) {
            throw new PawlException(plan.verdict().message());
        } else if (!(action instanceof RuleEdit.Put)) {
            return byName(via.name());
        }
        SettingRow row = new SettingRow(-1 - created.size(), 0, via.lineage());
        created.put(via.name(), row);
        via.definition().names().forEach(name -> stored.put(name, row));
        return row;
    }

    /** The conversion that ends the era in which the step's name or declaration is; empty for the present. */
    private static Optional<Version> eraOf(RuleEdit edit, SettingRow row) {
        Lineage lineage = row.lineage();
        Proposal via = edit.via();
        Optional<Version> era = via == null
                ? lineage.upgradeSince(edit.setting())
                : Optional.ofNullable(lineage.upgrades().higherKey(via.version()));
        boolean converts = era.map(new Eras(lineage)::convertsFrom).orElse(true);
        if (via == null && !converts && !(edit.action() instanceof RuleEdit.PutFor)) {
            throw new PawlException(
                    edit.setting() + " is a former name of " + row.name() + ", whose values were converted for version "
                            + era.orElseThrow() + ". Use the current name, and a value in the current meaning ("
                            + row.latest().type() + ").");
        } else if (via != null
                && (!converts
                        || !via.operationsAfter(row.latest().version()).isEmpty()
                        || !Rulebook.shareOperations(lineage, via))) {
            throw new PawlException("An upgrade operation lies between this declaration of " + via.name() + " "
                    + via.version() + " and the stored " + row.name() + " "
                    + row.latest().version()
                    + ", so its values may mean something else. Write through the stored version.");
        }
        return era;
    }

    private void add(SettingRow row, Conditions conditions, Step step) {
        Batch batch = batches.computeIfAbsent(row.id(), id -> new Batch(row, new LinkedHashMap<>(), new ArrayList<>()));
        if (batch.steps().putIfAbsent(conditions, step) != null) {
            throw new PawlException("The rule " + conditions + " of " + row.name() + " is given twice. Keep one.");
        }
    }

    private void compareWithStored(Batch batch) {
        SettingRow row = batch.row();
        replaceShares(batch);
        Map<Conditions, StoredRule> existing =
                reads.rules(row.id(), batch.steps().keySet());

        batch.steps().forEach((conditions, step) -> {
            StoredRule before = existing.get(conditions);
            if (before == null && step.required() && isNext) {
                faults.put(
                        step.position(),
                        new PawlException(row.name() + " has no rule " + conditions
                                + ". Give the conditions of one that it has."));
            }
            try {
                // A share takes over what old readers have from the one that it replaces, whose removal came first.
                RuleChange removal = byPosition.get(step.position());
                StoredRule after = step.after().apply((before == null && removal != null) ? removal.before() : before);
                RuleChange change = new RuleChange(row.latest().version(), conditions, before, after);
                batch.changes().add(change);
                rowAt.put(step.position(), row);
                byPosition.put(step.position(), change.following(removal));
                if (!Boolean.FALSE.equals(step.setsPresent())) {
                    unreached.note(row, change.following(removal));
                }
            } catch (PawlException e) {
                faults.put(step.position(), e);
            }
        });
    }

    /** Removes each stored share whose place a step takes. The new ones come last, as they do in the history. */
    private void replaceShares(Batch batch) {
        Set<Conditions> taken = new HashSet<>();
        for (Conditions share : batch.steps().keySet().stream()
                .filter(each -> each.share() != null)
                .toList()) {
            Step step = requireNonNull(batch.steps().remove(share));
            for (Conditions stored : reads.sharesInSlot(batch.row(), share)) {
                batch.steps().putIfAbsent(stored, new Step(step.position(), before -> null, false, false));
            }
            batch.steps().remove(share);
            batch.steps().put(share, step);
            if (Boolean.TRUE.equals(step.setsPresent()) && !taken.add(share.slot())) {
                faults.put(
                        step.position(),
                        new PawlException("The share " + share + " of "
                                + batch.row().name() + " would replace another of this edit. Keep one."));
            }
        }
    }
}
