package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.matrix.ClientRow;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** All settings with their rules, and the version matrix, at one revision. Immutable. */
public final class RegistryContents {
    private final List<StoredSetting> settings;
    private final Map<String, ClientRow> matrix;

    RegistryContents(Reads reads) {
        List<SettingRow> rows = reads.settings();
        Map<Long, Map<Conditions, StoredRule>> rules =
                reads.rules(rows.stream().map(SettingRow::id).toList());
        this.settings = rows.stream()
                .sorted(Comparator.comparing(SettingRow::name))
                .map(row -> new StoredSetting(
                        row.lineage(),
                        row.revision(),
                        requireNonNull(rules.get(row.id())).values()))
                .toList();
        this.matrix = Collections.unmodifiableMap(reads.clients());
    }

    /** The settings, sorted by name. */
    public List<StoredSetting> settings() {
        return settings;
    }

    /** The rows of the matrix, sorted by client type. */
    public Map<String, ClientRow> matrix() {
        return matrix;
    }
}
