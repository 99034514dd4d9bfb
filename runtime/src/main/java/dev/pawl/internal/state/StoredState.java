package dev.pawl.internal.state;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.StoredRules;
import dev.pawl.internal.store.StoredSchedule;
import dev.pawl.internal.store.StoredTimeline;
import dev.pawl.internal.store.TableIndex;
import dev.pawl.version.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is stored, as one transaction sees it. It reads only what it is asked for, and reads that once. */
public final class StoredState implements State {
    private final Reads reads;
    private final TableIndex index;
    private final StoredRules rules;
    private final Map<Long, SettingRow> settings = new HashMap<>();
    private final Map<RuleKey, StoredTimeline> timelines = new HashMap<>();
    private @Nullable StoredSchedule schedule;
    private @Nullable Instant now;

    public StoredState(Reads reads, TableIndex index) {
        this.reads = reads;
        this.index = index;
        this.rules = new StoredRules(reads);
    }

    public Reads reads() {
        return reads;
    }

    /** The time on the database's clock. It stays the same for the whole transaction. */
    public Instant now() {
        if (now == null) {
            now = reads.fleet().now().truncatedTo(ChronoUnit.MILLIS);
        }
        return now;
    }

    private StoredSchedule schedule() {
        if (schedule == null) {
            schedule = new StoredSchedule(reads, rules, index);
        }
        return schedule;
    }

    private boolean mayExist(long id) {
        return id <= reads.head().lastId();
    }

    @Override
    public @Nullable SettingRow setting(long id) {
        readSettings(List.of(id));
        return settings.get(id);
    }

    private void readSettings(Collection<Long> ids) {
        List<Long> unknown = ids.stream()
                .filter(id -> mayExist(id) && !settings.containsKey(id))
                .toList();
        if (!unknown.isEmpty()) {
            reads.settingsWithIds(unknown).forEach(this::remember);
        }
    }

    /** Spares a query for a setting that the caller has read from the same transaction. */
    public SettingRow remember(SettingRow row) {
        return settings.computeIfAbsent(row.id(), id -> row);
    }

    @Override
    public @Nullable SettingRow named(String name) {
        return reads.findSetting(name).map(this::remember).orElse(null);
    }

    @Override
    public Collection<SettingRow> holdersOf(SettingRow row) {
        Set<Long> ids = index.holdersOf(row, reads);
        readSettings(ids);
        return ids.stream().map(settings::get).filter(Objects::nonNull).toList();
    }

    @Override
    public Map<Version, Long> operationsRun(long settingId) {
        SettingRow row = setting(settingId);
        return row == null ? Map.of() : index.operationsRun(row, reads);
    }

    @Override
    public Timeline timeline(RuleKey key) {
        return stored(key).timeline();
    }

    public StoredTimeline stored(RuleKey key) {
        if (!timelines.containsKey(key)) {
            read(List.of(key));
        }
        return timelines.getOrDefault(key, StoredTimeline.EMPTY);
    }

    /** Reads many timelines at once. That takes far fewer queries than asking for each. */
    public void read(Collection<RuleKey> keys) {
        Map<Long, Set<Slot>> wanted = new HashMap<>();
        keys.stream()
                .filter(key -> !timelines.containsKey(key))
                .forEach(key -> wanted.computeIfAbsent(key.settingId(), id -> new HashSet<>())
                        .add(key.slot()));
        wanted.forEach((id, slots) -> {
            SettingRow row = setting(id);
            if (row != null) {
                schedule()
                        .timelines(row, slots)
                        .forEach((slot, timeline) -> timelines.put(new RuleKey(id, slot), timeline));
            }
        });
    }

    /** Reads everything that is scheduled. */
    public StoredSchedule.Whole readSchedule() {
        StoredSchedule.Whole whole = schedule().whole();
        timelines.putAll(whole.timelines());
        readSettings(whole.timelines().keySet().stream().map(RuleKey::settingId).collect(toSet()));
        return whole;
    }

    /** Reads the timelines of one setting that have entries in the schedule. */
    public Map<RuleKey, Timeline> scheduleOf(SettingRow row) {
        remember(row);
        List<RuleKey> keys = scheduledBeside(row.id(), Conditions.NONE).stream()
                .map(slot -> new RuleKey(row.id(), slot))
                .toList();
        read(keys);
        return keys.stream()
                .filter(key -> stored(key).hasEntries())
                .collect(toMap(key -> key, this::timeline, (first, second) -> first, LinkedHashMap::new));
    }

    /** A scheduled step, and the rule that it is for. */
    public record KeyedStep(RuleKey key, ScheduledStep step) {}

    /** Finds scheduled steps by their ids. One that is not scheduled is left out. */
    public Map<String, KeyedStep> findSteps(Collection<String> ids) {
        Set<RuleKey> keys = ids.isEmpty() ? Set.of() : schedule().keysOf(ids);
        read(keys);
        Map<String, KeyedStep> found = new HashMap<>();
        keys.forEach(key -> timeline(key).steps().forEach(step -> found.put(step.id(), new KeyedStep(key, step))));
        return found;
    }

    @Override
    public Map<Conditions, StoredRule> rulesBeside(long settingId, Conditions named) {
        return mayExist(settingId) ? StoredRule.byConditions(rules.beside(settingId, named)) : new HashMap<>();
    }

    @Override
    public Set<Slot> scheduledBeside(long settingId, Conditions named) {
        SettingRow row = setting(settingId);
        return row == null ? Set.of() : schedule().slotsBeside(row, named);
    }
}
