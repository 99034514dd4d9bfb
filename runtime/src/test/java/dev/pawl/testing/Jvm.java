package dev.pawl.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command lines of the JVMs that tests start. */
public final class Jvm {
    /** The JDK that runs the tests. */
    public static final Path HOME = Path.of(System.getProperty("java.home"));

    /**
     * A short run ends sooner with the first two. The last keeps the JVM's own warnings out of the output, such as the one
     * that it prints when two JVMs start at the same moment.
     */
    static final List<String> OPTIONS = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xlog:disable");

    private Jvm() {}

    /** Returns a list that the caller may add to. */
    public static List<String> java(String... arguments) {
        return command(HOME.resolve("bin/java"), "", arguments);
    }

    /** Returns a list that the caller may add to. */
    public static List<String> javac(Path jdk, String... arguments) {
        return command(jdk.resolve("bin/javac"), "-J", arguments);
    }

    private static List<String> command(Path program, String prefix, String... arguments) {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        OPTIONS.forEach(option -> command.add(prefix + option));
        command.addAll(List.of(arguments));
        return command;
    }
}
