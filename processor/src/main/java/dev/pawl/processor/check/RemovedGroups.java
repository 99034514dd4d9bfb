package dev.pawl.processor.check;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.locks.history.Base;
import dev.pawl.processor.read.CompiledGroups;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Tag;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the finding for a recorded group whose class is gone. */
public final class RemovedGroups {
    private RemovedGroups() {}

    /** The message for a group whose class no compile has seen. */
    public static String ofGoneClass(GroupLock lock, Path file) {
        return ofGroup(lock, lock.active().stream().map(LockedSetting::latest).toList(), file, null)
                .message();
    }

    /** For a group whose class is gone, or has another group name. */
    static Finding ofGroup(GroupLock lock, List<Definition> gone, Path file, CompiledGroups.@Nullable Found successor) {
        String cause = "its class " + lock.className() + " is gone";
        String restore = "Restore the class";
        if (successor != null) {
            cause = lock.className()
                    + (successor.group().isEmpty() ? " has no @Settings" : " is now the group " + successor.group());
            restore = "Restore @Settings(name = \"" + lock.group() + "\")";
        }
        return Finding.error(
                Tag.REMOVED,
                successor == null ? null : successor.site().at("name"),
                "The group " + lock.group() + " is recorded, but " + cause
                        + ". The stored values of these settings would be lost:"
                        + Phrases.lines(gone.stream()
                                .map(setting -> setting.name() + " " + setting.version())
                                .toList())
                        + "\n  " + restore
                        + ", or move each setting with a higher version and its full name as an alias: aliases = \""
                        + gone.get(0).name()
                        + "\".\n  To drop the group on purpose, " + howToDrop(lock, file));
    }

    /** While amending, the lock is the base's, and its file may be gone already. */
    private static String howToDrop(GroupLock lock, Path file) {
        return Files.exists(file)
                ? "delete " + file + "."
                : "put this line in a commit's message: " + Base.TRAILER + " " + lock.group();
    }
}
