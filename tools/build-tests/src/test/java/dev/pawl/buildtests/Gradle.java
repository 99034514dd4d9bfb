package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An installed Gradle, with the build cache on and a home of its own. Closing it stops its daemon. */
record Gradle(String program, Path home, Maven maven) implements AutoCloseable {
    String run(Path folder, String tasks, int expectedExit) throws IOException, InterruptedException {
        return runOnline(folder, "--offline --warning-mode=fail " + tasks, expectedExit);
    }

    /** For a build with others' plugins, which Gradle must download, and whose warnings are not ours. */
    String runOnline(Path folder, String tasks, int expectedExit) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                program,
                "--build-cache",
                "--console=plain",
                "--gradle-user-home=" + home,
                "-Dorg.gradle.jvmargs=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "-Dmaven.repo.local=" + maven.repository));
        command.addAll(List.of(tasks.split(" ")));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertWithMessage(output).that(process.waitFor()).isEqualTo(expectedExit);
        return output;
    }

    @Override
    public void close() throws IOException {
        try {
            run(home, "--stop", 0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
