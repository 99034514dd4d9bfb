package dev.pawl.processor.build;

import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.history.Base;
import dev.pawl.locks.history.BaseCheck;
import dev.pawl.locks.history.LockMerge;
import dev.pawl.processor.check.LockUpdate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a module's updates to its lock, or words what the lock lacks. The compile and the later step share it. */
public final class Recording {
    private Recording() {}

    /**
     * Writes a lock that a setting leaves after the one that it moves to, so that a failure in between loses no record.
     *
     * @return the updates that changed a file
     */
    public static List<LockUpdate> write(LockFolder folder, List<LockUpdate> updates) {
        List<LockUpdate> changing = updates.stream()
                .filter(LockUpdate::changesFile)
                .sorted(Comparator.comparing(LockUpdate::losesSettings))
                .toList();
        changing.forEach(update -> folder.write(update.next()));
        return changing;
    }

    /** A warning if the lock, as it is now, has lost history of a base or else of the last commit. */
    public static Optional<String> lostHistory(Path lock, @Nullable String base) {
        LockFolder folder = LockFolder.read(lock, LockMerge::read);
        return (base == null ? Base.ofLastCommit(folder) : Optional.of(Base.of(base, folder)))
                .flatMap(found -> new BaseCheck(found, folder).lostHistory());
    }

    /** What is said when a record has made the folder. */
    public static String started(LockFolder folder) {
        return "Started the lock in " + folder.path() + ", so there was nothing to compare with. Commit that folder.";
    }

    /** The text of {@code [pawl:unrecorded]}. */
    public static String lacks(LockFolder folder, LockUpdate update, BuildTool tool) {
        String group = update.next().group();
        String state = Files.isDirectory(folder.path())
                ? "The lock " + folder.fileOf(group) + " lacks a legal change." + Phrases.lines(update.changes())
                : "The lock folder " + folder.path() + " does not exist, so " + group + " is not being checked.\n  If "
                        + (tool.hasLockStep() ? "its path" : "-Apawl.lock")
                        + " is misspelt, correct it. If not, the group is new.";
        return state + "\n  " + tool.howToRecord(update.next().inTests());
    }
}
