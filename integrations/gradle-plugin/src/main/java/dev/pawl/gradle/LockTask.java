package dev.pawl.gradle;

import dev.pawl.gradle.internal.CompilerArguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFile;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/**
 * Compares what the compiles have found with the lock.
 *
 * @since 1.2
 */
@DisableCachingByDefault(because = "A step takes no longer than fetching its result would.")
public abstract class LockTask extends PawlTask {
    private final Provider<String> base = getProject().getProviders().gradleProperty("pawl.base");
    private final Provider<String> amendedBase =
            CompilerArguments.amendedBase(getProject().getProviders());
    private final Provider<RegularFile> changes =
            getProject().getLayout().getBuildDirectory().file("pawl/changes.md");

    /** Called by Gradle. */
    protected LockTask() {}

    /** The folder of the lock files. */
    @Internal
    public abstract DirectoryProperty getLock();

    /** The folders of the main and test classes. */
    @InputFiles
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract ConfigurableFileCollection getClasses();

    final boolean namesBase() {
        return base.isPresent();
    }

    final void runStep(String step) {
        List<Object> arguments = new ArrayList<>(List.of(step, getLock().get().getAsFile()));
        arguments.addAll(getClasses().getFiles());
        runMain(
                "dev.pawl.processor.LockTask",
                arguments,
                namesBase()
                        ? Map.of(
                                "pawl.base",
                                base.get(),
                                "pawl.amend",
                                amendedBase.isPresent(),
                                "pawl.changes",
                                changes.get().getAsFile())
                        : Map.of());
    }
}
