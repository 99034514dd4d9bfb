package dev.pawl.locks.moves;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Versions;
import java.util.ArrayList;
import java.util.List;

/**
 * The alias of a setting that says it comes from another module, but that neither the lock nor the registry knows.
 * The compiler cannot check such a name, and a slip in it leaves the stored values behind.
 *
 * @param suggestion a sentence that names a similar setting with rules; empty if there is none
 */
public record UnmatchedAlias(String name, String alias, String suggestion) {
    public static List<UnmatchedAlias> find(List<GroupLock> locks, Registry registry) {
        List<String> withRules = registry.settings().stream()
                .filter(setting -> setting.ruleCount() > 0)
                .map(setting -> setting.latest().name())
                .toList();
        List<UnmatchedAlias> found = new ArrayList<>();
        for (GroupLock lock : locks.stream().filter(GroupLock::isDeployed).toList()) {
            for (LockedSetting setting : lock.active()) {
                List<String> aliases = foreignAliases(lock, setting);
                if (aliases.stream().noneMatch(alias -> hasBeenStored(alias, registry))) {
                    aliases.forEach(alias -> found.add(
                            new UnmatchedAlias(setting.latest().name(), alias, Spelling.suggestion(alias, withRules))));
                }
            }
        }
        return found;
    }

    /** A registry also finds a setting by an alias that was never its name. */
    private static boolean hasBeenStored(String name, Registry registry) {
        return registry.catalog().lookup(name, Context.empty()).stream()
                .flatMap(setting -> setting.history().stream())
                .anyMatch(version -> version.name().equals(name));
    }

    /** None once the lock has the setting's past. At version 1.0, an alias can only be a former key in a file. */
    private static List<String> foreignAliases(GroupLock lock, LockedSetting setting) {
        Definition first = setting.lineage().versions().get(0);
        boolean startsAsNew = first.version().equals(Versions.FIRST);
        return !Move.isIn(lock.group(), first.name())
                ? List.of()
                : Move.into(lock.group(), setting.latest()).stream()
                        .map(Move::from)
                        .filter(alias -> !(startsAsNew && first.aliases().contains(alias)))
                        .toList();
    }

    public String warning() {
        return name + " takes over no values, because this registry has had no setting named " + alias + "."
                + suggestion;
    }
}
