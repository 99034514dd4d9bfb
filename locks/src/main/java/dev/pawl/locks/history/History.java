package dev.pawl.locks.history;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.AttributeChange;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** All the settings of some locks, for telling what they have kept of earlier ones. A setting is followed from group to group. */
public final class History {
    /** Versions of a setting that later locks lack, or have in another form. */
    public record Loss(GroupLock lock, LockedSetting setting, List<Version> versions, boolean isWhole) {
        @Override
        public String toString() {
            return setting.latest().name()
                    + (isWhole
                            ? " is gone, with all its history"
                            : ": " + (versions.size() == 1 ? "version " : "versions ")
                                    + versions.stream().map(Version::toString).collect(joining(", "))
                                    + (versions.size() == 1 ? " is" : " are") + " gone or replaced");
        }
    }

    private final Map<String, LockedSetting> byName = new HashMap<>();

    public History(Collection<GroupLock> locks) {
        // A move that is half recorded leaves a setting in two locks.
        locks.forEach(lock -> lock.settings()
                .values()
                .forEach(setting -> setting.latest()
                        .names()
                        .forEach(
                                name -> byName.merge(name, setting, (one, other) -> keeps(other, one) ? other : one))));
    }

    /** The setting that shares a name with this one. */
    public Optional<LockedSetting> find(LockedSetting other) {
        return other.latest().names().stream()
                .map(byName::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** What these locks have lost of earlier ones. Groups in tests are never deployed, so they do not count. */
    public List<Loss> lossesOf(Collection<GroupLock> earlier) {
        return earlier.stream()
                .filter(GroupLock::isDeployed)
                .flatMap(lock -> lock.settings().values().stream().map(setting -> lossOf(lock, setting)))
                .filter(loss -> !loss.versions.isEmpty())
                .toList();
    }

    private Loss lossOf(GroupLock lock, LockedSetting setting) {
        return find(setting)
                .map(later -> new Loss(lock, setting, dropped(setting.lineage(), later.lineage()), false))
                .orElseGet(() -> new Loss(
                        lock,
                        setting,
                        setting.lineage().versions().stream()
                                .map(Definition::version)
                                .toList(),
                        true));
    }

    /** Whether one setting has each version of another, with the same meaning. */
    public static boolean keeps(LockedSetting later, LockedSetting earlier) {
        return dropped(earlier.lineage(), later.lineage()).isEmpty();
    }

    private static List<Version> dropped(Lineage earlier, Lineage later) {
        List<Definition> versions = earlier.versions();
        return IntStream.range(0, versions.size())
                .filter(i -> !isKept(versions.get(i), later)
                        || (i > 0
                                && !hasSameOperations(
                                        earlier,
                                        later,
                                        versions.get(i - 1).version(),
                                        versions.get(i).version())))
                .mapToObj(i -> versions.get(i).version())
                .toList();
    }

    /** A pull may have put earlier versions before it, whose names it then has as further aliases. */
    private static boolean isKept(Definition version, Lineage later) {
        return later.find(version.version())
                .filter(kept -> AttributeChange.between(kept, version).isEmpty())
                .isPresent();
    }

    private static boolean hasSameOperations(Lineage earlier, Lineage later, Version from, Version to) {
        Set<Version> operations =
                earlier.upgrades().subMap(from, false, to, true).keySet();
        return operations.equals(later.upgrades().subMap(from, false, to, true).keySet())
                && operations.stream()
                        .allMatch(each -> Conversion.sameSteps(
                                earlier.conversions().get(each),
                                later.conversions().get(each)));
    }
}
