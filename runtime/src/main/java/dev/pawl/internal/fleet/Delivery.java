package dev.pawl.internal.fleet;

import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A change on its way to the fleet.
 *
 * @param concernsAll whether every instance has to have it, as a row of the matrix
 */
public record Delivery(long revision, List<Part> parts, boolean concernsAll) {
    /**
     * What has changed of one setting.
     *
     * @param rules those that were set or removed; none if the setting itself has changed
     * @param setsPresent tells the changes that give a rule its present value from those for old readers alone
     */
    public record Part(List<String> names, List<RuleChange> rules, Predicate<RuleChange> setsPresent) {
        public Part(List<String> names, List<RuleChange> rules) {
            this(
                    names,
                    rules,
                    change -> change.before() == null
                            || change.after() == null
                            || change.before().equals(change.after())
                            || !change.before().value().equals(change.after().value()));
        }
    }

    /** The change that a revision has made. */
    public static Delivery of(long revision, Reads reads) {
        Map<Long, List<LogEntry>> bySetting = reads.entriesOf(revision);
        boolean concernsAll = bySetting.getOrDefault(0L, List.of()).stream()
                .anyMatch(entry -> entry.target().kind() == LogEntry.Kind.CLIENT);
        bySetting.remove(0L);
        Map<String, SettingRow> rows = reads.settingsNamed(bySetting.values().stream()
                .map(entries -> entries.get(0).subject())
                .toList());
        List<Part> parts = new ArrayList<>();
        bySetting.forEach((id, entries) -> {
            SettingRow row = rows.get(entries.get(0).subject());
            parts.add(
                    row == null || row.id() != id
                            ? new Part(List.of(entries.get(0).subject()), List.of())
                            : new Part(
                                    row.latest().names(),
                                    entries.stream()
                                            .filter(entry -> entry.target().kind() == LogEntry.Kind.RULE)
                                            .map(LogEntry::ruleChange)
                                            .toList()));
        });
        return new Delivery(revision, parts, concernsAll);
    }

    public boolean concerns(Census.Member member) {
        return concernsAll
                || parts.stream()
                        .anyMatch(part -> !member.settingsNamed(part.names()).isEmpty());
    }
}
