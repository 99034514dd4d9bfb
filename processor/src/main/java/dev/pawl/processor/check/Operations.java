package dev.pawl.processor.check;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Versions;
import dev.pawl.locks.evidence.Conversions;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.version.Version;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The ways over a setting's major steps, from the lock and the source together. What is recorded stands, and the source adds
 * what comes after it.
 *
 * @param fingerprints of the upgrade methods
 * @param unknownPast whether the lock starts, or would start, above major 1
 */
public record Operations(
        NavigableMap<Version, Conversion> conversions, Map<Version, String> fingerprints, boolean unknownPast) {
    static Operations of(GroupModel group, SettingModel setting, @Nullable LockedSetting recorded, boolean hasLock) {
        Version declared = setting.definition().version();
        NavigableMap<Version, Conversion> conversions =
                new TreeMap<>(setting.meaning().conversions());
        Map<Version, String> fingerprints = new TreeMap<>();
        if (recorded != null) {
            conversions.headMap(recorded.latest().version(), true).clear();
            conversions.putAll(
                    recorded.lineage().unguarded(setting.meaning().anyValueAt()).conversions());
            fingerprints.putAll(recorded.fingerprints());
        }
        for (UpgradeModel upgrade : group.upgradesOf(setting)) {
            if (upgrade.fingerprint() != null) {
                fingerprints.put(upgrade.to(), upgrade.fingerprint());
            }
        }
        return new Operations(
                conversions.headMap(declared, true),
                fingerprints,
                recorded != null ? recorded.unknownPast() : hasLock && declared.major() > 1);
    }

    /** Whether the source has a method or a conversion past a version that can account for a new unit or sense. */
    static boolean leadPast(Version version, GroupModel group, SettingModel setting) {
        return setting.meaning().conversions().tailMap(version, false).values().stream()
                        .anyMatch(Conversions::changesMeaning)
                || group.upgradesOf(setting).stream().anyMatch(upgrade -> Versions.isBelow(version, upgrade.to()));
    }
}
