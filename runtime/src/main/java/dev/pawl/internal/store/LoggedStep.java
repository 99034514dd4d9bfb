package dev.pawl.internal.store;

import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Slot;
import dev.pawl.version.Version;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one entry of the log says has happened to a scheduled step.
 *
 * @param row the step's setting as it was then, or as it is now if it has become a secret; null if it has been deleted
 */
public record LoggedStep(
        Event event, ScheduledStep step, @Nullable SettingRow row) {
    /** Each release starts the comment of a revision that makes scheduled changes with these words. Nothing else marks one. */
    public static final String MADE = "Scheduled in revision ";

    /** The comment of a revision that removes what an older writer has left behind. */
    public static final String SWEPT = "Dropped, because the rule has changed since.";

    /** {@code Change.ScheduleEvent} explains these. */
    public enum Event {
        ADDED,
        MADE,
        CANCELLED,
        REPLACED,
        REWRITTEN
    }

    /** Reads entries of one transaction. It remembers what else their revisions have done. */
    public static final class Reader {
        private record Touched(String setting, Slot slot) {}

        private final Reads reads;
        private final Map<Long, Set<Touched>> touched = new HashMap<>();

        public Reader(Reads reads) {
            this.reads = reads;
        }

        /** Empty unless the entry is one of the schedule. */
        public Optional<LoggedStep> read(LogEntry logged) {
            return entryOf(logged)
                    .map(entry -> new LoggedStep(
                            eventOf(logged, entry),
                            entry.toStep(entry.ends() ? ScheduledStep.Kind.END : ScheduledStep.Kind.PENDING),
                            reads.findSetting(entry.setting())
                                    .filter(entry::isFor)
                                    .map(row -> asThen(row, entry.change().version()))
                                    .orElse(null)));
        }

        private static SettingRow asThen(SettingRow row, Version version) {
            return row.latest().is(Mark.SECRET) || row.lineage().find(version).isEmpty()
                    ? row
                    : new SettingRow(row.id(), row.revision(), row.lineage().until(version));
        }

        private Event eventOf(LogEntry logged, ScheduleEntry entry) {
            RuleChange change = logged.ruleChange();
            Revision revision = logged.revision();
            if (change.after() != null) {
                return change.before() == null ? Event.ADDED : Event.REWRITTEN;
            } else if (revision.comment().startsWith(MADE)) {
                return Event.MADE;
            }
            boolean isReplaced = revision.comment().equals(SWEPT)
                    || touched.computeIfAbsent(revision.number(), this::touchedIn)
                            .contains(new Touched(currentName(entry.setting()), entry.slot()));
            return isReplaced ? Event.REPLACED : Event.CANCELLED;
        }

        /** The rules that a revision has changed, or has scheduled a change for. */
        private Set<Touched> touchedIn(long revision) {
            Set<Touched> all = new HashSet<>();
            reads.forEachEntry(revision, revision, logged -> {
                if (logged.target().kind() == LogEntry.Kind.RULE && !SettingRow.isReserved(logged.subject())) {
                    all.add(new Touched(currentName(logged.subject()), Slot.of(logged.conditions())));
                }
                entryOf(logged)
                        .filter(entry -> logged.ruleChange().before() == null
                                && entry.additions().repeats() == null)
                        .ifPresent(entry -> all.add(new Touched(currentName(entry.setting()), entry.slot())));
            });
            return all;
        }

        private String currentName(String name) {
            return reads.findSetting(name).map(SettingRow::name).orElse(name);
        }

        /** The entry that has taken a step off the schedule after a revision, if one has. */
        public Optional<LogEntry> removalOf(String id, long after) {
            return reads.schedule().stream()
                    .flatMap(schedule -> reads
                            .find(
                                    LogSearch.ALL
                                            .between(after, Long.MAX_VALUE)
                                            .of(LogSearch.Owners.of(schedule.id(), LogEntry.Kind.RULE))
                                            .withAnyOf(List.of(LogSearch.textOf(ScheduleEntry.keyOf(id)))),
                                    true,
                                    1)
                            .stream())
                    .filter(logged -> logged.ruleChange().after() == null)
                    .findFirst();
        }
    }

    static Optional<ScheduleEntry> entryOf(LogEntry logged) {
        if (logged.target().kind() != LogEntry.Kind.RULE || !SettingRow.isReserved(logged.subject())) {
            return Optional.empty();
        }
        RuleChange change = logged.ruleChange();
        return ScheduleEntry.of(change.after() != null ? change.after() : change.before());
    }
}
