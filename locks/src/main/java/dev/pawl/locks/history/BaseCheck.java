package dev.pawl.locks.history;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.rules.ReleaseRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** Proves that a lock only adds to its base. */
public record BaseCheck(Base base, LockFolder current) {
    /** A message if the lock has lost history that no commit has dropped on purpose. */
    public Optional<String> lostHistory() {
        List<String> lines = new ArrayList<>();
        SortedSet<String> names = new TreeSet<>();
        for (History.Loss loss : new History(current.locks().values())
                .lossesOf(base.folder().locks().values())) {
            if (!base.dropped().contains(loss.lock().group()) && !base.isDropped(loss.setting())) {
                lines.add(loss.toString());
                names.add(
                        current.locks().containsKey(loss.lock().group())
                                ? loss.setting().latest().name()
                                : loss.lock().group());
            }
        }
        base.folder().faults().forEach((group, fault) -> {
            if (!base.dropped().contains(group)) {
                lines.add("its history there is not known. "
                        + String.valueOf(fault.getMessage()).lines().findFirst().orElse(""));
                names.add(group);
            }
        });
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of("The lock " + current.path() + " has lost history that " + base.name()
                        + " has. A registry may hold values for it."
                        + Phrases.lines(lines)
                        + "\n  Restore the lock from " + base.name()
                        + ", and record again. The compiler then says what the source needs."
                        + "\n  If it is dropped on purpose, as by a revert or by pawl pull, put this line in a commit's message: "
                        + Base.TRAILER + " " + String.join(", ", names));
    }

    /** A message if a seal is gone that the base has. */
    public Optional<String> lostSeals() {
        List<String> files = new ArrayList<>();
        forEachPair((old, lock) -> {
            if (lock.unsealed().stream()
                    .anyMatch(key -> !old.unsealed().contains(key)
                            && (key.equals(GroupLock.HEADER)
                                    || old.settings().containsKey(key)
                                    || old.moved().containsKey(key)))) {
                files.add(current.fileOf(lock.group()).toString());
            }
        });
        return files.isEmpty()
                ? Optional.empty()
                : Optional.of("These files have lost seals that they have in " + base.name()
                        + ". That happens when Pawl 1.2 or earlier writes a lock." + Phrases.lines(files)
                        + "\n  Restore them from " + base.name() + ", and record with this release.");
    }

    /** Two branches can each raise a group's release to the same one, and git sees no conflict in that. */
    public List<String> reusedReleases() {
        List<String> messages = new ArrayList<>();
        forEachPair((old, lock) -> {
            GroupSchema before = old.toProposal().schema().orElse(null);
            GroupSchema after = lock.toProposal().schema().orElse(null);
            if (before != null
                    && after != null
                    && !base.isDropped(old)
                    && ReleaseRules.judge(after, before) == ReleaseRules.Step.SCHEMA_CHANGED) {
                messages.add("The group " + lock.group() + " has release " + before.release() + " in " + base.name()
                        + " too, with other settings." + Phrases.lines(ReleaseRules.changes(before, after))
                        + "\n  Set version = \"" + ReleaseRules.next(before.release())
                        + "\" on @Settings, and record.");
            }
        });
        return messages;
    }

    /** Each deployed group that both have, unless it is dropped on purpose. */
    private void forEachPair(BiConsumer<GroupLock, GroupLock> action) {
        base.folder().locks().forEach((group, old) -> {
            GroupLock lock = current.locks().get(group);
            if (lock != null && old.isDeployed() && !base.dropped().contains(group)) {
                action.accept(old, lock);
            }
        });
    }
}
