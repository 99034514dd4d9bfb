package dev.pawl.cli.command;

import dev.pawl.GroupReconciliation;
import dev.pawl.Registry;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.locks.compiled.JarLocks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The locks that an argument names: a lock folder, or a jar. */
record LockArgument(Path path, List<GroupLock> locks) {
    static final String DESCRIPTION = "The folder of the lock files, or a jar.";

    static LockArgument read(Path path) {
        return new LockArgument(path, Files.isRegularFile(path) ? JarLocks.read(path) : LockFolder.readAll(path));
    }

    /** A registry plans from a folder, so a jar's locks are written to one. */
    List<GroupReconciliation> plan(Registry registry) {
        if (Files.isDirectory(path)) {
            return registry.plan(path);
        }
        try {
            LockFolder copy = LockFolder.empty(Files.createTempDirectory("pawl"));
            try {
                locks.forEach(copy::write);
                return registry.plan(copy.path());
            } finally {
                for (GroupLock lock : locks) {
                    Files.deleteIfExists(copy.fileOf(lock.group()));
                }
                Files.delete(copy.path());
            }
        } catch (IOException e) {
            throw TextFiles.cannot("copy the locks out of " + path, e);
        }
    }
}
