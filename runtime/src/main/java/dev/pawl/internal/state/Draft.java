package dev.pawl.internal.state;

import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.RuleMigration;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.StoredTimeline;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A proposal to change the registry. A writer fills it in, the checks compare its two states, and nothing is stored until it is committed. */
public final class Draft {
    /** Who proposes. That decides how strict some of the checks are. */
    public enum Purpose {
        /** An operator changes rules or the version matrix. */
        EDIT,
        /** A build or a command stores new versions. */
        DEPLOY,
        DELETION,
        /** An instance makes the scheduled changes that are due. */
        TIMER
    }

    private final StoredState before;
    private final ChangedState after;
    private final Purpose purpose;
    private final Map<RuleKey, RuleUpdate> rules = new LinkedHashMap<>();
    private final Map<RuleKey, Attribution> authors = new HashMap<>();
    private final Map<RuleKey, Set<Version>> givenToOldCode = new HashMap<>();
    private final Set<String> cancelled = new HashSet<>();
    private final List<SettingUpdate> settings = new ArrayList<>();
    private final List<SettingRow> deletions = new ArrayList<>();
    private final List<SettingRow> watched = new ArrayList<>();
    private final Map<String, Optional<ClientRow>> clients = new LinkedHashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private Attribution by;
    private @Nullable GroupProposal group;
    private @Nullable GroupSchema release;
    private StoredTimeline leftovers = StoredTimeline.EMPTY;
    private long lastId;

    public Draft(StoredState before, Purpose purpose, Attribution by) {
        this.before = before;
        this.after = new ChangedState(before);
        this.purpose = purpose;
        this.by = by;
        this.lastId = before.reads().head().lastId();
    }

    public StoredState before() {
        return before;
    }

    public State after() {
        return after;
    }

    public Purpose purpose() {
        return purpose;
    }

    /** The origin of the steps that this proposal schedules. */
    public ScheduledStep.Origin origin() {
        return new ScheduledStep.Origin(before.reads().head().revision() + 1, by);
    }

    /** Gives a rule another timeline. Call this once for each rule. */
    public void put(SettingRow row, Conditions conditions, Timeline timeline, RuleUpdate.Intent intent, int step) {
        RuleKey key = RuleKey.of(row.id(), conditions);
        rules.put(key, new RuleUpdate(row, conditions, before.stored(key), timeline, intent, step));
        after.put(key, timeline);
    }

    public Collection<RuleUpdate> rules() {
        return Collections.unmodifiableCollection(rules.values());
    }

    /**
     * Whether nothing in the registry changes before a time, so that a step for that time meets the rules as they are stored.
     * This reads the whole schedule, so ask only when something is about to be refused.
     */
    public boolean isNextChangeAt(Instant time) {
        Function<Timeline, Stream<Instant>> firstTime = timeline -> timeline.nextTimeAfter(Instant.MIN).stream();
        return rules.values().stream().allMatch(update -> update.intent() == RuleUpdate.Intent.SCHEDULE_ONLY)
                && rules.values().stream()
                        .map(RuleUpdate::after)
                        .flatMap(firstTime)
                        .noneMatch(time::isAfter)
                && before.readSchedule().timelines().values().stream()
                        .map(StoredTimeline::timeline)
                        .flatMap(firstTime)
                        .allMatch(time::isBefore);
    }

    /** Notes that the writer has asked for a step to go, so that it need not be warned of that. */
    public void markCancelled(String id) {
        cancelled.add(id);
    }

    public boolean isCancelled(ScheduledStep step) {
        return cancelled.contains(step.id());
    }

    /** Notes that the writer has given the code before an operation a value of its own, together with the rule's new value. */
    public void markGiven(RuleKey key, Version operation) {
        givenToOldCode.computeIfAbsent(key, unused -> new HashSet<>()).add(operation);
    }

    public boolean givesValueBefore(RuleKey key, Version operation) {
        return givenToOldCode.getOrDefault(key, Set.of()).contains(operation);
    }

    /** Creates a setting, or replaces the stored one. Returns it as it will be. */
    public SettingRow put(@Nullable SettingRow stored, Lineage lineage, RuleMigration migration) {
        SettingRow row = new SettingRow(
                stored == null ? ++lastId : before.remember(stored).id(), origin().revision(), lineage);
        settings.add(new SettingUpdate(stored, row, migration));
        after.put(row, migration.converted());
        return row;
    }

    public List<SettingUpdate> settings() {
        return Collections.unmodifiableList(settings);
    }

    /** Deletes a setting. It stays in the state afterwards, because running instances go on reading its default. */
    public void delete(SettingRow row) {
        deletions.add(row);
    }

    public List<SettingRow> deletions() {
        return Collections.unmodifiableList(deletions);
    }

    /** Notes a setting that the writer has named without changing it. A wait for the write then waits for its readers. */
    public void watch(SettingRow row) {
        watched.add(row);
    }

    public List<SettingRow> watched() {
        return Collections.unmodifiableList(watched);
    }

    /** Sets a row of the version matrix, or removes it. */
    public void putClient(String clientType, Optional<ClientRow> row) {
        clients.put(clientType, row);
    }

    public Map<String, Optional<ClientRow>> clients() {
        return Collections.unmodifiableMap(clients);
    }

    /** Notes the group whose versions the draft stores. */
    public void deploy(GroupProposal deployed) {
        group = deployed;
    }

    public Optional<GroupProposal> group() {
        return Optional.ofNullable(group);
    }

    public void install(GroupSchema schema) {
        release = schema;
    }

    public Optional<GroupSchema> release() {
        return Optional.ofNullable(release);
    }

    /** Removes entries of the schedule that belong to no setting. */
    public void discard(StoredTimeline homeless) {
        leftovers = homeless;
    }

    public StoredTimeline discarded() {
        return leftovers;
    }

    public void sign(Attribution other) {
        by = other;
    }

    /** Gives one rule's update an author of its own. Each author's updates make one revision. */
    public void sign(RuleKey key, Attribution other) {
        authors.put(key, other);
    }

    public Attribution authorOf(RuleUpdate update) {
        return authors.isEmpty() ? by : authors.getOrDefault(update.key(), by);
    }

    /** Adds what the writer has found while it read its input. */
    public void report(Finding finding) {
        findings.add(finding);
    }

    public List<Finding> findings() {
        return Collections.unmodifiableList(findings);
    }
}
