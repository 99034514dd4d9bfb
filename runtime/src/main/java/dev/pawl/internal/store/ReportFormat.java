package dev.pawl.internal.store;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.Conditions;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JSON of a {@link Report}. */
public final class ReportFormat {
    private static final Json TRUE = new Json.Bool(true);

    private ReportFormat() {}

    public static String write(Report report) {
        return new JsonFields()
                .put("name", report.name())
                .put("pawl", report.pawl())
                .putUnlessEmpty("context", report.context().toJson())
                .put(
                        "groups",
                        array(
                                report.groups(),
                                group -> new JsonFields()
                                        .put("name", group.name())
                                        .put("release", group.release())
                                        .put("readOnceAt", group.readOnceAt() == 0 ? null : Json.of(group.readOnceAt()))
                                        .putUnlessEmpty(
                                                "brokenRelations",
                                                Json.ofStrings(group.brokenRelations().stream()
                                                        .map(Report.BrokenRelation::message)
                                                        .toList()))
                                        .putUnlessEmpty("listeners", array(group.listeners(), ReportFormat::fieldsOf))
                                        .put("settings", array(group.settings(), ReportFormat::fieldsOf))))
                .toJson()
                .toString();
    }

    private static JsonFields fieldsOf(Report.Setting setting) {
        return new JsonFields()
                .put("name", setting.name())
                .put("storedName", setting.storedName().equals(setting.name()) ? null : setting.storedName())
                .put("version", setting.version().toString())
                .put("override", toJson(setting.override()))
                .put("ownDefault", toJson(setting.ownDefault()))
                .put("outdated", setting.outdated() ? TRUE : null)
                .put("detached", setting.detached() ? TRUE : null)
                .put("skippedCount", setting.skippedCount() == 0 ? null : Json.of(setting.skippedCount()))
                .putUnlessEmpty(
                        "skipped",
                        array(
                                setting.skipped().entrySet(),
                                rule -> new JsonFields()
                                        .put("when", rule.getKey().toJson())
                                        .put("cause", rule.getValue())));
    }

    private static JsonFields fieldsOf(Report.Listener listener) {
        return new JsonFields()
                .put("of", listener.subject())
                .put("revision", Json.of(listener.revision()))
                .put("exception", listener.exception());
    }

    private static @Nullable Json toJson(Report.@Nullable Local local) {
        return local == null
                ? null
                : new JsonFields()
                        .put("origin", local.origin())
                        .put("checksum", local.checksum())
                        .toJson();
    }

    private static <T> Json array(Collection<T> items, Function<T, JsonFields> fields) {
        return new Json.Arr(
                items.stream().map(item -> fields.apply(item).toJson()).toList());
    }

    public static Report read(String text) {
        Json json = Json.parse(text);
        return new Report(
                json.get("name").asString(),
                json.find("pawl").map(Json::asString).orElse(Report.FIRST_RELEASE),
                Conditions.of(json.stringMap("context")),
                json.get("groups").asArray().stream()
                        .map(group -> new Report.Group(
                                group.find("name").map(Json::asString).orElse(null),
                                group.find("release").map(Json::asString).orElse(null),
                                group.find("readOnceAt").map(Json::asLong).orElse(0L),
                                group.get("settings").asArray().stream()
                                        .map(ReportFormat::setting)
                                        .toList(),
                                group.strings("brokenRelations").stream()
                                        .map(ReportFormat::brokenRelation)
                                        .toList(),
                                group.find("listeners").map(Json::asArray).orElse(List.of()).stream()
                                        .map(ReportFormat::listener)
                                        .toList()))
                        .toList());
    }

    private static Report.Listener listener(Json json) {
        return new Report.Listener(
                json.get("of").asString(),
                json.get("revision").asLong(),
                json.find("exception").map(Json::asString).orElse(null));
    }

    /** The format has only the message. That starts with one setting's name, and has the other's before its first comma. */
    private static Report.BrokenRelation brokenRelation(String message) {
        String[] words = message.split(",", 2)[0].split(" ", -1);
        return new Report.BrokenRelation(List.of(words[0], words[words.length - 1]), message);
    }

    private static Report.Setting setting(Json json) {
        Map<Conditions, String> skipped = new LinkedHashMap<>();
        json.find("skipped")
                .ifPresent(rules -> rules.asArray()
                        .forEach(rule -> skipped.put(
                                Conditions.fromJson(rule.get("when")),
                                rule.get("cause").asString())));
        return new Report.Setting(
                json.get("name").asString(),
                json.find("storedName").orElse(json.get("name")).asString(),
                Version.parse(json.get("version").asString()),
                local(json, "override"),
                local(json, "ownDefault"),
                json.find("outdated").isPresent(),
                json.find("detached").isPresent(),
                json.find("skippedCount").map(Json::asLong).orElse(0L).intValue(),
                skipped.isEmpty() ? Map.of() : skipped);
    }

    private static Report.@Nullable Local local(Json setting, String key) {
        return setting.find(key)
                .map(json -> new Report.Local(
                        json.get("origin").asString(), json.get("checksum").asString()))
                .orElse(null);
    }
}
