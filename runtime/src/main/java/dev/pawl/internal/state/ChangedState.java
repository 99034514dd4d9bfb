package dev.pawl.internal.state;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.SlotMap;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Another state with some changes laid over it. The other state stays as it is. */
public final class ChangedState implements State {
    private final State base;
    private final Map<Long, SettingRow> settings = new HashMap<>();
    private final Map<String, SettingRow> names = new HashMap<>();
    private final Map<String, Set<Long>> holders = new HashMap<>();
    private final Map<Long, SlotMap<StoredRule>> migrated = new HashMap<>();
    private final Map<Long, SlotMap<Timeline>> timelines = new HashMap<>();

    public ChangedState(State base) {
        this.base = base;
    }

    /** Adds or replaces a setting. {@code rules} are those that a migration has converted or made. */
    void put(SettingRow row, List<StoredRule> rules) {
        settings.put(row.id(), row);
        row.latest().names().forEach(name -> names.put(name, row));
        for (Definition version : row.lineage().versions()) {
            Relation.allOthersIn(version)
                    .forEach(name -> holders.computeIfAbsent(name, other -> new TreeSet<>())
                            .add(row.id()));
        }
        for (StoredRule rule : rules) {
            migrated.computeIfAbsent(row.id(), id -> new SlotMap<>()).put(Slot.of(rule.conditions()), rule);
        }
    }

    public void put(RuleKey key, Timeline timeline) {
        timelines.computeIfAbsent(key.settingId(), id -> new SlotMap<>()).put(key.slot(), timeline);
    }

    @Override
    public @Nullable SettingRow setting(long id) {
        SettingRow row = settings.get(id);
        return row != null ? row : base.setting(id);
    }

    @Override
    public @Nullable SettingRow named(String name) {
        SettingRow row = names.get(name);
        return row != null ? row : base.named(name);
    }

    @Override
    public Collection<SettingRow> holdersOf(SettingRow row) {
        Set<Long> ids = new TreeSet<>();
        base.holdersOf(row).forEach(holder -> ids.add(holder.id()));
        row.latest().names().forEach(name -> ids.addAll(holders.getOrDefault(name, Set.of())));
        return ids.stream().map(this::get).toList();
    }

    @Override
    public Map<Version, Long> operationsRun(long settingId) {
        Map<Version, Long> run = new HashMap<>(base.operationsRun(settingId));
        SettingRow before = base.setting(settingId);
        SettingRow after = settings.get(settingId);
        if (before != null && after != null) {
            after.lineage()
                    .upgrades()
                    .tailMap(before.latest().version(), false)
                    .keySet()
                    .forEach(operation -> run.put(operation, after.revision()));
        }
        return run;
    }

    @Override
    public Timeline timeline(RuleKey key) {
        SlotMap<Timeline> changed = timelines.get(key.settingId());
        Timeline timeline = changed == null ? null : changed.get(key.slot());
        return timeline != null ? timeline : base.timeline(key);
    }

    @Override
    public Map<Conditions, StoredRule> rulesBeside(long settingId, Conditions named) {
        Map<Conditions, StoredRule> rules = base.rulesBeside(settingId, named);
        SlotMap<StoredRule> made = migrated.get(settingId);
        for (Slot slot : made == null ? List.<Slot>of() : made.beside(named)) {
            StoredRule rule = requireNonNull(requireNonNull(made).get(slot));
            rules.put(rule.conditions(), rule);
        }
        SlotMap<Timeline> changed = timelines.get(settingId);
        if (changed != null) {
            rules.keySet().removeIf(conditions -> changed.get(Slot.of(conditions)) != null);
            for (Slot slot : changed.beside(named)) {
                StoredRule rule = requireNonNull(changed.get(slot)).inForce();
                if (rule != null) {
                    rules.put(rule.conditions(), rule);
                }
            }
        }
        return rules;
    }

    @Override
    public Set<Slot> scheduledBeside(long settingId, Conditions named) {
        Set<Slot> slots = new LinkedHashSet<>(base.scheduledBeside(settingId, named));
        SlotMap<Timeline> changed = timelines.get(settingId);
        if (changed != null) {
            changed.beside(named).stream()
                    .filter(slot -> requireNonNull(changed.get(slot)).hasSteps())
                    .forEach(slots::add);
        }
        return slots;
    }
}
