package dev.pawl.processor.build;

import dev.pawl.error.PawlException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * The main class of Gradle's task {@code pawlFix}, for one source set. Its arguments are the sources' encoding, their roots as
 * a path, a folder for output, and a file with one of javac's arguments on each line.
 */
public final class FixTask {
    private FixTask() {}

    /** Called by the plugin. It exits with 1 if anything is left to the user. */
    public static void main(String[] arguments) throws IOException {
        Path output = Path.of(arguments[2]);
        List<String> javac = new ArrayList<>(Files.readAllLines(Path.of(arguments[3])));
        javac.addAll(List.of("-proc:only", "-Apawl.mode=fix", "-encoding", arguments[0], "-d", output.toString()));
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        FixStep.Compile compile = () -> {
            said.reset();
            ToolProvider.getSystemJavaCompiler().run(null, said, said, javac.toArray(String[]::new));
        };
        try {
            compile.run();
            List<Path> roots = Stream.of(arguments[1].split(File.pathSeparator))
                    .filter(root -> !root.isEmpty())
                    .map(Path::of)
                    .toList();
            FixStep.Result result =
                    FixStep.run(List.of(new FixStep.SourceSet(roots, output)), Charset.forName(arguments[0]), compile);
            result.log(BuildTool.GRADLE_PLUGIN).forEach(System.out::println);
            FixStep.refuse(result.left(), BuildTool.GRADLE_PLUGIN);
        } catch (PawlException e) {
            // A syntax error keeps the processor from running, and only the compiler can say where it is.
            System.err.println(said.toString(Charset.defaultCharset()) + e.getMessage());
            System.exit(1);
        }
    }
}
