package dev.pawl.gradle;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Nested;
import org.gradle.jvm.toolchain.JavaLauncher;
import org.gradle.process.ExecOperations;
import org.gradle.work.DisableCachingByDefault;

/** Runs a step that the Maven plugin has too. It runs on the JDK that compiles the project, which can parse its sources. */
@DisableCachingByDefault(because = "A step takes no longer than fetching its result would.")
public abstract class PawlTask extends DefaultTask {
    /** Called by Gradle. */
    protected PawlTask() {}

    /** Pawl's processor, which has the steps. */
    @Classpath
    public abstract ConfigurableFileCollection getProcessor();

    /** The JDK to run on. */
    @Nested
    public abstract Property<JavaLauncher> getLauncher();

    /** Given by Gradle. */
    @Inject
    @SuppressWarnings("JavaxInjectOnAbstractMethod") // Gradle implements it.
    protected abstract ExecOperations getProcesses();

    final void runMain(String mainClass, List<?> arguments, Map<String, ?> properties) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exitCode = getProcesses()
                .javaexec(java -> {
                    java.setExecutable(getLauncher().get().getExecutablePath().getAsFile());
                    java.setClasspath(getProcessor());
                    java.getMainClass().set(mainClass);
                    java.args(arguments);
                    java.systemProperties(properties);
                    // The first pair is for Java 17, and the second for later ones.
                    List.of("sun.stdout", "sun.stderr", "stdout", "stderr")
                            .forEach(stream -> java.systemProperty(stream + ".encoding", "UTF-8"));
                    java.setStandardOutput(out);
                    java.setErrorOutput(errors);
                    java.setIgnoreExitValue(true);
                })
                .getExitValue();
        out.toString(StandardCharsets.UTF_8).lines().forEach(getLogger()::lifecycle);
        if (exitCode != 0) {
            throw new GradleException(errors.toString(StandardCharsets.UTF_8).strip());
        }
        errors.toString(StandardCharsets.UTF_8).lines().forEach(getLogger()::warn);
    }
}
