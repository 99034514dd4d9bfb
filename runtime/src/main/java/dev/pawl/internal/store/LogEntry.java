package dev.pawl.internal.store;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import java.util.List;
import java.util.Optional;

/**
 * One change in the log.
 *
 * @param subject the name at the time of the setting, client type or group
 * @param detail a JSON object with the state before and after
 */
public record LogEntry(Revision revision, Target target, String subject, String detail) {
    public enum Kind {
        SETTING,
        RULE,
        CLIENT,
        RELEASE
    }

    /**
     * What an entry changed.
     *
     * @param settingId 0 for a client or a release
     */
    public record Target(Kind kind, long settingId) {}

    public RuleChange ruleChange() {
        return RuleChange.fromJson(Json.parse(detail));
    }

    public static List<RuleChange> ruleChanges(List<LogEntry> entries) {
        return entries.stream()
                .filter(entry -> entry.target.kind() == Kind.RULE)
                .map(LogEntry::ruleChange)
                .toList();
    }

    /** The conditions of the rule; none for any other kind. */
    public Conditions conditions() {
        return target.kind() == Kind.RULE
                ? Conditions.fromJson(Json.parse(detail).get("when"))
                : Conditions.NONE;
    }

    /** The states before and after a change, for people. One is absent where the thing did not exist. */
    public record Description(Optional<String> before, Optional<String> after) {}

    public Description describe() {
        if (target.kind() == Kind.RULE) {
            RuleChange change = ruleChange();
            return new Description(
                    Optional.ofNullable(change.before()).map(this::describe),
                    Optional.ofNullable(change.after()).map(this::describe));
        }
        Json json = Json.parse(detail).withKeysAmong("before", "after");
        return new Description(
                json.find("before").map(this::describe), json.find("after").map(this::describe));
    }

    private String describe(StoredRule rule) {
        Optional<ScheduleEntry> scheduled = SettingRow.isReserved(subject) ? ScheduleEntry.of(rule) : Optional.empty();
        return scheduled.map(ScheduleEntry::describe).orElseGet(rule.value()::toString);
    }

    private String describe(Json state) {
        return switch (target.kind()) {
            case SETTING -> Definition.fromJson(state).toString();
            case CLIENT -> ClientRows.releasesOf(ClientRows.fromJson(state));
            case RULE, RELEASE -> state.asString();
        };
    }
}
