package dev.pawl.internal.store;

import org.jspecify.annotations.Nullable;

/** The entries of the log that have this setting, this revision and this kind, where those are given. */
public record LogQuery(@Nullable Long settingId, @Nullable Long revision, LogEntry.@Nullable Kind kind) {
    public static final LogQuery ALL = new LogQuery(null, null, null);

    boolean finds(LogEntry entry) {
        return (settingId == null || settingId == entry.target().settingId())
                && (revision == null || revision == entry.revision().number())
                && (kind == null || kind == entry.target().kind());
    }
}
