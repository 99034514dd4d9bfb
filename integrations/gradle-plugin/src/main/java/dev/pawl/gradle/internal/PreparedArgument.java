package dev.pawl.gradle.internal;

import java.io.File;
import java.util.List;
import org.gradle.api.provider.Provider;
import org.gradle.process.CommandLineArgumentProvider;

/** Tells the processor where its work is prepared. That is no input of the compile, because it follows from those that are. */
public final class PreparedArgument implements CommandLineArgumentProvider {
    private final Provider<File> folder;

    /** Called by the plugin. */
    public PreparedArgument(Provider<File> folder) {
        this.folder = folder;
    }

    @Override
    public List<String> asArguments() {
        return List.of("-Apawl.prepared=" + folder.get());
    }
}
