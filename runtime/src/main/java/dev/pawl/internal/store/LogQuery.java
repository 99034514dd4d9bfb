package dev.pawl.internal.store;

import org.jspecify.annotations.Nullable;

/** The entries of the log that have this setting, revision, kind and subject, where those are given. */
public record LogQuery(
        @Nullable Long settingId,
        @Nullable Long revision,
        LogEntry.@Nullable Kind kind,
        @Nullable String subject) {
    public static final LogQuery ALL = new LogQuery(null, null, null, null);

    boolean finds(LogEntry entry) {
        return (settingId == null || settingId == entry.target().settingId())
                && (revision == null || revision == entry.revision().number())
                && (kind == null || kind == entry.target().kind())
                && (subject == null || subject.equals(entry.subject()));
    }
}
