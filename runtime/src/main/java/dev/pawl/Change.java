package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LoggedStep;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One entry in a registry's history. The changes of one transaction have the same revision. Immutable.
 *
 * @since 1.0
 */
public final class Change {
    /** What was changed. */
    public enum Kind {
        /** A setting was created, given a new version or deleted. */
        SETTING,
        /** A rule was added, replaced or removed. */
        RULE,
        /** A row of the version matrix was set or removed. */
        CLIENT,
        /** A group's release was installed. */
        RELEASE
    }

    /**
     * What has happened to a scheduled change.
     *
     * @since 1.3
     */
    public enum ScheduleEvent {
        /** It was scheduled. */
        ADDED,
        /** Its time came, and an instance made it. */
        MADE,
        /** It was taken off, and its rule was left alone. */
        CANCELLED,
        /** It was taken off, because its rule got another value or another schedule. */
        REPLACED,
        /** It stays, and was written again, as when a deploy converts its value. */
        REWRITTEN
    }

    private final LogEntry entry;
    private final @Nullable LoggedStep step;
    private final LogEntry.Description description;

    static List<Change> of(List<LogEntry> entries, Reads reads) {
        LoggedStep.Reader steps = new LoggedStep.Reader(reads);
        return entries.stream()
                .map(entry -> new Change(entry, steps.read(entry).orElse(null)))
                .toList();
    }

    private Change(LogEntry entry, @Nullable LoggedStep step) {
        this.step = step;
        this.entry = entry;
        this.description = entry.describe();
    }

    /** The revision, for {@link Admin#revert}. Revisions count up from 1 in the order of their commits. */
    public long revision() {
        return entry.revision().number();
    }

    /** The time on the writer's clock. Clocks differ, so use {@link #revision} to order changes. */
    public Instant time() {
        return entry.revision().time();
    }

    /** The author, as the writer gave it. */
    public String author() {
        return entry.revision().author();
    }

    /** The comment; empty text if none was given. */
    public String comment() {
        return entry.revision().comment();
    }

    /** What was changed. */
    public Kind kind() {
        return Kind.valueOf(entry.target().kind().name());
    }

    /**
     * Returns true if this added a {@linkplain Catalog#schedule scheduled change} or removed one. {@link #before} and
     * {@link #after} are then summaries in words.
     *
     * @since 1.2
     */
    public boolean concernsSchedule() {
        return SettingRow.isReserved(subject());
    }

    /**
     * For a change to the schedule, what has happened to the scheduled change.
     *
     * @since 1.3
     */
    public Optional<ScheduleEvent> scheduleEvent() {
        return Optional.ofNullable(step)
                .map(logged -> ScheduleEvent.valueOf(logged.event().name()));
    }

    /**
     * For a change to the schedule, the scheduled change, with the name and the unit that its setting had at the time. It is empty if
     * that setting has been deleted.
     *
     * @since 1.3
     */
    public Optional<ScheduledChange> scheduledChange() {
        return Optional.ofNullable(step)
                .filter(logged -> logged.row() != null)
                .map(logged -> ScheduledChange.of(requireNonNull(logged.row()), logged.step()));
    }

    /** The name that the setting, client type or group had at the time. */
    public String subject() {
        return entry.subject();
    }

    /** The conditions of the rule; empty for any other kind. */
    public Context conditions() {
        return new Context(entry.conditions());
    }

    /**
     * For a change to a rule, the version that its setting had at the time. The values are in that version's unit. It
     * is empty for any other kind of change.
     *
     * @since 1.1
     */
    public Optional<Version> version() {
        return kind() == Kind.RULE ? Optional.of(entry.ruleChange().version()) : Optional.empty();
    }

    /**
     * The state before the change, or empty if there was none. For a rule it is the value as JSON. For anything else it
     * is a summary in words.
     */
    public Optional<String> before() {
        return description.before();
    }

    /**
     * The state after the change, in the same form as {@link #before}. It is empty for a removal. For a rule the two are
     * equal if only the value for older code was changed, as by {@link Edit#setRuleFor}.
     */
    public Optional<String> after() {
        return description.after();
    }

    /**
     * For a change to a setting, the version that was stored. It is empty for a deletion, and for any other kind of
     * change.
     *
     * @since 1.2
     */
    public Optional<SettingVersion> storedVersion() {
        return Json.parse(entry.detail())
                .find("after")
                .filter(state -> kind() == Kind.SETTING)
                .map(state -> new SettingVersion(Definition.fromJson(state)));
    }

    /** The row of the matrix before a change to it, or after. */
    Optional<ClientRow> clientRow(boolean isAfter) {
        return Json.parse(entry.detail())
                .find(isAfter ? "after" : "before")
                .filter(state -> kind() == Kind.CLIENT)
                .map(ClientRows::fromJson);
    }

    @Override
    public String toString() {
        return revision() + " " + author() + ": " + subject() + (kind() == Kind.RULE ? " " + conditions() : "") + " "
                + before().orElse("(none)") + " -> " + after().orElse("(none)");
    }
}
