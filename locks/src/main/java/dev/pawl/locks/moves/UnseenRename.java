package dev.pawl.locks.moves;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.Registry;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.locks.evidence.Assessment;
import dev.pawl.locks.evidence.SettingChange;
import dev.pawl.locks.evidence.Side;
import dev.pawl.version.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A rename that the compiler would have questioned, if the lock had known the former setting. When a setting comes from
 * another module, only the registry can show what it was before.
 *
 * @param description the stored setting's Javadoc, as instances have reported it
 * @param reason a clause, such as "the unit in its name changes"
 */
public record UnseenRename(
        String group, LockedSetting recorded, SettingVersion stored, String description, String reason) {
    /**
     * Finds them among the settings of some locks.
     *
     * @param orJustMade whether to include a move that is the registry's latest step, as after a start on a developer's database
     */
    public static List<UnseenRename> find(List<GroupLock> locks, Registry registry, boolean orJustMade) {
        Map<String, SettingVersion> byName = registry.settings().stream()
                .map(SettingSummary::latest)
                .collect(toMap(SettingVersion::name, stored -> stored));
        List<UnseenRename> found = new ArrayList<>();
        for (GroupLock lock : locks.stream().filter(GroupLock::isDeployed).toList()) {
            for (LockedSetting setting : lock.active()) {
                for (String alias : setting.latest().aliases()) {
                    Optional.ofNullable(byName.get(alias))
                            .or(() -> orJustMade && !Move.isIn(lock.group(), alias)
                                    ? justLeft(alias, setting.latest().version(), registry)
                                    : Optional.empty())
                            .flatMap(stored -> assess(lock.group(), setting, stored, registry))
                            .ifPresent(found::add);
                }
            }
        }
        return found;
    }

    /** The version before the stored one, if it had this name and the step to {@code version} has kept its values. */
    private static Optional<SettingVersion> justLeft(String name, Version version, Registry registry) {
        return registry.catalog()
                .lookup(name, Context.empty())
                .filter(stored -> stored.version().equals(version)
                        && stored.history().size() > 1
                        && !stored.upgrades().contains(version))
                .map(stored -> stored.history().get(stored.history().size() - 2))
                .filter(before -> before.name().equals(name));
    }

    private static Optional<UnseenRename> assess(
            String group, LockedSetting setting, SettingVersion stored, Registry registry) {
        Definition next = unseenSuccessor(stored, setting.lineage()).orElse(null);
        if (next == null) {
            return Optional.empty();
        }
        String name = stored.name();
        String description = registry.catalog().descriptions(List.of(name)).getOrDefault(name, "");
        Shape type = Internals.shapeOf(stored.type());
        boolean hasDefault = !stored.isComputed() && !stored.isSecret();
        Side before =
                Side.of(group, name, type, hasDefault ? TextForm.read(type, stored.defaultValue()) : null, description);
        // The lock has only the latest Javadoc, which may speak of a later unit.
        Side after = Side.of(group, next, true, next.equals(setting.latest()) ? setting.description() : "");
        Assessment assessment = new SettingChange(before, after).assess();
        return assessment.allowsKeeping()
                ? Optional.empty()
                : Optional.of(new UnseenRename(group, setting, stored, description, assessment.reason()));
    }

    /** The version that would get the stored values with no operation, unless the lock has had that setting itself. */
    private static Optional<Definition> unseenSuccessor(SettingVersion stored, Lineage recorded) {
        return recorded.versions().stream()
                .takeWhile(version -> !version.name().equals(stored.name()))
                .filter(version -> Versions.isBelow(stored.version(), version.version()))
                .findFirst()
                .filter(next -> recorded.upgrades()
                        .subMap(stored.version(), false, next.version(), true)
                        .isEmpty());
    }

    public String name() {
        return recorded.latest().name();
    }

    public String warning() {
        return name() + " would take over the values of " + stored.name()
                + " as they are. They may need converting, because " + reason + "."
                + "\n  The compiler has not compared the two. Run pawl pull LOCK_DIR, and compile again.";
    }

    /** Ends the setting at its stored version in a lock that has been pulled, so that the next compile judges the rename. */
    public String reopenIn(Path folder) {
        LockFolder locks = LockFolder.read(folder);
        GroupLock lock = requireNonNull(locks.locks().get(group));
        LockedSetting pulled = lock.settings().values().stream()
                .filter(setting -> setting.latest().names().contains(stored.name()))
                .findFirst()
                .orElseThrow();
        SortedMap<String, LockedSetting> settings = new TreeMap<>(lock.settings());
        settings.put(pulled.key(), pulled.until(stored.version(), description));
        locks.write(lock.with(lock.release(), settings, lock.moved()));
        Lineage replaced = recorded.lineage();
        return name() + ": now ends at " + stored.name() + " " + stored.version()
                + ", whose values may need converting, because " + reason + "; replaced " + replaced.versions()
                + (replaced.conversions().isEmpty() ? "" : " and the conversions " + replaced.conversions());
    }
}
