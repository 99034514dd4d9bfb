package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.TimedChange;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import dev.pawl.matrix.ClientRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts the rules and the rows of the matrix that one revision changed back as they were before it. */
public final class Revert {
    private final EditPlan rules;
    private final List<String> warnings = new ArrayList<>();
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
        List<RuleEdit> steps = new ArrayList<>();
        for (SettingRow row : reads.settingsWithIds(bySetting.keySet())) {
            for (RuleChange change : LogEntry.ruleChanges(requireNonNull(bySetting.remove(row.id())))) {
                TimedChange timed =
                        (row.isReserved() && change.before() != null) ? TimedChange.of(change.before()) : null;
                if (timed == null || timed.due().isAfter(reads.fleet().now())) {
                    steps.add(new RuleEdit(
                            row.name(),
                            null,
                            new RuleEdit.Restore(change.version(), change.conditions(), change.before())));
                } else {
                    warnings.add("The scheduled change " + timed.id()
                            + " does not come back, because its time has passed: " + timed + ".");
                }
            }
        }
        rules = new EditPlan(steps, reads);
        String problem = bySetting.isEmpty()
                ? rules.problems().values().stream().findFirst().orElse(null)
                : bySetting.values().iterator().next().get(0).subject()
                        + " has been deleted. Declare it again, and set the values that the history shows.";
        if (problem != null) {
            throw new PawlException("Cannot revert revision " + revision + ". " + problem);
        }
    }

    /** Tells which readers the restored values do not reach. Throws if any of it has changed after {@code seen}. */
    public OldReaderWarnings carryOut(long seen, Journal journal, Attribution by) {
        rules.rows().stream()
                .filter(row -> !row.isReserved())
                .forEach(row -> row.checkRevision(Math.min(row.revision(), seen)));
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
        OldReaderWarnings unreached = rules.carryOut(journal, by);
        warnings.forEach(unreached::warn);
        rows.forEach((clientType, row) -> journal.changeClient(clientType, row.orElse(null)));
        return unreached;
    }

    /** The rules that it changes, for those who review it or wait for it. */
    public List<Delivery.Part> parts() {
        return rules.parts(false);
    }

    public boolean changesMatrix() {
        return !clients.isEmpty();
    }
}
