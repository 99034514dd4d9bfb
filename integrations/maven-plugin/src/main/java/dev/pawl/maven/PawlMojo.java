package dev.pawl.maven;

import dev.pawl.error.PawlException;
import dev.pawl.processor.build.BuildTool;
import dev.pawl.processor.build.LockStep;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What all goals share: the module, its lock folder, and the way in which they fail. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class PawlMojo extends AbstractMojo {
    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    MavenSession session;

    /** The plugin sets this itself. It changes with the lock, so that Maven's build cache notices that. */
    @Parameter
    @Nullable
    String buildCacheKey;

    /** Whether the build leaves test sources uncompiled. Their groups are then neither checked nor recorded. */
    @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
    boolean testsSkipped;

    @Override
    public final void execute() throws MojoFailureException {
        String lock = project.getProperties().getProperty(BuildSetUp.LOCK_FOLDER);
        if (lock == null) {
            throw new MojoFailureException(
                    "The compiler of " + project.getArtifactId() + " is not set up for Pawl.\n"
                            + "  List pawl-maven-plugin in <build><plugins> of this module or its parent, with <extensions>true</extensions>.");
        }
        try {
            run(Path.of(lock));
        } catch (PawlException e) {
            throw new MojoFailureException("\n" + e.getMessage(), e);
        } catch (IOException | UncheckedIOException | DependencyResolutionRequiredException e) {
            throw new MojoFailureException(
                    "Cannot prepare the compile: " + e + "\n  Clean the build, and run it again.", e);
        }
    }

    abstract void run(Path lock) throws IOException, DependencyResolutionRequiredException;

    final Path classes() {
        return Path.of(project.getBuild().getOutputDirectory());
    }

    final Path testClasses() {
        return Path.of(project.getBuild().getTestOutputDirectory());
    }

    final LockStep step(Path lock) {
        return new LockStep(
                BuildTool.MAVEN_PLUGIN,
                lock,
                testsSkipped ? List.of(classes()) : List.of(classes(), testClasses()),
                !testsSkipped,
                compiles()
                        .property("pawl.base")
                        .map(base -> new LockStep.BaseOption(
                                base, isAmending(), Path.of(project.getBuild().getDirectory(), "pawl", "changes.md")))
                        .orElse(null));
    }

    final Compiles compiles() {
        return new Compiles(session, project);
    }

    final boolean isAmending() {
        return project.getProperties().containsKey(BuildSetUp.AMENDING);
    }
}
