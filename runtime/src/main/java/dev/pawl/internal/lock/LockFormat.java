package dev.pawl.internal.lock;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.json.JsonWriter;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Release;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a lock file. Each version is one line, so two branches that claim the same version both change the same
 * place, and git reports a conflict.
 */
public final class LockFormat {
    private static final int FORMAT = 1;
    private static final Pattern MERGE_MARKER = Pattern.compile("^(?:<{7}|={7}|>{7})", Pattern.MULTILINE);

    private LockFormat() {}

    public static String write(GroupLock lock) {
        Map<String, Json> entries = new TreeMap<>();
        lock.moved()
                .forEach((key, group) ->
                        entries.put(key, new JsonFields().put("movedTo", group).toJson()));
        lock.settings()
                .forEach((key, setting) -> entries.put(
                        key,
                        new JsonFields()
                                .put("description", setting.description().isEmpty() ? null : setting.description())
                                .put("retired", setting.retired() ? new Json.Bool(true) : null)
                                .put("+unknownPast", setting.unknownPast() ? new Json.Bool(true) : null)
                                .putUnlessEmpty("+fingerprints", Json.ofStrings(new TreeMap<>(setting.fingerprints())))
                                .put("versions", setting.lineage().toJson())
                                .toJson()));
        JsonFields file = new JsonFields()
                .put("pawlLock", FORMAT)
                .put("group", lock.group())
                .put("class", lock.className())
                .put("scope", lock.inTests() ? "test" : null)
                .put("release", Objects.toString(lock.release(), null))
                .put("settings", new Json.Obj(entries));
        return JsonWriter.indented(file.toJson(), 4);
    }

    /** Reads a lock; throws with the cause and the fix if it is anything else. */
    public static GroupLock read(String text) {
        Matcher marker = MERGE_MARKER.matcher(text);
        if (marker.find()) {
            throw new PawlException(
                    "It has a merge marker at line "
                            + text.substring(0, marker.end()).lines().count()
                            + ".\n  Keep the lock of the branch that you merge into, give your own change a higher version, and record again.");
        }
        long format;
        try {
            Json json = Json.parse(text);
            format = json.get("pawlLock").asLong();
            if (format == FORMAT) {
                return fromJson(json);
            }
        } catch (PawlException e) {
            throw new PawlException(
                    e.getMessage() + "\n  Restore the file from version control. The folder is for lock files alone.",
                    e);
        }
        throw new PawlException(Phrases.otherFormat("It", format, FORMAT));
    }

    private static GroupLock fromJson(Json json) {
        json.withKeysAmong("pawlLock", "group", "class", "scope", "release", "settings");
        String scope = json.find("scope").map(Json::asString).orElse("main");
        if (!scope.equals("main") && !scope.equals("test")) {
            throw new PawlException("The scope " + Phrases.quote(scope) + " is unknown.");
        }
        GroupLock lock = new GroupLock(
                Names.checkGroup(json.get("group").asString()),
                json.get("class").asString(),
                scope.equals("test"),
                json.find("release")
                        .map(release -> Release.parse(release.asString()))
                        .orElse(null),
                new TreeMap<>(),
                new TreeMap<>());
        Set<String> names = new HashSet<>();
        json.get("settings").asObject().forEach((key, entry) -> {
            try {
                readEntry(lock, key, entry, names);
            } catch (PawlException e) {
                throw new PawlException("At " + Phrases.quote(key) + ": " + e.getMessage(), e);
            }
        });
        return lock;
    }

    private static void readEntry(GroupLock lock, String key, Json entry, Set<String> names) {
        if (entry.find("movedTo").isPresent()) {
            lock.moved().put(key, entry.withKeysAmong("movedTo").get("movedTo").asString());
            return;
        }
        entry.withKeysAmong("description", "retired", "versions");
        Map<Version, String> fingerprints = new TreeMap<>();
        entry.stringMap("+fingerprints")
                .forEach((to, fingerprint) ->
                        fingerprints.put(Versions.parseUpgradeTarget(to), Names.checkFingerprint(fingerprint)));
        LockedSetting setting = new LockedSetting(
                Lineage.fromJson(entry.get("versions")),
                entry.find("description").map(Json::asString).orElse(""),
                entry.find("retired").map(Json::asBoolean).orElse(false),
                fingerprints,
                entry.find("+unknownPast").map(Json::asBoolean).orElse(false));
        if (!setting.key().equals(key)) {
            throw new PawlException("The first version is named " + setting.key() + ".");
        }
        for (String name : setting.latest().names()) {
            if (!names.add(name)) {
                throw new PawlException("The name " + name + " also belongs to another setting.");
            }
        }
        lock.settings().put(key, setting);
    }
}
