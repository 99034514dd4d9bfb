package dev.pawl.internal.archive;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Writes;
import dev.pawl.matrix.ClientRow;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * The checked content of a file.
 *
 * @param rules by setting id
 */
public record Archive(
        Head head,
        List<SettingRow> settings,
        Map<Long, Map<Conditions, StoredRule>> rules,
        Collection<GroupSchema> groups,
        Collection<ClientRow> clients,
        List<LogEntry> history) {

    /**
     * Fills an empty store.
     *
     * @param progress hears the share that is done, from 0 to 1
     */
    public void restore(Writes store, DoubleConsumer progress) {
        if (store.head().revision() != 0) {
            throw new PawlException("The registry is not empty: it is at revision "
                    + store.head().revision()
                    + ". An import never merges or overwrites, so import into a new database.");
        }
        double total = 1.0
                + history.size()
                + rules.values().stream().mapToLong(Map::size).sum();
        long done = 0;
        store.putSettings(settings);
        groups.forEach(store::putSchema);
        clients.forEach(store::putClient);
        for (Map.Entry<Long, Map<Conditions, StoredRule>> setting : rules.entrySet()) {
            store.putRules(setting.getKey(), setting.getValue().values());
            done += setting.getValue().size();
            progress.accept(done / total);
        }
        int start = 0;
        for (int end = 1; end < history.size(); end++) {
            if (end - start >= 10_000
                    && !history.get(end).revision().equals(history.get(end - 1).revision())) {
                store.append(history.subList(start, end), head);
                progress.accept((done + end) / total);
                start = end;
            }
        }
        store.append(history.subList(start, history.size()), head);
        progress.accept(1);
    }
}
