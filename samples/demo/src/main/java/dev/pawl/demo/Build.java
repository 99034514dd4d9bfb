package dev.pawl.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.processor.build.FixStep;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    private final Path lock;
    private final Path source;
    private final Path classes;
    private final String output;
    private final boolean succeeded;

    /** Compiles the class with these members, and records it in the lock under {@code folder} if it is legal. */
    Build(Path folder, String members) throws IOException {
        classes = Files.createTempDirectory(folder, "build");
        lock = folder.resolve("pawl");
        source = Files.writeString(classes.resolve("CheckoutConfig.java"), SOURCE.formatted(members.indent(4)));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        succeeded = compile("record", errors);
        output = errors.toString(Charset.defaultCharset()).replace(classes + File.separator, "");
    }

    private boolean compile(String mode, OutputStream errors) {
        String classPath = System.getProperty("java.class.path");
        return ToolProvider.getSystemJavaCompiler()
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
                                "-Apawl.lock=" + lock,
                                "-Apawl.mode=" + mode,
                                source.toString())
                == 0;
    }

    /** Runs the step behind {@code mvn pawl:fix} on the source, and returns the members as they are afterwards. */
    String fix() throws IOException {
        FixStep.Compile compile = () -> compile("fix", OutputStream.nullOutputStream());
        compile.run();
        FixStep.Result result = FixStep.run(List.of(new FixStep.SourceSet(List.of(classes), classes)), UTF_8, compile);
        if (!result.left().isEmpty()) {
            throw new IllegalStateException(result.left().toString());
        }
        return Files.readAllLines(source).stream()
                .filter(line -> line.startsWith("    "))
                .map(line -> line.strip() + "\n")
                .collect(joining());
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
