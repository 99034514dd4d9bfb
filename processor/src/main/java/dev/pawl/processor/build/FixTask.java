package dev.pawl.processor.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.processor.ask.Answers;
import dev.pawl.processor.ask.Prompt;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Scanner;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * The main class of Gradle's task {@code pawlFix}, for one source set. Its arguments are the sources' encoding, their roots as
 * a path, a folder for output, and a file with one of javac's arguments on each line. Answers by option are system
 * properties.
 *
 * <p>To ask, it prints a line that starts with U+0001, and has that in place of each line break. The plugin sends the answer as a
 * line, or closes the input.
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
            FixStep.Result result = FixStep.run(
                    List.of(new FixStep.SourceSet(roots, output)),
                    Charset.forName(arguments[0]),
                    compile,
                    new Answers(throughThePlugin(), System.getProperties(), "-P"));
            result.log(BuildTool.GRADLE_PLUGIN).forEach(System.out::println);
            FixStep.refuse(result.left(), BuildTool.GRADLE_PLUGIN);
        } catch (PawlException e) {
            // A syntax error keeps the processor from running, and only the compiler can say where it is.
            System.err.println(said.toString(Charset.defaultCharset()) + e.getMessage());
            System.exit(1);
        }
    }

    private static Prompt throughThePlugin() {
        Scanner answers = new Scanner(System.in, UTF_8);
        return prompt -> {
            System.out.println(("\n" + prompt).replace('\n', '\u0001'));
            return answers.hasNextLine() ? Optional.of(answers.nextLine()) : Optional.empty();
        };
    }
}
