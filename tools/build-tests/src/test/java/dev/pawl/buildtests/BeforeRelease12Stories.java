package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.testing.Database;
import dev.pawl.testing.Schedules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The stories of the releases that know no relation, no share, no schedule and only the first conversions. */
abstract class BeforeRelease12Stories extends RollingPawlStories {
    @Test
    void besideRelationsSharesAndTimedValuesItNeverFailsOrAppliesHalf() throws Exception {
        String shop =
                "@Settings(name = \"shop\", features = \"tenant\") public class Shop { @Setting%s int min = 2; @Setting int max = 10; @Setting%s Duration beat = Duration.ofSeconds(3); }";
        Files.delete(sources.resolve("pawl/shop.json"));
        write(shop.formatted("", ""));
        released.compile(sources, oldBuild, "record").orFail();
        write(shop.formatted("(version = \"1.1\", atMost = \"max\")", "(version = \"1.1\", atLeast = \"1s\")"));
        current.compile(sources, newBuild, "record").orFail();
        List<String> names = List.of("min", "max", "beat");
        String url = "jdbc:sqlite:" + database;
        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read(names)).isEqualTo("2 10 PT3S");
            try (Instance next = new Instance(current, newBuild, database)) {
                assertThat(next.read(names)).isEqualTo("2 10 PT3S");
                await(
                        "the table of reports",
                        () -> Database.query(url, "SELECT COUNT(*) FROM sqlite_master WHERE name = 'pawl_instance'")
                                .equals("1"));
                await(
                        "the reports",
                        () -> Database.query(url, "SELECT COUNT(*) FROM pawl_instance")
                                .equals(isFirstRelease() ? "1" : "2"));
                assertThat(run(current, "rule set shop.max 20 --percent 100 --by tenant"))
                        .contains(
                                isFirstRelease()
                                        ? "Pawl 1.0 or 1.1 ignore a share"
                                        : "These run Pawl 1.1, and do not follow the share");
                assertThat(old.read("max") + " " + next.read("max")).isEqualTo("10 20");

                // Its command knows no relation and no bound, so the new instance reports the one and skips the other.
                set(released, "min=15", "beat=1ms");
                assertThat(next.read(names)).isEqualTo("15 20 PT3S");
                await(
                        "the breach",
                        () -> run(current, "instances").contains("breaks a relation: shop.min must be at most"));
                run(current, "rule set shop.min 3");

                run(current, "rule set shop.beat 9s --when tenant=acme --until 2099-01-01T00:00Z");
                run(current, "rule set shop.max 50 --when tenant=acme --until 2099-01-02T00:00Z");
                assertThat(old.read(names)).isEqualTo("3 50 PT9S");
                for (String verb : List.of("list", "history", "show shop.max", "show shop.min")) {
                    run(released, verb);
                }
                Path export = database.resolveSibling("export.json");
                Path copy = database.resolveSibling("copy.db");
                released.pawl(database, "export", export.toString()).orFail();
                released.pawl(copy, "import", export.toString()).orFail();
                assertThat(current.pawl(copy, "export").orFail()).isEqualTo(run(current, "export"));
                run(released, "rule set shop.max 60 --when tenant=acme");
                run(released, "rule set shop.max 50 --when tenant=acme");
                assertThat(run(current, "schedule")).doesNotContain("shop.max");
            }
            Schedules.makeDue(url, 1);
            Schedules.makeDue(url, 2);
            assertThat(run(current, "schedule")).contains("(overdue)");
            try (Instance next = new Instance(current, newBuild, database)) {
                assertThat(next.read(names) + ", " + old.read(names)).isEqualTo("3 50 PT3S, 3 50 PT0.001S");
            }
            assertThat(old.log()).doesNotContainMatch("damaged|skips|cannot be refreshed");
        }
    }

    @Test
    void besideTheConversionsThatItDoesNotKnowItReadsARightValueOrKeepsItsOwn() throws Exception {
        String shop =
                "@Settings(name = \"shop\", features = \"tenant\") public class Shop { enum Mode { ALWAYS, NEVER, AUTO } %s }";
        Files.delete(sources.resolve("pawl/shop.json"));
        write(
                shop.formatted(
                        "@Setting int idle = -1; @Setting boolean init = true; @Setting String hosts = \"a\"; @Setting String pause = \"1s\";"));
        released.compile(sources, oldBuild, "record").orFail();
        write(shop.formatted("""
         @Setting(version = "2.0") @Conversion(to = "2.0", values = "-1=null", unit = "ms") Duration idle;
         @Setting(version = "2.0") @Conversion(to = "2.0", values = {"true=ALWAYS", "false=NEVER"}) Mode init = Mode.ALWAYS;
         @Setting(version = "2.0") @Conversion(to = "2.0", split = ",") List<String> hosts = List.of("a");
         @Setting(version = "2.0") @Conversion(to = "2.0", parse = true) Duration pause = Duration.ofSeconds(1);"""));
        current.compile(sources, newBuild, "record").orFail();
        List<String> names = List.of("idle", "init", "hosts", "pause");

        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read(names)).isEqualTo("-1 true a 1s");
            set(released, "idle=250", "init=false", "hosts=b, c", "pause=2s");
            try (Instance next = new Instance(current, newBuild, database)) {
                assertThat(next.read(names)).isEqualTo("Optional[PT0.25S] NEVER [b, c] PT2S");
                assertThat(old.read(names)).isEqualTo("250 false b, c 2s");

                assertThat(set(current, "idle=null", "init=ALWAYS", "hosts=d,e", "pause=1m30s"))
                        .doesNotContain("does not reach");
                assertThat(old.read(names)).isEqualTo("-1 true d,e 90s");

                String told = set(current, "idle=1us", "init=AUTO", "hosts=[\"f,g\"]");
                names.subList(0, 3)
                        .forEach(name -> assertThat(told)
                                .contains(
                                        "of shop." + name + " does not reach readers at 1.0. They keep what they had"));
                assertThat(old.read(names)).isEqualTo("-1 true d,e 90s");

                // The release takes these conversions for code, so it leaves old readers their value.
                String ofRelease = set(released, "idle=5s");
                assertThat(ofRelease.contains("They keep what they had")).isEqualTo(!isFirstRelease());
                assertThat(List.of(next.read("idle"), old.read("idle")))
                        .containsExactly("Optional[PT5S]", "-1")
                        .inOrder();
                if (!isFirstRelease()) {
                    await(
                            "the reports",
                            () -> current.pawl(database, "get", "shop.idle", "--explain")
                                    .output()
                                    .matches("(?s).*shop.idle 1.0 = -1 on [^\\n]*cannot run the conversion.*"));
                }
            }
        }
        try (Instance restarted = new Instance(released, oldBuild, database)) {
            assertThat(restarted.read(names)).isEqualTo("-1 true d,e 90s");
        }
        assertExportsPassThroughTheRelease();
    }

    /** Sets each NAME=VALUE with a release's command, and returns what that printed. */
    private String set(Release writer, String... rules) throws Exception {
        StringBuilder output = new StringBuilder();
        for (String rule : rules) {
            output.append(writer.pawl(database, ("rule=set=shop." + rule).split("=", -1))
                    .orFail());
        }
        return output.toString();
    }
}
