package dev.pawl.gradle;

import dev.pawl.gradle.internal.UsesPawl;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/**
 * Edits the sources of one source set as the compiler's messages say, wherever the fix is certain, and asks about the rest. They need not compile.
 *
 * @since 1.2
 */
@UntrackedTask(because = "It edits the sources.")
public abstract class PawlFix extends PawlTask {
    private final ConfigurableFileCollection processor =
            getProject().getObjects().fileCollection();
    private final Provider<Map<String, String>> answers =
            getProject().getProviders().gradlePropertiesPrefixedBy("pawl.answer.");

    /** Called by Gradle. */
    public PawlFix() {
        // Gradle must read the sources again, or it would cache the next compile under what they were before.
        // As local state they would count as outputs, which no other task may read without depending on this one.
        getDestroyables().register(getRoots());
    }

    /** Gradle lets no task have both input files and files that it destroys. */
    @Override
    @Internal
    public ConfigurableFileCollection getProcessor() {
        return processor;
    }

    /** The folders whose files may be edited. */
    @Internal
    public abstract ConfigurableFileCollection getRoots();

    /** What is compiled. */
    @Internal
    public abstract ConfigurableFileCollection getSources();

    /** The compile's class path. */
    @Internal
    public abstract ConfigurableFileCollection getClasspath();

    /** All of the compile's annotation processors. */
    @Internal
    public abstract ConfigurableFileCollection getProcessorPath();

    /** Further arguments for javac. */
    @Internal
    public abstract ListProperty<String> getArguments();

    /** The encoding of the sources. */
    @Internal
    public abstract Property<String> getEncoding();

    @TaskAction
    void fix() throws IOException {
        if (getSources().getFiles().stream().map(File::toPath).noneMatch(UsesPawl::isTrueOf)) {
            setDidWork(false);
            return;
        }
        List<String> javac = new ArrayList<>(getArguments().get());
        javac.addAll(List.of(
                "-classpath",
                getClasspath().getAsPath(),
                "-processorpath",
                getProcessorPath().getAsPath()));
        // Without its descriptor, a named module compiles on the class path.
        getSources().getFiles().stream()
                .filter(file -> !file.getName().equals("module-info.java"))
                .forEach(file -> javac.add(file.toString()));
        Path work = getTemporaryDir().toPath();
        runMain(
                "dev.pawl.processor.build.FixTask",
                List.of(
                        getEncoding().get(),
                        getRoots().getAsPath(),
                        Files.createDirectories(work.resolve("classes")),
                        Files.write(work.resolve("javac.txt"), javac)),
                answers.get());
    }
}
