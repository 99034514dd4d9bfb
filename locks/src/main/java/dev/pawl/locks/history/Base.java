package dev.pawl.locks.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockedSetting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A module's lock at an earlier commit, which the present one may only add to.
 *
 * @param name what a message calls the commit
 * @param dropped the groups and settings whose history a later commit says it drops on purpose
 */
public record Base(String name, LockFolder folder, Set<String> dropped) {
    /** Starts a line of a commit's message, and is followed by names. */
    public static final String TRAILER = "Pawl-Drops:";

    private static final Pattern DROPS = Pattern.compile("(?im)^" + TRAILER + "(.*)$");

    /** The top of a work tree, and the path of a lock folder from there. */
    private record Checkout(Git git, String place) {
        static Checkout of(Path lock) {
            try {
                Path existing = lock.toAbsolutePath().normalize();
                String missing = "";
                while (!Files.isDirectory(existing)) {
                    missing = existing.getFileName() + "/" + missing;
                    existing = requireNonNull(existing.getParent());
                }
                Git inside = new Git(existing.toRealPath());
                return new Checkout(
                        new Git(Path.of(inside.text("rev-parse", "--show-toplevel"))),
                        inside.text("rev-parse", "--show-prefix") + missing);
            } catch (IOException e) {
                throw TextFiles.cannot("read " + lock, e);
            }
        }

        Optional<String> commitOf(String revision) {
            return git.find("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}");
        }

        LockFolder locksAt(String commit, LockFolder current) {
            return new CommittedLocks(git, commit, place, current).read();
        }
    }

    /**
     * The lock where this branch left another.
     *
     * @param revision such as {@code origin/main}
     * @throws PawlException with what to fetch, if git cannot find that commit
     */
    public static Base of(String revision, LockFolder current) {
        if (revision.isBlank()) {
            throw new PawlException(
                    "The base is empty, so the lock cannot be compared with it.\n  Give the branch that you merge into, such as origin/main.");
        }
        String lead = "The lock cannot be compared with the base " + revision + ". ";
        Checkout checkout;
        try {
            checkout = Checkout.of(current.path());
        } catch (PawlException e) {
            throw new PawlException(lead + e.getMessage() + "\n  Build in a git clone, after: " + fetchOf(revision), e);
        }
        Git git = checkout.git;
        if (checkout.commitOf("HEAD").isEmpty()
                && (revision.equals("HEAD")
                        || git.find("symbolic-ref", "--short", "HEAD").equals(Optional.of(revision)))) {
            // The first commit is still to be made, so there is no history to lose.
            return new Base(revision, LockFolder.empty(current.path()), Set.of());
        }
        String tip = checkout.commitOf(revision)
                .orElseThrow(() -> new PawlException(
                        lead + "This clone has no such commit.\n  Check the name, or run: " + fetchOf(revision)));
        // While a merge is not committed, the work tree already has what the other branch brings.
        String merging = checkout.commitOf("MERGE_HEAD").orElse("HEAD");
        String fork = git.find("merge-base", tip, "HEAD", merging)
                .orElseThrow(() -> new PawlException(lead
                        + "This clone does not have the commit at which the branch left it.\n  "
                        + (git.text("rev-parse", "--is-shallow-repository").equals("true")
                                ? "The clone is shallow. Run: git fetch --unshallow"
                                : "Give the branch that you merge into.")));
        Set<String> dropped = DROPS.matcher(git.text("log", "--format=%B", fork + "..HEAD", "--"))
                .results()
                .flatMap(line -> Stream.of(line.group(1).strip().split("[,\\s]+")))
                .collect(toSet());
        return new Base(revision, checkout.locksAt(fork, current), dropped);
    }

    private static String fetchOf(String revision) {
        String[] parts = revision.split("/", 2);
        // A clone of one branch does not store another unless it is told where.
        return parts.length == 2
                ? "git fetch " + parts[0] + " " + parts[1] + ":refs/remotes/" + revision
                : "git fetch origin " + revision + (revision.matches("\\p{XDigit}{40,}") ? "" : ":" + revision);
    }

    /** The lock as it was last committed; empty if there is no git, no repository or no commit. */
    public static Optional<Base> ofLastCommit(LockFolder current) {
        try {
            Checkout checkout = Checkout.of(current.path());
            // Resolving a conflict may drop a version of this branch, so during a merge only what both sides have
            // counts.
            return checkout.git
                    .find("merge-base", "HEAD", "MERGE_HEAD")
                    .or(() -> checkout.commitOf("HEAD"))
                    .map(commit -> new Base("the last commit", checkout.locksAt(commit, current), Set.of()));
        } catch (PawlException noRepository) {
            return Optional.empty();
        }
    }

    /** Whether a commit has said that it drops history of this group, or of one of its settings. */
    boolean isDropped(GroupLock lock) {
        return dropped.contains(lock.group())
                || lock.settings().values().stream().anyMatch(this::isDropped);
    }

    boolean isDropped(LockedSetting setting) {
        return !Collections.disjoint(dropped, setting.latest().names());
    }
}
