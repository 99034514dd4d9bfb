package dev.pawl.console.internal;

import dev.pawl.Fleet;
import dev.pawl.InstanceReport;
import dev.pawl.Internals;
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
 * @param silent those that have stopped reporting
 * @param note what the list leaves out, or why there is none
 */
record Instances(List<InstanceReport> all, List<InstanceReport> silent, String note) {
    static Instances of(Registry registry) {
        try {
            return new Instances(registry.fleet().instances(), registry.fleet().silentInstances(), Fleet.UNSEEN);
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return new Instances(List.of(), List.of(), "Which instances run is not known. " + e.getMessage());
        }
    }

    /** Those whose code has this version of a setting. */
    List<InstanceReport> on(StoredSetting setting, Version version) {
        List<String> names = namesOf(setting);
        return all.stream()
                .filter(instance -> instance.settingsNamed(names).stream()
                        .anyMatch(bound -> bound.version().equals(version)))
                .toList();
    }

    /** A sentence that names the silent instances which had bound a setting; empty if there is none. */
    String silenceAbout(StoredSetting setting) {
        List<InstanceReport> users = silent.stream()
                .filter(instance -> !instance.settingsNamed(namesOf(setting)).isEmpty())
                .toList();
        return users.isEmpty() ? "" : Internals.silenceOf(users);
    }

    /** The first few relations of a setting that an instance's values break, each after the instance's name. */
    List<String> brokenRelations(StoredSetting setting) {
        return all.stream()
                .flatMap(instance -> Internals.brokenRelationsOf(instance, namesOf(setting)).stream()
                        .map(message -> instance.name() + ": " + message))
                .limit(5)
                .toList();
    }

    /** Old code reports a setting under a former name. */
    private static List<String> namesOf(StoredSetting setting) {
        return Stream.concat(Stream.of(setting.name()), setting.aliases().stream())
                .toList();
    }

    boolean areKnown() {
        return note.equals(Fleet.UNSEEN);
    }
}
