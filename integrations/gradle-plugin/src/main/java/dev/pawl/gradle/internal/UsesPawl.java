package dev.pawl.gradle.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.provider.ValueSource;
import org.gradle.api.provider.ValueSourceParameters;

/** Whether some sources can have anything to fix. The configuration cache asks again at each build. */
public abstract class UsesPawl implements ValueSource<Boolean, UsesPawl.Parameters> {
    /** Where to look. */
    public interface Parameters extends ValueSourceParameters {
        /** The folders of the sources. */
        SetProperty<File> getRoots();
    }

    /** Called by Gradle. */
    public UsesPawl() {}

    @Override
    public Boolean obtain() {
        for (File root : getParameters().getRoots().get()) {
            try (Stream<Path> files =
                    root.isDirectory() ? Files.walk(root.toPath(), FileVisitOption.FOLLOW_LINKS) : Stream.empty()) {
                if (files.filter(file -> file.toString().endsWith(".java")).anyMatch(UsesPawl::isTrueOf)) {
                    return true;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return false;
    }

    /** Whether a source file mentions our annotations. */
    public static boolean isTrueOf(Path source) {
        return isTrueOf(textOf(source));
    }

    static boolean isTrueOf(String text) {
        return text.contains("dev.pawl.annotation");
    }

    /** Whether a source file seems to have a config class. */
    static boolean declaresGroup(Path source) {
        return isTrueOf(source)
                && Pattern.compile("@(dev\\.pawl\\.annotation\\.)?Settings\\b")
                        .matcher(textOf(source))
                        .find();
    }

    static String textOf(Path source) {
        try {
            // Latin-1 reads any bytes, and the names are ASCII.
            return Files.readString(source, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
