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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a lock file. Each version is one line, so two branches that claim the same version both change the same
 * place, and git reports a conflict.
 */
public final class LockFormat {
    private static final int FORMAT = 1;
    private static final String ORIGIN = "+origin";
    private static final Pattern MERGE_MARKER = Pattern.compile("^(?:<{7}|={7}|>{7})", Pattern.MULTILINE);

    private LockFormat() {}

    public static String write(GroupLock lock) {
        Map<String, Json> entries = new TreeMap<>();
        lock.moved()
                .forEach((key, group) -> entries.put(
                        key,
                        sealed(new JsonFields().put("movedTo", group), key, lock)
                                .toJson()));
        lock.settings()
                .forEach((key, setting) ->
                        entries.put(key, sealed(fieldsOf(setting), key, lock).toJson()));
        JsonFields header = new JsonFields()
                .put("pawlLock", FORMAT)
                .put("group", lock.group())
                .put("class", lock.className())
                .put("scope", lock.inTests() ? "test" : null)
                .put("release", Objects.toString(lock.release(), null))
                .put(ORIGIN, lock.origin());
        return JsonWriter.indented(
                sealed(header, GroupLock.HEADER, lock)
                        .put("settings", new Json.Obj(entries))
                        .toJson(),
                4);
    }

    private static JsonFields fieldsOf(LockedSetting setting) {
        return new JsonFields()
                .put("description", setting.description().isEmpty() ? null : setting.description())
                .put("retired", setting.retired() ? new Json.Bool(true) : null)
                .put("+unknownPast", setting.unknownPast() ? new Json.Bool(true) : null)
                .putUnlessEmpty("+fingerprints", Json.ofStrings(new TreeMap<>(setting.fingerprints())))
                .put("versions", setting.lineage().toJson());
    }

    /** The seal comes right after the versions. So git reports a conflict if another branch adds one and has no seal yet. */
    private static JsonFields sealed(JsonFields fields, String key, GroupLock lock) {
        return lock.unsealed().contains(key) ? fields : fields.put(Seal.KEY, Seal.of(fields.toJson()));
    }

    /** Reads a lock and checks its seals; throws a {@link LockFault} if it is anything else. */
    public static GroupLock read(String text) {
        Matcher marker = MERGE_MARKER.matcher(text);
        if (marker.find()) {
            throw new LockFault(
                    LockFault.Kind.UNMERGED,
                    "It has a merge marker at line "
                            + text.substring(0, marker.end()).lines().count()
                            + ".\n  Resolve the conflicts in your sources, and record. That merges the two sides of the lock.");
        }
        Json json = orDamaged(() -> Json.parse(text));
        GroupLock lock = readUnchecked(json);
        List<String> edited = new ArrayList<>(Seal.isBroken(json) ? List.of("its release or its origin") : List.of());
        json.get("settings").asObject().forEach((key, entry) -> {
            if (Seal.isBroken(entry)) {
                edited.add(key);
            }
        });
        if (!edited.isEmpty()) {
            throw new LockFault(
                    LockFault.Kind.EDITED,
                    "It has been edited since it was recorded, at " + Phrases.few(edited)
                            + ", so it no longer shows what registries have stored."
                            + "\n  Restore the file from version control, and change only the source. \"Replace in files\" must leave the lock out.");
        }
        return lock;
    }

    /** As {@link #read}, but it does not check the seals. */
    public static GroupLock readUnchecked(Json json) {
        long format = orDamaged(() -> json.get("pawlLock").asLong());
        if (format != FORMAT) {
            throw new LockFault(LockFault.Kind.DAMAGED, Phrases.otherFormat("It", format, FORMAT));
        }
        return orDamaged(() -> fromJson(json));
    }

    private static <T> T orDamaged(Supplier<T> read) {
        try {
            return read.get();
        } catch (PawlException e) {
            throw new LockFault(
                    LockFault.Kind.DAMAGED,
                    e.getMessage() + "\n  Restore the file from version control. The folder is for lock files alone.");
        }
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
                json.find(ORIGIN).map(Json::asString).orElse(null),
                new TreeMap<>(),
                new TreeMap<>(),
                new HashSet<>(Seal.isOn(json) ? Set.of() : Set.of(GroupLock.HEADER)));
        Set<String> names = new HashSet<>();
        json.get("settings").asObject().forEach((key, entry) -> {
            try {
                readEntry(lock, key, entry, names);
                if (!Seal.isOn(entry)) {
                    lock.unsealed().add(key);
                }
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
