package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.pawl.Declaration;
import dev.pawl.Internals;
import dev.pawl.SettingGroup;
import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.local.KeyIndex;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.MergeCode;
import dev.pawl.internal.model.Proposal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings whose keys are looked for in config files. */
public final class KnownSettings {
    /**
     * One group of settings.
     *
     * @param descriptions by the names of the settings
     * @param hasMethods whether the code of its upgrade methods is at hand
     */
    public record Group(String name, GroupProposal code, Map<String, String> descriptions, boolean hasMethods) {
        /** A group as a build declares it. */
        public static Group of(SettingGroup group) {
            return new Group(
                    group.name(),
                    Internals.proposalOf(group),
                    group.declarations().stream().collect(toMap(Declaration::name, Internals::descriptionOf)),
                    true);
        }

        /** A group as a lock has it, with the methods of its build if that is given. */
        public static Group of(GroupLock lock, @Nullable SettingGroup build) {
            GroupProposal code = build == null ? lock.toProposal() : Internals.proposalOf(build);
            List<String> retired = Stream.concat(
                            lock.settings().values().stream()
                                    .filter(LockedSetting::retired)
                                    .flatMap(setting -> setting.latest().names().stream()),
                            code.retired().stream())
                    .toList();
            return new Group(
                    lock.group(),
                    new GroupProposal(code.name(), code.release(), code.settings(), code.origin(), retired, Map.of()),
                    lock.active().stream()
                            .collect(toMap(setting -> setting.latest().name(), LockedSetting::description)),
                    build != null);
        }
    }

    /** @param isRetired whether its key is read only because another setting was made from it */
    record Setting(Group group, Proposal code, boolean isRetired) {
        Definition definition() {
            return code.definition();
        }

        String name() {
            return code.name();
        }

        Past past() {
            return new Past(code.lineage());
        }

        boolean isSecret() {
            return definition().is(Mark.SECRET);
        }

        /** The settings that this one was last made from. */
        List<Proposal> sources() {
            return code.mergeAfter(null)
                    .map(merge -> code.merges().get(merge.at()))
                    .map(MergeCode::sources)
                    .orElse(List.of());
        }
    }

    /** The setting that a key means, with the name that it spells and the part that it gives. */
    record Named(Setting setting, KeyIndex.Match match) {}

    final List<Group> groups;

    /** The group whose name the keys leave out, if there is one. */
    final @Nullable String topLevel;

    final List<Setting> settings = new ArrayList<>();
    private final Map<String, Setting> byName = new HashMap<>();
    private final KeyIndex index;

    public KnownSettings(List<Group> all, @Nullable String topLevel) {
        this.topLevel = topLevel;
        // The other groups stay, because a setting may have moved to one of them.
        this.groups = all;
        if (all.stream().noneMatch(group -> topLevel == null || group.name.equals(topLevel))) {
            throw new PawlException(
                    all.isEmpty()
                            ? "There is no group of settings to look for. Record the lock first."
                            : "There is no group " + Phrases.quote(String.valueOf(topLevel)) + ". The groups are "
                                    + Phrases.few(all.stream().map(Group::name).toList()) + ".");
        }
        groups.forEach(group -> group.code.settings().forEach(code -> add(new Setting(group, code, false))));
        for (int next = 0; next < settings.size(); next++) {
            Setting target = settings.get(next);
            target.sources().stream()
                    .filter(source -> !byName.containsKey(source.name()))
                    .forEach(source -> add(new Setting(target.group, source, true)));
        }
        this.index = new KeyIndex(settings.stream()
                .map(setting -> KeyIndex.Target.of(setting.code.lineage()))
                .toList());
    }

    private void add(Setting setting) {
        settings.add(setting);
        setting.definition().names().forEach(name -> byName.putIfAbsent(name, setting));
    }

    /** The setting that has a name, or has had it. */
    Setting named(String name) {
        return requireNonNull(byName.get(name), name);
    }

    /** It is empty for a key that fits two settings too, which the runtime reports. */
    Optional<Named> find(String key) {
        try {
            return index.find(key).map(match -> new Named(settings.get(match.position()), match));
        } catch (PawlException ambiguous) {
            return Optional.empty();
        }
    }

    /** The groups that a file can have keys of. */
    List<String> groupNames() {
        return topLevel != null
                ? List.of(topLevel)
                : groups.stream().map(Group::name).toList();
    }

    /** What stands before each key of a file, to make it a full name. */
    String prefix(boolean forVariables) {
        return topLevel == null ? "" : forVariables ? Names.upperSnake(topLevel + ".") : topLevel + ".";
    }

    /** A name as a file has it; empty if it is outside the group that is the file's top level. */
    Optional<String> asInFile(String name) {
        return Optional.of(name)
                .filter(full -> full.startsWith(prefix(false)))
                .map(full -> full.substring(prefix(false).length()));
    }

    /** The names of the settings that merges and splits tie to this one, with its own. */
    Set<String> familyOf(Setting setting) {
        Set<String> family = new HashSet<>(Set.of(setting.name()));
        for (int size = 0; size < family.size(); ) {
            size = family.size();
            for (Setting target : settings) {
                List<String> tied = Stream.concat(
                                Stream.of(target.name()),
                                target.sources().stream()
                                        .map(source -> named(source.name()).name()))
                        .toList();
                if (tied.stream().anyMatch(family::contains)) {
                    family.addAll(tied);
                }
            }
        }
        return family;
    }
}
