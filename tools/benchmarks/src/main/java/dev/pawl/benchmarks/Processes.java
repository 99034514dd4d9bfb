package dev.pawl.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Other JVMs, with their default flags. */
final class Processes {
    private Processes() {}

    /** The entries of our class path whose paths match, so that a short process does not open the peers' jars. */
    static String classPath(String pattern) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(Pattern.compile(pattern).asPredicate())
                .collect(joining(File.pathSeparator));
    }

    static ProcessBuilder tool(String name, List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", name).toString());
        return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    /** Runs to a successful end, and returns the output. */
    static String run(ProcessBuilder builder) throws IOException, InterruptedException {
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        Report.check(process.waitFor(), 0);
        return output;
    }
}
