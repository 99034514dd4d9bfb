package dev.pawl.processor.build;

import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.locks.compiled.CompiledLock;
import dev.pawl.processor.report.Tag;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/** Fails a build in which Pawl's processor does not run, since that would let any change pass. */
public final class Unprocessed {
    private Unprocessed() {}

    /** Throws if the lock has a group in these sources. {@code cause} is a clause. */
    public static void refuseIfRecorded(Path lock, boolean ofTests, String cause) {
        recorded(lock, ofTests).findFirst().ifPresent(group -> {
            throw new PawlException(
                    Tag.BAD_DECLARATION + " Pawl's processor cannot check " + group.className() + ", because " + cause
                            + ".\n  Turn annotation processing on for its sources, and let it find pawl-processor.");
        });
    }

    /** Throws if a recorded class of the main sources has been compiled without the processor. */
    public static void refuseIfCompiled(Path lock, Path classes) {
        Set<String> seen = CompiledLock.readAll(classes).stream()
                .map(found -> found.next().group())
                .collect(toSet());
        recorded(lock, false)
                .filter(group -> !seen.contains(group.group()) && hasClass(classes, group))
                .findFirst()
                .ifPresent(group -> {
                    throw new PawlException(message(group.className()));
                });
    }

    private static Stream<GroupLock> recorded(Path lock, boolean ofTests) {
        return LockFolder.read(lock).locks().values().stream()
                .filter(group -> group.inTests() == ofTests && !group.active().isEmpty());
    }

    static boolean hasClass(Path classes, GroupLock group) {
        return Files.exists(classes.resolve(group.className().replace('.', '/') + ".class"));
    }

    static String message(String className) {
        return Tag.BAD_DECLARATION + " Pawl's processor did not see " + className
                + ", so it went unchecked.\n  Turn annotation processing on for its sources, with pawl-processor on the path and the option -Apawl.build.";
    }
}
