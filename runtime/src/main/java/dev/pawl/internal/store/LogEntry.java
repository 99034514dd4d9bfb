package dev.pawl.internal.store;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.TimedChange;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** The states before and after, for people. One is absent where the thing did not exist. */
    public List<Optional<String>> states() {
        if (target.kind() == Kind.RULE) {
            RuleChange change = ruleChange();
            return Stream.of(change.before(), change.after())
                    .map(rule -> Optional.ofNullable(rule)
                            .map(each -> Objects.toString(
                                    subject.equals(TimedChange.SETTING) ? TimedChange.of(each) : null,
                                    each.value().toString())))
                    .toList();
        }
        Json json = Json.parse(detail).withKeysAmong("before", "after");
        return Stream.of("before", "after")
                .map(key -> json.find(key).map(this::describe))
                .toList();
    }

    private String describe(Json state) {
        return target.kind() == Kind.SETTING
                ? Definition.fromJson(state).toString()
                : target.kind() == Kind.CLIENT ? ClientRows.releasesOf(ClientRows.fromJson(state)) : state.asString();
    }
}
