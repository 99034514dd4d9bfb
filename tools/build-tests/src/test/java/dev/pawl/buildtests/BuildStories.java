package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.buildtests.Installed.config;

import dev.pawl.testing.Locks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daily loop, which must go the same way in every build tool. No step is given a {@code clean} unless it says so. */
abstract class BuildStories {
    enum Step {
        COMPILE,
        RECORD,
        VERIFY,
        CLEAN_RECORD,
        CLEAN_VERIFY
    }

    @TempDir
    Path project;

    abstract void writeBuildFile() throws Exception;

    abstract String run(Step step, int expectedExit) throws Exception;

    abstract String recordCommand();

    @Test
    void aBuiltTreeIsRecordedCheckedAndRefused() throws Exception {
        writeBuildFile();
        Path sources = project.resolve("src/main/java");
        Path lock = project.resolve("pawl/shop.json");
        config(sources, "Shop", "@Setting int tries = 3;");
        assertThat(run(Step.VERIFY, 1)).containsMatch("(?s)\\[pawl:unrecorded].*Record it with: " + recordCommand());
        assertThat(run(Step.RECORD, 0)).contains("Started the lock in");
        String first = Files.readString(lock);

        // The compile of these sources without a lock is now in any cache.
        Files.delete(lock);
        run(Step.CLEAN_RECORD, 0);
        assertThat(Files.readString(lock)).isEqualTo(first);

        config(sources, "Shop", "@Setting int tries = 4;");
        for (Step step : List.of(Step.COMPILE, Step.RECORD)) {
            assertThat(run(step, 1))
                    .containsMatch("(?s)\\[pawl:unversioned-change] shop.tries changed.*version = \"1.1\"");
        }
        assertThat(Files.readString(lock)).isEqualTo(first);

        config(sources, "Shop", "@Setting(version = \"1.1\") int tries = 4;");
        assertThat(run(Step.RECORD, 0)).contains("shop.tries: 1.0 -> 1.1");
        assertThat(run(Step.VERIFY, 0)).doesNotContain("[pawl:");

        // A merge brings another branch's lock, and leaves the source as it is.
        Files.writeString(lock, Locks.withoutSeals(Files.readString(lock)).replace("\"default\": 4", "\"default\": 5"));
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(run(Step.COMPILE, 1)).contains("[pawl:unversioned-change]");
        }
    }

    @Test
    void aDeletedClassIsMissedInMainAndTestSourcesEvenIfItWasTheLast() throws Exception {
        writeBuildFile();
        Path shop = config(project.resolve("src/main/java"), "Shop", "@Setting int tries = 3;");
        Path other = Checkout.write(project.resolve("src/main/java/Other.java"), "class Other {}");
        Path trial = config(project.resolve("src/test/java"), "Trial", "@Setting int size; LiveShop shop;");
        run(Step.RECORD, 0);
        assertThat(project.resolve("pawl").toFile().list()).asList().containsExactly("shop.json", "trial.json");

        Files.delete(trial);
        assertThat(run(Step.VERIFY, 1))
                .contains("[pawl:removed] The group trial is recorded, but its class Trial is gone");
        Files.delete(project.resolve("pawl/trial.json"));

        String gone = "[pawl:removed] The group shop is recorded, but its class Shop is gone";
        Files.delete(shop);
        assertThat(run(Step.VERIFY, 1)).contains(gone);
        Files.delete(other);
        for (Step step : List.of(Step.RECORD, Step.CLEAN_VERIFY)) {
            assertThat(run(step, 1)).contains(gone);
        }
    }
}
