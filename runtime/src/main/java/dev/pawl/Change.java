package dev.pawl;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.Optional;

/** One entry in a registry's history. The changes of one transaction have the same revision. Immutable. */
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

    private final LogEntry entry;
    private final LogEntry.Description description;

    Change(LogEntry entry) {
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
     */
    public boolean concernsSchedule() {
        return SettingRow.isReserved(subject());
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
     */
    public Optional<SettingVersion> storedVersion() {
        return Json.parse(entry.detail())
                .find("after")
                .filter(state -> kind() == Kind.SETTING)
                .map(state -> new SettingVersion(Definition.fromJson(state)));
    }

    @Override
    public String toString() {
        return revision() + " " + author() + ": " + subject() + (kind() == Kind.RULE ? " " + conditions() : "") + " "
                + before().orElse("(none)") + " -> " + after().orElse("(none)");
    }
}
