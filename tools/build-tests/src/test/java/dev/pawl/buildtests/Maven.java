package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.testing.Programs;
import dev.pawl.testing.QuickStart;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The Maven that runs this build, with a local repository in which only Pawl's own folder is private. */
final class Maven {
    /** Two Mavens that download the same file can fail each other, so one runs at a time. */
    private static final Lock RUNNING = new ReentrantLock(true);

    final Path repository;
    private final Path home;

    private Maven(Path repository, Path home) {
        this.repository = repository;
        this.home = home;
    }

    Maven(Path repository) throws IOException {
        this(repository, Path.of(System.getProperty("maven.home")));
        Path shared = Path.of(System.getProperty("pawl.localRepository"));
        link(shared, repository, "dev");
        link(shared.resolve("dev"), repository.resolve("dev"), "pawl");
    }

    /** Another release of Maven with the same repository. This one downloads it. */
    Maven ofVersion(String version) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of("target", "mavens").toAbsolutePath());
        Path other = folder.resolve("apache-maven-" + version);
        if (!Files.exists(other)) {
            succeeds(
                    folder,
                    "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack -DoutputDirectory=. -Dartifact=org.apache.maven:apache-maven:"
                            + version + ":tar.gz:bin");
        }
        return new Maven(repository, other);
    }

    private static void link(Path shared, Path own, String except) throws IOException {
        Files.createDirectories(own);
        try (DirectoryStream<Path> groups = Files.newDirectoryStream(shared, group -> !group.endsWith(except))) {
            for (Path group : groups) {
                Files.createSymbolicLink(own.resolve(group.getFileName()), group);
            }
        } catch (FileSystemException e) {
            // Without links, Maven downloads what it needs.
        }
    }

    String succeeds(Path project, String arguments) throws IOException, InterruptedException {
        return run(project, arguments, 0);
    }

    String fails(Path project, String arguments) throws IOException, InterruptedException {
        return run(project, arguments, 1);
    }

    /** Runs a shell script that calls {@code mvn}, and stops at the first command that fails. */
    String runScript(Path project, String script, Map<String, String> variables, int expectedExit)
            throws IOException, InterruptedException {
        String mvn = "mvn() { '%s' --no-transfer-progress '-Dmaven.repo.local=%s' \"$@\"; }\n"
                .formatted(launcher(), repository);
        ProcessBuilder builder = new ProcessBuilder(Programs.find("bash", "Debian's bash"), "-e", "-c", mvn + script);
        builder.environment().putAll(variables);
        return run(in(project, builder), expectedExit);
    }

    private String launcher() {
        return home.resolve("bin")
                .resolve(File.separatorChar == '/' ? "mvn" : "mvn.cmd")
                .toString();
    }

    private String run(Path project, String arguments, int expectedExit) throws IOException, InterruptedException {
        return run(command(project, "--batch-mode " + arguments), expectedExit);
    }

    /** A call that is not in batch mode, unless the arguments say so. */
    ProcessBuilder command(Path project, String arguments) {
        List<String> command =
                new ArrayList<>(List.of(launcher(), "--no-transfer-progress", "-Dmaven.repo.local=" + repository));
        command.addAll(List.of(arguments.split(" ")));
        return in(project, new ProcessBuilder(command));
    }

    private static ProcessBuilder in(Path project, ProcessBuilder builder) {
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // The outer Maven exports its own project's folder, which would hand its JVM options to this one.
        builder.environment().keySet().removeAll(List.of("MAVEN_BASEDIR", "MAVEN_PROJECTBASEDIR"));
        return builder.directory(project.toFile()).redirectErrorStream(true);
    }

    private String run(ProcessBuilder builder, int expectedExit) throws IOException, InterruptedException {
        RUNNING.lock();
        try {
            return QuickStart.run(launcher(), options -> {
                builder.environment()
                        .merge(
                                "MAVEN_OPTS",
                                "-Xms256m " + String.join(" ", options),
                                (given, ours) -> given + " " + ours);
                Process process = builder.start();
                String output = new String(process.getInputStream().readAllBytes(), UTF_8);
                assertWithMessage(output).that(process.waitFor()).isEqualTo(expectedExit);
                return output;
            });
        } finally {
            RUNNING.unlock();
        }
    }
}
