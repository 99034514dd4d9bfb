package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.testing.Locks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("matrix")
class BesideRelease11IT extends BeforeRelease12Stories {
    private static final String BEFORE = """
            @Settings(name = "shop", features = "tenant")
            public class Shop {
                static class Pool { @Setting ByteSize buffer = ByteSize.ofKilobytes(8); }
                @Setting final Pool pool = new Pool();
                @Setting int offsetSeconds = 30;
                @Setting String host = "a";
                @Setting int limit = -1;
                @Setting String server = "localhost";
                @Setting(computed = true) int threads = "two".length();
                @Setting(secret = true) String password = "hunter2";
            }""";

    /** Each change is one that later releases ask about, or would refuse for some values. */
    private static final String AFTER = BEFORE.replace(
                    "@Setting int offsetSeconds = 30;",
                    "@Setting(version = \"2.0\", aliases = \"offsetSeconds\") @Conversion(to = \"2.0\", times = 1000) int offsetMillis = 30_000;")
            .replace(
                    "@Setting String host = \"a\";",
                    "@Setting(version = \"2.0\", aliases = \"host\") @Conversion(to = \"2.0\", wrap = true) List<String> hosts = List.of(\"a\");")
            .replace("@Setting int limit = -1;", "@Setting(version = \"1.1\", aliases = \"limit\") int limitKb = 5;")
            .replace(
                    "@Setting String server = \"localhost\";",
                    "@Setting(version = \"1.1\", aliases = \"server\") String url = \"tcp://localhost:1\";");

    @Override
    Release release() throws Exception {
        return Release.second();
    }

    @Test
    void itsApplyTakesASharedRuleWholeAndNeverMakesATimedValueLast() throws Exception {
        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read("tries")).isEqualTo("3");
        }
        run(current, "rule set shop.tries 4 --percent 100 --by tenant");
        run(current, "rule set shop.tries 9 --when tenant=acme --for 2h");
        Path ours = database.resolveSibling("ours.yaml");
        Path theirs = database.resolveSibling("theirs.yaml");
        current.pawl(database, "dump", ours.toString()).orFail();
        released.pawl(database, "dump", theirs.toString()).orFail();
        for (Release command : List.of(released, current)) {
            assertThat(command.pawl(database, "apply", theirs.toString(), "--prune")
                            .orFail())
                    .contains("Nothing to change");
        }
        assertThat(run(current, "schedule")).contains("shop.tries");
        released.pawl(database, "apply", ours.toString(), "--prune").orFail();
        assertThat(run(current, "get shop.tries --when tenant=acme")).isEqualTo("4");
        assertThat(run(current, "schedule")).isEqualTo("No change is scheduled.");
    }

    @Test
    void whatItHasRecordedKeepsItsMeaning() throws Exception {
        Files.delete(sources.resolve("pawl/shop.json"));
        write(BEFORE);
        released.compile(sources, oldBuild, "record").orFail();
        write(AFTER);
        Path recorded = oldBuild.resolveSibling("recorded");
        released.compile(sources, recorded, "record").orFail();
        String lock = Files.readString(sources.resolve("pawl/shop.json"));

        assertThat(current.compile(sources, newBuild, "locked").orFail()).isEmpty();
        current.compile(sources, newBuild, "record").orFail();
        assertThat(Locks.withoutSeals(Files.readString(sources.resolve("pawl/shop.json"))))
                .isEqualTo(lock);

        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read("host")).isEqualTo("a");
            released.pawl(database, "rule", "set", "shop.host", "a,b").orFail();
            released.pawl(database, "rule", "set", "shop.offsetSeconds", "--", "-5")
                    .orFail();
            try (Instance rebuilt = new Instance(current, newBuild, database)) {
                assertThat(rebuilt.read("offsetMillis")).isEqualTo("-5000");
                for (Release runtime : List.of(released, current)) {
                    try (Instance instance = new Instance(runtime, recorded, database)) {
                        assertThat(List.of(
                                        instance.read("offsetMillis"),
                                        instance.read("hosts"),
                                        instance.read("pool.buffer"),
                                        instance.read("threads"),
                                        instance.read("password")))
                                .containsExactly("-5000", "[a,b]", "8KB", "3", "hunter2")
                                .inOrder();
                        assertThat(instance.log()).isEmpty();
                    }
                }
                released.pawl(database, "rule", "set", "shop.offsetMillis", "7000")
                        .orFail();
                assertThat(List.of(old.read("offsetSeconds"), rebuilt.read("offsetMillis")))
                        .containsExactly("7", "7000")
                        .inOrder();
            }
        }
        Path rules = database.resolveSibling("rules.yaml");
        Files.writeString(rules, released.pawl(database, "dump").orFail());
        assertThat(current.pawl(database, "apply", rules.toString()).orFail()).contains("Nothing to change");
        assertExportsPassThroughTheRelease();
    }
}
