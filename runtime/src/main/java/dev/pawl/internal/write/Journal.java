package dev.pawl.internal.write;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.RuleMigration;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.state.SettingUpdate;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Revision;
import dev.pawl.internal.store.ScheduleUpdate;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.StoredTimeline;
import dev.pawl.internal.store.Writes;
import dev.pawl.matrix.ClientRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the changes of one revision, so that none reaches the store without its entry in the log. */
final class Journal {
    private final Writes store;
    private final Revision revision;
    private final List<LogEntry> entries = new ArrayList<>();
    private final List<SettingRow> settings = new ArrayList<>();
    private long lastId;

    Journal(Writes store, Attribution attribution, Instant time) {
        this.store = store;
        this.revision = Revision.of(store.head().revision() + 1, time, attribution.author(), attribution.comment());
        this.lastId = store.head().lastId();
    }

    /** Converted rules keep their values from before, so they are not logged one by one. */
    void putSetting(SettingUpdate update) {
        SettingRow row = update.after();
        lastId = Math.max(lastId, row.id());
        settings.add(row);
        store.putRules(row.id(), update.migration().converted());
        log(LogEntry.Kind.SETTING, row.id(), row.name(), detail(update.before(), row, Journal::latestOf));
    }

    /** Writes the schedule, and then the rules in force. */
    void updateRules(List<RuleUpdate> updates, StoredTimeline homeless) {
        ScheduleUpdate schedule = new ScheduleUpdate(revision.number());
        schedule.remove(homeless);
        updates.forEach(update -> schedule.add(update.row(), update.stored(), update.after()));
        List<RuleChange> scheduled = schedule.changes();
        if (!scheduled.isEmpty()) {
            changeRules(store.schedule().orElseGet(this::createSchedule), scheduled);
        }
        for (List<RuleUpdate> ofSetting : updates.stream()
                .collect(groupingBy(update -> update.row().id(), TreeMap::new, toList()))
                .values()) {
            changeRules(
                    ofSetting.get(0).row(),
                    ofSetting.stream()
                            .flatMap(update -> update.changesNow().stream())
                            .toList());
        }
    }

    private SettingRow createSchedule() {
        SettingRow row = new SettingRow(lastId + 1, revision.number(), ScheduleUpdate.reservedSetting());
        putSetting(new SettingUpdate(null, row, RuleMigration.NONE));
        return row;
    }

    void removeSetting(SettingRow row) {
        store.removeSetting(row.id());
        log(LogEntry.Kind.SETTING, row.id(), row.name(), detail(row, null, Journal::latestOf));
    }

    private void changeRules(SettingRow row, List<RuleChange> changes) {
        List<StoredRule> kept = new ArrayList<>();
        List<Conditions> removed = new ArrayList<>();
        for (RuleChange change : changes) {
            if (Objects.equals(change.before(), change.after())) {
                continue;
            } else if (change.after() == null) {
                removed.add(change.conditions());
            } else {
                kept.add(change.after());
            }
            logRule(row, change);
        }
        if (!kept.isEmpty() || !removed.isEmpty()) {
            store.putRules(row.id(), kept);
            store.removeRules(row.id(), removed);
            store.touchSettings(List.of(row.id()), revision.number());
        }
    }

    /** Sets or, given null, removes a row of the matrix. */
    void changeClient(String clientType, @Nullable ClientRow after) {
        ClientRow before = store.clients().get(clientType);
        if (Objects.equals(before, after)) {
            return;
        } else if (after == null) {
            store.removeClient(clientType);
        } else {
            store.putClient(after);
        }
        log(LogEntry.Kind.CLIENT, 0, clientType, detail(before, after, ClientRows::toJson));
    }

    void install(GroupSchema after) {
        GroupSchema before = store.schemas().get(after.group());
        store.putSchema(after);
        log(
                LogEntry.Kind.RELEASE,
                0,
                after.group(),
                detail(before, after, schema -> Json.of(schema.release().toString())));
    }

    /** Writes the log and returns the new revision, unless nothing has changed. */
    OptionalLong finish() {
        if (entries.isEmpty()) {
            return OptionalLong.empty();
        }
        store.putSettings(settings);
        store.append(entries, new Head(revision.number(), revision.stamp(), lastId));
        return OptionalLong.of(revision.number());
    }

    private void logRule(SettingRow row, RuleChange change) {
        log(LogEntry.Kind.RULE, row.id(), row.name(), change.toJson());
    }

    private void log(LogEntry.Kind kind, long settingId, String subject, Json detail) {
        entries.add(new LogEntry(revision, new LogEntry.Target(kind, settingId), subject, detail.toString()));
    }

    private static Json latestOf(SettingRow row) {
        return row.latest().toFields().toJson();
    }

    private static <T> Json detail(@Nullable T before, @Nullable T after, Function<T, Json> toJson) {
        return new JsonFields()
                .put("before", before == null ? null : toJson.apply(before))
                .put("after", after == null ? null : toJson.apply(after))
                .toJson();
    }
}
