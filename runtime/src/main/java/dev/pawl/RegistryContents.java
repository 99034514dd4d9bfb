package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.write.Fingerprints;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All settings with their rules, and the version matrix, at one revision. Immutable.
 *
 * @since 1.1
 */
public final class RegistryContents {
    private final List<StoredSetting> settings;
    private final List<ScheduledChange> schedule;
    private final Map<String, ClientRow> matrix;
    private final Map<String, Map<String, String>> fingerprints = new HashMap<>();

    RegistryContents(StoredState state) {
        Reads reads = state.reads();
        List<SettingRow> rows =
                reads.settings().stream().filter(row -> !row.isReserved()).toList();
        this.schedule = ScheduledChange.all(state);
        Map<Long, List<StoredRule>> rules =
                reads.rules(rows.stream().map(SettingRow::id).toList());
        this.settings = rows.stream()
                .sorted(Comparator.comparing(SettingRow::name))
                .map(row -> new StoredSetting(row.lineage(), row.revision(), requireNonNull(rules.get(row.id()))))
                .toList();
        for (SettingRow row : rows) {
            if (row.lineage().upgrades().size() > row.lineage().conversions().size()) {
                fingerprints.put(row.name(), Fingerprints.ofOperationsRun(row, reads));
            }
        }
        this.matrix = Collections.unmodifiableMap(reads.clients());
    }

    /** The settings, sorted by name. */
    public List<StoredSetting> settings() {
        return settings;
    }

    /**
     * Returns the scheduled changes, as {@link Catalog#schedule} does.
     *
     * @since 1.2
     */
    public List<ScheduledChange> schedule() {
        return schedule;
    }

    /** The rows of the matrix, sorted by client type. */
    public Map<String, ClientRow> matrix() {
        return matrix;
    }

    /**
     * Identifies the {@code @Upgrade} method that this registry ran to reach a version. Compare it between two
     * registries before you copy values from one to the other. It is empty if the history no longer has it.
     *
     * @since 1.2
     */
    public Optional<String> fingerprintOf(StoredSetting setting, Version version) {
        return Optional.ofNullable(
                fingerprints.getOrDefault(setting.name(), Map.of()).get(version.toString()));
    }
}
