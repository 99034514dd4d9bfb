package dev.pawl.internal.store;

import static java.util.stream.Collectors.toMap;

import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.model.Versions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Works out the changes to the schedule's rows that one revision makes, and gives each new step its id. */
public final class ScheduleUpdate {
    private record Item(SettingRow row, StoredTimeline before, Timeline after) {}

    private record NewStep(ScheduledStep step, String words) {}

    private final List<Item> items = new ArrayList<>();
    private final List<ScheduleEntry> removed = new ArrayList<>();
    private final long revision;
    private int lastNumber;

    public ScheduleUpdate(long revision) {
        this.revision = revision;
    }

    /** The setting that holds the schedule, for a registry that lacks it. */
    public static Lineage reservedSetting() {
        return Proposal.of(ScheduleEntry.reservedSetting()).lineage();
    }

    public void add(SettingRow row, StoredTimeline before, Timeline after) {
        if (after.hasSteps() || !before.entries.isEmpty()) {
            items.add(new Item(row, before, after));
        }
    }

    /** Removes entries that belong to no setting. */
    public void remove(StoredTimeline homeless) {
        removed.addAll(homeless.entries);
    }

    /** Call this once, after the last {@link #add}. */
    public List<RuleChange> changes() {
        Map<ScheduledStep, String> ids = newIds();
        Map<String, ScheduleEntry> written = new LinkedHashMap<>();
        for (Item item : items) {
            ScheduleEncoder encoder = new ScheduleEncoder(item.row);
            Map<ScheduleEntry, ScheduleEntry> stored = new LinkedHashMap<>();
            for (ScheduleEntry entry : item.before.entries) {
                if (stored.putIfAbsent(encoder.essenceOf(entry), entry) != null) {
                    removed.add(entry);
                }
            }
            for (ScheduleEntry entry : encoder.encode(
                    item.after.map(item.after.inForce(), step -> step.withId(ids.getOrDefault(step, step.id()))))) {
                if (stored.remove(encoder.essenceOf(entry)) == null) {
                    String id = entry.id().isEmpty() ? revision + "." + ++lastNumber : entry.id();
                    written.put(id, entry.withId(id));
                }
            }
            removed.addAll(stored.values());
        }
        List<RuleChange> changes = new ArrayList<>();
        for (ScheduleEntry entry : removed) {
            ScheduleEntry next = written.remove(entry.id());
            changes.add(new RuleChange(
                    Versions.FIRST,
                    ScheduleEntry.keyOf(entry.id()),
                    entry.toRule(),
                    next == null ? null : next.toRule()));
        }
        written.forEach((id, entry) ->
                changes.add(new RuleChange(Versions.FIRST, ScheduleEntry.keyOf(id), null, entry.toRule())));
        return changes;
    }

    /**
     * A step also gets a new id when its kind changes. Otherwise an operator who cancels a change just after it has started
     * would cancel its end, and the value would stay for good.
     */
    private Map<ScheduledStep, String> newIds() {
        List<NewStep> steps = new ArrayList<>();
        for (Item item : items) {
            Map<String, ScheduledStep.Kind> kinds =
                    item.before.timeline().steps().stream().collect(toMap(ScheduledStep::id, ScheduledStep::kind));
            for (ScheduledStep step : item.after.steps()) {
                if (step.isNew() || kinds.getOrDefault(step.id(), step.kind()) != step.kind()) {
                    steps.add(new NewStep(step, step.describe(item.row.name())));
                }
            }
        }
        steps.sort(Comparator.comparing((NewStep each) -> each.step.due()).thenComparing(NewStep::words));
        IdentityHashMap<ScheduledStep, String> ids = new IdentityHashMap<>();
        steps.forEach(each ->
                ids.put(each.step, steps.size() == 1 ? Long.toString(revision) : revision + "." + ++lastNumber));
        return ids;
    }
}
