package dev.pawl.gradle;

import java.io.IOException;
import java.nio.file.Files;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/**
 * Fails if the lock lacks a change, or holds a group whose class is gone.
 *
 * @since 1.2
 */
@DisableCachingByDefault(because = "A step takes no longer than fetching its result would.")
public abstract class PawlCheck extends LockTask {
    /** Called by Gradle. */
    public PawlCheck() {
        // Gradle does not know what git has.
        getOutputs().upToDateWhen(task -> !((LockTask) task).namesBase());
    }

    /** The files in the lock's folder. */
    @InputFiles
    @PathSensitive(PathSensitivity.RELATIVE)
    public FileCollection getLockFiles() {
        return getLock().getAsFileTree();
    }

    /** An empty file, without which the task could never be up to date. */
    @OutputFile
    public abstract RegularFileProperty getStamp();

    @TaskAction
    void check() throws IOException {
        runStep("check");
        Files.writeString(getStamp().get().getAsFile().toPath(), "");
    }
}
