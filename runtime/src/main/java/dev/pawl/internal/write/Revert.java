package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts the rules that one revision changed back as they were before it. */
public final class Revert {
    private Revert() {}

    /** Tells which readers the restored values do not reach. */
    public static OldReaderWarnings carryOut(long revision, long seen, Journal journal) {
        Map<SettingRow, List<RuleChange>> undone = changes(revision, journal.reads());
        undone.keySet().forEach(row -> row.checkRevision(Math.min(row.revision(), seen)));
        undone.forEach(journal::changeRules);
        OldReaderWarnings unreached = new OldReaderWarnings();
        undone.forEach((row, changes) -> changes.forEach(change -> unreached.note(row, change)));
        return unreached;
    }

    /** What a revert would change, for those who review it or wait for it. */
    public static List<Delivery.Part> parts(long revision, Reads reads) {
        return changes(revision, reads).entrySet().stream()
                .map(undo -> new Delivery.Part(undo.getKey().latest().names(), undo.getValue()))
                .toList();
    }

    private static Map<SettingRow, List<RuleChange>> changes(long revision, Reads reads) {
        Map<Long, List<LogEntry>> bySetting = reads.entriesOf(revision);
        bySetting
                .values()
                .removeIf(entries ->
                        entries.stream().noneMatch(entry -> entry.target().kind() == LogEntry.Kind.RULE));
        if (bySetting.isEmpty()) {
            throw new PawlException(
                    "Revision " + revision + " changed no rule, and only changes to rules can be reverted.");
        }
        Map<SettingRow, List<RuleChange>> undone = new LinkedHashMap<>();
        try {
            for (SettingRow row : reads.settingsWithIds(bySetting.keySet())) {
                undone.put(row, undo(row, LogEntry.ruleChanges(requireNonNull(bySetting.remove(row.id()))), reads));
            }
            if (!bySetting.isEmpty()) {
                throw new PawlException(
                        bySetting.values().iterator().next().get(0).subject()
                                + " has been deleted. Declare it again, and set the values that the history shows.");
            }
        } catch (PawlException e) {
            throw new PawlException("Cannot revert revision " + revision + ". " + e.getMessage(), e);
        }
        return undone;
    }

    private static List<RuleChange> undo(SettingRow row, List<RuleChange> changes, Reads reads) {
        Map<Conditions, StoredRule> current = reads.rules(
                row.id(), changes.stream().map(RuleChange::conditions).toList());
        List<RuleChange> undone = new ArrayList<>();
        for (RuleChange change : changes) {
            StoredRule restored = change.before();
            if (restored != null) {
                Version operation = row.lineage().upgrades().higherKey(change.version());
                Eras eras = new Eras(row.lineage());
                if (operation != null && !eras.convertsFrom(operation)) {
                    throw new PawlException("The values of " + row.name() + " have since been converted for version "
                            + operation + ", so the rule " + restored
                            + " would have the old meaning. Set it again, in the current meaning.");
                }
                row.latest().checkConditions(restored.conditions());
                StoredRule present = operation == null ? restored : eras.toPresent(operation, restored);
                row.latest().checkRule(type -> present.value());
                restored = RuleEdits.replacing(null, present, eras);
            }
            undone.add(new RuleChange(
                    row.latest().version(), change.conditions(), current.get(change.conditions()), restored));
        }
        return undone;
    }
}
