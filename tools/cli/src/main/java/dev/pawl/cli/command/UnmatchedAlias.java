package dev.pawl.cli.command;

import static java.util.stream.Collectors.toSet;

import dev.pawl.Registry;
import dev.pawl.SettingSummary;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Versions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The alias of a setting that says it comes from another module, but that neither the lock nor the registry knows.
 * The compiler cannot check such a name, and a slip in it leaves the stored values behind.
 *
 * @param suggestion a sentence that names a similar setting with rules; empty if there is none
 */
record UnmatchedAlias(String group, String name, String alias, String suggestion) {
    static List<UnmatchedAlias> find(List<GroupLock> locks, Registry registry) {
        List<SettingSummary> stored = registry.settings();
        Set<String> known = stored.stream()
                .map(SettingSummary::latest)
                .flatMap(latest -> Stream.concat(Stream.of(latest.name()), latest.aliases().stream()))
                .collect(toSet());
        List<String> withRules = stored.stream()
                .filter(setting -> setting.ruleCount() > 0)
                .map(setting -> setting.latest().name())
                .toList();
        List<UnmatchedAlias> found = new ArrayList<>();
        for (GroupLock lock : locks.stream().filter(GroupLock::isDeployed).toList()) {
            for (LockedSetting setting : lock.active()) {
                Definition latest = setting.latest();
                // A registry with no rules has nothing to leave behind.
                if (!withRules.isEmpty() && Collections.disjoint(known, latest.names())) {
                    foreignAliases(lock, setting)
                            .forEach(alias -> found.add(new UnmatchedAlias(
                                    lock.group(), latest.name(), alias, Spelling.suggestion(alias, withRules))));
                }
            }
        }
        return found;
    }

    /** At version 1.0, an alias can only be a former key in a file. */
    private static Stream<String> foreignAliases(GroupLock lock, LockedSetting setting) {
        Set<String> recorded =
                setting.lineage().versions().stream().map(Definition::name).collect(toSet());
        return setting.latest().aliases().stream()
                .filter(alias -> !setting.latest().version().equals(Versions.FIRST))
                .filter(alias -> !alias.startsWith(lock.group() + ".") && !recorded.contains(alias));
    }

    String warning() {
        return name + " would start with no rules, because the registry has no setting by its alias " + alias + "."
                + suggestion;
    }
}
