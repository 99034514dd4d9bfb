package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.Context;
import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.testing.Logs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code bind(registry, config)}, with an object that none of Pawl's modules has bound. */
class BoundObjectTest extends RealClassTestBase {
    @AutoClose
    final Logs logs = new Logs();

    /** Binds the object that some statements leave in {@code config}. */
    private Object bind(Registry registry, String statements) {
        Build build = project.source(
                        "Main",
                        "class Main { static Object run(Registry registry) { " + statements
                                + " return LiveConfig.bind(registry, config); } }")
                .recordAnyway();
        assertThat(build.diagnostics.toString()).doesNotContain("ERROR");
        return build.run(registry);
    }

    private Object bind(String statements) {
        return bind(registry, statements);
    }

    private String refusal(Registry registry, String statements) {
        return assertThrows(PawlException.class, () -> bind(registry, statements))
                .getMessage();
    }

    private String originOf(String name) {
        return registry.boundSettings().stream()
                .filter(setting -> setting.declaration().name().equals("shop." + name))
                .map(setting -> setting.explain(Context.empty()).origin())
                .findFirst()
                .orElseThrow();
    }

    @Test
    void itsValuesHoldWhereNoRuleDoesUnlessTheyAreTheDefaults() {
        config(KEEP_NULLS, """
                @Setting int retries = 3; @Setting Duration timeout = Duration.ofSeconds(1); @Setting String word;
                @Setting Map<String, Integer> limits = Map.of("a", 1); @Setting String[] hosts = {"a"};
                @Setting(computed = true) int threads = "ab".length(); @Setting(secret = true) String password;
                static class Pool { @Setting int size = 8; } @Setting final Pool pool = new Pool(); @Setting Pool spare;""");
        Object live = bind("""
                Config config = new Config(); config.retries = 4; config.word = "null"; config.pool.size = 9; config.password = "p";
                config.limits = new TreeMap<>(Comparator.reverseOrder()); config.limits.putAll(Map.of("b", 2, "c", 3));""");
        registry.admin().setRule("shop.retries", ACME, "5");

        assertThat(Build.call(live, "retries", ACME)).isEqualTo(5);
        assertThat(read(live, "limits").toString()).isEqualTo("{c=3, b=2}");
        assertThat(snapshot(live))
                .isEqualTo(
                        "{retries=4, timeout=PT1S, word=null, limits=map[b=2, c=3], hosts=array[a], threads=2, password=p, pool={size=9}, spare=null}");
        assertThat(read(live, "word")).isEqualTo(Optional.of("null"));
        assertThat(originOf("retries")).isEqualTo("shop.retries in the bound Config");
        assertThat(Stream.of("timeout", "hosts", "threads", "spare.size")
                        .map(this::originOf)
                        .distinct())
                .containsExactly("the default");
        assertThat(logs.containing("WARNING")).isEmpty();
    }

    @Test
    void anOverrideBeatsItAndItBeatsAFile() {
        config("", "@Setting int a; @Setting int b; @Setting int c;");
        try (Registry local = Registry.builder()
                .inMemory()
                .overridesFromEnvironment(Map.of("SHOP_A", "1"))
                .defaultsFrom(LocalSource.of("a file", Map.of("shop.b", "2", "shop.c", "3")))
                .open()) {
            assertThat(snapshot(bind(local, "Config config = new Config(); config.a = 7; config.b = 7;")))
                    .isEqualTo("{a=1, b=7, c=3}");
        }
    }

    @Test
    void twoObjectsOnOneRegistryKeepTheirOwnValues() {
        config("", "@Setting int a;");

        Object live = bind(
                "Config config = new Config(); config.a = 1; LiveConfig.bind(registry, config); LiveConfig.bind(registry); config.a = 2;");

        assertThat(read(live, "a")).isEqualTo(2);
    }

    @Test
    void aValueThatTheSettingRefusesStopsTheBindAndNoSecretIsShown() {
        config("", "@Setting(max = 9) int a; @Setting(secret = true) @Size(max = 3) String password;");

        String refusal =
                refusal(registry, "Config config = new Config(); config.a = 10; config.password = \"hunter2\";");

        assertThat(refusal).contains("2 bad local defaults");
        assertThat(refusal).contains("shop.a in the bound Config: shop.a takes values of type");
        assertThat(refusal).doesNotContain("hunter2");
        assertThat(registry.settings()).isEmpty();
    }

