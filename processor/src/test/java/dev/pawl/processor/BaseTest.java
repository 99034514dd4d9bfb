package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.processor.build.BuildTool;
import dev.pawl.processor.build.FixStep;
import dev.pawl.processor.build.LockStep;
import dev.pawl.testing.GitRepository;
import dev.pawl.testing.Jvm;
import dev.pawl.testing.Locks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lock is held against a base in a real repository, with the module in a subfolder. */
class BaseTest {
    private static final String RETRIES = "@Setting int retries = 3;";
    private static final String LOST = "(?s)\\[pawl:history-lost].*shop.retries is gone, with all its history";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private GitRepository repository;
    private Project project;

    @BeforeEach
    void commitTheFirstVersionAndBranchOff() {
        repository = GitRepository.create(folder.resolve("my repo"));
        project = moduleIn(repository.root());
        project.config(RETRIES).record();
        repository.commit("first");
        repository.git("switch", "--create", "work");
    }

    private static Project moduleIn(Path root) {
        return new Project(root.resolve("services/shop"));
    }

    private LockStep step(String base, boolean amends) {
        Path output = project.newOutput();
        List<String> options =
                new ArrayList<>(List.of("-Apawl.lock=" + project.lock, "-Apawl.build=maven", "-Apawl.mode=quiet"));
        options.addAll(amends ? List.of("-Apawl.amend=" + base) : List.of());
        project.compile(options, output).assertClean();
        return new LockStep(
                BuildTool.MAVEN_PLUGIN,
                project.lock,
                List.of(output),
                true,
                base == null ? null : new LockStep.BaseOption(base, amends, folder.resolve("changes.md")));
    }

    private String check(String base) {
        return step(base, false).check().toString();
    }

    private void record(String members) {
        project.config(members);
        step(null, false).record(warnings::add);
    }

    private void amend(String members) {
        project.config(members);
        step("main", true).record(warnings::add);
    }

    private void renameWithANewLock() throws IOException {
        Files.delete(project.lock.resolve("shop.json"));
        record("@Setting int maxRetries = 3;");
    }

