package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.internal.conversion.Step;
import dev.pawl.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** The script that the docs of release 1.1 gave, which has no plugin. */
@Tag("matrix")
class GradleIT extends BuildStories {
    private static Gradle gradle;

    @TempDir
    static Path home;

    @BeforeAll
    static void findGradle() throws Exception {
        gradle = new Gradle(Programs.find("gradle", "conda-forge's package gradle"), home, Installed.maven());
    }

    @AfterAll
    static void stopTheDaemon() throws Exception {
        if (gradle != null) {
            gradle.close();
        }
    }

    @Override
    void writeBuildFile() throws IOException {
        Checkout.write(project.resolve("settings.gradle"), "rootProject.name = 'shop'");
        Checkout.write(
                project.resolve("build.gradle"),
                Files.readString(Path.of("src/test/resources/release-1.1.gradle"))
                        .replace("1.1.0", System.getProperty("pawl.version")));
    }

    @Override
    String run(Step step, int expectedExit) throws Exception {
        String output = gradle.run(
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
