package dev.pawl.internal.model;

import java.util.Locale;

/** Something that a version of a setting is, or is not. It is stored in the metadata, which every release passes on. */
public enum Mark {
    /** Each instance works out the default for itself. */
    COMPUTED,
    /** Values come from local sources alone, and are never stored or shown. */
    SECRET,
    DEPRECATED;

    private final String key = Definition.RESERVED + this;

    String key() {
        return key;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
