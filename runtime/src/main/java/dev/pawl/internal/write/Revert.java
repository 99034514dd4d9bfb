package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.TimedChange;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Revision;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import dev.pawl.matrix.ClientRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
            List<LogEntry> entries = requireNonNull(bySetting.remove(row.id()));
            List<RuleChange> changes = LogEntry.ruleChanges(entries);
            Map<Conditions, TimedChange> scheduled = new HashMap<>();
            Set<Conditions> refilled = new HashSet<>();
            for (RuleChange change : changes) {
                if (change.before() != null) {
                    refilled.add(change.conditions().slot());
                }
                TimedChange timed =
                        (row.isReserved() && change.before() != null) ? TimedChange.of(change.before()) : null;
                if (timed != null) {
                    scheduled.put(change.conditions(), timed);
                }
            }
            Schedule restored = scheduled.isEmpty() ? null : new Schedule(reads, List.copyOf(scheduled.values()));
            for (RuleChange change : changes) {
                if (change.before() == null
                        && refilled.contains(change.conditions().slot())) {
                    // The share that comes back replaces this one, with the warnings of any other replacement.
                    continue;
                }
                TimedChange timed = scheduled.get(change.conditions());
                if (timed == null
                        || comesBack(
                                timed,
                                requireNonNull(restored),
                                entries.get(0).revision(),
                                reads.fleet().now())) {
                    steps.add(new RuleEdit(
                            row.name(),
                            null,
                            new RuleEdit.Restore(change.version(), change.conditions(), change.before())));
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

    /** Whether a scheduled change that a revision took off is put back. If it is not, this says why. */
    private boolean comesBack(TimedChange timed, Schedule restored, Revision revision, Instant now) {
        boolean hasPassed = !timed.due().isAfter(now);
        if (hasPassed && timed.ends() && revision.time().isBefore(timed.due())) {
            throw new PawlException("Cannot revert revision " + revision.number()
                    + ". Before it, the value was to end, and that time has passed: " + timed
                    + ". Set the rule as you want it now.");
        } else if (!hasPassed && !restored.isOvertaken(timed)) {
            return true;
        }
        warnings.add("The scheduled change " + timed.id() + " does not come back, because "
                + (hasPassed ? "its time has passed: " : "its rule has changed since: ") + timed
                + (timed.ends() ? ". The value has no end now." : "."));
        return false;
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

    /** As {@link EditPlan#warnings}. */
    public List<String> warnings() {
        return Stream.concat(rules.warnings().stream(), warnings.stream()).toList();
    }

    public boolean changesMatrix() {
        return !clients.isEmpty();
    }
}
