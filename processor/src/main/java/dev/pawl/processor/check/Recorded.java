package dev.pawl.processor.check;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.locks.evidence.Side;
import java.util.List;

/** A setting in the lock of some group. */
record Recorded(GroupLock lock, LockedSetting setting) {
    Definition latest() {
        return setting.latest();
    }

    Side side() {
        return Side.of(lock.group(), setting.lineage(), setting.description());
    }

    /** Whether this is the same setting as {@code other}, as it was later recorded in the group that it moved to. */
    boolean supersedes(Recorded other) {
        List<Definition> later = setting.lineage().versions();
        List<Definition> earlier = other.setting.lineage().versions();
        return later.size() > earlier.size() && later.subList(0, earlier.size()).equals(earlier);
    }
}
