package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.testing.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** The docs' Gradle snippet on Gradle itself, with the build cache on. */
class GradleIT extends BuildStories {
    private static String gradle;
    private static Maven maven;

    @TempDir
    static Path home;

    @BeforeAll
    static void findGradle() throws Exception {
        gradle = Programs.find("gradle", "conda-forge's package gradle");
        maven = Installed.maven();
    }

    @AfterAll
    static void stopTheDaemon() throws Exception {
        if (gradle != null) {
            gradle(home, "--stop", 0);
        }
    }

    private static String gradle(Path folder, String tasks, int expectedExit) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                gradle,
                "--offline",
                "--build-cache",
                "--console=plain",
                "--warning-mode=fail",
                "--gradle-user-home=" + home,
                "-Dorg.gradle.jvmargs=-XX:TieredStopAtLevel=1",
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
    void writeBuildFile() throws IOException {
        Checkout.write(project.resolve("settings.gradle"), "rootProject.name = 'shop'");
        Checkout.write(
                project.resolve("build.gradle"),
                Checkout.blocks(Checkout.ROOT.resolve("docs/build.md"), "groovy")
                        .get(0));
    }

    @Override
    String run(Step step, int expectedExit) throws Exception {
        String output = gradle(
                project,
                switch (step) {
                    case COMPILE -> "compileJava";
                    case RECORD -> "pawlRecord";
                    case VERIFY -> "check -x test";
                    case CLEAN_RECORD -> "clean pawlRecord";
                    case CLEAN_VERIFY -> "clean check -x test";
                },
                expectedExit);
        assertThat(output).doesNotContain("mvn ");
        if (step == Step.CLEAN_RECORD) {
            assertThat(output).contains(":compileJava FROM-CACHE");
        }
        return output;
    }

    @Override
    String recordCommand() {
        return "gradle pawlRecord";
    }
}
