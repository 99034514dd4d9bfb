package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import dev.pawl.locks.compiled.CompiledLock;
import dev.pawl.processor.build.BuildTool;
import dev.pawl.processor.build.LockStep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** Recording and checking as a step after the compile. */
class LockStepTest extends ProjectTestBase {
    private Build compile(Path output) {
        return project.compile(
                List.of("-Apawl.lock=" + project.lock, "-Apawl.build=gradle", "-Apawl.mode=note"), output);
    }

    private Path compiled(String members) {
        Path output = project.newOutput();
        project.config(members).options("-Werror");
        assertThat(compile(output).errorTags()).isEmpty();
        return output;
    }

    private LockStep step(Path... outputs) {
        return new LockStep(BuildTool.GRADLE_TASKS, project.lock, List.of(outputs), true, null);
    }

    private static String refusal(Runnable step) {
        return assertThrows(PawlException.class, step::run).getMessage();
    }

    @Test
    void theStepRecordsWhatTheOptionWouldHave() {
        Path output = compiled("/** Größe. */ @Setting int size = 3;");
        assertThat(Files.exists(project.lock)).isFalse();
        assertThat(refusal(step(output)::check))
                .containsMatch("(?s)\\[pawl:unrecorded].*Record it with: gradle pawlRecord$");

        assertThat(step(output).record(Assertions::fail).get(0)).contains("the group is new, with 1 setting");
        String recorded = project.lockText("shop");
        assertThat(step(output).check()).containsExactly("The lock is up to date, with 1 group.");
        project.record();
        assertThat(project.lockText("shop")).isEqualTo(recorded);
    }

    @Test
    void anOutputThatSawAnotherLockIsNeverRecorded() {
        Path stale = compiled("@Setting int size = 3;");
        step(compiled("@Setting int size = 4;")).record(Assertions::fail);
        assertThat(refusal(() -> step(stale).record(Assertions::fail)))
                .contains("shop.json has changed since shop.Config was compiled");
        assertThat(project.lockText("shop")).contains("\"default\": 4");
    }

    @Test
    void aRecordedGroupThatNoCompileSawIsGoneOrUnchecked() {
        step(compiled("@Setting int size = 3;")).record(Assertions::fail);
        assertThat(refusal(step(project.newOutput())::check))
                .startsWith("[pawl:removed] The group shop is recorded, but its class shop.Config is gone.");

        Path unprocessed = project.newOutput();
        project.options("-proc:none").compile(List.of(), unprocessed);
        assertThat(refusal(step(unprocessed)::check)).contains("Pawl's processor did not see shop.Config");
        assertThat(refusal(() -> new LockStep(
                                BuildTool.MAVEN_PLUGIN, project.root.resolve("none"), List.of(unprocessed), true, null)
                        .record(Assertions::fail)))
                .contains("did not see shop.Config");
    }

    @Test
    void aCompileWithAnErrorLeavesNothingToRecord() {
        step(compiled("@Setting int size = 3;")).record(Assertions::fail);
        Path output = project.newOutput();
        project.config("@Setting int size = 4;");
        assertThat(compile(output).errorTags()).containsExactly("unversioned-change");
        assertThat(CompiledLock.readAll(output)).isEmpty();
    }

    @Test
    void twoSourceSetsCannotShareAGroup() {
        Path main = compiled("@Setting int size;");
        Path tests = project.newOutput();
        project.remove("Config").source("Other", "@Settings(name = \"shop\") class Other { @Setting int size; }");
        compile(tests);
        assertThat(refusal(() -> step(main, tests).record(Assertions::fail)))
                .contains("belongs to both shop.Config and shop.Other");
        assertThat(Files.exists(project.lock)).isFalse();
    }

    @Test
    void aGradleBuildWithOptionsAloneIsToldItsOwnCommandAndGetsTheLockInItsOutput() throws IOException {
        Path output = Files.createDirectories(project.root.resolve("build/classes/java/main"));
        Build build = project.config("@Setting int size;").compile(List.of("-Apawl.lock=" + project.lock), output);
        assertThat(build.diagnostics.toString())
                .contains("gradle clean compileJava --no-build-cache -PpawlMode=record");
        assertThat(CompiledLock.readAll(output).get(0).next().settings()).containsKey("shop.size");
    }
}
