package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.testing.Locks;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeFormatter;
import org.eclipse.jgit.merge.MergeResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LockTest extends ProjectTestBase {
    private static final String OTHER = "@Settings(name = \"other\") class Other { %s }";

    @Test
    void isSortedWithALineForEachVersionWhateverTheOrderOfFields() {
        project.config("@Setting int tries = 3; @Setting boolean on;").record();
        project.config(
                        "@Setting boolean on; /** How {@code often}.\r\n @since 2 */ @Setting(version = \"1.1\", aliases = \"tries\") int attempts = 3;")
                .record();
        assertThat(Locks.withoutSeals(project.lockText("shop"))).isEqualTo("""
                {
                  "pawlLock": 1,
                  "group": "shop",
                  "class": "shop.Config",
                  "settings": {
                    "shop.on": {
                      "versions": [
                        {"version": "1.0", "name": "shop.on", "type": "bool", "default": false}
                      ]
                    },
                    "shop.tries": {
                      "description": "How often.",
                      "versions": [
                        {"version": "1.0", "name": "shop.tries", "type": "int32", "default": 3},
                        {"version": "1.1", "name": "shop.attempts", "type": "int32", "default": 3, "aliases": ["shop.tries"]}
                      ]
                    }
                  }
                }
                """);
        project.config("/** Other words. */ @Setting(version = \"1.1\") int attempts = 3; @Setting boolean on;")
                .compile("locked")
                .assertClean();
    }

    @Test
    void onlyASuccessfulRecordWritesIt() {
        project.source("Other", OTHER.formatted("@Setting int x;"))
                .config("@Setting int a;")
                .record();
        String recorded = project.lockText("shop");
        project.config("/** New. */ @Setting(version = \"1.1\") int a;")
                .check()
                .assertOnly("MANDATORY_WARNING 1: [pawl:unrecorded]", "shop.a: 1.0 -> 1.1");
        project.compile("locked").assertError(1, "unrecorded", "shop.a: 1.0 -> 1.1");
        project.source("Other", OTHER.formatted("@Setting int x = 1;"))
                .compile("record")
                .assertError(1, "unversioned-change");
        assertThat(project.lockText("shop")).isEqualTo(recorded);
    }

    @Test
    void aMissingOptionOrFolderIsSaidLoudly() {
        project.config("@Setting int a;");
        project.compile(List.of(), project.newOutput())
                .assertOnly("MANDATORY_WARNING 1: [pawl:unchecked]", "Nothing is being checked");
        project.compile(List.of("-Apawl.mode=locked"), project.newOutput())
                .assertError(1, "bad-declaration", "-Apawl.lock is not set");
        project.check()
                .assertOnly("MANDATORY_WARNING 1: [pawl:unrecorded]", project.lock + " does not exist", "misspelt");
        project.compile("lokced").assertError(-1, "bad-declaration", "check, record or locked");
        assertThat(Files.exists(project.lock)).isFalse();
        project.compile("record").assertOnly("NOTE -1: [pawl:unchecked]", "Started the lock in " + project.lock);
    }

    @Test
    void theWayItIsSavedAndWhereDoesNotCount(@TempDir Path elsewhere) {
        String field = "@Setting String a = \"crème\";";
        project.config(field).record();
        String text = project.lockText("shop");
        Project moved = new Project(elsewhere);
        for (byte[] saved : List.of(
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE))) {
            Project.write(moved.lock.resolve("shop.json"), saved);
            moved.config(field).compile("locked").assertClean();
            moved.config(field.replace("è", "e")).check().assertError(2, "unversioned-change");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "pawlLock": 1    | "pawlLock": 2       | Upgrade Pawl
            "settings": {    | "settings": [       | The JSON is not valid at line
            "default": 0     | "default": "x"      | At "shop.a": "x" is not a number
            "default"        | "defualt"           | Did you mean default?
            "group": "shop"  | "group": "shops"    | Name it shops.json
            """)
    void aDamagedOneIsAnErrorAndIsLeftAlone(String original, String damaged, String words) {
        project.config("@Setting int a;").record();
        String text = project.lockText("shop").replace(original, damaged);
        Project.write(project.lock.resolve("shop.json"), text.getBytes(UTF_8));
        project.compile("record").assertError(1, "bad-lock", "shop.json", words);
        assertThat(project.lockText("shop")).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"@Setting(version = \"1.1\") int a = 2;", "@Setting(version = \"1.1\", aliases = \"a\") int z;"})
    void twoBranchesThatClaimOneVersionConflictInGit(String theirs) throws Exception {
        project.config("@Setting int a; @Setting int m;").record();
        Path file = project.lock.resolve("shop.json");
        Path base = Files.copy(file, project.root.resolve("base"));
        project.config(theirs + "@Setting int m;").record();
        Path other = Files.move(file, project.root.resolve("theirs"));
        Files.copy(base, file);
        project.config("@Setting(version = \"1.1\") int a = 1; @Setting int m;").record();

        MergeResult<RawText> merged = new MergeAlgorithm()
                .merge(
                        RawTextComparator.DEFAULT,
                        new RawText(base.toFile()),
                        new RawText(file.toFile()),
                        new RawText(other.toFile()));
        assertThat(merged.containsConflicts()).isTrue();
        try (OutputStream out = Files.newOutputStream(file)) {
            new MergeFormatter().formatMerge(out, merged, "base", "ours", "theirs", UTF_8);
        }
        project.check().assertError(1, "bad-lock", "merge marker at line");
    }

    @Test
    void aCompileOfOneClassNeitherReportsNorDropsTheOther() {
        Build whole = project.source(
                        "Other", OTHER.formatted("@Setting private int x; void setX(int x) { this.x = x; }"))
                .config("@Setting int a;")
                .record();
        String other = project.lockText("other");
        project.remove("Other")
                .options("-Xlint:-processing", "-cp", Project.LIBRARIES + File.pathSeparator + whole.output)
                .config("@Setting(version = \"1.1\") int a;")
                .record();
        assertThat(project.lockText("other")).isEqualTo(other);
        project.config("@Setting(version = \"1.1\") int a; @Setting(version = \"1.1\", aliases = \"other.x\") int x;")
                .check()
                .assertError(2, "name-taken", "the group other");
    }

    @Test
    void aGroupInTestSourcesIsNotMissedByTheMainCompile() throws IOException {
        Build main = project.config("@Setting int a;").record();
        project.remove("Config")
                .source("Other", OTHER.formatted("@Setting int x;"))
                .options("-cp", Project.LIBRARIES + File.pathSeparator + main.output);
        project.compile(
                        List.of("-Apawl.lock=" + project.lock, "-Apawl.mode=record"),
                        Files.createDirectory(project.root.resolve("test-classes")))
                .assertClean();
        project.remove("Other")
                .options()
                .config("@Setting int a;")
                .compile("locked")
                .assertClean();
    }

    @Test
    void aGroupThatIsGoneOrRenamedIsRemovedUntilItsLockIsDeleted() throws IOException {
        project.config("@Setting int a;").record();
        Build renamed = project.source("Config", "@Settings(name = \"store\") class Config { @Setting int a; }")
                .check();
        renamed.assertError(1, "removed", "is now the group store", "aliases = \"shop.a\"");
        project.remove("Config")
                .source("Plain", "class Plain {}")
                .check()
                .assertError(
                        -1, "removed", "its class shop.Config is gone", "delete " + project.lock.resolve("shop.json"));
        Files.delete(project.lock.resolve("shop.json"));
        project.check().assertClean();
    }

    @Test
    void aSettingMovesToAnotherGroupWithItsHistoryAndItsRules() {
        project.config("@Setting int a;").record().bind(registry);
        registry.admin().setRule("shop.a", Context.empty(), "5");
        project.config("").source("Other", OTHER.formatted("@Setting(aliases = \"shop.a\") int b;"));
        assertThat(project.check().errorTags()).containsExactly("unversioned-change");
        Build moved = project.source(
                        "Other", OTHER.formatted("@Setting(version = \"1.1\", aliases = \"shop.a\") int b;"))
                .record();
        assertThat(project.lockText("shop")).contains("\"movedTo\": \"other\"");
        registry.bind(moved.group("LiveOther"));
        assertThat(registry.lookup("other.b").orElseThrow().rules().toString()).isEqualTo("[{} = 5]");
        project.remove("Config").compile("locked").assertClean();
    }

    @Test
    void aGroupIsRenamedWhileItsSettingsKeepTheirNames() {
        project.config("@Setting int a;").record();
        project.source("Config", "@Settings(name = \"store\") class Config { @Setting(name = \"shop.a\") int a; }")
                .record();
        project.compile("locked").assertClean();
        project.source("Config", "@Settings(name = \"store\") class Config {}")
                .check()
                .assertError(1, "removed", "shop.a is recorded");
    }

    @Test
    void aClassCannotTakeTheGroupOfOneThatTheCompileDoesNotSee() {
        Build main = project.config("@Setting int a;").record();
        String recorded = project.lockText("shop");
        project.remove("Config")
                .source("Copy", "@Settings(name = \"shop\") class Copy { @Setting int a; }")
                .options("-cp", Project.LIBRARIES + File.pathSeparator + main.output)
                .compile("record")
                .assertError(1, "name-taken", "belongs to shop.Config", "clean the build");
        assertThat(project.lockText("shop")).isEqualTo(recorded);
        project.options().check().assertOnly("MANDATORY_WARNING 1: [pawl:unrecorded]", "shop.Config -> shop.Copy");
    }

    @Test
    void theSourceFolderTellsATestBeforeTheOutputFolderDoes() throws IOException {
        String source = Project.IMPORTS + OTHER.formatted("@Setting int x;");
        project.file("main/java/shop/Other", source)
                .compile(
                        List.of("-Apawl.lock=" + project.lock, "-Apawl.mode=record"),
                        Files.createDirectory(project.root.resolve("LoadTest")));
        assertThat(registry.plan(project.lock)).hasSize(1);

        new Project(project.root)
                .file("integrationTest/java/shop/Other", source)
                .check()
                .assertOnly("MANDATORY_WARNING 1: [pawl:unrecorded]", "moved to the test sources");
    }

    @Test
    void aSettingMovesToAnotherModuleWithItsPastedEntry(@TempDir Path elsewhere) {
        project.config("@Setting int a;").record().bind(registry);
        registry.admin().setRule("shop.a", Context.empty(), "5");
        Project target = new Project(elsewhere);
        String pasted = project.lockText("shop")
                .replace("\"group\": \"shop\"", "\"group\": \"other\"")
                .replace("shop.Config", "shop.Other");
        Project.write(target.lock.resolve("other.json"), pasted.getBytes(UTF_8));

        target.source("Other", OTHER.formatted("@Setting(aliases = \"shop.a\") int b;"))
                .check()
                .assertError(1, "unversioned-change");
        Build moved = target.source(
                        "Other", OTHER.formatted("@Setting(version = \"1.1\", aliases = \"shop.a\") int b;"))
                .record();
        registry.bind(moved.group("LiveOther"));
        assertThat(registry.lookup("other.b").orElseThrow().rules().toString()).isEqualTo("[{} = 5]");
    }
}
