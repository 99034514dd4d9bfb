package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.testing.Locks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("matrix")
class BesideRelease10IT extends BeforeRelease12Stories {
    @Override
    Release release() throws Exception {
        return Release.first();
    }

    @Test
    void itRunsBesideEachNewKindOfTypeAndMayStillWrite() throws Exception {
        write(SHOP.replace(
                        "@Setting String zone = \"UTC\";",
                        "@Setting(version = \"1.1\") ZoneId zone = ZoneId.of(\"UTC\");")
                .replace(
                        "@Setting String password = \"none\";",
                        "@Setting(version = \"1.1\", secret = true) String password = \"hunter2\";")
                .replace(
                        "@Setting Duration timeout = Duration.ofSeconds(30);",
                        "@Setting(version = \"1.1\", computed = true) Duration timeout = Duration.ofDays(1).plusDays(1);")
                .replace("@Setting @Deprecated", """
                        static class Server { @Setting @jakarta.validation.constraints.NotBlank String host; @Setting int port = 80; }
                        static class Pool { @Setting ByteSize buffer = ByteSize.ofKilobytes(8); @Setting Locale locale; }
                        @Setting final Pool pool = new Pool();
                        @Setting Map<Mode, Server> servers = Map.of();
                        @Setting(computed = true) int threads = "two".length();
                        @Setting(version = "1.1") @Deprecated"""));
        current.compile(sources, newBuild, "record").orFail();
        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read("zone")).isEqualTo("UTC");
            try (Instance next = new Instance(current, newBuild, database)) {
                assertThat(next.read("timeout")).isEqualTo("PT48H");
                current.pawl(database, "rule", "set", "shop.zone", "Asia/Tokyo").orFail();
                current.pawl(database, "rule", "set", "shop.servers", "{\"fast\": {\"host\": \"a\"}}")
                        .orFail();
                assertThat(List.of(old.read("zone"), old.read("timeout"), old.read("password")))
                        .containsExactly("Asia/Tokyo", "PT30S", "none")
                        .inOrder();

                // The release knows no refinement and no secret, so it stores what this build must not take.
                for (String rule :
                        List.of("pool.buffer plenty", "threads null", "password swordfish", "pool.locale de")) {
                    released.pawl(database, ("rule set shop." + rule).split(" ", -1))
                            .orFail();
                }
                assertThat(List.of(
                                next.read("pool.buffer"),
                                next.read("threads"),
                                next.read("password"),
                                next.read("pool.locale")))
                        .containsExactly("8KB", "3", "hunter2", "Optional[de]")
                        .inOrder();
                assertThat(next.log()).contains("shop.pool.buffer 1.0 skips the rule");
            }
        }
        try (Instance restarted = new Instance(released, oldBuild, database)) {
            assertThat(restarted.read("zone")).isEqualTo("Asia/Tokyo");
        }
        // The release refuses a lock with seals, and reads all else that this build has recorded.
        Path lock = sources.resolve("pawl/shop.json");
        assertThat(released.pawl(database, "plan", lock.getParent().toString()).output())
                .contains("\"+origin\" is unknown");
        Files.writeString(lock, Locks.withoutSeals(Files.readString(lock)));
        assertThat(released.pawl(database, "plan", sources.resolve("pawl").toString())
                        .orFail())
                .contains("shop: UP_TO_DATE");
        released.pawl(database, "list").orFail();
        released.pawl(database, "history").orFail();
        assertExportsPassThroughTheRelease();
    }
}
