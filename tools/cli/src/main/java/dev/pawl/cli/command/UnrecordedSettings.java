package dev.pawl.cli.command;

import static java.util.stream.Collectors.toSet;

import dev.pawl.Registry;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.internal.lock.GroupLock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The stored settings that have rules, are named as a group's, and are in no lock. One that was deployed before it was
 * recorded, and then renamed, ends up so: the compiler never knew it, and its values would be left behind.
 */
final class UnrecordedSettings {
    private UnrecordedSettings() {}

    /** Their names, by group. */
    static Map<String, List<String>> find(List<GroupLock> locks, Registry registry) {
        Set<String> recorded = locks.stream()
                .flatMap(lock -> lock.settings().values().stream())
                .flatMap(setting -> setting.latest().names().stream())
                .collect(toSet());
        Set<String> groups = new HashSet<>(registry.releases().keySet());
        locks.forEach(lock -> groups.add(lock.group()));
        Map<String, List<String>> strays = new TreeMap<>();
        for (SettingSummary setting : registry.settings()) {
            SettingVersion latest = setting.latest();
            if (setting.ruleCount() > 0
                    && !recorded.contains(latest.name())
                    && Collections.disjoint(recorded, latest.aliases())) {
                groups.stream()
                        .filter(group -> latest.name().startsWith(group + "."))
                        .max(Comparator.comparingInt(String::length))
                        .ifPresent(group -> strays.computeIfAbsent(group, key -> new ArrayList<>())
                                .add(latest.name()));
            }
        }
        return strays;
    }
}
