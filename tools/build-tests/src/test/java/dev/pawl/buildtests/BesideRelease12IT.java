package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BesideRelease12IT extends RollingPawlStories {
    @Override
    Release release() throws Exception {
        return Release.third();
    }

    @Test
    void whatItHasRecordedWithRelationsAndTheNewerConversionsKeepsItsMeaning() throws Exception {
        String shop = "@Settings(name = \"shop\", features = \"tenant\") public class Shop { %s }";
        Files.delete(sources.resolve("pawl/shop.json"));
        write(shop.formatted("@Setting int min = 2; @Setting int max = 10; @Setting String hosts = \"a\";"));
        released.compile(sources, oldBuild, "record").orFail();
        write(shop.formatted("""
                @Setting(version = "1.1", atMost = "max") int min = 2;
                @Setting int max = 10;
                @Setting(version = "2.0") @Conversion(to = "2.0", split = ",") List<String> hosts = List.of("a");"""));
        Path recorded = oldBuild.resolveSibling("recorded");
        released.compile(sources, recorded, "record").orFail();
        String lock = Files.readString(sources.resolve("pawl/shop.json"));

        assertThat(current.compile(sources, newBuild, "locked").orFail()).isEmpty();
        current.compile(sources, newBuild, "record").orFail();
        assertThat(Files.readString(sources.resolve("pawl/shop.json"))).isEqualTo(lock);

        List<String> names = List.of("min", "max", "hosts");
        try (Instance old = new Instance(released, recorded, database);
                Instance next = new Instance(current, newBuild, database)) {
            assertThat(old.read(names) + ", " + next.read(names)).isEqualTo("2 10 [a], 2 10 [a]");
            run(released, "rule set shop.max 20 --percent 100 --by tenant");
            run(current, "rule set shop.min 15 --when tenant=acme");
            run(released, "rule set shop.hosts b,c --for 2h");
            assertThat(old.read(names) + ", " + next.read(names)).isEqualTo("15 20 [b, c], 15 20 [b, c]");
            for (Release command : List.of(released, current)) {
                assertThat(command.pawl(database, "rule", "set", "shop.min", "11")
                                .output())
                        .contains("must be at most");
            }
            assertThat(old.log() + next.log()).isEmpty();
        }
        assertThat(run(current, "schedule --json")).isEqualTo(run(released, "schedule --json"));
        Path rules = Files.writeString(database.resolveSibling("rules.yaml"), run(released, "dump"));
        assertThat(run(current, "dump")).isEqualTo(Files.readString(rules));
        assertThat(current.pawl(database, "apply", rules.toString(), "--prune").orFail())
                .contains("Nothing to change");
        assertExportsPassThroughTheRelease();
    }
}
