package dev.pawl.internal.model;

import dev.pawl.error.PawlException;
import dev.pawl.version.Version;

/** Steps between versions. */
public final class Versions {
    public static final Version FIRST = Version.parse("1.0");

    private Versions() {}

    public static Version nextMinor(Version version) {
        return Version.parse(version.major() + "." + (version.minor() + 1));
    }

    public static Version nextMajor(Version version) {
        return startOfMajor(version.major() + 1);
    }

    public static Version startOfMajor(int major) {
        return Version.parse(Integer.toString(major));
    }

    public static boolean isBelow(Version a, Version b) {
        return a.compareTo(b) < 0;
    }

    /** Reads the version at which an upgrade operation runs. */
    public static Version parseUpgradeTarget(String text) {
        Version target = Version.parse(text);
        if (target.minor() != 0 || target.major() == 0) {
            throw new PawlException("An upgrade operation cannot lead to " + target
                    + ". It must lead to the version that starts a new major, such as \"2.0\".");
        }
        return target;
    }
}
