package dev.pawl.internal.model;

import java.util.Locale;

/** Something that a version of a setting is, or is not. It is stored in the metadata, which every release passes on. */
public enum Mark {
    /** Each instance works out the default for itself. */
    COMPUTED,
    /** Values come from local sources alone, and are never stored or shown. */
    SECRET,
    DEPRECATED;

    String key() {
        return Definition.RESERVED + this;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
