package dev.pawl.processor.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFault;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.read.CompiledGroups;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Compares all groups of one compile with the module's locks. It neither reports nor drops what the compile did not see. */
public final class Comparison {
    /**
     * What one compile saw.
     *
     * @param brokenClasses the canonical names of config classes that could not be read at all
     * @param ofTests whether it compiles test sources
     */
    public record Sources(List<GroupModel> groups, Set<String> brokenClasses, boolean ofTests) {}

    private final List<Finding> findings = new ArrayList<>();
    private final List<LockUpdate> updates = new ArrayList<>();
    private final Sources sources;
    private final LockIndex index;
    private final LockFolder folder;
    private final CompiledGroups compiled;
    private final Map<String, GroupModel> groups = new TreeMap<>();
    private final Map<String, Set<String>> unseen = new TreeMap<>();

    public Comparison(Sources sources, LockIndex index, CompiledGroups compiled) {
        this.sources = sources;
        this.index = index;
        this.folder = index.folder();
        this.compiled = compiled;
        sources.groups().forEach(this::admit);
        folder.faults().forEach(this::reportDamaged);
        List<GroupLock> orphans =
                folder.locks().values().stream().filter(this::isOrphaned).toList();

        Claims claims = new Claims(List.copyOf(groups.values()), index, unseen);
        findings.addAll(claims.findings);
        List<Removals.Gone> gone = new ArrayList<>();
        Map<String, GroupLock> next = new TreeMap<>();
        groups.forEach((name, group) -> next.put(name, carryOver(group, claims, gone)));
        Removals removals = new Removals(gone, claims.checks);
        findings.addAll(removals.findings());
        orphans.forEach(lock -> checkOrphan(lock, claims));
        claims.checks.forEach(check -> checkSetting(check, requireNonNull(next.get(check.group.name())), removals));
        groups.forEach((name, group) -> finish(group, requireNonNull(next.get(name))));
    }

    public List<Finding> findings() {
        return findings;
    }

    /** The locks as they should be. They mean nothing for a group that has a finding. */
    public List<LockUpdate> updates() {
        return updates;
    }

    private void admit(GroupModel group) {
        // Lock files are named after groups, and some file systems ignore case.
        Optional<GroupModel> twin = groups.values().stream()
                .filter(other -> other.name().equalsIgnoreCase(group.name()))
                .findFirst();
        Optional<String> owner = twin.map(GroupModel::binaryName).or(() -> recordedOwnerOf(group));
        if (owner.isPresent()) {
            findings.add(Finding.error(
                    Tag.NAME_TAKEN,
                    group.site().at("name"),
                    "The group name " + group.name() + " belongs to " + owner.get()
                            + ".\n  Give each class a name of its own."
                            + (twin.isPresent()
                                    ? ""
                                    : " If that class has become this one, clean the build of its class file.")));
        } else if (!folder.faults().containsKey(group.name())) {
            groups.put(group.name(), group);
        }
    }

    /** The recorded class of a group's name, if that is another class and still has the name. */
    private Optional<String> recordedOwnerOf(GroupModel group) {
        return Optional.ofNullable(folder.locks().get(group.name()))
                .map(GroupLock::className)
                .filter(recorded -> !recorded.equals(group.binaryName()))
                .filter(recorded -> compiled.find(recorded)
                        .filter(found -> found.group().equals(group.name()))
                        .isPresent());
    }

    private void reportDamaged(String name, LockFault fault) {
        Site site = sources.groups().stream()
                .filter(group -> group.name().equals(name))
                .map(group -> group.site().at("name"))
                .findFirst()
                .orElse(null);
        findings.add(Finding.error(Tag.of(fault), site, String.valueOf(fault.getMessage())));
    }

    /** Whether no class is this group any more. One whose class is merely outside this compile is noted as unseen. */
    private boolean isOrphaned(GroupLock lock) {
        if (groups.containsKey(lock.group())) {
            return false;
        }
        Optional<CompiledGroups.Found> found = compiled.find(lock.className());
        if (found.isPresent()
                && sources.brokenClasses().contains(found.get().site().className())) {
            return false;
        } else if (found.isPresent() && found.get().group().equals(lock.group())) {
            unseen.put(lock.group(), found.get().names());
            return false;
        }
        return found.isPresent() || lock.inTests() == sources.ofTests();
    }

