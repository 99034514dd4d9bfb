package dev.pawl.internal.store;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.type.Scalar;
import dev.pawl.version.Version;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scheduled step as the tables hold it. It is a rule of a reserved setting, so that every release writes, logs, exports
 * and restores it together with the other rules.
 *
 * @param id the revision that wrote it, and after a dot its number among several
 * @param settingId 0 if Pawl 1.2 created the setting in that revision
 * @param ends whether it ends a temporary value, which is then the change's {@code before}
 */
record ScheduleEntry(
        String id,
        String setting,
        long settingId,
        Instant due,
        @Nullable Instant until,
        boolean ends,
        RuleChange change,
        ScheduledStep.Origin origin,
        Additions additions) {
    private static final String FEATURE = "$id";
    private static final Pattern ID = Pattern.compile("[0-9]{1,18}(\\.[0-9]+)?");

    /**
     * The fields that release 1.3 has added to an entry. Pawl 1.2 ignores them.
     *
     * @param started when a value first took effect, in an entry that ends it or brings it back
     * @param repeats the id of the entry whose value this one brings back after an interruption
     * @param given the operations before which the value was given. The other values for old code are a forecast.
     */
    record Additions(@Nullable Instant started, @Nullable String repeats, List<Version> given) {}

    static Definition reservedSetting() {
        return Definition.of(SettingRow.RESERVED, Scalar.STR, Json.of("")).withFeatures(List.of(FEATURE));
    }

    static Conditions keyOf(String id) {
        return Conditions.NONE.with(FEATURE, id);
    }

    /** A piece of text that every stored entry of this setting contains, for a search in SQL. */
    static String markOf(String setting) {
        return embedded("\"setting\":" + Json.of(setting));
    }

    /** Some of an entry's JSON as it is stored, which is inside a JSON string. */
    static String embedded(String json) {
        String quoted = Json.of(json).toString();
        return quoted.substring(1, quoted.length() - 1);
    }

    static long revisionOf(String id) {
        int dot = id.indexOf('.');
        return Long.parseLong(dot < 0 ? id : id.substring(0, dot));
    }

    long writtenIn() {
        return revisionOf(id);
    }

    Slot slot() {
        return Slot.of(change.conditions());
    }

    /** False if the entry is for an earlier setting of that name, which has been deleted. */
    boolean isFor(SettingRow row) {
        return settingId == 0 || settingId == row.id();
    }

    ScheduleEntry withId(String other) {
        return new ScheduleEntry(other, setting, settingId, due, until, ends, change, origin, additions);
    }

    StoredRule toRule() {
        JsonFields body = new JsonFields()
                .put("setting", setting)
                .put("settingId", settingId)
                .put("due", due.toString())
                .put("until", Objects.toString(until, null))
                .put("ends", new Json.Bool(ends))
                .put("change", change.toJson())
                .put("author", origin.by().author())
                .put("comment", origin.by().comment())
                .put("+origin", id.isEmpty() || origin.revision() == writtenIn() ? null : Json.of(origin.revision()))
                .put("+started", Objects.toString(additions.started(), null))
                .put("+repeats", additions.repeats())
                .putUnlessEmpty(
                        "+given",
                        Json.ofStrings(additions.given().stream()
                                .map(Version::toString)
                                .toList()));
        return new StoredRule(keyOf(id), Json.of(body.toJson().toString()), Map.of());
    }

    /** Empty for a rule that somebody has put there by hand. */
    static Optional<ScheduleEntry> of(@Nullable StoredRule rule) {
        String id = rule == null ? null : rule.conditions().valueOf(FEATURE);
        if (rule == null || id == null || !ID.matcher(id).matches()) {
            return Optional.empty();
        }
        try {
            Json body = Json.parse(rule.value().asString());
            return Optional.of(new ScheduleEntry(
                    id,
                    body.string("setting"),
                    body.get("settingId").asLong(),
                    Instant.parse(body.string("due")),
                    timeOf(body, "until"),
                    body.get("ends").asBoolean(),
                    RuleChange.fromJson(body.get("change")),
                    new ScheduledStep.Origin(
                            body.find("+origin").map(Json::asLong).orElse(revisionOf(id)),
                            new Attribution(body.string("author"), body.string("comment"))),
                    new Additions(
                            timeOf(body, "+started"),
                            body.find("+repeats").map(Json::asString).orElse(null),
                            body.strings("+given").stream().map(Version::parse).toList())));
        } catch (PawlException | DateTimeException damaged) {
            return Optional.empty();
        }
    }

    static Stream<ScheduleEntry> among(Collection<StoredRule> rules) {
        return rules.stream().flatMap(rule -> of(rule).stream());
    }

    private static @Nullable Instant timeOf(Json body, String key) {
        return body.find(key).map(time -> Instant.parse(time.asString())).orElse(null);
    }

    /** The step, with its value as it is stored. */
    ScheduledStep toStep(ScheduledStep.Kind kind) {
        Instant start = kind == ScheduledStep.Kind.PENDING
                ? due
                : requireNonNullElse(additions.started(), ScheduledStep.AT_ONCE);
        return new ScheduledStep(
                id, kind, start, ends ? due : until, change.conditions(), change.after(), origin, null);
    }

    /** The entry in words, for the history. */
    String describe() {
        return toStep(ends ? ScheduledStep.Kind.END : ScheduledStep.Kind.PENDING)
                .describe(setting);
    }
}
