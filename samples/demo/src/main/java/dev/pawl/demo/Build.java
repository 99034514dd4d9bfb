package dev.pawl.demo;

import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Registry;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** One version of {@code CheckoutConfig}, compiled by javac with Pawl's processor. */
final class Build {
    private static final String SOURCE = """
            import dev.pawl.annotation.*;
            import java.time.Duration;

            @Settings(name = "checkout", features = "tenant")
            public class CheckoutConfig {
            %s}
            """;

    /** The bound settings of a build. Several builds share this JVM, so they are called by name. */
    record Instance(Object live) {
        String read(String accessor, Context context) throws ReflectiveOperationException {
            return accessor + "(acme) = "
                    + live.getClass().getMethod(accessor, Context.class).invoke(live, context);
        }
    }

    private final Path classes;
    private final String output;
    private final boolean succeeded;

    /** Compiles the class with these members, and records it in the lock under {@code folder} if it is legal. */
    Build(Path folder, String members) throws IOException {
        classes = Files.createTempDirectory(folder, "build");
        Path source = Files.writeString(classes.resolve("CheckoutConfig.java"), SOURCE.formatted(members.indent(4)));
        String classPath = System.getProperty("java.class.path");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        succeeded = ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                errors,
                                "-cp",
                                classPath,
                                "-processorpath",
                                classPath,
                                "-d",
                                classes.toString(),
                                "-Apawl.lock=" + folder.resolve("pawl"),
                                "-Apawl.mode=record",
                                source.toString())
                == 0;
        output = errors.toString(Charset.defaultCharset()).replace(classes + File.separator, "");
    }

    /** What the compiler said, without its echo of the source line. */
    String error() {
        if (succeeded) {
            throw new IllegalStateException("The illegal change compiled.");
        }
        return output.lines()
                .filter(line -> !line.matches("\\s*\\^|\\s*@Setting.*|1 error"))
                .collect(joining("\n"));
    }

    Instance bind(Registry registry) throws IOException, ReflectiveOperationException {
        if (!succeeded) {
            throw new IllegalStateException(output);
        }
        // The loader stays open, because the live class lives as long as the demo.
        ClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, Build.class.getClassLoader());
        return new Instance(loader.loadClass("LiveCheckoutConfig")
                .getMethod("bind", Registry.class)
                .invoke(null, registry));
    }
}
