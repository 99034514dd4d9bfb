package dev.pawl.simulation;

import java.util.List;

/**
 * One version of a setting in the model.
 *
 * @param era how many migrations have run up to this version
 * @param scale how many of its units make one of the first version's
 * @param atMost the name by which it refers to the maximum; empty if it has no relation
 * @param migration what has converted the values for this version
 */
record Code(
        String name,
        int major,
        int minor,
        int era,
        int scale,
        int fallback,
        int bound,
        List<String> features,
        String atMost,
        Migration migration) {
    static final int WIDEST = 20;

    /**
     * Multiplies each value. Only a conversion can be run backwards, or by anything but the new build.
     *
     * @param takenIn the versions of the other setting that its method takes; empty unless it is a merge
     */
    record Migration(int factor, boolean isMethod, List<Code> takenIn) {
        static final Migration NONE = new Migration(1, false, List.of());
    }

    static Code first(String name, int fallback, String atMost) {
        return new Code(name, 1, 0, 0, 1, fallback, WIDEST, List.of("env", "tenant"), atMost, Migration.NONE);
    }

    String version() {
        return major + "." + minor;
    }

    Code nextMinor() {
        return new Code(name, major, minor + 1, era, scale, fallback, bound, features, atMost, Migration.NONE);
    }

    Code nextMajor() {
        return new Code(name, major + 1, 0, era, scale, fallback, bound, features, atMost, Migration.NONE);
    }

    Code migrated(int factor, boolean isMethod) {
        return migrated(new Migration(factor, isMethod, List.of()));
    }

    Code migrated(Migration by) {
        int factor = by.factor();
        return new Code(
                name, major + 1, 0, era + 1, scale * factor, fallback * factor, bound * factor, features, atMost, by);
    }

    Code named(String other) {
        return new Code(other, major, minor, era, scale, fallback, bound, features, atMost, migration);
    }

    Code withDefault(int other) {
        return new Code(name, major, minor, era, scale, other, bound, features, atMost, migration);
    }

    Code withBound(int other) {
        return new Code(name, major, minor, era, scale, fallback, other, features, atMost, migration);
    }

    Code withFeatures(List<String> other) {
        return new Code(name, major, minor, era, scale, fallback, bound, other, atMost, migration);
    }

    Code withAtMost(String other) {
        return new Code(name, major, minor, era, scale, fallback, bound, features, other, migration);
    }
}
