package dev.pawl.internal.lock;

import dev.pawl.internal.model.GroupOrigin;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.MergeCode;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Release;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of one lock file.
 *
 * @param className the binary name of the group's class
 * @param inTests whether that class is a test source, which a compile of the main sources cannot see
 * @param origin tells this group from another of the same name; null in a lock of Pawl 1.2 or earlier
 * @param settings by their keys
 * @param moved the group to which each departed setting went, so that git notices when two branches disagree on it
 * @param unsealed the keys of the entries that have no seal, and {@link #HEADER} if the release and the origin have none
 */
public record GroupLock(
        String group,
        String className,
        boolean inTests,
        @Nullable Release release,
        @Nullable String origin,
        SortedMap<String, LockedSetting> settings,
        SortedMap<String, String> moved,
        Set<String> unsealed) {

    public static final String HEADER = "";

    /** The constant of a generated class that holds its group. */
    public static final String GROUP_CONSTANT = "SETTING_GROUP";

    /** The name of the class that is generated for a config class: {@code a.LiveB_C} for {@code a.B$C}. */
    public static String liveClassOf(String className) {
        int start = className.lastIndexOf('.') + 1;
        return className.substring(0, start) + "Live"
                + className.substring(start).replace('$', '_');
    }

    /** A lock with no settings yet, for the caller to fill. */
    public static GroupLock empty(
            String group, String className, boolean inTests, @Nullable Release release, @Nullable String origin) {
        return new GroupLock(group, className, inTests, release, origin, new TreeMap<>(), new TreeMap<>(), Set.of());
    }

    /**
     * The origin of a group that is first recorded for this class. It is a hash, so that "replace in files" does not
     * change it.
     */
    public static String originOf(String className) {
        return Seal.digest(className);
    }

    /** This lock with other content, and with seals on all of it. */
    public GroupLock with(
            @Nullable Release nextRelease,
            SortedMap<String, LockedSetting> nextSettings,
            SortedMap<String, String> nextMoved) {
        return new GroupLock(group, className, inTests, nextRelease, origin, nextSettings, nextMoved, Set.of());
    }

    public GroupLock sealed() {
        return with(release, settings, moved);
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
                group,
                release,
                active().stream().map(this::proposalOf).toList(),
                origin == null ? null : new GroupOrigin(origin, className),
                departed(),
                Map.of());
    }

    private Proposal proposalOf(LockedSetting setting) {
        Map<Version, MergeCode> merges = new TreeMap<>();
        for (Merge merge : Merge.allIn(setting.latest())) {
            List<Proposal> sources = merge.sources().stream()
                    .flatMap(source -> find(source).stream())
                    .map(this::proposalOf)
                    .toList();
            if (sources.size() == merge.sources().size()) {
                merges.put(merge.at(), new MergeCode(sources, null));
            }
        }
        return setting.toProposal(merges);
    }

    /** A source as it was at its version. It is empty if the source is in another group. */
    public Optional<LockedSetting> find(Merge.Source source) {
        return settings.values().stream()
                .filter(setting -> setting.latest().names().contains(source.name())
                        && setting.lineage().find(source.version()).isPresent())
                .findFirst()
                .map(setting -> setting.until(source.version(), setting.description()));
    }

    /** The keys of the settings that are retired, or have moved to another group. */
    public List<String> departed() {
        return Stream.concat(
                        settings.values().stream()
                                .filter(LockedSetting::retired)
                                .map(LockedSetting::key),
                        moved.keySet().stream())
                .toList();
    }
}
