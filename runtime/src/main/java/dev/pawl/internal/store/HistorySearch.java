package dev.pawl.internal.store;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the revisions that concern a setting, a context or an author, in one transaction. */
public final class HistorySearch {
    /** The first few entries that a revision has for the search, the last one first, and how many it has in all. */
    public record Hit(List<LogEntry> entries, long total) {}

    private final Reads reads;
    private final Conditions having;
    private final LogSearch search;

    /** {@code having} are conditions that a rule must have, among others. */
    public HistorySearch(Reads reads, LogSearch wide, @Nullable String setting, Conditions having) {
        this.reads = reads;
        this.having = having;
        LogSearch narrowed = setting == null ? wide : wide.of(ownersOf(setting));
        for (Map.Entry<String, String> each : having.withoutShare().toMap().entrySet()) {
            String pair = Json.of(each.getKey()) + ":" + Json.of(each.getValue());
            narrowed = narrowed.withAnyOf(List.of(pair, ScheduleEntry.embedded(pair)));
        }
        this.search = narrowed;
    }

    private LogSearch.Owners ownersOf(String setting) {
        List<String> names =
                reads.findSetting(setting).map(row -> row.latest().names()).orElse(List.of(setting));
        return new LogSearch.Owners(
                reads.idsEverNamed(setting),
                reads.schedule().map(SettingRow::id).orElse(0L),
                names.stream().map(ScheduleEntry::markOf).toList(),
                null,
                null);
    }

    /** The newest first. */
    public List<Hit> latest(int revisions, int entriesEach) {
        List<Hit> hits = new ArrayList<>();
        for (long before = search.before(); hits.size() < revisions; ) {
            List<LogEntry> next = reads.find(search.between(search.after(), before), true, 1);
            if (next.isEmpty()) {
                break;
            }
            before = next.get(0).revision().number();
            Hit hit = hitIn(before, entriesEach);
            if (hit.total > 0) {
                hits.add(hit);
            }
        }
        return hits;
    }

    private Hit hitIn(long revision, int most) {
        LogSearch within = search.in(revision);
        if (having.equals(Conditions.NONE)) {
            List<LogEntry> first = reads.find(within, true, most);
            return new Hit(first, first.size() < most ? first.size() : reads.count(within));
        }
        // The text of a condition may also stand in a value.
        List<LogEntry> all = reads.find(within, true, Integer.MAX_VALUE).stream()
                .filter(this::hasConditions)
                .toList();
        return new Hit(all.stream().limit(most).toList(), all.size());
    }

    private boolean hasConditions(LogEntry entry) {
        Slot slot = LoggedStep.entryOf(entry).map(ScheduleEntry::slot).orElseGet(() -> Slot.of(entry.conditions()));
        return slot.includes(Slot.of(having));
    }
}
