package dev.pawl.maven;

import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Fails if the lock lacks a change, or holds a group whose class is gone. It runs in the phase verify.
 *
 * @since 1.1
 */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends PawlMojo {
    @Override
    void run(Path lock) {
        step(lock).check().forEach(getLog()::info);
    }
}
