package dev.pawl.maven;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.Mojo;

/** Does for test sources what the goal prepare does for main sources. The plugin binds it itself. */
@Mojo(name = "prepare-tests", threadSafe = true)
public final class PrepareTestsMojo extends PawlMojo {
    @Override
    void run(Path lock) throws IOException {
        if (!testsSkipped) {
            new StaleOutput(
                            Path.of(project.getBuild().getDirectory()),
                            project.getTestCompileSourceRoots(),
                            testClasses(),
                            true)
                    .remove(lock);
        }
    }
}
