package dev.pawl.locks.compiled;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.internal.host.IndexFile;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.internal.lock.Seal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * A group's lock as a compile found that it should be. It lies beside the class files, so it is as fresh as they are,
 * and a build cache restores it with them. It names no path and no time.
 *
 * @param comparedWith the digest of the recorded lock that the compile saw; empty if there was none
 * @param sawDefaults whether the compiler showed the initializers, without which nothing may be recorded
 */
public record CompiledLock(GroupLock next, String comparedWith, boolean sawDefaults) {
    /** Relative to the class output. */
    public static final String FOLDER = "META-INF/pawl/locks";

    /** Beside it, this folder has a file for each config class, whether a lock was kept or not. */
    public static final String GROUP_INDEX = IndexFile.FOLDER;

    public static CompiledLock of(GroupLock next, @Nullable GroupLock recorded, boolean sawDefaults) {
        return new CompiledLock(next, digestOf(recorded), sawDefaults);
    }

    static CompiledLock parse(String text) {
        Json json = Json.parse(text);
        return new CompiledLock(
                LockFormat.read(json.get("lock").asString()),
                json.get("comparedWith").asString(),
                json.get("sawDefaults").asBoolean());
    }

    /** All that compiles have left in a folder of classes. */
    public static List<CompiledLock> readAll(Path classes) {
        Path folder = classes.resolve(FOLDER);
        List<CompiledLock> found = new ArrayList<>();
        if (!Files.isDirectory(folder)) {
            return found;
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                found.add(parse(Files.readString(file)));
            }
        } catch (IOException | PawlException e) {
            throw new PawlException(
                    "Cannot read what the compile left in " + folder + ": " + e.getMessage()
                            + "\n  Clean the build, and run it again.",
                    e);
        }
        return found;
    }

    /** {@code origins} has the group's class, unless that is gone. */
    public void write(Filer filer, Element... origins) throws IOException {
        Json json = new JsonFields()
                .put("comparedWith", comparedWith)
                .put("sawDefaults", new Json.Bool(sawDefaults))
                .put("lock", LockFormat.write(next))
                .toJson();
        try (OutputStream out = filer.createResource(
                        StandardLocation.CLASS_OUTPUT, "", FOLDER + "/" + next.group() + ".json", origins)
                .openOutputStream()) {
            out.write(json.toString().getBytes(UTF_8));
        }
    }

    /** Whether the compile's verdict holds for this lock: it saw it, or it has been recorded since. */
    public boolean holdsFor(@Nullable GroupLock recorded) {
        return next.equals(recorded) || comparedWith.equals(digestOf(recorded));
    }

    private static String digestOf(@Nullable GroupLock lock) {
        return lock == null ? "" : Seal.digest(LockFormat.write(lock));
    }
}
