package dev.pawl.gradle;

import dev.pawl.gradle.internal.GradleTerminal;
import dev.pawl.gradle.internal.StepProcess;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Nested;
import org.gradle.jvm.toolchain.JavaLauncher;
import org.gradle.process.ExecOperations;
import org.gradle.work.DisableCachingByDefault;

/**
 * Runs a step that the Maven plugin has too. It runs on the JDK that compiles the project, which can parse its sources.
 *
 * @since 1.2
 */
@DisableCachingByDefault(because = "A step takes no longer than fetching its result would.")
public abstract class PawlTask extends DefaultTask {
    private final File folder = getProject().getProjectDir();

    /** Called by Gradle. */
    protected PawlTask() {}

    /** Pawl's processor, which has the steps. */
    @Classpath
    public abstract ConfigurableFileCollection getProcessor();

    /** The JDK to run on. */
    @Nested
    public abstract Property<JavaLauncher> getLauncher();

    /** Given by Gradle, for subclasses. Pawl's own steps need a process that they can talk to, and do not use it. */
    @Inject
    @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle implements it.
    protected abstract ExecOperations getProcesses();

    final void runMain(String mainClass, List<?> arguments, Map<String, ?> properties) {
        List<String> command = new ArrayList<>(
                List.of(getLauncher().get().getExecutablePath().getAsFile().toString()));
        properties.forEach((key, value) -> command.add("-D" + key + "=" + value));
        // The first pair is for Java 17, and the second for later ones.
        List.of("sun.stdout", "sun.stderr", "stdout", "stderr")
                .forEach(stream -> command.add("-D" + stream + ".encoding=UTF-8"));
        command.addAll(List.of("-cp", getProcessor().getAsPath(), mainClass));
        arguments.forEach(argument -> command.add(argument.toString()));
        StepProcess.run(
                new ProcessBuilder(command).directory(folder),
                new File(getTemporaryDir(), "errors.txt"),
                getLogger(),
                prompt -> GradleTerminal.ask(getServices(), prompt));
    }
}
