package dev.pawl.gradle.internal;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.compile.JavaCompile;

/** Fails a compile of config classes in which Pawl's processor would not run, since that would let any change pass. */
public final class ProcessorGuard implements Action<Task> {
    private final Provider<File> lock;
    private final Provider<Boolean> hasKapt;

    /** Called by the plugin. */
    public ProcessorGuard(Provider<File> lock, Provider<Boolean> hasKapt) {
        this.lock = lock;
        this.hasKapt = hasKapt;
    }

    @Override
    public void execute(Task task) {
        JavaCompile compile = (JavaCompile) task;
        obstacleIn(compile)
                .filter(cause -> lock.get().exists() || hasKapt.get())
                .ifPresent(cause -> compile.getSource().getFiles().stream()
                        .filter(source -> UsesPawl.declaresGroup(source.toPath()))
                        .findFirst()
                        .ifPresent(source -> {
                            throw new GradleException(
                                    "[pawl:bad-declaration] Pawl's processor cannot check " + source.getName()
                                            + ", because "
                                            + (hasKapt.get()
                                                    ? "kapt has turned javac's processors off.\n  Add kapt { keepJavacAnnotationProcessors = true } to the build script."
                                                    : cause
                                                            + ".\n  Turn annotation processing on for its sources, and let it find pawl-processor."));
                        }));
    }

    private static Optional<String> obstacleIn(JavaCompile compile) {
        List<String> arguments = compile.getOptions().getAllCompilerArgs();
        FileCollection path = compile.getOptions().getAnnotationProcessorPath();
        int names = arguments.lastIndexOf("-processor") + 1;
        if (arguments.contains("-proc:none")) {
            return Optional.of("the compiler has the option -proc:none");
        } else if (names > 0
                && names < arguments.size()
                && !arguments.get(names).contains("PawlProcessor")) {
            return Optional.of("the compiler's option -processor leaves it out");
        } else if (path == null
                || path.getFiles().stream().map(File::getName).noneMatch(name -> name.startsWith("pawl-processor"))) {
            return Optional.of("the annotationProcessorPath of " + compile.getName() + " leaves it out");
        }
        return Optional.empty();
    }
}
