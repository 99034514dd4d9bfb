package dev.pawl.internal.store;

import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;

/**
 * A stored setting.
 *
 * @param id stays through renames
 * @param revision of the last change to the setting or one of its rules
 */
public record SettingRow(long id, long revision, Lineage lineage) {
    public Definition latest() {
        return lineage.latest();
    }

    public String name() {
        return lineage.latest().name();
    }

    /** Refuses a conditional change if the setting has moved on. */
    public void checkRevision(long expected) {
        if (revision != expected) {
            throw new StaleRevisionException(name() + " is at revision " + revision + ", not " + expected
                    + ". Nothing was changed. Read it again, and retry.");
        }
    }
}
