package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts the rules and the rows of the matrix that one revision changed back as they were before it. */
public final class Revert {
    private final Map<SettingRow, List<RuleChange>> rules = new LinkedHashMap<>();
    private final List<LogEntry> clients;

    /** Throws unless all of the revision can be put back. */
    public Revert(long revision, Reads reads) {
        Map<Long, List<LogEntry>> bySetting = reads.entriesOf(revision);
        clients = bySetting.getOrDefault(0L, List.of()).stream()
                .filter(entry -> entry.target().kind() == LogEntry.Kind.CLIENT)
                .toList();
        bySetting
                .values()
                .removeIf(entries ->
                        entries.stream().noneMatch(entry -> entry.target().kind() == LogEntry.Kind.RULE));
        if (bySetting.isEmpty() && clients.isEmpty()) {
            throw new PawlException("Revision " + revision
                    + " changed no rule and no row of the matrix, and only those can be reverted.");
        }
        try {
            for (SettingRow row : reads.settingsWithIds(bySetting.keySet())) {
                rules.put(row, undo(row, LogEntry.ruleChanges(requireNonNull(bySetting.remove(row.id()))), reads));
            }
            if (!bySetting.isEmpty()) {
                throw new PawlException(
                        bySetting.values().iterator().next().get(0).subject()
                                + " has been deleted. Declare it again, and set the values that the history shows.");
            }
        } catch (PawlException e) {
            throw new PawlException("Cannot revert revision " + revision + ". " + e.getMessage(), e);
        }
    }

    /** Tells which readers the restored values do not reach. Throws if any of it has changed after {@code seen}. */
    public OldReaderWarnings carryOut(long seen, Journal journal) {
        rules.keySet().forEach(row -> row.checkRevision(Math.min(row.revision(), seen)));
        Map<String, Optional<ClientRow>> rows = new LinkedHashMap<>();
        for (LogEntry entry : clients) {
            LogQuery changes = new LogQuery(0L, null, LogEntry.Kind.CLIENT, entry.subject());
            long last = journal.reads()
                    .latestEntries(changes, new Window(0, 1))
                    .get(0)
                    .revision()
                    .number();
            if (last > seen) {
                throw new StaleRevisionException("The row of " + entry.subject() + " has changed in revision " + last
                        + ". Nothing was changed. Read it again, and retry.");
            }
            rows.putIfAbsent(
                    entry.subject(), Json.parse(entry.detail()).find("before").map(ClientRows::fromJson));
        }
        rules.forEach(journal::changeRules);
        rows.forEach((clientType, row) -> journal.changeClient(clientType, row.orElse(null)));
        OldReaderWarnings unreached = new OldReaderWarnings();
        rules.forEach((row, changes) -> changes.forEach(change -> unreached.note(row, change)));
        return unreached;
    }

    /** The rules that it changes, for those who review it or wait for it. */
    public List<Delivery.Part> parts() {
        return rules.entrySet().stream()
                .map(undo -> new Delivery.Part(undo.getKey().latest().names(), undo.getValue()))
                .toList();
    }

    public boolean changesMatrix() {
        return !clients.isEmpty();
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
