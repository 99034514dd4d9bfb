package dev.pawl.testing;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pawl.internal.type.UserCode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs of the system that some tests need. */
public final class Programs {
    private Programs() {}

    /** The path of a program. Without it the test is skipped, but for CI, which installs them all. */
    public static String find(String name, String source) {
        Optional<Path> found = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder).resolve(name))
                .filter(Files::isExecutable)
                .findFirst();
        return require(found, "It needs " + name + ", such as from " + source + ".")
                .toString();
    }

    /** The home of JDK 25: the one that {@code PAWL_JDK25} names, or one that is installed beside this JDK. */
    public static Path jdk25() throws IOException {
        try (Stream<Path> siblings =
                Files.list(Path.of(System.getProperty("java.home")).toRealPath().getParent())) {
            return require(
                    Stream.concat(Stream.ofNullable(System.getenv("PAWL_JDK25")).map(Path::of), siblings)
                            .filter(jdk -> Files.isExecutable(jdk.resolve("bin/javac"))
                                    && Files.exists(jdk.resolve("release")))
                            .filter(jdk -> UserCode.call("Reading", () -> Files.readString(jdk.resolve("release")))
                                    .contains("JAVA_VERSION=\"25"))
                            .findFirst(),
                    "It needs JDK 25 beside this one, or named by PAWL_JDK25.");
        }
    }

    private static Path require(Optional<Path> found, String reason) {
        if (System.getenv("PAWL_SKIP_NOTHING") != null) {
            assertWithMessage(reason).that(found).isPresent();
        }
        assumeTrue(found.isPresent(), reason);
        return found.orElseThrow();
    }

    /** Runs a program, which must succeed. */
    public static void run(String... command) throws IOException, InterruptedException {
        run(List.of(command));
    }

    public static void run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertWithMessage(output).that(process.waitFor()).isEqualTo(0);
    }
}
