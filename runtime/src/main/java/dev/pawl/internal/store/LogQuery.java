package dev.pawl.internal.store;

import java.util.OptionalLong;

/** The entries of the log that have this setting and this revision, where those are given. */
public record LogQuery(OptionalLong settingId, OptionalLong revision) {
    public static final LogQuery ALL = new LogQuery(OptionalLong.empty(), OptionalLong.empty());

    public static LogQuery ofSetting(long id) {
        return new LogQuery(OptionalLong.of(id), OptionalLong.empty());
    }

    public static LogQuery ofRevision(long revision) {
        return new LogQuery(OptionalLong.empty(), OptionalLong.of(revision));
    }
}
