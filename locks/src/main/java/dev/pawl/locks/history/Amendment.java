package dev.pawl.locks.history;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.moves.Move;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Records a branch's changes again from the base's lock, so that what was changed several times takes one version.
 *
 * @param working the lock as the branch has recorded it so far
 */
public record Amendment(Base base, LockFolder working) {
    /**
     * The lock to compare the sources with. Beside the base's, it has what the branch knows better: a history that it has
     * dropped on purpose, and the past of a setting that it has pulled from another module.
     */
    public LockFolder start() {
        LockFolder start = LockFolder.empty(working.path());
        start.faults().putAll(base.folder().faults());
        start.faults().keySet().removeAll(base.dropped());
        start.faults().putAll(working.faults());
        base.folder().locks().forEach((group, lock) -> {
            SortedMap<String, LockedSetting> settings = new TreeMap<>(lock.settings());
            settings.values().removeIf(base::isDropped);
            if (!base.dropped().contains(group)) {
                start.locks().put(group, lock.with(lock.release(), settings, lock.moved()));
            }
        });
        History known = new History(start.locks().values());
        for (GroupLock lock : working.locks().values()) {
            if (base.dropped().contains(lock.group())) {
                start.locks().put(lock.group(), lock);
                continue;
            }
            for (LockedSetting kept : keptOf(lock)) {
                if (known.find(kept).isEmpty()) {
                    start.locks().putIfAbsent(lock.group(), lock.with(null, new TreeMap<>(), new TreeMap<>()));
                    requireNonNull(start.locks().get(lock.group())).settings().put(kept.key(), kept);
                }
            }
        }
        start.locks().keySet().removeAll(start.faults().keySet());
        return start;
    }

    private List<LockedSetting> keptOf(GroupLock lock) {
        return lock.settings().values().stream()
                .flatMap(setting -> base.isDropped(setting)
                        ? Stream.of(setting)
                        : Move.pastElsewhere(setting, working.locks().keySet()).stream())
                .toList();
    }

    /** A warning that lists the versions which the result no longer has. */
    public Optional<String> droppedBy(Collection<GroupLock> result) {
        List<History.Loss> losses = new History(result).lossesOf(working.locks().values());
        return losses.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The lock has started again from " + base.name()
                                + ", and has dropped what this branch had recorded."
                                + Phrases.lines(losses)
                                + "\n  If a registry has seen one of these versions, run pawl pull against it, or use a new database.");
    }
}
