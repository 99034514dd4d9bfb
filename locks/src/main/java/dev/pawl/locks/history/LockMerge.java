package dev.pawl.locks.history;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFault;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.lock.Seal;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Versions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Merges the two sides of a lock that has git's conflict markers. For each setting it takes the side whose history holds the
 * other's. Whatever the sources decide, such as a description, is set by the recording that follows.
 *
 * <p>Git has already mixed the lines that did not conflict into both sides. So a side counts for a setting only if its seal
 * shows that it is as some branch recorded it.
 */
public final class LockMerge {
    private static final String KEEP_THEIRS = "keep the lines of the branch that you merge into";

    /** The file with one of the two sides of each conflict. */
    private record Side(Json json, GroupLock lock) {
        boolean isIntact(String key) {
            return json.get("settings")
                    .find(key)
                    .filter(entry -> !Seal.isBroken(entry))
                    .isPresent();
        }

        Optional<LockedSetting> setting(String key) {
            return Optional.ofNullable(lock.settings().get(key));
        }
    }

    private enum Section {
        BOTH,
        FIRST,
        ANCESTOR,
        SECOND
    }

    private final List<Side> sides;

    private LockMerge(String text) {
        sides = List.of(sideOf(text, Section.FIRST), sideOf(text, Section.SECOND));
    }

    /** As {@link LockFormat#read}, but it merges. The result lacks a seal, so that recording rewrites the file. */
    public static GroupLock read(String text) {
        try {
            return LockFormat.read(text);
        } catch (LockFault fault) {
            if (fault.kind() != LockFault.Kind.UNMERGED) {
                throw fault;
            }
            return new LockMerge(text).merge();
        }
    }

    private static Side sideOf(String text, Section wanted) {
        StringBuilder kept = new StringBuilder();
        Section section = Section.BOTH;
        for (String line : text.lines().toList()) {
            if (line.matches("(<{7}|\\|{7}|={7}|>{7})( .*)?")) {
                section = switch (line.charAt(0)) {
                    case '<' -> Section.FIRST;
                    case '|' -> Section.ANCESTOR;
                    case '=' -> Section.SECOND;
                    default -> Section.BOTH;
                };
            } else if (section == Section.BOTH || section == wanted) {
                kept.append(line).append('\n');
            }
        }
        try {
            Json json = withOwnRetirements(Json.parse(kept.toString()));
            return new Side(json, LockFormat.readUnchecked(json));
        } catch (PawlException e) {
            throw unmerged("Its merge conflict cannot be resolved, because one side is no lock: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                    + "\n  Run git checkout --merge on the file, and record again. If that does not help, "
                    + KEEP_THEIRS + ".");
        }
    }

    /** The line that retires a setting is not next to its seal, so git gives it to both sides. The seal tells whose it is. */
    private static Json withOwnRetirements(Json lock) {
        Map<String, Json> entries = new LinkedHashMap<>(lock.get("settings").asObject());
        entries.replaceAll((key, entry) -> {
            Map<String, Json> fields = new LinkedHashMap<>(entry.asObject());
            fields.compute("retired", (same, flag) -> flag == null ? new Json.Bool(true) : null);
            return Seal.isBroken(entry) && !Seal.isBroken(new Json.Obj(fields)) ? new Json.Obj(fields) : entry;
        });
        Map<String, Json> file = new LinkedHashMap<>(lock.asObject());
        file.put("settings", new Json.Obj(entries));
        return new Json.Obj(file);
    }

    private GroupLock merge() {
        GroupLock header = header();
        GroupLock merged = GroupLock.empty(
                header.group(), header.className(), header.inTests(), header.release(), origin().orElse(null));
        SortedSet<String> keys = new TreeSet<>();
        sides.forEach(side -> keys.addAll(side.json.get("settings").asObject().keySet()));
        List<String> contested = new ArrayList<>();
        for (String key : keys) {
            if (!mergeEntry(key, merged)) {
                contested.add(key);
            }
        }
        if (!contested.isEmpty()) {
            throw unmerged("Both branches have changed " + Phrases.few(contested) + ".\n  In "
                    + (contested.size() == 1 ? "its entry" : "their entries") + " in the lock, " + KEEP_THEIRS
                    + ". Then give your own change the next version, and record.");
        }
        // Two settings may have taken one name.
        LockFormat.read(LockFormat.write(merged));
        return new GroupLock(
                merged.group(),
                merged.className(),
                merged.inTests(),
                merged.release(),
                merged.origin(),
                merged.settings(),
                merged.moved(),
                Set.of(GroupLock.HEADER));
    }

    /** The side with the higher release. */
    private GroupLock header() {
        return sides.stream()
                .filter(side -> !Seal.isBroken(side.json))
                .map(Side::lock)
                .max(Comparator.comparing(lock -> lock.release() == null
                        ? Versions.startOfMajor(0)
                        : lock.release().line()))
                .orElseThrow(() -> unmerged(
                        "Both branches have changed its first lines.\n  There, " + KEEP_THEIRS + ", and record."));
    }

    private Optional<String> origin() {
        List<String> origins = sides.stream()
                .flatMap(side -> Stream.ofNullable(side.lock.origin()))
                .distinct()
                .toList();
        if (origins.size() > 1) {
            throw unmerged(
                    "Each branch has made a group of this name, for "
                            + sides.get(0).lock.className() + " and for "
                            + sides.get(1).lock.className()
                            + ".\n  Keep the file of the branch that you merge into, give your own group another name, and record.");
        }
        return origins.stream().findFirst();
    }

    /**
     * Tells whether the sides agree. If just one has moved the setting away, it stays for now. The recording then finds it in
     * the other group's lock too, and compares the two.
     */
    private boolean mergeEntry(String key, GroupLock merged) {
        List<LockedSetting> all =
                sides.stream().flatMap(side -> side.setting(key).stream()).toList();
        List<Side> intact = sides.stream().filter(side -> side.isIntact(key)).toList();
        if (all.isEmpty()) {
            List<String> targets = intact.stream()
                    .map(side -> side.lock.moved().get(key))
                    .distinct()
                    .toList();
            targets.forEach(target -> merged.moved().put(key, target));
            return targets.size() == 1;
        }
        Optional<LockedSetting> longest = intact.stream()
                .flatMap(side -> side.setting(key).stream())
                .filter(setting -> all.stream().allMatch(other -> History.keeps(setting, other)))
                .findFirst();
        longest.ifPresent(setting -> merged.settings().put(key, setting));
        return longest.isPresent();
    }

    private static LockFault unmerged(String message) {
        return new LockFault(LockFault.Kind.UNMERGED, message);
    }
}
