package dev.pawl.maven;

import dev.pawl.error.PawlException;
import dev.pawl.processor.ask.Answers;
import dev.pawl.processor.build.BuildTool;
import dev.pawl.processor.build.FixStep;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.inject.Inject;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;

/**
 * Edits the sources as the compiler's messages say, wherever the fix is certain. In a terminal it asks about the rest. It lists each question that is left, and then fails.
 * The sources need not compile.
 *
 * @since 1.2
 */
@Mojo(name = "fix", threadSafe = true, requiresDependencyResolution = ResolutionScope.TEST)
public final class FixMojo extends PawlMojo {
    /** The key under which each module keeps what is left in it. */
    private static final String LEFT = "pawl.fix.left";

    private final LifecycleExecutor lifecycle;
    private final BuildPluginManager plugins;

    /** Called by Maven. */
    @Inject
    public FixMojo(LifecycleExecutor lifecycle, BuildPluginManager plugins) {
        this.lifecycle = lifecycle;
        this.plugins = plugins;
    }

    @Override
    void run(Path lock) throws IOException {
        if (!FixMode.isOn(project)) {
            throw new PawlException(
                    "pawl:fix edits sources, so it runs only from the command line, and once: mvn pawl:fix");
        }
        List<FixStep.SourceSet> sources =
                new ArrayList<>(List.of(sourceSet(project.getCompileSourceRoots(), classes())));
        if (!testsSkipped) {
            sources.add(sourceSet(project.getTestCompileSourceRoots(), testClasses()));
        }
        String encoding = project.getProperties().getProperty(BuildSetUp.ENCODING);
        Charset charset = encoding == null ? Charset.defaultCharset() : Charset.forName(encoding);
        Answers answers = new Answers(MavenTerminal.of(session), session.getUserProperties(), "-D");
        Thread onInterrupt = new Thread(() -> discardLiveClasses(project));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        FixStep.Result result;
        // In a parallel build, the questions of two modules must not mix.
        synchronized (FixMojo.class) {
            try {
                result = FixStep.run(sources, charset, this::compileAgain, answers);
            } finally {
                Runtime.getRuntime().removeShutdownHook(onInterrupt);
            }
        }
        FixMode.end(project);

        result.log(BuildTool.MAVEN_PLUGIN).forEach(getLog()::info);
        failAfterLastModule(result.left());
    }

    private static void discardLiveClasses(MavenProject module) {
        try {
            FixStep.discardLiveClasses(Path.of(module.getBuild().getOutputDirectory()));
            FixStep.discardLiveClasses(Path.of(module.getBuild().getTestOutputDirectory()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Generated sources would lose an edit at the next build. */
    private FixStep.SourceSet sourceSet(List<String> roots, Path classes) {
        return new FixStep.SourceSet(
                roots.stream()
                        .map(Path::of)
                        .filter(root -> !root.startsWith(project.getBuild().getDirectory()))
                        .toList(),
                classes);
    }

    private void compileAgain() {
        try {
            for (MojoExecution step :
                    lifecycle.calculateExecutionPlan(session, "test-compile").getMojoExecutions()) {
                if (Set.of("maven-compiler-plugin", "pawl-maven-plugin").contains(step.getArtifactId())) {
                    plugins.executeMojo(session, step);
                }
            }
        } catch (Exception e) {
            throw new PawlException("Some fixes were made, but the compile after them failed: " + e.getMessage(), e);
        }
    }

    /** A question in one module must not keep the others from being fixed, unless further goals would fail on it anyway. */
    private void failAfterLastModule(List<String> left) {
        List<String> all = new ArrayList<>();
        synchronized (FixMojo.class) {
            project.setContextValue(LEFT, left);
            List<Object> lists = session.getProjects().stream()
                    .map(module -> module.getContextValue(LEFT))
                    .toList();
            if (lists.contains(null)
                    && session.getGoals().get(session.getGoals().size() - 1).contains(":fix")) {
                return;
            }
            for (MavenProject module : session.getProjects()) {
                if (module.getContextValue(LEFT) instanceof List<?> messages && !messages.isEmpty()) {
                    messages.forEach(message -> all.add(message.toString()));
                    discardLiveClasses(module);
                }
            }
        }
        FixStep.refuse(all, BuildTool.MAVEN_PLUGIN);
    }
}
