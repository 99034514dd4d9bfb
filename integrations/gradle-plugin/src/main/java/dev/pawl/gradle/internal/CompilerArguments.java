package dev.pawl.gradle.internal;

import java.util.ArrayList;
import java.util.List;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.process.CommandLineArgumentProvider;

/** The processor's options. The lock's content is an input of the compile and its place is none, so checkouts share a build cache. */
public abstract class CompilerArguments implements CommandLineArgumentProvider {
    /** Called by Gradle. */
    public CompilerArguments() {}

    /** The folder of the lock files. */
    @Internal
    public abstract DirectoryProperty getLock();

    /** The files in that folder. */
    @InputFiles
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    public FileCollection getLockFiles() {
        return getLock().getAsFileTree();
    }

    /** The base whose lock the compile starts from, while a recording or a fix amends. */
    @Input
    @Optional
    public abstract Property<String> getAmendedBase();

    /** That base, from the properties {@code pawl.amend} and {@code pawl.base}. */
    public static Provider<String> amendedBase(ProviderFactory providers) {
        if (providers.gradleProperty("pawl.amend").getOrElse("false").equals("false")) {
            return providers.provider(() -> null);
        }
        Provider<String> base = providers.gradleProperty("pawl.base");
        if (base.getOrElse("").isBlank()) {
            throw new GradleException(
                    "pawl.amend starts again from the lock of a base. Name one, as in: -Ppawl.base=origin/main");
        }
        return base;
    }

    /** A Groovy script puts its own kind of string into a list of strings. */
    public static List<String> textsOf(Iterable<?> arguments) {
        List<String> texts = new ArrayList<>();
        arguments.forEach(argument -> texts.add(String.valueOf(argument)));
        return texts;
    }

    @Override
    public List<String> asArguments() {
        // Under -Werror a warning would fail the very compile that pawlRecord is to record.
        List<String> arguments = new ArrayList<>(List.of(
                "-Apawl.lock=" + getLock().get().getAsFile(), "-Apawl.mode=note", "-Apawl.build=gradle-plugin"));
        if (getAmendedBase().isPresent()) {
            arguments.add("-Apawl.amend=" + getAmendedBase().get());
        }
        return arguments;
    }
}
