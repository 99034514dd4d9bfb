package dev.pawl.internal.store;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.matrix.ClientRow;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;

/** The queries and updates of a write transaction. Each {@code put} adds or replaces. */
public interface Writes extends Reads {
    /** Stores settings under all their names. */
    void putSettings(Collection<SettingRow> settings);

    /** Sets the revision of settings whose rules have changed. */
    void touchSettings(Collection<Long> settingIds, long revision);

    /** Removes a setting with its names and rules. */
    void removeSetting(long settingId);

    void putRules(long settingId, Collection<StoredRule> rules);

    void removeRules(long settingId, Collection<Conditions> conditions);

    void putClient(ClientRow row);

    void removeClient(String clientType);

    void putSchema(GroupSchema schema);

    /** Appends whole revisions to the log, and moves the head. */
    void append(List<LogEntry> entries, Head head);

    /**
     * Removes some of the oldest revisions below {@code end} from the log, and at most so many rows of a table.
     *
     * @return how many revisions have gone; empty if nothing was left to remove
     */
    OptionalLong removeOldestRevisions(long end, int most);
}
