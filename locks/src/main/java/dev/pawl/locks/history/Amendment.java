package dev.pawl.locks.history;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Records a branch's changes again from the base's lock, so that what was changed several times takes one version.
 *
 * @param working the lock as the branch has recorded it so far
 */
public record Amendment(Base base, LockFolder working) {
    /** The lock to compare the sources with. A group whose history was dropped on purpose stays as the branch has it. */
    public LockFolder start() {
        LockFolder start = LockFolder.empty(working.path());
        start.faults().putAll(base.folder().faults());
        start.faults().keySet().removeAll(base.dropped());
        start.faults().putAll(working.faults());
        base.folder().locks().forEach((group, lock) -> {
            if (!base.isDropped(lock)) {
                start.locks().put(group, lock);
            } else if (working.locks().containsKey(group)) {
                start.locks().put(group, working.locks().get(group));
            }
        });
        start.locks().keySet().removeAll(start.faults().keySet());
        return start;
    }

    /**
     * Throws if the result reaches a version without the operation that the branch had for it. The annotation of a conversion
     * may be deleted once it is recorded, and the lock then has the only copy.
     */
    public void checkOperations(Collection<GroupLock> result) {
        History before = new History(start().locks().values());
        History after = new History(result);
        List<String> lines = new ArrayList<>();
        for (GroupLock lock : working.locks().values()) {
            for (LockedSetting setting : lock.settings().values()) {
                LockedSetting next = after.find(setting)
                        .filter(found -> before.find(found).isPresent())
                        .orElse(null);
                for (Version to : next == null
                        ? List.<Version>of()
                        : setting.lineage().upgrades().keySet()) {
                    if (!Versions.isBelow(requireNonNull(next).latest().version(), to)
                            && !next.lineage().upgrades().containsKey(to)) {
                        lines.add(next.latest().name() + " to " + to + ": "
                                + Objects.toString(
                                        setting.lineage().conversions().get(to), "an upgrade method"));
                    }
                }
            }
        }
        if (!lines.isEmpty()) {
            throw new PawlException(
                    "Nothing was recorded, because starting again would lose conversions that only the lock has."
                            + Phrases.lines(lines)
                            + "\n  Write them in the source again. If the values need no converting, restore the lock from "
                            + base.name() + " and record.");
        }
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
