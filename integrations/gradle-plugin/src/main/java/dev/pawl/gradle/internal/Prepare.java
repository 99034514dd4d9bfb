package dev.pawl.gradle.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.regex.Pattern;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.CompileClasspath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.api.tasks.TaskAction;
import org.gradle.jvm.toolchain.JavaCompiler;
import org.gradle.process.CommandLineArgumentProvider;
import org.gradle.work.DisableCachingByDefault;
import org.gradle.work.InputChanges;
import org.gradle.workers.WorkQueue;
import org.gradle.workers.WorkerExecutor;

/**
 * Runs the processor on the config classes of one source set, before its compile. The processor must see the sources of all of
 * them, and an incremental compile has only those that have changed. So that compile merely copies what is made here.
 */
@DisableCachingByDefault(because = "A step takes no longer than fetching its result would.")
public abstract class Prepare extends DefaultTask {
    private static final String PAWL = "dev.pawl.processor.PawlProcessor";
    private static final String LOMBOK = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor";

    /** Other arguments, such as a linter's, may not work outside the compile. */
    private static final Pattern FOR_PROCESSING =
            Pattern.compile("(?s)-A(?!pawl\\.prepared).*|-Werror|-nowarn|-Xlint:none|--enable-preview");

    private final WorkerExecutor workers;
    private final FileSystemOperations files;

    /** Called by Gradle. */
    @Inject
    @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle makes the subclass.
    public Prepare(WorkerExecutor workers, FileSystemOperations files) {
        this.workers = workers;
        this.files = files;
    }

    /** All sources of the compile. */
    @InputFiles
    @SkipWhenEmpty
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.ABSOLUTE)
    public abstract ConfigurableFileCollection getSources();

    /** The compile's class path. */
    @CompileClasspath
    public abstract ConfigurableFileCollection getClasspath();

    /** The compile's annotation processors. Only Pawl and Lombok run here, since others may expect all sources. */
    @Classpath
    public abstract ConfigurableFileCollection getProcessorPath();

    /** The compile's own arguments. */
    @Input
    public abstract ListProperty<String> getCompilerArguments();

    /** The options for its encoding and its version of Java. */
    @Input
    public abstract ListProperty<String> getOptions();

    /** The compile's further arguments, some of which are known only when it is about to run. */
    @Nested
    public abstract ListProperty<CommandLineArgumentProvider> getArgumentProviders();

    /** The lock, and the base of an amendment. */
    @Nested
    public abstract Property<CompilerArguments> getArguments();

    /** The compile's JDK. */
    @Nested
    public abstract Property<JavaCompiler> getCompiler();

    /** Where the processor writes. */
    @OutputDirectory
    public abstract DirectoryProperty getOutput();

    @TaskAction
    void prepare(InputChanges changes) throws IOException {
        Path output = getOutput().get().getAsFile().toPath();
        SortedSet<File> chosen = ConfigSources.among(
                getSources().getFiles(), getArguments().get().getLockFiles().getFiles());
        List<String> seen =
                PreparedState.describe(chosen.stream().map(File::toString).toList());
        if (changes.isIncremental() && seen.equals(PreparedState.seenIn(output))) {
            setDidWork(false);
            return;
        }
        files.delete(spec -> spec.delete(output));
        Files.createDirectories(output);
        // An amending compile reads the lock from git, which Gradle does not watch.
        if (!getArguments().get().getAmendedBase().isPresent()) {
            run(chosen, output);
        }
        PreparedState.write(output, seen);
    }

    private void run(SortedSet<File> chosen, Path output) throws IOException {
        List<String> given = new ArrayList<>(getCompilerArguments().get());
        for (CommandLineArgumentProvider provider : getArgumentProviders().get()) {
            given.addAll(CompilerArguments.textsOf(provider.asArguments()));
        }
        List<String> options = new ArrayList<>(getOptions().get());
        given.stream().filter(FOR_PROCESSING.asMatchPredicate()).forEach(options::add);
        boolean failsOnWarning = options.removeIf("-Werror"::equals);
        boolean hasLombok = getProcessorPath().getFiles().stream()
                .anyMatch(jar -> jar.getName().startsWith("lombok"));
        boolean isModule = chosen.stream().anyMatch(file -> file.getName().equals("module-info.java"));

        options.addAll(List.of("-Apawl.prepared", "-proc:only", "-processor", hasLombok ? LOMBOK + "," + PAWL : PAWL));
        options.addAll(List.of("-processorpath", getProcessorPath().getAsPath(), "-d", output.toString()));
        // Without a class path of its own, javac would take that of its process.
        options.addAll(List.of(
                "-classpath",
                isModule || getClasspath().isEmpty()
                        ? output.toString()
                        : getClasspath().getAsPath()));
        options.addAll(isModule ? List.of("--module-path", getClasspath().getAsPath()) : List.of("-sourcepath", ""));

        Path jdk = getCompiler()
                .get()
                .getMetadata()
                .getInstallationPath()
                .getAsFile()
                .toPath();
        WorkQueue queue = Files.isSameFile(jdk, Path.of(System.getProperty("java.home")))
                ? workers.noIsolation()
                : workers.processIsolation(spec -> spec.getForkOptions()
                        .setExecutable(jdk.resolve("bin/java").toFile()));
        queue.submit(ProcessorRun.class, parameters -> {
            parameters.getOptions().set(options);
            parameters.getSources().set(chosen);
            parameters.getOutput().set(getOutput());
            parameters.getFailsOnWarning().set(failsOnWarning);
        });
        queue.await();
    }
}
