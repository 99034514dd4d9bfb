package dev.pawl.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.ScheduledStep.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one revision did to rules and to their scheduled steps, read back from the log. */
public final class PastRevision {
    /** What the revision did to one rule. */
    public static final class OfRule {
        public final SettingRow row;
        public final Conditions conditions;

        /** The changes to the rule in force. There are two where one share replaced another. */
        public final List<RuleChange> changes = new ArrayList<>();

        public final Set<String> addedIds = new HashSet<>();

        /** The steps that it took off, with their values converted to the latest version. */
        public final List<ScheduledStep> removedSteps = new ArrayList<>();

        /** The scheduled end that the revision removed, if there was one. Its {@code before} is the temporary value. */
        public @Nullable RuleChange removedEnd;

        /** Whether the rule has since been set at a time when nothing was scheduled for it. */
        public boolean isOvertaken;

        private OfRule(SettingRow row, Conditions conditions) {
            this.row = row;
            this.conditions = conditions;
        }
    }

    private record Write(long revision, RuleKey key) {}

    private final Reads reads;
    private final Revision revision;
    private final Map<RuleKey, OfRule> rules = new LinkedHashMap<>();
    private final List<LogEntry> clients = new ArrayList<>();
    private final SortedSet<String> deleted = new TreeSet<>();
    private long oldestStep = Long.MAX_VALUE;

    /** Throws if the history does not have the revision. */
    public PastRevision(long number, Reads reads) {
        this.reads = reads;
        Map<Long, List<LogEntry>> bySetting = reads.entriesOf(number);
        this.revision = bySetting.values().iterator().next().get(0).revision();
        Map<Long, SettingRow> rows =
                reads.settingsWithIds(bySetting.keySet()).stream().collect(toMap(SettingRow::id, row -> row));
        List<RuleChange> ofSchedule = new ArrayList<>();
        Set<Long> deployed = new HashSet<>();
        bySetting.forEach((id, entries) -> entries.forEach(entry -> {
            SettingRow row = rows.get(id);
            if (entry.target().kind() == LogEntry.Kind.CLIENT) {
                clients.add(entry);
            } else if (entry.target().kind() != LogEntry.Kind.RULE) {
                entry.describe().before().ifPresent(version -> deployed.add(id));
            } else if (row == null) {
                deleted.add(entry.subject());
            } else if (row.isReserved()) {
                ofSchedule.add(entry.ruleChange());
            } else {
                RuleChange change = entry.ruleChange();
                of(row, change.conditions()).changes.add(change);
            }
        }));
        ofSchedule.forEach(change -> addStep(change, deployed));
        markOvertaken();
    }

    public Instant time() {
        return revision.time();
    }

    public Collection<OfRule> rules() {
        return rules.values();
    }

    /** The changes to the version matrix. */
    public List<LogEntry> clients() {
        return clients;
    }

    /** The names of the settings whose rules it changed, and which have been deleted. */
    public SortedSet<String> deletedSettings() {
        return deleted;
    }

    private OfRule of(SettingRow row, Conditions conditions) {
        return rules.computeIfAbsent(RuleKey.of(row.id(), conditions), key -> new OfRule(row, conditions));
    }

    /**
     * Adds a step that an operator scheduled or removed. It skips entries that were only rewritten, repeats, and
     * changes that a deploy made.
     */
    private void addStep(RuleChange change, Set<Long> deployed) {
        ScheduleEntry removed = ScheduleEntry.of(change.before()).orElse(null);
        ScheduleEntry added = ScheduleEntry.of(change.after()).orElse(null);
        ScheduleEntry entry = removed != null ? removed : added;
        if (entry == null
                || (removed != null && added != null)
                || entry.additions().repeats() != null) {
            return;
        }
        SettingRow row = reads.findSetting(entry.setting()).filter(entry::isFor).orElse(null);
        if (row == null) {
            deleted.add(entry.setting());
        } else if (!deployed.contains(row.id())) {
            OfRule rule = of(row, entry.change().conditions());
            ScheduleDecoder decoder = new ScheduleDecoder(row);
            if (removed == null) {
                rule.addedIds.add(entry.id());
            } else if (entry.ends() || entry.additions().started() != null || decoder.mayHaveEffect(entry)) {
                rule.removedSteps.add(decoder.stepOf(
                        entry,
                        entry.ends()
                                ? Kind.END
                                : entry.additions().started() != null ? Kind.INTERRUPTED : Kind.PENDING));
                rule.removedEnd = entry.ends() ? entry.change() : rule.removedEnd;
                oldestStep = Math.min(oldestStep, entry.writtenIn());
            }
        }
    }

    private void markOvertaken() {
        Set<Long> settings = rules.values().stream()
                .filter(rule -> !rule.removedSteps.isEmpty())
                .map(rule -> rule.row.id())
                .collect(toSet());
        if (settings.isEmpty()) {
            return;
        }
        Set<Write> writes = new HashSet<>();
        for (LogEntry entry : reads.ruleChangesAfter(oldestStep, settings)) {
            RuleChange change = entry.ruleChange();
            RuleKey key = RuleKey.of(entry.target().settingId(), change.conditions());
            OfRule rule = rules.get(key);
            if (rule != null
                    && change.setsPresent()
                    && rule.removedSteps.stream()
                            .anyMatch(step -> ScheduleEntry.revisionOf(step.id())
                                    < entry.revision().number())) {
                writes.add(new Write(entry.revision().number(), key));
            }
        }
        for (LogEntry logged : writes.isEmpty()
                ? List.<LogEntry>of()
                : reads.ruleChangesAfter(
                        oldestStep, List.of(reads.schedule().orElseThrow().id()))) {
            RuleChange change = logged.ruleChange();
            ScheduleEntry.of(change.before() != null ? change.before() : change.after())
                    .ifPresent(entry -> reads.findSetting(entry.setting())
                            .ifPresent(row -> writes.remove(
                                    new Write(logged.revision().number(), new RuleKey(row.id(), entry.slot())))));
        }
        writes.forEach(write -> requireNonNull(rules.get(write.key)).isOvertaken = true);
    }
}
