package dev.pawl.cli.config;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import java.util.Locale;

/**
 * One thing to say about a config file.
 *
 * @param line is 0 if it is about the whole file
 * @param setting is empty if it is about none
 */
public record Remark(String file, int line, Level level, Kind kind, String setting, String message) {
    public enum Level {
        ERROR,
        WARNING,
        NOTE
    }

    /** JSON output has these names, so they must stay. */
    public enum Kind {
        UNREADABLE_FILE,
        NO_SETTINGS,
        BAD_VALUE,
        BROKEN_RELATION,
        FORMER_KEY,
        RETIRED_KEY,
        UNKNOWN_KEY,
        DOUBTFUL_VALUE,
        NOT_CHECKED,
        MIGRATED,
        LEFT_ALONE
    }

    public Json toJson() {
        return new JsonFields()
                .put("file", file)
                .put("line", line)
                .put("level", level.name())
                .put("kind", kind.name())
                .put("setting", setting.isEmpty() ? null : setting)
                .put("message", message)
                .toJson();
    }

    /** As a compiler prints it, so that editors can jump to the line. */
    @Override
    public String toString() {
        return file + (line == 0 ? "" : ":" + line) + ": "
                + (kind == Kind.MIGRATED ? "" : level.name().toLowerCase(Locale.ROOT) + ": ") + message;
    }
}
