package dev.pawl.internal.local;

import org.jspecify.annotations.Nullable;

/** What the local sources have for one setting. */
public record LocalValue(@Nullable Found override, @Nullable Found localDefault) {
    static final LocalValue NONE = new LocalValue(null, null);

    public @Nullable Found strongest() {
        return override != null ? override : localDefault;
    }
}
