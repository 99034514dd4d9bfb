package dev.pawl.internal.store;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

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

    /** The change for people. The conditions are those of a rule; a state is absent where the thing did not exist. */
    public record Description(Conditions conditions, Optional<String> before, Optional<String> after) {}

    public Description describe() {
        if (target.kind() == Kind.RULE) {
            RuleChange change = ruleChange();
            Function<StoredRule, String> text = rule -> rule.value().toString();
            return new Description(
                    change.conditions(),
                    Optional.ofNullable(change.before()).map(text),
                    Optional.ofNullable(change.after()).map(text));
        }
        Json json = Json.parse(detail).withKeysAmong("before", "after");
        Function<Json, String> text = switch (target.kind()) {
            case SETTING -> state -> Definition.fromJson(state).toString();
            case CLIENT -> state -> ClientRows.releasesOf(ClientRows.fromJson(state));
            default -> Json::asString;
        };
        return new Description(
                Conditions.NONE,
                json.find("before").map(text),
                json.find("after").map(text));
    }
}
