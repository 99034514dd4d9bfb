package dev.pawl.maven;

import dev.pawl.error.PawlException;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.internal.lock.Seal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Maven's build cache skips a module whose sources and pom it has seen. It knows nothing of the lock, or of git. */
final class BuildCache {
    private BuildCache() {}

    /** Turns the cache off where it cannot know the result, and returns text for the pom that changes with the lock. */
    static String prepare(Compiles compiles, Path lock, boolean writes) {
        Optional<String> base = compiles.property("pawl.base");
        if (writes || (base.isPresent() && Files.exists(lock))) {
            compiles.project().getProperties().setProperty("maven.build.cache.skipCache", "true");
        }
        StringBuilder inputs = new StringBuilder(base.toString());
        try {
            LockFolder folder = LockFolder.read(lock);
            folder.locks().values().forEach(each -> inputs.append(LockFormat.write(each)));
            inputs.append(folder.faults());
        } catch (PawlException unreadable) {
            // The compile reports it.
            inputs.append(unreadable.getMessage());
        }
        return Seal.digest(inputs.toString());
    }
}
