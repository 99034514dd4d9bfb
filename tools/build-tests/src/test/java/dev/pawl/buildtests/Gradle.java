package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** An installed Gradle, with the build cache on and a home of its own. Closing it stops its daemon. */
record Gradle(String program, Path home, Maven maven) implements AutoCloseable {
    private static final Pattern DAEMON = Pattern.compile("(?m)^ *(\\d+) (?:IDLE|BUSY) ");

    String run(Path folder, String tasks, int expectedExit) throws IOException, InterruptedException {
        return runOnline(folder, "--offline --warning-mode=fail " + tasks, expectedExit);
    }

    /** For a build with others' plugins, which Gradle must download, and whose warnings are not ours. */
    String runOnline(Path folder, String tasks, int expectedExit) throws IOException, InterruptedException {
        Process process = command(folder, "--console=plain " + tasks).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertWithMessage(output).that(process.waitFor()).isEqualTo(expectedExit);
        return output;
    }

    ProcessBuilder command(Path folder, String tasks) {
        List<String> command = new ArrayList<>(List.of(
                program,
                "--build-cache",
                "--gradle-user-home=" + home,
                "-Dorg.gradle.jvmargs=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "-Dmaven.repo.local=" + maven.repository));
        command.addAll(List.of(tasks.split(" ")));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    /** A daemon goes on writing in its home after it has agreed to stop, so this waits until its process has ended. */
    @Override
    public void close() throws IOException {
        try {
            List<ProcessHandle> daemons = DAEMON.matcher(run(home, "--status", 0))
                    .results()
                    .flatMap(daemon -> ProcessHandle.of(Long.parseLong(daemon.group(1))).stream())
                    .toList();
            run(home, "--stop", 0);
            for (ProcessHandle daemon : daemons) {
                daemon.onExit().orTimeout(1, TimeUnit.MINUTES).join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
