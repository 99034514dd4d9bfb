package dev.pawl.maven;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Does for test sources what the goal prepare does for main sources. The plugin binds it itself. */
@Mojo(name = "prepare-tests", threadSafe = true, requiresDependencyResolution = ResolutionScope.TEST)
public final class PrepareTestsMojo extends PawlMojo {
    @Override
    void run(Path lock) throws IOException, DependencyResolutionRequiredException {
        if (!testsSkipped) {
            new StaleOutput(
                            Path.of(project.getBuild().getDirectory()),
                            project.getTestCompileSourceRoots(),
                            project.getTestClasspathElements(),
                            testClasses(),
                            true)
                    .remove(lock, /* lasting= */ !FixMode.isOn(project));
        }
    }
}
