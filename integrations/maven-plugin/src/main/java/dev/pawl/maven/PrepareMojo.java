package dev.pawl.maven;

import java.io.IOException;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.toolchain.ToolchainManager;

/**
 * Makes the compiler look at the config classes again if a source or the lock has changed. The plugin binds it itself.
 *
 * @since 1.1
 */
@Mojo(name = "prepare", threadSafe = true, requiresDependencyResolution = ResolutionScope.COMPILE)
public final class PrepareMojo extends BeforeCompileMojo {
    /**
     * Called by Maven.
     *
     * @since 1.3
     */
    @Inject
    public PrepareMojo(ToolchainManager toolchains) {
        super(toolchains);
    }

    @Override
    void run(Path lock) throws IOException, DependencyResolutionRequiredException {
        prepare(
                new StaleOutput(
                        Path.of(project.getBuild().getDirectory()),
                        project.getCompileSourceRoots(),
                        project.getCompileClasspathElements(),
                        classes(),
                        false),
                lock);
    }
}
