package dev.pawl.internal.rules;

import dev.pawl.internal.client.ClientVersion;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.Release;
import dev.pawl.internal.model.Versions;
import dev.pawl.matrix.ClientRow;
import dev.pawl.matrix.Disposition;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Which releases of a group may follow each other, and which may still run. */
public final class ReleaseRules {
    /** How a declared release stands to the installed one. */
    public enum Step {
        SAME,
        INSTALL,
        LOWER,
        SCHEMA_CHANGED
    }

    private ReleaseRules() {}

    public static Step judge(GroupSchema declared, @Nullable GroupSchema installed) {
        if (installed == null
                || Versions.isBelow(
                        installed.release().line(), declared.release().line())) {
            return Step.INSTALL;
        } else if (Versions.isBelow(
                declared.release().line(), installed.release().line())) {
            return Step.LOWER;
        } else if (!declared.settings().equals(installed.settings())) {
            return Step.SCHEMA_CHANGED;
        }
        return declared.equals(installed) ? Step.SAME : Step.INSTALL;
    }

    /** A line for each setting that was added, removed or changed. */
    public static List<String> changes(GroupSchema before, GroupSchema after) {
        SortedSet<String> names = new TreeSet<>(before.settings().keySet());
        names.addAll(after.settings().keySet());
        List<String> changes = new ArrayList<>();
        for (String name : names) {
            Version was = before.settings().get(name);
            Version is = after.settings().get(name);
            if (!Objects.equals(was, is)) {
                changes.add(name + ": " + Objects.toString(was, "absent") + " -> " + Objects.toString(is, "absent"));
            }
        }
        return changes;
    }

    /** The lowest release under which the schema may change. */
    public static Release next(Release release) {
        return new Release(Versions.nextMinor(release.line()), "0");
    }

    /** Places a group's release in the matrix. Patches have no order, so only {@code major.minor} counts. */
    public static Disposition disposition(Release release, ClientRow row) {
        return ClientRow.of(
                        row.clientType(),
                        line(row.currentRelease()),
                        line(row.minimumPreferredRelease()),
                        line(row.earliestSupportedRelease()))
                .dispositionOf(release.line().toString());
    }

    /** What to tell a group whose release the matrix has deprecated or no longer supports. */
    public static Optional<String> retirement(Release release, ClientRow row) {
        String subject = "Release " + release + " of " + row.clientType();
        String fix = ". Deploy release " + row.currentRelease() + ".";
        return switch (disposition(release, row)) {
            case INCOMPATIBLE ->
                Optional.of(subject + " is incompatible: the earliest supported release is "
                        + row.earliestSupportedRelease() + fix);
            case DEPRECATED ->
                Optional.of(subject + " is deprecated: the minimum preferred release is "
                        + row.minimumPreferredRelease() + fix);
            default -> Optional.empty();
        };
    }

    private static String line(String version) {
        return ClientVersion.read(version).orElseThrow().majorMinor();
    }
}
