package dev.pawl.internal.model;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.version.Version;
import java.util.SortedMap;
import java.util.TreeMap;

/** A release of a group, and the version of each setting in it. */
public record GroupSchema(String group, Release release, SortedMap<String, Version> settings) {
    public Json toJson() {
        return new JsonFields()
                .put("group", group)
                .put("release", release.toString())
                .put("settings", Json.ofStrings(settings))
                .toJson();
    }

    public static GroupSchema fromJson(Json json) {
        json.withKeysAmong("group", "release", "settings");
        SortedMap<String, Version> settings = new TreeMap<>();
        json.get("settings").asStringMap().forEach((name, version) -> settings.put(name, Version.parse(version)));
        return new GroupSchema(
                Names.checkGroup(json.get("group", Json::asString)),
                Release.parse(json.get("release", Json::asString)),
                settings);
    }
}
