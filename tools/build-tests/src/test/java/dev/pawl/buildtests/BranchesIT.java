package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.buildtests.Installed.config;
import static dev.pawl.buildtests.Installed.pom;
import static dev.pawl.buildtests.Poms.withCompiler;

import dev.pawl.testing.GitRepository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/build.md with the real Maven and git. */
@Tag("matrix")
class BranchesIT {
    @TempDir
    Path folder;

    private Maven maven;
    private GitRepository origin;
    private GitRepository clone;

    @BeforeEach
    void recordOnMainAndBranchOff() throws Exception {
        maven = Installed.maven();
        origin = GitRepository.create(folder.resolve("origin"));
        Checkout.write(origin.root().resolve("pom.xml"), pom("shop", withCompiler("")));
        record(origin, "@Setting int retries = 3;", "pawl:record");
        origin.commit("first");
        clone = new GitRepository(folder.resolve("clone"));
        origin.git("clone", ".", clone.root().toString());
        clone.git("switch", "--create", "work");
    }

    private String record(GitRepository repository, String members, String goals) throws Exception {
        config(repository.root().resolve("src/main/java"), "Shop", members);
        return maven.succeeds(repository.root(), goals);
    }

    /** Runs the job's commands as GitHub Actions does, up to the first that fails. Returns their output. */
    private String runTheJob(int expectedExit) throws Exception {
        List<String> commands = Pattern.compile("(?m)- run: (.*)$")
                .matcher(Checkout.blocks(Checkout.ROOT.resolve("docs/build.md"), "yaml")
                        .get(0))
                .results()
                .map(step -> step.group(1))
                .toList();
        return maven.runScript(
                clone.root(),
                String.join("\n", commands),
                Map.of(
                        "GITHUB_BASE_REF",
                        "main",
                        "GITHUB_STEP_SUMMARY",
                        folder.resolve("summary.md").toString()),
                expectedExit);
    }

    @Test
    void theJobPassesARenameWithItsSummaryAndFailsALockThatWasRecordedAnew() throws Exception {
        record(clone, "@Setting(version = \"1.1\", aliases = \"retries\") int maxRetries = 3;", "pawl:record");
        clone.commit("rename");
        runTheJob(0);
        assertThat(Files.readString(folder.resolve("summary.md"))).contains("`shop.retries` is now `shop.maxRetries`.");

        Files.delete(clone.root().resolve("pawl/shop.json"));
        assertThat(record(clone, "@Setting int maxRetries = 3;", "pawl:record"))
                .containsMatch("WARNING.*\\[pawl:history-lost]");
        clone.commit("record anew");
        assertThat(runTheJob(1)).containsMatch("(?s)ERROR.*\\[pawl:history-lost].*shop.retries is gone");
    }

    @Test
    void aBranchIsAmendedAndThenMerged() throws Exception {
        String amend = "pawl:fix pawl:record -Dpawl.base=origin/main -Dpawl.amend";
        record(clone, "@Setting int retries = 4; @Setting int size;", "pawl:fix pawl:record");
        assertThat(record(clone, "@Setting(version = \"1.1\") int retries = 5; @Setting int size;", amend))
                .containsMatch("(?s)shop.retries: version 1.1 is gone or replaced.*pawl pull");
        clone.commit("mine");

        record(origin, "@Setting int retries = 3; @Setting int share;", "pawl:record");
        origin.commit("theirs");
        clone.attempt("pull", "--no-rebase", "origin", "main");
        Path lock = clone.root().resolve("pawl/shop.json");
        assertThat(Files.readString(lock)).contains("<<<<<<<");
        record(
                clone,
                "@Setting(version = \"1.1\") int retries = 5; @Setting int size, share;",
                "pawl:record verify -DskipTests -Dpawl.base=origin/main");
        assertThat(Files.readString(lock)).containsMatch("(?s)\"default\": 5.*shop.share.*shop.size");
        assertThat(Files.readString(lock)).doesNotContain("\"default\": 4");
    }
}
