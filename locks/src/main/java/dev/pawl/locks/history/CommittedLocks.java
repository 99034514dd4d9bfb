package dev.pawl.locks.history;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFault;
import dev.pawl.internal.lock.LockFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Finds a module's lock files in a commit, even if they were in another folder then. Paths are from the top of the work tree. */
final class CommittedLocks {
    private final Git git;
    private final String commit;
    private final String place;
    private final LockFolder current;
    private final List<String> committed;

    /** {@code git} runs at the top of the work tree, and {@code place} is the path of {@code current}, with a slash at its end. */
    CommittedLocks(Git git, String commit, String place, LockFolder current) {
        this.git = git;
        this.commit = commit;
        this.place = place;
        this.current = current;
        this.committed = git.paths("ls-tree", "-r", "-z", "--name-only", commit).stream()
                .filter(path ->
                        path.endsWith(LockFolder.SUFFIX) && !nameOf(path).startsWith("."))
                .toList();
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private static String placeOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private static String groupOf(String path) {
        return nameOf(path).substring(0, nameOf(path).length() - LockFolder.SUFFIX.length());
    }

    /** The locks as the commit has them, under the present folder's path. */
    LockFolder read() {
        Map<String, String> paths = new TreeMap<>();
        committed.stream().filter(path -> placeOf(path).equals(place)).forEach(path -> paths.put(groupOf(path), path));
        Set<String> formerPlaces = new HashSet<>();
        for (GroupLock lock : current.locks().values()) {
            if (!paths.containsKey(lock.group())) {
                formerPathOf(lock).ifPresent(path -> {
                    paths.put(lock.group(), path);
                    formerPlaces.add(placeOf(path));
                });
            }
        }
        // A file that was deleted as its folder moved is a loss too.
        committed.stream()
                .filter(path -> formerPlaces.contains(placeOf(path)) && isGone(path))
                .forEach(path -> paths.putIfAbsent(groupOf(path), path));
        committed.stream().filter(this::isOfDeletedModule).forEach(path -> paths.putIfAbsent(groupOf(path), path));

        LockFolder found = LockFolder.empty(current.path());
        paths.forEach((group, path) -> {
            LockFolder one = readFile(path);
            found.faults().putAll(one.faults());
            one.locks().values().stream()
                    .filter(lock -> current.locks().containsKey(group) || !hasMovedAway(lock))
                    .forEach(lock -> found.locks().put(group, lock));
        });
        return found;
    }

    /** No build runs in a module that is gone, so the module above it has to notice. Their lock folders have the same name. */
    private boolean isOfDeletedModule(String path) {
        String ownModule = placeOf(place.replaceFirst("/$", ""));
        String folderName = "/" + place.substring(ownModule.length());
        if (!path.startsWith(ownModule)
                || !placeOf(path).endsWith(folderName)
                || placeOf(path).equals(place)
                || !isGone(path)) {
            return false;
        }
        String module = path.substring(0, placeOf(path).length() - folderName.length());
        return filesMatching(":(literal)" + module).stream().allMatch(this::isGone)
                && !readFile(path).locks().isEmpty();
    }

    /** Those that git tracks, or would. */
    private List<String> filesMatching(String pathspec) {
        return git.paths("ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", pathspec);
    }

    private boolean isGone(String path) {
        return !Files.exists(git.folder().resolve(path));
    }

    /** Two modules may each have had a group of this name, so the same origin or class counts first. */
    private Optional<String> formerPathOf(GroupLock lock) {
        Map<String, GroupLock> candidates = new TreeMap<>();
        committed.stream()
                .filter(path -> groupOf(path).equals(lock.group()) && isGone(path))
                .forEach(path -> readFile(path).locks().values().forEach(old -> candidates.put(path, old)));
        return candidates.keySet().stream()
                .filter(path -> isSameGroup(requireNonNull(candidates.get(path)), lock))
                .findFirst()
                .or(() -> candidates.keySet().stream().findFirst());
    }

    /** Whether the file is in another module's folder now. That module's check then compares it. */
    private boolean hasMovedAway(GroupLock old) {
        return filesMatching(":(glob)**/" + old.group() + LockFolder.SUFFIX).stream()
                .filter(path -> !committed.contains(path))
                .map(path -> LockFolder.read(git.folder().resolve(placeOf(path)))
                        .locks()
                        .get(old.group()))
                .anyMatch(lock -> lock != null && isSameGroup(old, lock));
    }

    private static boolean isSameGroup(GroupLock one, GroupLock other) {
        return one.className().equals(other.className())
                || (one.origin() != null && Objects.equals(one.origin(), other.origin()));
    }

    /** It goes through a file, so that it is read in each encoding that a lock in the work tree may have. */
    private LockFolder readFile(String path) {
        try {
            Path folder = Files.createTempDirectory("pawl");
            Path file = folder.resolve(nameOf(path));
            try {
                Files.write(file, git.bytes("cat-file", "blob", commit + ":" + path));
                LockFolder read = LockFolder.read(folder, LockMerge::read);
                read.faults()
                        .replaceAll((group, fault) -> new LockFault(
                                fault.kind(), String.valueOf(fault.getMessage()).replace(file.toString(), path)));
                return read;
            } finally {
                Files.deleteIfExists(file);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw TextFiles.cannot("copy " + path + " out of git", e);
        }
    }
}
