package dev.pawl.internal.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.input.Limits;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The lock files of one module.
 *
 * @param locks by group
 * @param faults why a group's file cannot be read, by group
 */
public record LockFolder(Path path, SortedMap<String, GroupLock> locks, SortedMap<String, String> faults) {
    private static final String SUFFIX = ".json";

    /** Reads each file that it can. A folder that does not exist has none. */
    public static LockFolder read(Path path) {
        LockFolder folder = new LockFolder(path, new TreeMap<>(), new TreeMap<>());
        if (!Files.exists(path)) {
            return folder;
        }
        // Files that start with a dot are the litter of editors and file systems.
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "[!.]*" + SUFFIX)) {
            files.forEach(folder::add);
        } catch (IOException e) {
            throw TextFiles.cannot("read the lock folder " + path, e);
        }
        return folder;
    }

    /** Reads a folder that must hold at least one lock, and no fault. */
    public static List<GroupLock> readAll(Path path) {
        LockFolder folder = read(path);
        if (!folder.faults.isEmpty()) {
            throw new PawlException(String.join("\n", folder.faults.values()));
        } else if (folder.locks.isEmpty()) {
            throw new PawlException(
                    "There is no lock file in " + path + ". Give the folder that the build passes as -Apawl.lock.");
        }
        return List.copyOf(folder.locks.values());
    }

    public Path fileOf(String group) {
        return path.resolve(group + SUFFIX);
    }

    /** Replaces a group's file. */
    public void write(GroupLock lock) {
        Path file = fileOf(lock.group());
        String text = LockFormat.write(lock);
        try {
            if (text.getBytes(UTF_8).length > Limits.LOCK_BYTES) {
                throw new IOException("it would be larger than the limit of 64 MiB");
            }
            TextFiles.replace(file, out -> out.write(text));
        } catch (IOException e) {
            throw TextFiles.cannot("write " + file, e);
        }
    }

    private void add(Path file) {
        String fileName = String.valueOf(file.getFileName());
        String group = fileName.substring(0, fileName.length() - SUFFIX.length());
        try {
            GroupLock lock = LockFormat.read(TextFiles.read(file, Limits.LOCK_BYTES));
            if (!lock.group().equals(group)) {
                throw new PawlException("It is the lock of the group " + lock.group() + ".\n  Name it " + lock.group()
                        + SUFFIX + ", or delete it if it is a copy.");
            }
            locks.put(group, lock);
        } catch (IOException e) {
            faults.put(
                    group,
                    "Cannot read " + file + ": " + TextFiles.cause(e) + ".\n  Restore the file from version control.");
        } catch (PawlException e) {
            faults.put(group, "Cannot read " + file + ". " + e.getMessage());
        }
    }
}
