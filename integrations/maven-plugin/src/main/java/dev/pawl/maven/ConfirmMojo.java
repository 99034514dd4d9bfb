package dev.pawl.maven;

import dev.pawl.processor.build.Unprocessed;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Fails if the compile has not run Pawl's processor on a recorded class. The plugin binds it itself.
 *
 * @since 1.3
 */
@Mojo(name = "confirm", threadSafe = true)
public final class ConfirmMojo extends PawlMojo {
    @Override
    void run(Path lock) {
        if (!FixMode.isOn(project) && !isAmending()) {
            Unprocessed.refuseIfCompiled(lock, classes());
        }
    }
}