    @Test
    void aFieldThatMayNotHaveBeenConfiguredIsNeverTakenInSilence() {
        config(
                "",
                "@Setting(defaultValue = \"5\") int a; @Setting(defaultValue = \"1s\") Duration b; @Setting String c = \"x\"; @Setting List<String> d;");

        Object live = bind("Config config = new Config(); config.c = null;");

        assertThat(snapshot(live)).isEqualTo("{a=0, b=PT1S, c=x, d=[]}");
        assertThat(logs.containing("WARNING")).hasSize(2);
        assertThat(logs.containing("shop.a in the bound Config is 0, and Pawl takes that"))
                .hasSize(1);
        assertThat(logs.containing("shop.c in the bound Config is null")).hasSize(1);
    }

    @Test
    void aFormerKeyMayHaveBeenIgnored() {
        config("", "@Setting int tries;").record();
        config("", "@Setting(version = \"1.1\", aliases = \"tries\") int retries;");

        bind("Config config = new Config();");

        assertThat(logs.containing(
                        "an old key may have been ignored, or an old value misread: shop.retries was shop.tries."))
                .hasSize(1);
        try (Registry strict = Registry.builder().inMemory().strictLocalValues().open()) {
            assertThat(refusal(strict, "Config config = new Config();")).contains("may have been ignored");
        }
    }

    @Test
    void aSnapshotKeepsTheOtherFieldsOrAWarningNamesThem(@TempDir Path folder) throws IOException {
        Build library = new Project(folder)
                .file("far/Base", """
                package far;
                public class Base {
                    private String server = "default";
                    public String getServerFactory() { return server; }
                    public void setServerFactory(String factory) { server = factory; }
                }""")
                .compile(List.of("-proc:none"), Files.createDirectories(folder.resolve("out")));
        project.uses(library.output.toString()).source("Config", """
                @Settings(name = "shop") public class Config extends far.Base {
                    @Setting int a; String open; private String named; private String hidden; private String started; transient String cache;
                    final List<String> items = new ArrayList<>(); private final Object lock = new Object();
                    String getTitle() { return named; } void setTitle(String title) { this.named = title; }
                    String getStarted() { return started; } void start(String name) { this.started = name; a++; }
                    static class Pool { @Setting int size; String label; } @Setting Pool pool;
                }""");
        project.source("Main", """
                class Main { static Object run(Registry registry) {
                    Config config = new Config(); config.open = "o"; config.setTitle("t"); config.start("s"); config.items.add("i");
                    config.setServerFactory("jetty"); config.pool = new Config.Pool(); config.pool.label = "l";
                    return LiveConfig.bind(registry, config);
                } }""");
        Build build = project.record();
        Files.move(library.output.resolve("far"), build.output.resolve("far"));

        assertThat(snapshot(build.run(registry)).replaceFirst("lock=[^,]*, ", ""))
                .isEqualTo(
                        "{a=1, open=o, named=t, hidden=null, started=null, cache=null, items=[i], pool={size=0, label=l}, server=jetty}");
        assertThat(logs.containing("which have no @Setting: hidden and started."))
                .hasSize(1);
    }

    @Test
    void aRecordAndAnInterfaceTakeTheirOtherMembersFromIt() {
        project.source("Config", """
                @Settings(name = "shop") public record Config(@Setting int a, String other, @Setting Inner inner) {
                    interface Inner { @Setting int b(); String more(); }
                }""");
        Object live = bind("""
                Config config = new Config(1, "o", new Config.Inner() { public int b() { return 2; } public String more() { return "m"; } });
                String without = "";
                try { LiveConfig.bind(registry).snapshot(); } catch (dev.pawl.error.PawlException e) { without = e.getMessage(); }
                System.getLogger("test").log(System.Logger.Level.INFO, without);""");
        setRules("a=5");

        Object snapshot = Build.call(live, "snapshot");

        assertThat(snapshot.toString()).isEqualTo("Config[a=5, other=o, inner=Inner[b=2]]");
        assertThat(read(snapshot, "inner.more")).isEqualTo("m");
        assertThat(logs.containing("no value for other, which has no @Setting. Call bind(registry, config)"))
                .hasSize(1);
    }

    @Test
    void aSetterThatChangesItsValueAgainGetsAWarning() {
        config("", """
                @Setting private String url = ""; String getUrl() { return url; } void setUrl(String url) { this.url = url + "/v1"; }
                @Setting private String name = ""; String getName() { return name; } void setName(String name) { this.name = name.trim(); }""");

        Object live = bind("Config config = new Config(); config.setUrl(\"a\"); config.setName(\" b\");");

        assertThat(read(live, "url")).isEqualTo("a/v1");
        assertThat(logs.containing("changes shop.url each time")).hasSize(1);
    }

    @Test
    void aSettingThatCannotBeReadIsNamedWhenItsObjectIsBound() {
        config("", "@Setting private int a; void setA(int a) { this.a = a; }");

        assertThat(refusal(registry, "Config config = new Config();"))
                .contains("Generated code cannot read a of Config. Give each a getter");
    }
}
