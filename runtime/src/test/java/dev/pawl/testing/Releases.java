package dev.pawl.testing;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.Registry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles one release of an application after another, with the real processor and one lock. */
public final class Releases {
    private final Path folder;
    private final String imports;
    private int count;

    public Releases(Path folder, String imports) {
        this.folder = folder;
        this.imports =
                "package app; import dev.pawl.*; import dev.pawl.annotation.*; import java.time.*; import java.util.*; "
                        + imports;
    }

    /** Records the class {@code Config}, and loads it. */
    public Class<?> next(String source) {
        try {
            Path classes = Files.createDirectories(folder.resolve("release" + ++count));
            Path file = Files.writeString(classes.resolve("Config.java"), imports + source);
            String path = System.getProperty("java.class.path");
            ByteArrayOutputStream messages = new ByteArrayOutputStream();
            int exitCode = ToolProvider.getSystemJavaCompiler()
                    .run(
                            null,
                            null,
                            messages,
                            "-cp",
                            path,
                            "-processorpath",
                            path,
                            "-d",
                            classes.toString(),
                            "-parameters",
                            "-Apawl.mode=record",
                            "-Apawl.lock=" + folder.resolve("pawl"),
                            file.toString());
            assertWithMessage(messages.toString(UTF_8)).that(exitCode).isEqualTo(0);
            return new URLClassLoader(new URL[] {classes.toUri().toURL()}).loadClass("app.Config");
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    /** Binds an object of such a class, and returns a snapshot for the context. */
    public static Object snapshot(Class<?> type, Object config, Registry registry, Context context) {
        try {
            Class<?> live = type.getClassLoader().loadClass("app.LiveConfig");
            Object bound = live.getMethod("bind", Registry.class, type).invoke(null, registry, config);
            return live.getMethod("snapshot", Context.class).invoke(bound, context);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }
}
