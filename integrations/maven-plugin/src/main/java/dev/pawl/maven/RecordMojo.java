package dev.pawl.maven;

import java.nio.file.Path;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Compiles main and test sources, and writes their legal changes to the lock.
 *
 * @since 1.1
 */
@Mojo(name = "record", threadSafe = true)
public final class RecordMojo extends PawlMojo {
    @Override
    void run(Path lock) {
        step(lock).record(getLog()::warn).forEach(getLog()::info);
    }
}
