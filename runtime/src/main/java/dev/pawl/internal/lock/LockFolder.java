package dev.pawl.internal.lock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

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
import java.util.function.Function;

/**
 * The lock files of one module.
 *
 * @param locks by group
 * @param faults why a group's file cannot be read, by group
 */
public record LockFolder(Path path, SortedMap<String, GroupLock> locks, SortedMap<String, LockFault> faults) {
    public static final String SUFFIX = ".json";

    public static LockFolder empty(Path path) {
        return new LockFolder(path, new TreeMap<>(), new TreeMap<>());
    }

    /** Reads each file that it can. A folder that does not exist has none. */
    public static LockFolder read(Path path) {
        return read(path, LockFormat::read);
    }

    /** As {@link #read(Path)}, with a parser that throws as {@link LockFormat#read} does. */
    public static LockFolder read(Path path, Function<String, GroupLock> parser) {
        LockFolder folder = empty(path);
        if (!Files.exists(path)) {
            return folder;
        }
        // Skip the hidden files that editors and file systems leave behind.
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "[!.]*" + SUFFIX)) {
            files.forEach(file -> folder.add(file, parser));
        } catch (IOException e) {
            throw TextFiles.cannot("read the lock folder " + path, e);
        }
        return folder;
    }

    /** Reads a folder that must hold at least one lock, and no fault. */
    public static List<GroupLock> readAll(Path path) {
        LockFolder folder = read(path);
        if (!folder.faults.isEmpty()) {
            throw new PawlException(
                    folder.faults.values().stream().map(LockFault::getMessage).collect(joining("\n")));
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

    private void add(Path file, Function<String, GroupLock> parser) {
        String fileName = String.valueOf(file.getFileName());
        String group = fileName.substring(0, fileName.length() - SUFFIX.length());
        try {
            GroupLock lock = parser.apply(TextFiles.read(file, Limits.LOCK_BYTES));
            if (!lock.group().equals(group)) {
                throw new LockFault(
                        LockFault.Kind.DAMAGED,
                        "It is the lock of the group " + lock.group() + ".\n  Name it " + lock.group() + SUFFIX
                                + ", or delete it if it is a copy.");
            }
            locks.put(group, lock);
        } catch (IOException e) {
            faults.put(
                    group,
                    new LockFault(
                            LockFault.Kind.DAMAGED,
                            "Cannot read " + file + ": " + TextFiles.cause(e)
                                    + ".\n  Restore the file from version control."));
        } catch (LockFault fault) {
            faults.put(group, fault.in(file.toString()));
        }
    }
}
