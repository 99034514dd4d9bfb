package dev.pawl.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * JVM options for a program that the tests start many times. Its first run leaves a class-data
 * archive, which takes about a quarter off each later run.
 */
public final class QuickStart {
    /** For a program that ends before most compiled code would pay for itself. */
    public static final String COMPILE_LITTLE = "-XX:CompileThresholdScaling=3";

    private static final Set<String> STARTED = ConcurrentHashMap.newKeySet();
    private static final Map<String, Path> ARCHIVES = new ConcurrentHashMap<>();

    /** Runs a JVM with the options, and waits for its end. */
    public interface Launch<T> {
        T with(List<String> options) throws IOException, InterruptedException;
    }

    private QuickStart() {}

    /** The name stands for one class path. */
    public static <T> T run(String name, Launch<T> launch) throws IOException, InterruptedException {
        List<String> options = new ArrayList<>(Jvm.OPTIONS);
        Path archive = ARCHIVES.get(name);
        if (archive != null) {
            options.add("-XX:SharedArchiveFile=" + archive);
        }
        if (!canArchive() || !STARTED.add(name)) {
            return launch.with(options);
        }
        archive = Files.createTempFile("pawl-classes", ".jsa");
        archive.toFile().deleteOnExit();
        options.add("-XX:ArchiveClassesAtExit=" + archive);
        T result = launch.with(options);
        ARCHIVES.put(name, archive);
        return result;
    }

    /** An archive builds on the JDK's own, and Maven would split its path at a space. */
    private static boolean canArchive() {
        return System.getProperty("java.vm.info").contains("sharing")
                && !System.getProperty("java.io.tmpdir").contains(" ");
    }
}
