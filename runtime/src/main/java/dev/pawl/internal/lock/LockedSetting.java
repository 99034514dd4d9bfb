package dev.pawl.internal.lock;

import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;

/** Every recorded version of a setting. The description is its Javadoc, and is not versioned. */
public record LockedSetting(Lineage lineage, String description, boolean retired) {
    /** The first name, which keeps the setting in its place in the file through every rename. */
    public String key() {
        return lineage.versions().get(0).name();
    }

    public Definition latest() {
        return lineage.latest();
    }
}
