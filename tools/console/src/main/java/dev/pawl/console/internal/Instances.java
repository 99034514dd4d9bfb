package dev.pawl.console.internal;

import dev.pawl.Fleet;
import dev.pawl.InstanceReport;
import dev.pawl.Registry;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.version.Version;
import java.util.List;
import java.util.stream.Stream;

/**
 * The instances that report.
 *
 * @param note what the list leaves out, or why there is none
 */
record Instances(List<InstanceReport> all, String note) {
    static Instances of(Registry registry) {
        try {
            return new Instances(registry.fleet().instances(), Fleet.UNSEEN);
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return new Instances(List.of(), "Which instances run is not known. " + e.getMessage());
        }
    }

    /** Those whose code has this version of a setting. */
    List<InstanceReport> on(StoredSetting setting, Version version) {
        List<String> names = Stream.concat(Stream.of(setting.name()), setting.aliases().stream())
                .toList();
        return all.stream()
                .filter(instance -> instance.settingsNamed(names).stream()
                        .anyMatch(bound -> bound.version().equals(version)))
                .toList();
    }
}
