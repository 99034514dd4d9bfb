package dev.pawl.gradle;

import dev.pawl.gradle.internal.CompilerArguments;
import dev.pawl.gradle.internal.Isolation;
import dev.pawl.gradle.internal.Prepare;
import dev.pawl.gradle.internal.PreparedArgument;
import dev.pawl.gradle.internal.PreparedState;
import dev.pawl.gradle.internal.ProcessorGuard;
import dev.pawl.gradle.internal.UsesPawl;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.dsl.DependencyHandler;
import org.gradle.api.file.Directory;
import org.gradle.api.file.RegularFile;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.plugins.JavaPluginExtension;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Specs;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.jvm.toolchain.JavaToolchainService;
import org.gradle.language.base.plugins.LifecycleBasePlugin;

/**
 * Gives a Java project Pawl's libraries and its processor, and the tasks {@code pawlRecord}, {@code pawlCheck} and {@code pawlFix}.
 *
 * @since 1.2
 */
public final class PawlPlugin implements Plugin<Project> {
    private static final String GROUP = "Pawl";

    /** Called by Gradle. */
    public PawlPlugin() {}

    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);
        PawlExtension pawl = project.getExtensions().create("pawl", PawlExtension.class);
        pawl.getLock().convention(project.getLayout().getProjectDirectory().dir("pawl"));
        JavaPluginExtension java = project.getExtensions().getByType(JavaPluginExtension.class);
        List<SourceSet> sourceSets = List.of(
                java.getSourceSets().getByName(SourceSet.MAIN_SOURCE_SET_NAME),
                java.getSourceSets().getByName(SourceSet.TEST_SOURCE_SET_NAME));
        Configuration processor = addDependencies(project, sourceSets);
        CompilerArguments arguments = project.getObjects().newInstance(CompilerArguments.class);
        arguments.getLock().set(pawl.getLock());
        arguments.getAmendedBase().set(CompilerArguments.amendedBase(project.getProviders()));
        Property<Boolean> hasKapt = project.getObjects().property(Boolean.class).convention(false);
        project.getPluginManager().withPlugin("org.jetbrains.kotlin.kapt", kapt -> hasKapt.set(true));

        TaskContainer tasks = project.getTasks();
        tasks.withType(PawlTask.class).configureEach(task -> {
            task.getProcessor().from(processor);
            task.getLauncher()
                    .convention(project.getExtensions()
                            .getByType(JavaToolchainService.class)
                            .launcherFor(java.getToolchain()));
        });
        tasks.withType(LockTask.class).configureEach(task -> {
            task.setGroup(GROUP);
            task.getLock().convention(pawl.getLock());
            sourceSets.forEach(
                    sources -> task.getClasses().from(sources.getJava().getClassesDirectory()));
        });
        TaskProvider<PawlRecord> record = tasks.register(
                "pawlRecord",
                PawlRecord.class,
                task -> task.setDescription("Writes the legal changes of the settings to the lock."));
        TaskProvider<PawlCheck> check = tasks.register("pawlCheck", PawlCheck.class, task -> {
            task.setDescription("Fails if the lock lacks a change of the settings.");
            task.getStamp().convention(project.getLayout().getBuildDirectory().file("pawl/checked"));
            task.mustRunAfter(record);
        });
        tasks.named(LifecycleBasePlugin.CHECK_TASK_NAME, task -> task.dependsOn(check));
        TaskProvider<Task> fix = tasks.register("pawlFix", task -> {
            task.setGroup(GROUP);
            task.setDescription("Adds the versions, aliases and conversions that are certain to the sources.");
        });
        for (SourceSet sources : sourceSets) {
            TaskProvider<JavaCompile> compile = tasks.named(sources.getCompileJavaTaskName(), JavaCompile.class);
            TaskProvider<PawlFix> fixSources = tasks.register(
                    sources.getTaskName("pawlFix", "java"),
                    PawlFix.class,
                    task -> mirror(compile.get(), sources, task));
            fix.configure(task -> task.dependsOn(fixSources));
            // The sources' jar must have them as they are after a fix.
            tasks.withType(Jar.class).configureEach(task -> {
                if (task.getName().equals(sources.getSourcesJarTaskName())) {
                    task.mustRunAfter(fixSources);
                }
            });
            prepareBefore(compile, sources, arguments, fixSources, project);
            compile.configure(task -> {
                task.getOptions().getCompilerArgumentProviders().add(arguments);
                task.mustRunAfter(fixSources);
                task.doFirst(new ProcessorGuard(arguments.getLock().getAsFile(), hasKapt));
                if (arguments.getAmendedBase().isPresent()) {
                    task.getOutputs().upToDateWhen(Specs.satisfyNone());
                    task.getOutputs().doNotCacheIf("It reads the lock from git.", Specs.satisfyAll());
                }
            });
        }
    }

    /** Lets a compile be incremental, by running the processor in a task before it. */
    private static void prepareBefore(
            TaskProvider<JavaCompile> compile,
            SourceSet sources,
            CompilerArguments arguments,
            TaskProvider<PawlFix> fix,
            Project project) {
        // The processor knows a source set of tests by the name of the folder that it writes to.
        Provider<Directory> folder = project.getLayout().getBuildDirectory().dir("pawl/prepared/" + sources.getName());
        Provider<File> compiled = project.getLayout()
                .getBuildDirectory()
                .file("pawl/compiled/" + sources.getName() + ".txt")
                .map(RegularFile::getAsFile);
        TaskProvider<Prepare> prepare = project.getTasks()
                .register(sources.getTaskName("pawlPrepare", "java"), Prepare.class, task -> {
                    JavaCompile real = compile.get();
                    task.getSources().from((Callable<Object>) real::getSource);
                    task.getClasspath().from((Callable<Object>) real::getClasspath);
                    task.getProcessorPath()
                            .from((Callable<Object>) () -> real.getOptions().getAnnotationProcessorPath());
                    task.getOptions().set(project.provider(() -> optionsOf(real)));
                    task.getCompilerArguments()
                            .set(project.provider(() ->
                                    CompilerArguments.textsOf(real.getOptions().getCompilerArgs())));
                    task.getArgumentProviders()
                            .set(project.provider(() -> real.getOptions().getCompilerArgumentProviders()));
                    task.getArguments().set(arguments);
                    task.dependsOn(real.getInputs().getFiles());
                    task.getCompiler().set(real.getJavaCompiler());
                    task.getOutput().set(folder);
                    task.dependsOn((Callable<Object>) () -> real.getDependsOn().stream()
                            .filter(each -> !(each instanceof TaskProvider<?> named
                                    && named.getName().equals(task.getName())))
                            .toList());
                    task.mustRunAfter(fix, real.getMustRunAfter());
                });
        PreparedState state = new PreparedState(folder.map(Directory::getAsFile), compiled);
        compile.configure(task -> {
            task.dependsOn(prepare);
            task.getOptions()
                    .getCompilerArgumentProviders()
                    .add(new PreparedArgument(folder.map(Directory::getAsFile)));
            task.getOutputs().file(compiled).withPropertyName("pawlState");
            task.getOutputs().upToDateWhen(state);
            task.doLast(state);
        });
    }

    private static List<String> optionsOf(JavaCompile compile) {
        List<String> given = CompilerArguments.textsOf(compile.getOptions().getCompilerArgs());
        List<String> options = new ArrayList<>(List.of("-encoding", encodingOf(compile, given)));
        if (!compile.getOptions().isWarnings()) {
            options.add("-nowarn");
        }
        Provider<Integer> release = compile.getOptions().getRelease();
        options.addAll(
                release.isPresent()
                        ? List.of("--release", release.get().toString())
                        : List.of("-source", compile.getSourceCompatibility()));
        return options;
    }

    /** Returns the configuration that has the processor alone. */
    private static Configuration addDependencies(Project project, List<SourceSet> sourceSets) {
        String version = ownVersion();
        DependencyHandler dependencies = project.getDependencies();
        for (String library : List.of("dev.pawl:pawl-annotations:" + version, "dev.pawl:pawl-runtime:" + version)) {
            dependencies.add(JavaPlugin.IMPLEMENTATION_CONFIGURATION_NAME, library);
            // The generated classes have the runtime's in their signatures.
            project.getPluginManager()
                    .withPlugin("java-library", plugin -> dependencies.add(JavaPlugin.API_CONFIGURATION_NAME, library));
        }
        String processor = "dev.pawl:pawl-processor:" + version;
        sourceSets.forEach(sources -> dependencies.add(sources.getAnnotationProcessorConfigurationName(), processor));
        return project.getConfigurations().detachedConfiguration(dependencies.create(processor));
    }

    /** Has a fix see the sources as their compile does. */
    private static void mirror(JavaCompile compile, SourceSet sources, PawlFix fix) {
        Project project = fix.getProject();
        fix.getRoots().from(project.provider(() -> ownRoots(sources, fix)));
        fix.getSources().from((Callable<Object>) compile::getSource);
        fix.getClasspath().from((Callable<Object>) compile::getClasspath);
        fix.getProcessorPath()
                .from((Callable<Object>) () -> compile.getOptions().getAnnotationProcessorPath());
        fix.getEncoding()
                .set(project.provider(
                        () -> encodingOf(compile, compile.getOptions().getAllCompilerArgs())));
        fix.getArguments().set(project.provider(() -> argumentsOf(compile)));
        // Sources with nothing to fix need no class path, so the callers of a renamed accessor need not compile yet.
        fix.dependsOn((Callable<Object>) () -> project.getProviders()
                        .of(
                                UsesPawl.class,
                                source -> source.getParameters().getRoots().set(ownRoots(sources, fix)))
                        .get()
                ? List.of(fix.getSources(), fix.getClasspath(), fix.getProcessorPath())
                : List.of());
    }

    /** Generated sources would lose an edit at the next build. */
    private static Set<File> ownRoots(SourceSet sources, Task fix) {
        List<File> outputs = new ArrayList<>(
                List.of(fix.getProject().getLayout().getBuildDirectory().get().getAsFile()));
        // An isolated project may not ask which tasks make its sources, so there only the build's folder counts.
        if (!fix.getProject().getObjects().newInstance(Isolation.class).isOn()) {
            sources.getJava()
                    .getSourceDirectories()
                    .getBuildDependencies()
                    .getDependencies(fix)
                    .forEach(generator ->
                            outputs.addAll(generator.getOutputs().getFiles().getFiles()));
        }
        // Gradle 8's configuration cache cannot load the list that a stream makes.
        Set<File> roots = new LinkedHashSet<>(sources.getJava().getSrcDirs());
        roots.removeIf(root -> outputs.stream().anyMatch(output -> root.toPath().startsWith(output.toPath())));
        return roots;
    }

    private static String encodingOf(JavaCompile compile, List<String> arguments) {
        int option = arguments.lastIndexOf("-encoding");
        return option >= 0
                ? arguments.get(option + 1)
                : Objects.requireNonNullElse(
                        compile.getOptions().getEncoding(),
                        Charset.defaultCharset().name());
    }

    /** Those that bear on annotation processing. Others, such as a linter's, may not work outside the compile. */
    private static List<String> argumentsOf(JavaCompile compile) {
        List<String> arguments = new ArrayList<>();
        for (String argument : compile.getOptions().getAllCompilerArgs()) {
            if (argument.startsWith("-A") && !argument.startsWith("-Apawl.mode=")) {
                arguments.add(argument);
            } else if (argument.equals("--enable-preview")) {
                arguments.addAll(List.of(
                        argument,
                        "-source",
                        compile.getJavaCompiler()
                                .get()
                                .getMetadata()
                                .getLanguageVersion()
                                .toString()));
            }
        }
        return arguments;
    }

    private static String ownVersion() {
        try (InputStream in = Objects.requireNonNull(PawlPlugin.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
