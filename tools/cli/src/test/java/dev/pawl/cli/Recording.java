package dev.pawl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles one config class with the real processor, and records it in the folder pawl. */
final class Recording {
    private Recording() {}

    /** The result has the compiler's messages only if it has failed. */
    static CommandTestBase.Run record(Path folder, String group, String output, String members) throws IOException {
        return record(folder, group, output, "", members);
    }

    /** {@code attributes} are further ones for {@code @Settings}, each after a comma. */
    static CommandTestBase.Run record(Path folder, String group, String output, String attributes, String members)
            throws IOException {
        String name = Character.toUpperCase(group.charAt(0)) + group.substring(1);
        Path source = Files.writeString(
                folder.resolve(name + ".java"),
                "import dev.pawl.annotation.*; @Settings(name = \"%s\", features = {\"region\", \"tenant\"}%s) class %s {%s}"
                        .formatted(group, attributes, name, members));
        String classPath = System.getProperty("java.class.path");
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exitCode = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        messages,
                        "-cp",
                        classPath,
                        "-processorpath",
                        classPath,
                        "-d",
                        folder.resolve(output).toString(),
                        "-Apawl.lock=" + folder.resolve("pawl"),
                        "-Apawl.mode=record",
                        source.toString());
        return new CommandTestBase.Run(exitCode, "", exitCode == 0 ? "" : messages.toString(UTF_8));
    }
}
