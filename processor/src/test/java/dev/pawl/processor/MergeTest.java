package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.testing.GitRepository;
import dev.pawl.testing.Locks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two branches record their own changes, and the real git merges them. */
class MergeTest extends ProjectTestBase {
    private static final int SEEDS = Integer.getInteger("pawl.merges", 40);

    /** A field as a branch has it, under the key of its first name. */
    private record Field(String name, int major, int minor, int fallback, String extra, String doc, boolean retired) {
        static Field named(String name) {
            return new Field(name, 1, 0, 1, "", "", false);
        }

        String source(String key) {
            return retired
                    ? ""
                    : "/** %s */ @Setting(version = \"%d.%d\"%s) %s long %s = %d;"
                            .formatted(
                                    doc,
                                    major,
                                    minor,
                                    name.equals(key) ? "" : ", aliases = \"" + key + "\"",
                                    extra,
                                    name,
                                    fallback);
        }

        Field changed(Random random, String branch) {
            int other = fallback + 1 + random.nextInt(3);
            return switch (random.nextInt(5)) {
                case 0 -> new Field(name, major, minor + 1, other, extra, doc, false);
                case 1 -> new Field(name + branch, major, minor + 1, fallback, extra, doc, false);
                case 2 ->
                    new Field(
                            name + branch + "Fine",
                            major + 1,
                            0,
                            fallback * 10,
                            "@Conversion(to = \"2.0\", times = 10)",
                            doc,
                            false);
                case 3 -> new Field(name, major, minor, fallback, extra, "Words of " + branch + ".", false);
                default -> new Field(name, major, minor, fallback, extra, doc, true);
            };
        }
    }

    private static Build record(Project project, Map<String, Field> fields) {
        String retired = fields.values().stream()
                .filter(Field::retired)
                .map(field -> '"' + field.name + '"')
                .collect(joining(", "));
        return project.config(
                        ", retired = {" + retired + "}",
                        fields.entrySet().stream()
                                .map(each -> each.getValue().source(each.getKey()))
                                .collect(joining("\n")))
                .recordAnyway();
    }

    /** Changes some of these settings, and adds some whose names lie among theirs. Returns what it has changed or added. */
    private static Map<String, Field> edit(List<String> keys, String branch, Random random) {
        Map<String, Field> changed = new TreeMap<>();
        keys.stream()
                .filter(key -> random.nextBoolean())
                .forEach(key -> changed.put(key, Field.named(key).changed(random, branch)));
        for (int i = random.nextInt(3); i > 0; i--) {
            String name = (char) ('a' + random.nextInt(8)) + "New" + branch;
            changed.put(name, Field.named(name));
        }
        return changed;
    }

    private static Map<String, Field> plus(Map<String, Field> base, Map<String, Field> changes) {
        Map<String, Field> all = new TreeMap<>(base);
        all.putAll(changes);
        return all;
    }

