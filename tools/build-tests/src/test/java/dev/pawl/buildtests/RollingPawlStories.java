package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.testing.Locks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Upgrades Pawl itself in a rolling deploy: real processes of an earlier release and of this build share one database. */
abstract class RollingPawlStories {
    private static final String IMPORTS =
            "import dev.pawl.*; import dev.pawl.annotation.*; import java.time.*; import java.util.*;";
    static final String SHOP = """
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

    final Release current = Release.current();
    Release released;
    Path sources;
    Path oldBuild;
    Path newBuild;
    Path database;

    abstract Release release() throws Exception;

    /** Its instances do not report, and its command warns of nothing. */
    boolean isFirstRelease() {
        return released.version().equals("1.0.0");
    }

    private boolean isAtLeast12() {
        return !isFirstRelease() && !released.version().equals("1.1.0");
    }

    @BeforeEach
    void buildWithTheRelease(@TempDir Path folder) throws Exception {
        released = release();
        sources = folder.resolve("src");
        oldBuild = folder.resolve("old");
        newBuild = folder.resolve("new");
        database = folder.resolve("settings.db");
        Checkout.write(sources.resolve("Main.java"), Instance.MAIN);
        write(SHOP);
        // A release may warn of these fields until they are recorded.
        released.compile(sources, oldBuild, "record", "-nowarn").orFail();
    }

    /** The live class without the parts that binding an object has changed or added in 1.3, and without the body of a snapshot. */
    static String declarationsAndAccessors(Path build) throws IOException {
        return Files.readString(build.resolve("LiveShop.java"))
                .replaceFirst("(?s)^.*?(?=public final class)", "")
                .replaceFirst("(?s)private final LiveGroup liveGroup;.*?(?=private final LiveSetting)", "")
                .replaceFirst("(?s)private LiveShop\\(.*?(?=this.triesSetting)", "")
                .replaceFirst("(?s)return new LiveShop\\(.*?(?=The value of shop.tries)", "")
                .replaceFirst("(?s)(?<=public Shop snapshot\\(Context context\\)).*?return config;", "");
    }

    /** Releases 1.0 and 1.1 left it to javac to infer these. */
    static String withTypeArguments(String source) {
        String stated = source;
        Matcher constant =
                Pattern.compile("Declaration<(.*)> (\\w+) = Declaration\\.").matcher(source);
        while (constant.find()) {
            String argument = "<" + constant.group(1) + ">";
            String lookup = "setting(" + constant.group(2) + ")";
            stated = stated.replace(constant.group(), constant.group() + argument)
                    .replace(lookup, argument + lookup);
        }
        return stated;
    }

    void write(String shop) throws IOException {
        Checkout.write(sources.resolve("Shop.java"), IMPORTS + shop);
    }

    @Test
    void itsSourcesAndLockCompileLockedToTheSameDeclarationsAndAccessors() throws Exception {
        assertThat(current.compile(sources, newBuild, "locked").orFail()).doesNotContain("warning");
        assertThat(declarationsAndAccessors(newBuild))
                .isEqualTo(
                        isAtLeast12()
                                ? declarationsAndAccessors(oldBuild)
                                : withTypeArguments(declarationsAndAccessors(oldBuild)));

        String lock = Files.readString(sources.resolve("pawl/shop.json"));
        current.compile(sources, newBuild, "record").orFail();
        assertThat(Locks.withoutSeals(Files.readString(sources.resolve("pawl/shop.json"))))
                .isEqualTo(lock);
        // A colleague who has not upgraded yet can still build, unless that is release 1.0, which takes no added key.
        Release.Result colleague = released.compile(sources, oldBuild, "locked", "-nowarn");
        if (isFirstRelease()) {
            assertThat(colleague.output()).containsMatch("error: \\[pawl:bad-lock].*\"\\+origin\" is unknown");
        } else {
            colleague.orFail();
        }
    }

    @Test
    void itsClassesRunOnThisRuntimeWithItsDatabaseAndCacheFile() throws Exception {
        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read("tries")).isEqualTo("3");
            released.pawl(database, "rule", "set", "shop.tries", "5", "--when", "tenant=acme")
                    .orFail();
            assertThat(old.read("tries")).isEqualTo("5");
        }
        try (Instance upgraded = new Instance(current, oldBuild, database)) {
            assertThat(upgraded.read("tries")).isEqualTo("5");
            assertThat(upgraded.read("endpoints")).isEqualTo("{a=Endpoint[host=h, port=Optional[1]]}");
            assertThat(upgraded.log()).isEmpty();
        }
        for (String verb : List.of("list", "history")) {
            assertThat(current.pawl(database, verb, "--json")).isEqualTo(released.pawl(database, verb, "--json"));
        }
    }

    @Test
    void itFollowsEditsAndStartsAfreshBesideThisBuild() throws Exception {
        write(SHOP.replace("max = 10) int tries", "max = 10, version = \"1.1\", aliases = \"tries\") int retries"));
        current.compile(sources, newBuild, "record").orFail();
        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read("tries")).isEqualTo("3");
            try (Instance next = new Instance(current, newBuild, database)) {
                assertThat(next.read("retries")).isEqualTo("3");
                current.pawl(database, "rule", "set", "shop.retries", "7").orFail();
                assertThat(old.read("tries")).isEqualTo("7");
                released.pawl(database, "rule", "set", "shop.tries", "8").orFail();
                assertThat(next.read("retries")).isEqualTo("8");

                await("the reports", () -> {
                    String instances =
                            current.pawl(database, "instances", "--json").output();
                    return instances.contains("shop.retries") && (isFirstRelease() || instances.contains("shop.tries"));
                });
                current.pawl(database, "rule", "set", "shop.retries", "9").orFail();
                assertThat(current.pawl(database, "rule", "set", "shop.retries", "8", "--wait", "--timeout", "2m")
                                .orFail())
                        .contains(isFirstRelease() ? "has reached 1 instance." : "has reached 2 instances.");
                assertThat(current.pawl(database, "get", "shop.retries", "--explain")
                                .orFail())
                        .containsMatch(
                                isFirstRelease()
                                        ? "Instances that use release 1.0 of Pawl, .* do not report"
                                        : isAtLeast12()
                                                ? "shop.tries 1.0 = 8 on .* The rule \\{} applies"
                                                : "shop.tries 1.0 = 8 on .* It runs Pawl 1.1, which does not report whether");
                current.pawl(database, "prune", "--before", "2999-01-01").orFail();
                assertThat(old.read("tries")).isEqualTo("8");
            }
        }
        try (Instance restarted = new Instance(released, oldBuild, database)) {
            assertThat(restarted.read("tries")).isEqualTo("8");
        }
        assertExportsPassThroughTheRelease();
    }

    String run(Release release, String line) throws Exception {
        return release.pawl(database, line.split(" ")).orFail();
    }

    /** This build's export, imported and exported again by the release, is the same text. */
    void assertExportsPassThroughTheRelease() throws Exception {
        Path export = database.resolveSibling("export.json");
        Path copy = database.resolveSibling("copy.db");
        current.pawl(database, "export", export.toString()).orFail();
        released.pawl(copy, "import", export.toString()).orFail();
        assertThat(released.pawl(copy, "export").orFail())
                .isEqualTo(Files.readString(export).strip());
    }

    @Test
    void itFollowsEachChangeAcrossAConversionInItsOwnMeaning() throws Exception {
        String shop = "@Settings(name = \"shop\", features = \"tenant\") public class Shop { %s }";
        Files.delete(sources.resolve("pawl/shop.json"));
        write(shop.formatted("@Setting int timeoutSeconds = 30; @Setting boolean refundsDisabled = false;"));
        released.compile(sources, oldBuild, "record").orFail();
        String renamed = """
        @Setting(version = "%1$s", aliases = "timeoutSeconds") %2$s int timeoutMillis = 30_000;
        @Setting(version = "%1$s", aliases = "refundsDisabled") %3$s boolean refundsEnabled = true;""";
        write(shop.formatted(renamed.formatted("1.1", "", "")));
        assertThat(current.compile(sources, newBuild.resolveSibling("careless"), "record")
                        .output())
                .containsMatch("(?s)pawl:meaning.*times = 1000.*pawl:meaning.*negate = true");
        write(shop.formatted(renamed.formatted(
                "2.0", "@Conversion(to = \"2.0\", times = 1000)", "@Conversion(to = \"2.0\", negate = true)")));
        current.compile(sources, newBuild, "record").orFail();

        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read("timeoutSeconds")).isEqualTo("30");
            released.pawl(database, "rule", "set", "shop.timeoutSeconds", "90").orFail();
            try (Instance next = new Instance(current, newBuild, database)) {
                assertThat(next.read("timeoutMillis")).isEqualTo("90000");
                assertThat(List.of(old.read("timeoutSeconds"), old.read("refundsDisabled")))
                        .containsExactly("90", "false")
                        .inOrder();
                current.pawl(database, "rule", "set", "shop.timeoutMillis", "45000")
                        .orFail();
                current.pawl(database, "rule", "set", "shop.refundsEnabled", "false", "--when", "tenant=acme")
                        .orFail();
                assertThat(List.of(old.read("timeoutSeconds"), old.read("refundsDisabled")))
                        .containsExactly("45", "true")
                        .inOrder();
                assertThat(current.pawl(database, "rule", "set", "shop.timeoutMillis", "1500")
                                .orFail())
                        .contains("--for-version 1.0");
                assertThat(old.read("timeoutSeconds")).isEqualTo("45");
            }
        }
        current.pawl(database, "rule", "set", "shop.timeoutSeconds", "7").orFail();
        try (Instance rolledBack = new Instance(released, oldBuild, database)) {
            assertThat(rolledBack.read("timeoutSeconds")).isEqualTo("7");
        }
        assertExportsPassThroughTheRelease();
    }
}