    /** The group's next lock, with its recorded settings as far as they stay. Those that are missed are added to {@code missed}. */
    private GroupLock carryOver(GroupModel group, Claims claims, List<Removals.Gone> missed) {
        GroupLock recorded = folder.locks().get(group.name());
        GroupLock next = GroupLock.empty(
                group.name(),
                group.binaryName(),
                group.inTests(),
                group.header().release(),
                originAfter(recorded, group));
        if (recorded != null) {
            for (LockedSetting gone : carryOver(recorded, next, claims)) {
                if (isRetired(gone, group)) {
                    next.settings()
                            .put(
                                    gone.key(),
                                    new LockedSetting(
                                            gone.lineage(),
                                            gone.description(),
                                            true,
                                            gone.fingerprints(),
                                            gone.unknownPast()));
                } else if (!isInUncheckedClass(gone)) {
                    missed.add(new Removals.Gone(group, new Recorded(recorded, gone)));
                }
            }
        }
        return next;
    }

    /** An older lock gets the origin of the class that it names, so that all branches give it the same one. */
    private static String originAfter(@Nullable GroupLock recorded, GroupModel group) {
        return recorded == null
                ? GroupLock.originOf(group.binaryName())
                : requireNonNullElse(recorded.origin(), GroupLock.originOf(recorded.className()));
    }

    /** The name of a section that is gone as a whole retires all that was in it. */
    private static boolean isRetired(LockedSetting gone, GroupModel group) {
        return gone.latest().names().stream()
                .anyMatch(name -> group.header().retired().contains(name)
                        || RemovedSections.goneSectionsOf(group, name).stream()
                                .anyMatch(group.header().retired()::contains));
    }

    /** Whether the setting has moved to a class that has an error of its own, and so takes no part in the comparison. */
    private boolean isInUncheckedClass(LockedSetting setting) {
        Stream<String> unread = sources.brokenClasses().stream()
                .flatMap(name -> compiled.find(name).stream())
                .flatMap(found -> found.names().stream());
        Stream<String> unchecked = sources.groups().stream()
                .flatMap(group -> group.settings().stream())
                .flatMap(other -> other.definition().names().stream());
        return Stream.concat(unread, unchecked).anyMatch(setting.latest().names()::contains);
    }

    /** Copies what is recorded, notes what has moved, and returns the active settings that nothing declares. */
    private List<LockedSetting> carryOver(GroupLock recorded, GroupLock next, Claims claims) {
        next.moved().putAll(recorded.moved());
        List<LockedSetting> gone = new ArrayList<>();
        for (LockedSetting setting : recorded.settings().values()) {
            Optional<String> declaredBy = claims.groupOf(setting);
            Optional<String> recordedBy = index.recordedElsewhere(new Recorded(recorded, setting));
            Optional<String> target = declaredBy.or(() -> recordedBy).filter(group -> !group.equals(recorded.group()));
            if (target.isPresent()) {
                next.moved().put(setting.key(), target.get());
            } else {
                next.settings().put(setting.key(), setting);
                if (declaredBy.isEmpty()
                        && !setting.retired()
                        && claims.unseenGroupOf(setting).isEmpty()) {
                    gone.add(setting);
                }
            }
        }
        return gone;
    }

    private void checkOrphan(GroupLock lock, Claims claims) {
        GroupLock next = lock.with(lock.release(), new TreeMap<>(), new TreeMap<>());
        List<Definition> gone = carryOver(lock, next, claims).stream()
                .filter(setting -> !isInUncheckedClass(setting))
                .map(LockedSetting::latest)
                .toList();
        if (gone.isEmpty()) {
            updates.add(new LockUpdate(lock, next, null));
        } else {
            findings.add(RemovedGroups.ofGroup(
                    lock,
                    gone,
                    folder.fileOf(lock.group()),
                    compiled.find(lock.className()).orElse(null)));
        }
    }

    private void checkSetting(SettingCheck check, GroupLock next, Removals removals) {
        if (removals.explains(check)) {
            return;
        }
        Optional<Finding> finding = check.finding(!folder.locks().containsKey(next.group())
                        || !folder.faults().isEmpty())
                .or(() -> index.hasFolder() && folder.faults().isEmpty()
                        ? new ForeignAliasCheck(check.group, check.setting, check.recorded).finding()
                        : Optional.empty())
                .or(() -> check.keyCheck().finding().map(found -> found.concerning(check.setting.site())));
        finding.ifPresent(findings::add);
        if (finding.filter(found -> found.kind() != Diagnostic.Kind.NOTE).isEmpty()) {
            check.doubtOfConversion().ifPresent(findings::add);
            LockedSetting locked = check.toLock();
            next.settings().put(locked.key(), locked);
            next.moved().remove(locked.key());
        }
    }

    private void finish(GroupModel group, GroupLock next) {
        GroupLock recorded = folder.locks().get(group.name());
        if (recorded != null) {
            ReleaseCheck.of(group, recorded, next).ifPresent(findings::add);
        }
        updates.add(new LockUpdate(recorded, next, group.site()));
    }
}
