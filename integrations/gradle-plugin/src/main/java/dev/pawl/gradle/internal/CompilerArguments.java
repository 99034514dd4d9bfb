package dev.pawl.gradle.internal;

import java.util.List;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.process.CommandLineArgumentProvider;

/** The processor's options. The lock's content is an input of the compile and its place is none, so checkouts share a build cache. */
public abstract class CompilerArguments implements CommandLineArgumentProvider {
    /** Called by Gradle. */
    public CompilerArguments() {}

    /** The folder of the lock files. */
    @Internal
    public abstract DirectoryProperty getLock();

    /** The files in that folder. */
    @InputFiles
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    public FileCollection getLockFiles() {
        return getLock().getAsFileTree();
    }

    @Override
    public List<String> asArguments() {
        // Under -Werror a warning would fail the very compile that pawlRecord is to record.
        return List.of("-Apawl.lock=" + getLock().get().getAsFile(), "-Apawl.mode=note", "-Apawl.build=gradle-plugin");
    }
}
