package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.buildtests.Installed.config;
import static dev.pawl.buildtests.Installed.pom;
import static dev.pawl.buildtests.Poms.JAVA_17;
import static dev.pawl.buildtests.Poms.snippet;
import static dev.pawl.testing.Waiting.await;
import static java.util.stream.Collectors.joining;

import dev.pawl.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The questions of the fix, with a real Maven or Gradle in a terminal. */
@Tag("matrix")
class PromptIT {
    private static final int QUESTIONS = 30;

    @TempDir
    Path folder;

    private Path project;
    private Path source;

    /** How to call one build tool. */
    private interface Tool {
        /** The fix, as a person starts it. */
        ProcessBuilder fix() throws Exception;

        /** Runs a step without a terminal: {@code fix}, {@code record} or {@code compile}. */
        String run(String step, String properties, int expectedExit) throws Exception;
    }

    @BeforeEach
    void chooseTheFolder() {
        project = folder.resolve("shop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "4.0.0-rc-4"})
    void inMaven(String version) throws Exception {
        Maven maven = version.isEmpty() ? Installed.maven() : Installed.maven().ofVersion(version);
        Checkout.write(project.resolve("pom.xml"), pom("shop", JAVA_17 + snippet()));
        answerThirtyQuestions(new Tool() {
            @Override
            public ProcessBuilder fix() {
                return maven.command(project, "pawl:fix");
            }

            @Override
            public String run(String step, String properties, int expectedExit) throws Exception {
                String goal = (step.equals("compile") ? "" : "pawl:") + step + properties.replace(" ", " -D");
                return expectedExit == 0 ? maven.succeeds(project, goal) : maven.fails(project, goal);
            }
        });

        Files.writeString(source, Files.readString(source).replace("wait0", "unrelated"));
        try (Keyboard terminal =
                new Keyboard(maven.command(project, "--batch-mode pawl:fix"), folder.resolve("screen"))) {
            assertThat(terminal.end(false)).contains("To answer without a prompt");
        }
        Path log = folder.resolve("piped");
        Process piped =
                maven.command(project, "pawl:fix").redirectOutput(log.toFile()).start();
        await("a build whose input stays open", () -> !piped.isAlive());
        assertThat(Files.readString(log)).contains("To answer without a prompt");
    }

    @ParameterizedTest
    @CsvSource({"gradle, 8.11.1", "gradle9, 9.3.1"})
    void inGradle(String program, String version) throws Exception {
        try (Gradle gradle = new Gradle(
                Programs.find(program, "conda-forge's gradle " + version),
                folder.resolve("home"),
                Installed.withGradlePlugin())) {
            List<String> blocks = Checkout.blocks(Checkout.ROOT.resolve("docs/build.md"), "groovy");
            Checkout.write(project.resolve("settings.gradle"), blocks.get(0));
            Checkout.write(project.resolve("build.gradle"), blocks.get(1));
            answerThirtyQuestions(new Tool() {
                @Override
                public ProcessBuilder fix() {
                    return gradle.command(project, "--offline --configuration-cache pawlFix");
                }

                @Override
                public String run(String step, String properties, int expectedExit) throws Exception {
                    String task = Map.of("fix", "pawlFix", "record", "pawlRecord", "compile", "classes")
                            .get(step);
                    return gradle.run(
                            project, "--configuration-cache " + task + properties.replace(" ", " -P"), expectedExit);
                }
            });
        }
    }

    private void edit(String field) throws IOException {
        source = config(
                project.resolve("src/main/java"),
                "Shop",
                IntStream.range(0, QUESTIONS).mapToObj(field::formatted).collect(joining("\n", "\n", "")));
    }

    private long conversions() throws IOException {
        return Files.readString(source)
                .lines()
                .filter(line -> line.contains("unit = \"s\""))
                .count();
    }

    private void answerThirtyQuestions(Tool tool) throws Exception {
        edit("@Setting int wait%d;");
        tool.run("record", "", 0);
        String durations = "@Setting java.time.Duration wait%d = java.time.Duration.ZERO;";
        edit(durations);

        try (Keyboard terminal = new Keyboard(tool.fix(), folder.resolve("screen"))) {
            assertThat(terminal.prompt())
                    .containsMatch("(?s)Question 1 of 30.*shop.wait0 has changed.* 1\\. A stored 90 becomes");
            terminal.press("x\n");
            assertThat(terminal.prompt()).contains("\"x\" is not the number of a choice");
            terminal.press("skip\n");
            terminal.choose("becomes 1m30s");
            terminal.choose("Skip");
            terminal.prompt();
            terminal.press(Keyboard.CTRL_D);
            assertThat(terminal.end(false)).contains("These are left to you");
        }
        assertThat(conversions()).isEqualTo(1);

        try (Keyboard terminal = new Keyboard(tool.fix(), folder.resolve("screen"))) {
            terminal.choose("becomes 1m30s");
            terminal.prompt();
            terminal.press(Keyboard.CTRL_C);
            terminal.end(false);
        }
        assertThat(conversions()).isEqualTo(2);
        assertThat(source.getParent().toFile().list()).hasLength(1);
        assertThat(tool.run("compile", "", 1)).contains("[pawl:");

        assertThat(tool.run("fix", " pawl.answer.shop.wait2=4", 1)).contains("pawl.answer.shop.wait3=ANSWER");
        assertThat(conversions()).isEqualTo(3);

        edit(durations);
        try (Keyboard terminal = new Keyboard(tool.fix(), folder.resolve("screen"))) {
            for (int question = 0; question < QUESTIONS; question++) {
                terminal.choose("becomes 1m30s");
            }
            assertThat(terminal.end(true)).contains("Review the edits");
        }
        assertThat(conversions()).isEqualTo(QUESTIONS);
        tool.run("record", "", 0);
    }
}
