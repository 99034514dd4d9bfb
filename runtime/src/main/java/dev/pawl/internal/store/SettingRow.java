package dev.pawl.internal.store;

import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * A stored setting.
 *
 * @param id stays through renames
 * @param revision of the last change to the setting or one of its rules
 */
public record SettingRow(long id, long revision, Lineage lineage) {
    /** The name of the setting that holds the schedule. */
    public static final String RESERVED = "$pawl.schedule";

    /** The distinct settings that some names lead to, given the rows by name. */
    public static List<SettingRow> among(Map<String, SettingRow> rows, Collection<String> names) {
        List<SettingRow> found = new ArrayList<>(1);
        for (String name : names) {
            SettingRow row = rows.get(name);
            if (row != null && (found.isEmpty() || found.stream().noneMatch(known -> known.id == row.id))) {
                found.add(row);
            }
        }
        return found;
    }

    /** Whether it holds the schedule, and is no setting of any user. */
    public boolean isReserved() {
        return isReserved(name());
    }

    public static boolean isReserved(String name) {
        return name.equals(RESERVED);
    }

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