    @Test
    void aLockThatOnlyAddsPassesAndLeavesItsChanges() {
        record("@Setting(version = \"1.1\", aliases = \"retries\") int maxRetries = 3;");
        assertThat(check("main")).contains("It only adds to the lock of main");
        assertThat(Project.read(folder.resolve("changes.md"))).contains("`shop.retries` is now `shop.maxRetries`.");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLockThatWasRecordedAnewIsWarnedOfAndFailsUntilACommitDropsTheHistory() throws IOException {
        renameWithANewLock();
        assertThat(warnings.toString()).containsMatch(LOST);
        repository.commit("rename");
        assertThat(refusal(() -> check("main"))).containsMatch(LOST + ".*Pawl-Drops: shop.retries$");

        repository.commit("It was never deployed.\n\nPawl-Drops: shop.retries");
        assertThat(check("main")).contains("only adds");
    }

    @Test
    void aRecordingWithNoPluginWarnsToo() throws IOException {
        Files.delete(project.lock.resolve("shop.json"));
        project.config("@Setting int maxRetries = 3;")
                .compile("record")
                .assertAdvice("MANDATORY_WARNING", "history-lost", "the last commit");
    }

    @Test
    void aVersionThatWasRecordedAnewWithAnotherDefaultFails() throws IOException {
        Files.delete(project.lock.resolve("shop.json"));
        record("@Setting int retries = 4;");
        assertThat(refusal(() -> check("main"))).contains("shop.retries: version 1.0 is gone or replaced");
    }

    @Test
    void whatTheBaseHasGainedSinceTheBranchLeftItIsNoLoss() {
        repository.git("switch", "main");
        record(RETRIES + "@Setting int later;");
        repository.commit("later");
        repository.git("switch", "work");
        project.config(RETRIES);
        assertThat(check("main")).contains("only adds");
    }

    @Test
    void aLostSealFails() {
        Project.write(
                project.lock.resolve("shop.json"),
                Locks.withoutSeals(project.lockText("shop")).getBytes(UTF_8));
        assertThat(check(null)).contains("up to date");
        assertThat(refusal(() -> check("main")))
                .containsMatch("(?s)\\[pawl:lock-edited] These files have lost seals.*shop.json");
    }

    @Test
    void aReleaseThatTheBaseHasWithOtherSettingsFails() throws IOException {
        repository.git("switch", "main");
        project.config(", version = \"1.1.0\"", RETRIES).record();
        repository.commit("release");
        Files.delete(project.lock.resolve("shop.json"));
        project.config(", version = \"1.1.0\"", RETRIES + "@Setting int more;").record();
        assertThat(refusal(() -> check("main"))).containsMatch("(?s)\\[pawl:release].*Set version = \"1.2.0\"");
    }

    @Test
    void itWorksInAWorkTree() throws IOException {
        Path tree = folder.resolve("tree");
        repository.git("worktree", "add", tree.toString());
        project = moduleIn(tree).config(RETRIES);
        assertThat(check("main")).contains("only adds");
        renameWithANewLock();
        assertThat(refusal(() -> check("main"))).containsMatch(LOST);
    }

    @Test
    void aShallowCloneIsToldWhatToFetchAndThenWorks() throws IOException {
        renameWithANewLock();
        repository.commit("rename");
        GitRepository clone = new GitRepository(folder.resolve("clone"));
        repository.git(
                "clone",
                "--depth=1",
                repository.root().toUri().toString(),
                clone.root().toString());
        project = moduleIn(clone.root()).config("@Setting int maxRetries = 3;");
        for (String cause : List.of("no such commit", "The clone is shallow")) {
            String message = refusal(() -> check("origin/main"));
            assertThat(message).contains(cause);
            clone.git(message.substring(message.lastIndexOf("git fetch") + 4).split(" "));
        }
        assertThat(refusal(() -> check("origin/main"))).containsMatch(LOST);

        GitRepository deepEnough = new GitRepository(folder.resolve("deep enough"));
        repository.git(
                "clone",
                "--depth=2",
                "--no-single-branch",
                repository.root().toUri().toString(),
                deepEnough.root().toString());
        project = moduleIn(deepEnough.root()).config("@Setting int maxRetries = 3;");
        assertThat(refusal(() -> check("origin/main"))).containsMatch(LOST);
    }

    @Test
    void aLockFolderThatWasMovedIsFollowed() throws IOException {
        Files.move(project.root, repository.root().resolve("store"));
        project = new Project(repository.root().resolve("store")).config(RETRIES);
        assertThat(check("main")).contains("only adds");
        assertThat(Project.read(folder.resolve("changes.md"))).contains("No setting has changed.");
        renameWithANewLock();
        assertThat(refusal(() -> check("main"))).containsMatch(LOST);
    }

    @Test
    void aGroupThatMovesToAnotherModuleWithItsFileIsNoLossAndADeletedOneIs() throws IOException {
        Path moved =
                Files.createDirectories(repository.root().resolve("other/pawl")).resolve("shop.json");
        Files.move(project.lock.resolve("shop.json"), moved);
        project.source("Config", "class Config {}");
        assertThat(check("main")).contains("no @Settings class");
        Files.delete(moved);
        assertThat(refusal(() -> check("main"))).containsMatch(LOST + ".*Pawl-Drops: shop$");
    }

    @Test
    void aProjectsFirstCommitHasNothingToLose() {
        repository = GitRepository.create(folder.resolve("new"));
        project = moduleIn(repository.root());
        record(RETRIES);
        assertThat(check("main")).contains("only adds");
        assertThat(Project.read(folder.resolve("changes.md"))).contains("## New");
        repository.commit("first");
        assertThat(check("main")).contains("only adds");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aBaseThatCannotBeFoundIsAnError() {
        assertThat(refusal(() -> check(""))).contains("The base is empty");
        assertThat(refusal(() -> check("--all"))).contains("no such commit");
        project = new Project(folder.resolve("no repository"));
        record(RETRIES);
        assertThat(refusal(() -> check("origin/main"))).contains("Build in a git clone, after: git fetch origin main");
    }

    @Test
    void withoutGitTheCheckFailsAndSaysSo() throws Exception {
        ProcessBuilder task = new ProcessBuilder(Jvm.java(
                        "-cp",
                        Project.PROCESSOR_PATH,
                        "-Dpawl.base=origin/main",
                        "-Dpawl.changes=" + folder.resolve("changes.md"),
                        LockTask.class.getName(),
                        "check",
                        project.lock.toString(),
                        step(null, false).classFolders().get(0).toString()))
                .redirectErrorStream(true);
        task.environment().put("PATH", folder.resolve("no programs").toString());
        Process process = task.start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .containsMatch("(?s)git cannot be run.*Install it.*git fetch origin main");
        assertThat(process.waitFor()).isEqualTo(1);
    }

    @Test
    void amendingMakesOneVersionOfThreeAndListsWhatItDrops() {
        record("@Setting(version = \"1.1\") int retries = 4;");
        record("@Setting(version = \"1.2\") int retries = 5; @Setting int trial;");
        project.source("Extra", "@Settings(name = \"extra\") class Extra { @Setting int size; }")
                .record();
        project.remove("Extra");
        amend("@Setting(version = \"1.1\") int retries = 6;");
        assertThat(warnings.toString())
                .containsMatch(
                        "(?s)extra.size is gone.*shop.retries: versions 1.1, 1.2 are gone or replaced.*shop.trial is gone.*pawl pull");
        assertThat(project.lock.toFile().list()).asList().containsExactly("shop.json");
        assertThat(project.lockText("shop")).doesNotContainMatch("trial|\"default\": [45]");
        assertThat(check("main")).contains("only adds");
    }

    @Test
    void amendingSaysHowToDropAGroupWhoseLockIsAlreadyDeleted() throws IOException {
        project.source("Extra", "@Settings(name = \"extra\") class Extra { @Setting int size; }")
                .record();
        repository.git("switch", "main");
        repository.commit("extra");
        repository.git("switch", "--create", "other");
        project.remove("Extra");
        Files.delete(project.lock.resolve("extra.json"));
        assertThat(project.options("-Apawl.build=maven", "-Apawl.amend=main")
                        .fix()
                        .left()
                        .toString())
                .contains("put this line in a commit's message: Pawl-Drops: extra");

        repository.commit("Pawl-Drops: extra");
        assertThat(project.fix().left()).isEmpty();
    }

    @Test
    void amendingNeitherLosesNorGuessesAConversionThatOnlyTheLockHas() {
        record(RETRIES + "@Setting int bufferKb = 0;");
        repository.git("switch", "main");
        repository.commit("buffer");
        String renamed = RETRIES + "@Setting(version = \"2.0\", aliases = \"bufferKb\") %s int bufferBytes = 0;";
        record(renamed.formatted("@Conversion(to = \"2.0\", times = 1000)"));
        project.config(renamed.formatted("")).options("-Apawl.build=maven", "-Apawl.amend=main");
        project.compile("quiet").assertError(2, "history-lost", "to 2.0: times 1000");
        assertThat(project.fix().fixed()).isEmpty();
    }

    @Test
    void amendingLeavesAQuestionOfMeaningThatTheBranchHadAnsweredToTheUser() {
        record(RETRIES + "@Setting int waitSeconds = 0;");
        repository.git("switch", "main");
        repository.commit("wait");
        String renamed = RETRIES + "@Setting(version = \"1.1\", aliases = \"waitSeconds\") %s int waitMillis = 0;";
        record(renamed.formatted("@SameMeaning(\"1.1\")"));
        FixStep.Result fix = project.config(renamed.formatted(""))
                .options("-Apawl.build=maven", "-Apawl.amend=main")
                .fix();
        assertThat(fix.fixed()).isEmpty();
        assertThat(fix.left().toString()).contains("[pawl:meaning]");
    }

    @Test
    void amendingKeepsThePastThatWasPulledFromAnotherModule() {
        String moved = RETRIES + "@Setting(version = \"1.1\", aliases = \"pay.limit\") int limit = %d;";
        record(moved.formatted(5));
        try (Registry registry = Registry.inMemory()) {
            registry.declare(Declaration.of("pay.limit", SettingType.INT32, 5));
            registry.pull(project.lock);
        }
        amend(moved.formatted(6));
        assertThat(project.lockText("shop")).contains("{\"version\": \"1.0\", \"name\": \"pay.limit\"");
    }

    @Test
    void amendingStillWorksBesideASettingWhoseHistoryIsDropped() throws IOException {
        record(RETRIES + "@Setting int size = 1;");
        repository.git("switch", "main");
        repository.commit("size");
        repository.git("switch", "--create", "other");
        Files.delete(project.lock.resolve("shop.json"));
        record("@Setting int retries = 9; @Setting int size = 1;");
        record("@Setting int retries = 9; @Setting(version = \"1.1\") int size = 2;");
        repository.commit("Pawl-Drops: shop.retries");
        amend("@Setting int retries = 9; @Setting(version = \"1.1\") int size = 3;");
        assertThat(check("main")).contains("only adds");
    }

    @Test
    void aModuleThatIsDeletedWholeIsMissedByTheOneAbove() throws IOException {
        repository.git("rm", "-r", "services/shop");
        project = new Project(repository.root()).source("Plain", "class Plain {}");
        assertThat(refusal(() -> check("main"))).containsMatch(LOST + ".*Pawl-Drops: shop$");
    }

    @Test
    void aModuleAboveLeavesTheLocksOfLivingModulesAlone() {
        project = new Project(repository.root()).source("Plain", "class Plain {}");
        assertThat(check("main")).contains("no @Settings class");
    }

    @Test
    void amendingDuringAMergeKeepsWhatTheBaseBrings() {
        repository.git("switch", "main");
        record("@Setting(version = \"1.1\") int retries = 4;");
        repository.commit("later");
        repository.git("switch", "work");
        repository.commit("own work");
        repository.git("merge", "--no-commit", "main");
        amend("@Setting(version = \"1.2\") int retries = 5;");
        assertThat(project.lockText("shop")).contains("\"default\": 4");
        assertThat(warnings).isEmpty();
    }
}
