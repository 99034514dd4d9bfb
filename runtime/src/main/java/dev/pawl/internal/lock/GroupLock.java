package dev.pawl.internal.lock;

import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Release;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The content of one lock file.
 *
 * @param className the binary name of the group's class
 * @param inTests whether that class is a test source, which a compile of the main sources cannot see
 * @param settings by their keys
 * @param moved the group to which each departed setting went, so that git notices when two branches disagree on it
 */
public record GroupLock(
        String group,
        String className,
        boolean inTests,
        @Nullable Release release,
        SortedMap<String, LockedSetting> settings,
        SortedMap<String, String> moved) {

    /** The constant of a generated class that holds its group. */
    public static final String GROUP_CONSTANT = "SETTING_GROUP";

    /** The name of the class that is generated for a config class: {@code a.LiveB_C} for {@code a.B$C}. */
    public static String liveClassOf(String className) {
        int start = className.lastIndexOf('.') + 1;
        return className.substring(0, start) + "Live"
                + className.substring(start).replace('$', '_');
    }

    public List<LockedSetting> active() {
        return settings.values().stream().filter(setting -> !setting.retired()).toList();
    }

    /** Whether an application would bind the group: it is no test source, and its settings have not all moved away. */
    public boolean isDeployed() {
        return !inTests && !settings.isEmpty();
    }

    /** What a build of this lock would declare. */
    public GroupProposal toProposal() {
        return new GroupProposal(
                group, release, active().stream().map(LockedSetting::toProposal).toList());
    }
}
