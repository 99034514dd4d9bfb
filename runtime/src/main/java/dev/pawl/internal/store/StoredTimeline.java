package dev.pawl.internal.store;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A timeline, with the rows that it was read from. */
public final class StoredTimeline {
    public static final StoredTimeline EMPTY = new StoredTimeline(Timeline.EMPTY, List.of(), List.of());

    private final Timeline timeline;
    private final List<StoredRule> rules;
    final List<ScheduleEntry> entries;

    StoredTimeline(Timeline timeline, List<StoredRule> rules, List<ScheduleEntry> entries) {
        this.timeline = timeline;
        this.rules = rules;
        this.entries = entries;
    }

    public Timeline timeline() {
        return timeline;
    }

    public boolean hasEntries() {
        return !entries.isEmpty();
    }

    /** The conditions of the rule or of one of its entries. There must be one of those. */
    public Conditions conditions() {
        return rules.isEmpty()
                ? entries.get(0).change().conditions()
                : rules.get(0).conditions();
    }

    /** Whether an older writer has left entries that no longer belong to any step. */
    public boolean hasLeftovers() {
        Set<String> ids = timeline.steps().stream().map(ScheduledStep::id).collect(toCollection(HashSet::new));
        entries.stream()
                .filter(entry -> ids.contains(entry.id()))
                .map(entry -> entry.additions().repeats())
                .filter(Objects::nonNull)
                .toList()
                .forEach(ids::add);
        return entries.stream()
                .anyMatch(entry ->
                        !ids.contains(requireNonNullElse(entry.additions().repeats(), entry.id())));
    }

    /**
     * The changes to rows that put a rule in force. A share with another percentage or salt is another row, and comes after
     * the removal of the one that it replaces.
     *
     * @param conditions those of the rule to remove, if {@code after} is null
     */
    public List<RuleChange> changesTo(@Nullable StoredRule after, Conditions conditions, Version version) {
        List<RuleChange> changes = new ArrayList<>(1);
        StoredRule replaced = null;
        for (StoredRule rule : rules) {
            if (after != null && rule.conditions().equals(after.conditions())) {
                replaced = rule;
            } else {
                changes.add(new RuleChange(version, rule.conditions(), rule, null));
            }
        }
        if (after != null || changes.isEmpty()) {
            changes.add(new RuleChange(version, after == null ? conditions : after.conditions(), replaced, after));
        }
        return changes;
    }
}
