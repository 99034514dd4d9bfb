package dev.pawl.maven;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Makes the compiler look at the config classes again if a source or the lock has changed. The plugin binds it itself. */
@Mojo(name = "prepare", threadSafe = true, requiresDependencyResolution = ResolutionScope.COMPILE)
public final class PrepareMojo extends PawlMojo {
    @Override
    void run(Path lock) throws IOException, DependencyResolutionRequiredException {
        new StaleOutput(
                        Path.of(project.getBuild().getDirectory()),
                        project.getCompileSourceRoots(),
                        project.getCompileClasspathElements(),
                        classes(),
                        false)
                .remove(lock, /* lasting= */ !FixMode.isOn(project));
    }
}
