package dev.pawl.processor.report;

import dev.pawl.internal.lock.LockFault;
import java.util.Locale;

/** The kinds of finding. Where two apply to one setting, the earlier wins. */
public enum Tag {
    BAD_LOCK,
    LOCK_EDITED,
    HISTORY_LOST,
    BAD_DECLARATION,
    BAD_TYPE,
    BAD_DEFAULT,
    RELATION,
    NAME_TAKEN,
    REMOVED,
    FIRST_VERSION,
    VERSION_DECREASED,
    UNVERSIONED_CHANGE,
    NEEDS_MAJOR,
    NEEDS_UPGRADE,
    BAD_UPGRADE,
    MEANING,
    RELEASE,
    UNRECORDED,
    UNCHECKED,
    NULL_AS_ZERO,
    SECRET,
    UNENFORCED,
    LEFT_OUT,
    ORDER,
    AS_RECORDED,
    NO_SNAPSHOT,
    UNUSED;

    public static Tag of(LockFault fault) {
        return fault.kind() == LockFault.Kind.EDITED ? LOCK_EDITED : BAD_LOCK;
    }

    @Override
    public String toString() {
        return "[pawl:" + name().toLowerCase(Locale.ROOT).replace('_', '-') + "]";
    }
}
