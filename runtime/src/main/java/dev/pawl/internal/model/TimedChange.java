package dev.pawl.internal.model;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.TextForm;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A change to a rule that is made later. It is stored as a rule of a reserved setting, so that it is written, logged, exported
 * and restored together with the rules, by every release.
 *
 * @param id the revision that scheduled it, and after a dot its place among several
 * @param settingId 0 if that revision created the setting
 * @param until when it ends in turn, if it does
 * @param ends whether it ends a value, which is then the change's {@code before}
 */
public record TimedChange(
        String id,
        String setting,
        long settingId,
        Instant due,
        @Nullable Instant until,
        boolean ends,
        RuleChange change,
        Attribution by) {
    /** The reserved setting. */
    public static final String SETTING = "$pawl.schedule";

    public static final String FEATURE = "$id";

    public static Conditions keyOf(String id) {
        return Conditions.NONE.with(FEATURE, id);
    }

    public long scheduledIn() {
        return Long.parseLong(id.replaceFirst("\\..*", ""));
    }

    public StoredRule toRule() {
        Json body = new JsonFields()
                .put("setting", setting)
                .put("settingId", settingId)
                .put("due", due.toString())
                .put("until", Objects.toString(until, null))
                .put("ends", new Json.Bool(ends))
                .put("change", change.toJson())
                .put("author", by.author())
                .put("comment", by.comment())
                .toJson();
        return new StoredRule(keyOf(id), Json.of(Limits.checkValueSize(body.toString())), Map.of());
    }

    /** Null for a rule that somebody has put there by hand. */
    public static @Nullable TimedChange of(StoredRule rule) {
        try {
            String id = String.valueOf(rule.conditions().valueOf(FEATURE));
            Json body = Json.parse(rule.value().asString());
            return !id.matches("[0-9]{1,18}(\\.[0-9]+)?")
                    ? null
                    : new TimedChange(
                            id,
                            body.string("setting"),
                            body.get("settingId").asLong(),
                            Instant.parse(body.string("due")),
                            body.find("until").isPresent() ? Instant.parse(body.string("until")) : null,
                            body.get("ends").asBoolean(),
                            RuleChange.fromJson(body.get("change")),
                            new Attribution(body.string("author"), body.string("comment")));
        } catch (PawlException | DateTimeException damaged) {
            return null;
        }
    }

    @Override
    public String toString() {
        StoredRule after = change.after();
        return "at " + due + (after == null ? " remove " : " set ") + setting + " " + change.conditions()
                + (after == null
                        ? ""
                        : (ends ? " back to " : " to ") + Phrases.brief(TextForm.write(Scalar.STR, after.value())))
                + (until == null ? "" : " until " + until);
    }
}
