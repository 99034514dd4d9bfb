package dev.pawl.maven;

import java.io.IOException;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.ToolchainManager;

/**
 * Does for test sources what the goal prepare does for main sources. The plugin binds it itself.
 *
 * @since 1.1
 */
@Mojo(name = "prepare-tests", threadSafe = true, requiresDependencyResolution = ResolutionScope.TEST)
public final class PrepareTestsMojo extends BeforeCompileMojo {
    /**
     * Called by Maven.
     *
     * @since 1.3
     */
    @Inject
    public PrepareTestsMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    @Override
    void run(Path lock) throws IOException, DependencyResolutionRequiredException {
        if (!testsSkipped) {
            prepare(
                    new StaleOutput(
                            Path.of(project.getBuild().getDirectory()),
                            project.getTestCompileSourceRoots(),
                            project.getTestClasspathElements(),
                            testClasses(),
                            true),
                    lock);
        }
    }
}
