package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Upgrades Pawl itself in a rolling deploy: real processes of release 1.0.0 and of this build share one database. */
class RollingPawlIT {
    private static final String IMPORTS =
            "import dev.pawl.*; import dev.pawl.annotation.*; import java.time.*; import java.util.*;";
    private static final String SHOP = """
            @Settings(name = "shop", features = "tenant")
            public class Shop {
                enum Mode { FAST, SAFE }
                record Endpoint(String host, Optional<Integer> port) {}

                @Setting(min = 0, max = 10) int tries = 3;
                @Setting Duration timeout = Duration.ofSeconds(30);
                @Setting String zone = "UTC";
                @Setting Mode mode = Mode.SAFE;
                @Setting Set<Mode> modes;
                @Setting Integer port;
                @Setting List<String> hosts;
                @Setting String password = "none";
                @Setting @Deprecated boolean legacy;
                @Setting Map<String, Endpoint> endpoints = Map.of("a", new Endpoint("h", Optional.of(1)));
                @Setting(defaultValue = "19.90", metadata = "owner=payments") java.math.BigDecimal price;
            }""";

    private final Release current = Release.current();
    private Release first;
    private Path sources;
    private Path oldBuild;
    private Path newBuild;
    private Path database;

    @BeforeEach
    void buildWithTheRelease(@TempDir Path folder) throws Exception {
        first = Release.first();
        sources = folder.resolve("src");
        oldBuild = folder.resolve("old");
        newBuild = folder.resolve("new");
        database = folder.resolve("settings.db");
        Checkout.write(sources.resolve("Main.java"), Instance.MAIN);
        write(SHOP);
        first.compile(sources, oldBuild, "record").orFail();
    }

    private void write(String shop) throws IOException {
        Checkout.write(sources.resolve("Shop.java"), IMPORTS + shop);
    }

    @Test
    void itsSourcesAndLockCompileLockedToTheSameClass() throws Exception {
        assertThat(current.compile(sources, newBuild, "locked").orFail()).doesNotContain("warning");
        assertThat(Files.readString(newBuild.resolve("LiveShop.java")))
                .isEqualTo(Files.readString(oldBuild.resolve("LiveShop.java")));

        String lock = Files.readString(sources.resolve("pawl/shop.json"));
        current.compile(sources, newBuild, "record").orFail();
        assertThat(Files.readString(sources.resolve("pawl/shop.json"))).isEqualTo(lock);
    }

    @Test
    void itsClassesRunOnThisRuntimeWithItsDatabaseAndCacheFile() throws Exception {
        try (Instance old = new Instance(first, oldBuild, database)) {
            assertThat(old.read("tries")).isEqualTo("3");
            first.pawl(database, "rule", "set", "shop.tries", "5", "--when", "tenant=acme")
                    .orFail();
            assertThat(old.read("tries")).isEqualTo("5");
        }
        try (Instance upgraded = new Instance(current, oldBuild, database)) {
            assertThat(upgraded.read("tries")).isEqualTo("5");
            assertThat(upgraded.read("endpoints")).isEqualTo("{a=Endpoint[host=h, port=Optional[1]]}");
            assertThat(upgraded.log()).isEmpty();
        }
        for (String verb : List.of("list", "history")) {
            assertThat(current.pawl(database, verb, "--json")).isEqualTo(first.pawl(database, verb, "--json"));
        }
    }

    @Test
    void itFollowsEditsAndStartsAfreshBesideThisBuild() throws Exception {
        write(SHOP.replace("max = 10) int tries", "max = 10, version = \"1.1\", aliases = \"tries\") int retries"));
        current.compile(sources, newBuild, "record").orFail();
        try (Instance old = new Instance(first, oldBuild, database)) {
            assertThat(old.read("tries")).isEqualTo("3");
            try (Instance next = new Instance(current, newBuild, database)) {
                assertThat(next.read("retries")).isEqualTo("3");
                current.pawl(database, "rule", "set", "shop.retries", "7").orFail();
                assertThat(old.read("tries")).isEqualTo("7");
                first.pawl(database, "rule", "set", "shop.tries", "8").orFail();
                assertThat(next.read("retries")).isEqualTo("8");
            }
        }
        try (Instance restarted = new Instance(first, oldBuild, database)) {
            assertThat(restarted.read("tries")).isEqualTo("8");
        }
        assertExportsPassThroughTheRelease();
    }

    /** This build's export, imported and exported again by the release, is the same text. */
    private void assertExportsPassThroughTheRelease() throws Exception {
        Path export = database.resolveSibling("export.json");
        Path copy = database.resolveSibling("copy.db");
        current.pawl(database, "export", export.toString()).orFail();
        first.pawl(copy, "import", export.toString()).orFail();
        assertThat(first.pawl(copy, "export").orFail())
                .isEqualTo(Files.readString(export).strip());
    }
}
