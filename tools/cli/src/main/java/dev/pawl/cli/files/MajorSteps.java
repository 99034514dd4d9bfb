package dev.pawl.cli.files;

import dev.pawl.RegistryContents;
import dev.pawl.SettingVersion;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What each major version did to a setting's values. Two registries can reach version 2.0 by different changes, so a
 * file of rules records this, and an equal number alone is not trusted.
 */
final class MajorSteps {
    /** Release 1.1 ignores a key that starts so. */
    static final String KEY = "+upgrades";

    private static final String NONE = "none";
    private static final String CODE = "code";

    private MajorSteps() {}

    /** By version, such as 2.0. A registry knows nothing of the steps before its first version, but for their operations. */
    static Map<String, String> of(StoredSetting setting, RegistryContents contents) {
        Map<String, String> steps = new LinkedHashMap<>();
        int first = setting.history().get(0).version().major();
        Stream.concat(setting.upgrades().stream(), setting.history().stream().map(SettingVersion::version))
                .map(version -> Versions.startOfMajor(version.major()))
                .sorted()
                .forEach(step -> {
                    if (setting.upgrades().contains(step)) {
                        steps.put(
                                step.toString(),
                                setting.conversionTo(step)
                                        .orElseGet(() -> CODE
                                                + contents.fingerprintOf(setting, step)
                                                        .map(print -> " " + print)
                                                        .orElse("")));
                    } else if (step.major() > first) {
                        steps.put(step.toString(), NONE);
                    }
                });
        return steps;
    }

    /** Throws if the file's values may mean something else than they would at the same version in this registry. */
    static void check(RuleFile.Setting written, StoredSetting stored, RegistryContents contents) {
        Map<String, String> here = of(stored, contents);
        int major = written.version().major();
        Set<String> steps = new TreeSet<>(here.keySet());
        steps.addAll(written.steps().keySet());
        for (String step : steps) {
            String theirs = written.steps().get(step);
            // A registry that has gone past a major version without an operation has left the values as they were.
            String ours = here.getOrDefault(
                    step,
                    Version.parse(step).major()
                                    > stored.history().get(0).version().major()
                            ? NONE
                            : null);
            if (Version.parse(step).major() <= major && theirs != null && ours != null && !mayBeSame(theirs, ours)) {
                throw new PawlException("Version " + step + " of " + stored.name()
                        + " is not the same in both registries. In the file's it "
                        + words(theirs) + ", and in this one it " + words(ours)
                        + ". Write the values in this registry's meaning, under the name and version that pawl dump gives here."
                        + " If the two do the same, remove that line under " + KEY + ".");
            }
        }
        String own = Versions.startOfMajor(major).toString();
        checkName(
                written,
                stored,
                major > 1 && !(here.containsKey(own) && written.steps().containsKey(own)));
    }

    /** A name that does not go with the version shows that one of the two was edited, or that branches have parted. */
    private static void checkName(RuleFile.Setting written, StoredSetting stored, boolean isUnconfirmed) {
        String name = written.names().get(0);
        int major = written.version().major();
        List<SettingVersion> sameMajor = stored.history().stream()
                .filter(version -> version.version().major() == major)
                .toList();
        boolean isAtOdds = sameMajor.stream()
                        .anyMatch(version -> version.version().equals(written.version()))
                || stored.history().stream().anyMatch(version -> version.name().equals(name));
        boolean mayHideOperation = isUnconfirmed && !stored.upgrades().contains(Versions.startOfMajor(major));
        if (sameMajor.stream().noneMatch(version -> version.name().equals(name))
                && (mayHideOperation || (isAtOdds && !stored.upgrades().isEmpty()))) {
            throw new PawlException(
                    "In this registry, " + name + " is not the name of " + stored.name() + " at version "
                            + written.version()
                            + ", so the values' meaning is in doubt. Give the name and the version that they were written for.");
        }
    }

    private static String words(String step) {
        return step.equals(NONE)
                ? "left the values alone"
                : step.startsWith(CODE)
                        ? "ran an upgrade method (" + step + ")"
                        : "converted them with " + Phrases.quote(step);
    }

    /** A registry that has started after an operation, or has been pruned, lacks its fingerprint. */
    private static boolean mayBeSame(String a, String b) {
        return a.equals(b) || (a.equals(CODE) && b.startsWith(CODE)) || (b.equals(CODE) && a.startsWith(CODE));
    }
}