    @Test
    void bothHistoriesAreWholeOrAMessageNamesTheSettingThatBothChanged(@TempDir Path folder) {
        int conflicts = 0;
        int contested = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            Project project = new Project(folder.resolve("seed" + seed));
            GitRepository repository = GitRepository.create(project.root);
            List<String> keys = new ArrayList<>(List.of("b", "c", "d", "e", "f", "g"));
            Map<String, Field> base = new TreeMap<>();
            keys.forEach(key -> base.put(key, Field.named(key)));
            Collections.shuffle(keys, random);
            Map<String, Field> ours = edit(keys.subList(0, 3), "Ours", random);
            Map<String, Field> theirs = edit(keys.subList(3, 5), "Theirs", random);
            String both = random.nextInt(4) == 0 ? keys.get(5) : null;
            if (both != null) {
                ours.put(both, new Field(both, 1, 1, 7, "", "", false));
                theirs.put(both, new Field(both, 1, 1 + random.nextInt(2), 8, "", "", false));
            }

            record(project, base).assertClean();
            repository.commit("base");
            repository.git("switch", "--create", "theirs");
            record(project, plus(base, theirs)).assertClean();
            GroupLock ofTheirs = LockFormat.read(project.lockText("shop"));
            repository.commit("theirs");
            repository.git("switch", "main");
            record(project, plus(base, ours)).assertClean();
            GroupLock ofOurs = LockFormat.read(project.lockText("shop"));
            repository.commit("ours");
            repository.attempt(
                    "-c", "merge.conflictStyle=" + List.of("merge", "diff3").get(seed % 2), "merge", "theirs");
            String merged = project.lockText("shop");
            conflicts += merged.contains("<<<<<<<") ? 1 : 0;

            Build build = record(project, plus(plus(base, theirs), ours));
            if (both != null) {
                contested++;
                build.assertError(1, "bad-lock", "Both branches have changed shop." + both + ".");
                assertThat(project.lockText("shop")).isEqualTo(merged);
                continue;
            }
            assertWithMessage("seed %s:\n%s", seed, merged)
                    .that(build.diagnostics)
                    .isEmpty();
            Map<String, LockedSetting> expected = new TreeMap<>(ofOurs.settings());
            theirs.keySet()
                    .forEach(key ->
                            expected.put("shop." + key, ofTheirs.settings().get("shop." + key)));
            GroupLock result = LockFormat.read(project.lockText("shop"));
            assertWithMessage("seed %s", seed).that(result.settings()).isEqualTo(expected);
            assertThat(result.unsealed()).isEmpty();
        }
        assertThat(conflicts - contested).isAtLeast(SEEDS / 8);
        assertThat(contested).isAtLeast(SEEDS / 8);
    }

    private GitRepository branchOff(String base, String theirs, String ours) {
        GitRepository repository = GitRepository.create(project.root);
        project.config(base).record();
        repository.commit("base");
        repository.git("switch", "--create", "theirs");
        project.config(theirs).record();
        repository.commit("theirs");
        repository.git("switch", "main");
        project.config(ours).record();
        repository.commit("ours");
        return repository;
    }

    @Test
    void anOrdinaryCompileFailsOnTheMarkersAndSaysToRecord() {
        branchOff("@Setting int a;", "@Setting int a, retries;", "@Setting int a, retryDelay;")
                .attempt("merge", "theirs");
        project.config("@Setting int a, retries, retryDelay;");
        project.check().assertError(1, "bad-lock", "merge marker at line", "record. That merges");
        project.record();
        project.compile("locked").assertClean();
    }

    @Test
    void theAdviceForASettingThatBothChangedLeadsToARecordedLock() {
        branchOff(
                        "@Setting int a, m;",
                        "@Setting(version = \"1.1\") int a = 1; @Setting int m;",
                        "@Setting(version = \"1.1\") int a = 2; @Setting int m, z;")
                .attempt("merge", "theirs");
        String chosen = project.lockText("shop").replaceFirst("(?s)<{7}.*?={7}\n(.*?)>{7}[^\n]*\n", "$1");
        Project.write(project.lock.resolve("shop.json"), chosen.getBytes(UTF_8));
        project.config("@Setting(version = \"1.2\") int a = 2; @Setting int m, z;")
                .record();
        assertThat(project.lockText("shop"))
                .containsMatch("(?s)\"1.1\".*\"default\": 1.*\"1.2\".*\"default\": 2.*shop.z");
    }

    @Test
    void aSettingThatOneBranchRetiresKeepsTheVersionThatTheOtherGaveIt() {
        GitRepository repository = branchOff(
                "@Setting int a, m;", "@Setting int a; @Setting(version = \"1.1\") int m = 1;", "@Setting int a, m;");
        project.config(", retired = \"m\"", "@Setting int a;").record();
        repository.commit("retire");
        repository.attempt("merge", "theirs");
        assertThat(project.lockText("shop")).contains("<<<<<<<");
        project.config(", retired = \"m\"", "@Setting int a;").record();
        assertThat(project.lockText("shop")).containsMatch("(?s)\"retired\": true.*\"1.1\"");
    }

    @Test
    void aSettingThatOneBranchMovesAndTheOtherChangesIsNamed() {
        GitRepository repository = branchOff(
                "@Setting int a, m;", "@Setting int a; @Setting(version = \"1.1\") int m = 1;", "@Setting int a, m;");
        project.config("@Setting int a;")
                .source(
                        "Pay",
                        "@Settings(name = \"pay\") class Pay { @Setting(version = \"1.1\", aliases = \"shop.m\") int m; }")
                .record();
        repository.commit("move");
        repository.attempt("merge", "theirs");
        project.config("@Setting int a;")
                .recordAnyway()
                .assertError(1, "name-taken", "Two branches have changed shop.m");
    }

    @Test
    void aBranchFromBeforeTheSealsIsMergedToo() {
        GitRepository repository = GitRepository.create(project.root);
        for (String members : List.of("@Setting int a, b;", "@Setting(version = \"1.1\") int a = 1; @Setting int b;")) {
            project.config(members).record();
            Project.write(
                    project.lock.resolve("shop.json"),
                    Locks.withoutSeals(project.lockText("shop")).getBytes(UTF_8));
            repository.commit("by an older release");
        }
        repository.git("switch", "--create", "sealed", "HEAD~");
        project.config("@Setting int a, b;").record();
        repository.commit("sealed");
        repository.attempt("merge", "main");
        project.config("@Setting(version = \"1.1\") int a = 1; @Setting int b;").record();
        assertThat(LockFormat.read(project.lockText("shop"))
                        .settings()
                        .get("shop.a")
                        .lineage()
                        .versions())
                .hasSize(2);
    }
}
