package dev.pawl.processor.check;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Versions;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds recorded settings by any of their names, in all locks of a module. */
public final class LockIndex {
    private final LockFolder folder;
    private final Map<String, List<Recorded>> byName = new HashMap<>();

    public LockIndex(LockFolder folder) {
        this.folder = folder;
        for (GroupLock lock : folder.locks().values()) {
            for (LockedSetting setting : lock.settings().values()) {
                Recorded recorded = new Recorded(lock, setting);
                setting.latest()
                        .names()
                        .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>())
                                .add(recorded));
            }
        }
    }

    public LockFolder folder() {
        return folder;
    }

    /** False in a build that keeps no lock. */
    boolean hasFolder() {
        return folder.path().isAbsolute();
    }

    /**
     * The distinct settings that the names lead to. A compile that saw only the target of a move leaves the setting in two
     * locks: then the later record counts, or among equals that of {@code group}.
     */
    List<Recorded> find(List<String> names, String group) {
        List<Recorded> all = new ArrayList<>();
        names.forEach(name -> all.addAll(byName.getOrDefault(name, List.of())));
        all.sort(Comparator.comparing(recorded -> !recorded.lock().group().equals(group)));
        List<Recorded> distinct = new ArrayList<>();
        for (Recorded candidate : all) {
            if (all.stream().noneMatch(other -> other.supersedes(candidate))
                    && distinct.stream()
                            .noneMatch(kept -> kept.setting()
                                    .lineage()
                                    .equals(candidate.setting().lineage()))) {
                distinct.add(candidate);
            }
        }
        return distinct;
    }

    /** What is recorded of the one setting that the names lead to. */
    public Optional<Lineage> recorded(List<String> names, String group) {
        return locked(names, group).map(LockedSetting::lineage);
    }

    private Optional<LockedSetting> locked(List<String> names, String group) {
        List<Recorded> found = find(names, group);
        return found.size() == 1 ? Optional.of(found.get(0).setting()) : Optional.empty();
    }

    /** Another group whose lock has this setting too, at the same version or a later one. */
    Optional<String> recordedElsewhere(Recorded recorded) {
        return byName.getOrDefault(recorded.latest().name(), List.of()).stream()
                .filter(other -> other.supersedes(recorded) || other.setting().equals(recorded.setting()))
                .map(other -> other.lock().group())
                .filter(group -> !group.equals(recorded.lock().group()))
                .findFirst();
    }

    /**
     * What generated code states of a group beside its settings.
     *
     * @param origin null until an older lock is recorded again, and in a build that keeps no lock
     */
    public record GroupStatement(@Nullable String origin, SortedSet<String> retired) {}

    public GroupStatement statementOf(GroupModel group) {
        GroupLock recorded = folder.locks().get(group.name());
        SortedSet<String> retired = new TreeSet<>(group.header().retired());
        // A merge may take its sources from another group, and the runtime must know if they are gone.
        group.merges().stream()
                .flatMap(merge -> merge.sources().stream())
                .flatMap(source -> locked(source.names(), group.name()).stream())
                .filter(LockedSetting::retired)
                .forEach(source -> retired.add(source.key()));
        if (recorded == null) {
            return new GroupStatement(hasFolder() ? GroupLock.originOf(group.binaryName()) : null, retired);
        }
        retired.addAll(recorded.departed());
        return new GroupStatement(recorded.origin(), retired);
    }

    /** What generated code states: what is recorded below the declared version, and the declaration. */
    public LockedSetting statementOf(GroupModel group, SettingModel setting) {
        Definition declared = setting.definition();
        LockedSetting locked = locked(declared.names(), group.name()).orElse(null);
        Lineage recorded = locked == null ? null : locked.lineage();
        List<Definition> versions = new ArrayList<>();
        if (recorded != null) {
            recorded.versions().stream()
                    .filter(version -> Versions.isBelow(version.version(), declared.version()))
                    .forEach(versions::add);
            versions.add(declared.plusAliases(
                    recorded.find(declared.version()).map(Definition::aliases).orElse(declared.aliases())));
        } else {
            versions.add(declared);
        }
        Operations operations = Operations.of(group, setting, locked, hasFolder());
        return new LockedSetting(
                Lineage.of(versions, List.of(), operations.conversions()),
                setting.description(),
                false,
                operations.fingerprints(),
                operations.unknownPast());
    }
}
