package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks the steps of an edit against the store, and then makes all of them or none. */
public final class RuleEdits {
    private record Step(int position, @Nullable Json value, boolean required) {}

    private record Batch(SettingRow row, Map<Conditions, Step> steps) {}

    private final Reads reads;
    private final Map<String, SettingRow> stored;
    private final Map<Long, Batch> batches = new TreeMap<>();
    /** Settings that a typed write creates, under negative ids until they have real ones. */
    private final Map<String, SettingRow> created = new HashMap<>();

    private final Map<Long, List<RuleChange>> changes = new TreeMap<>();
    private final SortedMap<Integer, PawlException> faults = new TreeMap<>();
    private @Nullable List<String> knownNames;

    public RuleEdits(List<RuleEdit> edits, Reads reads) {
        this.reads = reads;
        Set<String> names = new HashSet<>();
        edits.forEach(edit -> names.addAll(
                edit.via() == null
                        ? List.of(edit.setting())
                        : edit.via().definition().names()));
        this.stored = reads.settingsNamed(names);
        for (int position = 0; position < edits.size(); position++) {
            try {
                check(edits.get(position), position);
            } catch (PawlException e) {
                faults.put(position, e);
            }
        }
        batches.values().forEach(this::compareWithStored);
    }

    /** Why steps are refused, by their position. */
    public SortedMap<Integer, String> problems() {
        SortedMap<Integer, String> problems = new TreeMap<>();
        faults.forEach((position, fault) -> problems.put(position, String.valueOf(fault.getMessage())));
        return problems;
    }

    /** Makes the edit, or throws every fault. */
    public void carryOut(Journal journal) {
        for (PawlException fault : faults.values()) {
            if (faults.size() == 1 || fault instanceof StaleRevisionException) {
                throw fault;
            }
        }
        if (!faults.isEmpty()) {
            throw new PawlException("The edit has " + faults.size() + " faults. Nothing was changed."
                    + Phrases.lines(List.copyOf(problems().values())));
        }
        batches.forEach((id, batch) -> journal.changeRules(
                id < 0 ? journal.putSetting(null, batch.row().lineage(), List.of()) : batch.row(),
                requireNonNull(changes.get(id))));
    }

    private void check(RuleEdit edit, int position) {
        SettingRow row = edit.via() == null ? byName(edit.setting()) : byDeclaration(edit.via(), edit.action());
        if (edit.action() instanceof RuleEdit.Expect expect) {
            row.checkRevision(expect.revision());
            return;
        }
        checkMeaning(edit, row);
        if (edit.action() instanceof RuleEdit.Put put) {
            Conditions conditions = row.latest().checkConditions(Conditions.of(put.conditions()));
            add(row, conditions, new Step(position, row.latest().checkRule(put.value()), false));
        } else if (edit.action() instanceof RuleEdit.Remove remove) {
            add(
                    row,
                    row.latest().checkConditions(Conditions.of(remove.conditions())),
                    new Step(position, null, remove.required()));
        }
    }

    private SettingRow byName(String name) {
        SettingRow row = stored.get(name);
        if (row == null) {
            if (knownNames == null) {
                knownNames = reads.names();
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

    private static void checkMeaning(RuleEdit edit, SettingRow row) {
        Lineage lineage = row.lineage();
        Proposal via = edit.via();
        if (via == null) {
            lineage.upgradeSince(edit.setting()).ifPresent(operation -> {
                throw new PawlException(edit.setting() + " is a former name of " + row.name()
                        + ", whose values were converted for version " + operation
                        + ". Use the current name, and a value in the current meaning ("
                        + row.latest().type() + ").");
            });
        } else if (lineage.upgrades().higherKey(via.version()) != null
                || !via.operationsAfter(row.latest().version()).isEmpty()
                || !Rulebook.agreeOnOperations(lineage, via)) {
            throw new PawlException("An upgrade operation lies between this declaration of " + via.name() + " "
                    + via.version() + " and the stored " + row.name() + " "
                    + row.latest().version()
                    + ", so its values may mean something else. Write through the stored version.");
        }
    }

    private void add(SettingRow row, Conditions conditions, Step step) {
        Batch batch = batches.computeIfAbsent(row.id(), id -> new Batch(row, new LinkedHashMap<>()));
        if (batch.steps().putIfAbsent(conditions, step) != null) {
            throw new PawlException("The rule " + conditions + " of " + row.name() + " is given twice. Keep one.");
        }
    }

    private void compareWithStored(Batch batch) {
        SettingRow row = batch.row();
        Map<Conditions, StoredRule> existing =
                reads.rules(row.id(), batch.steps().keySet());
        List<RuleChange> made = new ArrayList<>();
        batch.steps().forEach((conditions, step) -> {
            StoredRule before = existing.get(conditions);
            if (before == null && step.required()) {
                faults.put(
                        step.position(),
                        new PawlException(row.name() + " has no rule " + conditions
                                + ". Give the conditions of one that it has."));
            }
            // Old readers keep the values from before each operation, whatever the rule says now.
            StoredRule after = step.value() == null
                    ? null
                    : new StoredRule(conditions, step.value(), before == null ? Map.of() : before.earlier());
            made.add(new RuleChange(row.latest().version(), conditions, before, after));
        });
        changes.put(row.id(), made);
    }
}
