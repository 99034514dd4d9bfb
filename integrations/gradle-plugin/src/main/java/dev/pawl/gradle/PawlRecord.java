package dev.pawl.gradle;

import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/**
 * Writes the legal changes of the main and test sources to the lock.
 *
 * @since 1.2
 */
@UntrackedTask(because = "The lock is a source, and an input of the compiles that come first.")
public abstract class PawlRecord extends LockTask {
    /** Called by Gradle. */
    public PawlRecord() {
        // This has Gradle read the folder again for the tasks that follow.
        getLocalState().register(getLock());
    }

    @TaskAction
    void record() {
        runStep("record");
    }
}
