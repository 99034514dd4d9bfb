package dev.pawl.internal.live;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one transaction reads for a {@link Replica}. It changes nothing, because the transaction may still fail. */
final class Fetch {
    final Head head;
    final long began = System.nanoTime();

    /** The bound settings whose rows must be read again. */
    final Set<Member> unsettled = new LinkedHashSet<>();

    /** The ids of the settings whose copy in the replica is out of date. */
    final Set<Long> outdated = new HashSet<>();

    final Map<Long, List<RuleChange>> ruleChanges = new HashMap<>();
    Map<String, SettingRow> rows = Map.of();
    Map<Long, List<StoredRule>> rules = Map.of();

    /** Null if the matrix has not been read. */
    @Nullable
    Map<String, ClientRow> clients;

    /** Whether it has read everything, and not only what the log has. */
    boolean isWhole;

    /** Whether the schedule may have changed. */
    boolean seesSchedule;

    /** Tells the {@link StandbyGuard} of the new head. */
    Runnable noteHead = () -> {};

    private final Set<Member> members;
    private final Set<Long> held;

    /** {@code members} and {@code held} are what the replica has now. */
    Fetch(Head head, Set<Member> members, Set<Long> held) {
        this.head = head;
        this.members = members;
        this.held = held;
    }

    void readEverything(Reads reads) {
        isWhole = true;
        ruleChanges.clear();
        outdated.addAll(held);
        unsettled.addAll(members);
        clients = reads.clients();
    }

    /**
     * Reads the log after a revision, and tells whether it has any entry.
     *
     * @param scheduleId 0 if the replica knows of no schedule
     * @throws PawlException if an entry is damaged
     */
    boolean readChanges(Reads reads, long after, long scheduleId) {
        Set<Long> edited = new HashSet<>();
        Set<LogEntry.Kind> kinds = EnumSet.noneOf(LogEntry.Kind.class);
        for (LogEntry.Target target : reads.changedAfter(after)) {
            kinds.add(target.kind());
            seesSchedule |= !members.isEmpty()
                    && (scheduleId == 0 ? target.kind() == LogEntry.Kind.SETTING : target.settingId() == scheduleId);
            if (held.contains(target.settingId())) {
                (target.kind() == LogEntry.Kind.SETTING ? outdated : edited).add(target.settingId());
            }
        }
        if (kinds.contains(LogEntry.Kind.CLIENT)) {
            clients = reads.clients();
        }
        if (kinds.contains(LogEntry.Kind.SETTING)) {
            members.stream()
                    .filter(member -> member.held == null
                            || outdated.contains(member.held.row().id()))
                    .forEach(unsettled::add);
        }
        edited.removeAll(outdated);
        for (LogEntry entry : reads.ruleChangesAfter(after, edited)) {
            ruleChanges
                    .computeIfAbsent(entry.target().settingId(), id -> new ArrayList<>())
                    .add(entry.ruleChange());
        }
        return !kinds.isEmpty();
    }

    /** Reads the rows and the rules of the settings in {@link #unsettled}. */
    void resolve(Reads reads) {
        if (unsettled.isEmpty() && !seesSchedule) {
            return;
        }
        List<String> names = new ArrayList<>(List.of(SettingRow.RESERVED));
        for (Member member : unsettled) {
            names.addAll(member.names);
        }
        rows = reads.settingsNamed(names);
        Set<Long> wanted = new HashSet<>();
        for (Member member : unsettled) {
            SettingRow row = member.findIn(rows);
            if (row != null) {
                wanted.add(row.id());
            }
        }
        rules = reads.rules(wanted);
    }

    /**
     * Fails if the tables are from different times, as during a restore. A value could then be read in the wrong unit.
     */
    void checkTablesAgree() {
        for (SettingRow row : rows.values()) {
            Set<Version> operations = row.lineage().upgrades().keySet();
            if (row.revision() > head.revision()
                    || rules.getOrDefault(row.id(), List.of()).stream()
                            .anyMatch(rule ->
                                    !operations.containsAll(rule.earlier().keySet()))) {
                throw new UnavailableException(
                        "The registry is incomplete: the tables of " + row.name() + " are from different times."
                                + "\n  If a restore is under way, wait for its end. If not, restore the pawl_ tables from a backup.",
                        null);
            }
        }
    }
}
