package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.SettingVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sections, superclasses and items: the classes that have settings and are no group. */
@InBothStyles
class SectionsTest extends RealClassTestBase {
    private static final String POOL = """
            public static class Pool {
                @Setting private int size = 8;
                @Setting private final Retry retry = new Retry();
                public int getSize() { return size; } public void setSize(int size) { this.size = size; }
                public Retry getRetry() { return retry; }
            }
            public static class Retry { @Setting Duration delay; }""".replace('\n', ' ');

    @Test
    void oneClassServesTwiceToAnyDepthAndStaysNullUntilItIsConfigured() {
        project.source("Main", """
                class Main {
                    static Object run(Registry registry) {
                        LiveConfig live = LiveConfig.bind(registry);
                        Context acme = Context.of("tenant", "acme");
                        registry.admin().setRule(LiveConfig.WRITE_RETRY_DELAY, acme, Optional.of(Duration.ofSeconds(1)));
                        List<LiveConfig.LivePool> both = List.of(live.read(), live.write());
                        return both.stream().map(pool -> pool.size() + " " + pool.retry().delay(acme)).toList() + " " + live.snapshot(acme).write.getSize();
                    }
                }""");
        Build build = config(KEEP_NULLS, POOL + "@Setting final Pool read = new Pool(); @Setting Pool write;")
                .record();
        Object live = bindAsNew(build);
        assertThat(build.run(registry)).isEqualTo("[8 Optional.empty, 8 Optional[PT1S]] 8");
        setRules("read.retry.delay=2s");
        assertThat(snapshot(live)).isEqualTo("{read={size=8, retry={delay=PT2S}}, write=null}");
    }

    @Test
    void aSectionMayBeARecordAnInnerClassOrMadeInTheConstructor() {
        Object live = bindAsNew(config("", """
                static class Retry { @Setting Duration delay; }
                record Limits(@Setting int low, @Setting String unit) {}
                class Inner { @Setting int a = 1; }
                @Setting Limits limits = new Limits(5, "s");
                @Setting final Inner inner = new Inner();
                @Setting final Retry late;
                public Config() { this.late = new Retry(); }""").record());
        assertThat(read(live, "limits.low")).isEqualTo(5);
        setRules("limits.unit=m\ninner.a=2\nlate.delay=1s");
        assertThat(snapshot(live)).isEqualTo("{limits={low=5, unit=m}, inner={a=2}, late={delay=PT1S}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "final Pool pool = new Pool(); { pool.setSize(3); }",
                "Pool pool = made(); static Pool made() { Pool p = new Pool(); p.setSize(3); return p; }",
                "final Pool pool = new Pool() {{ setSize(3); }};"
            })
    void aSectionThatItsHolderChangesMustBeComputed(String field) {
        config("", POOL + "\n@Setting " + field)
                .check()
                .assertError(3, "bad-default", "shop.pool is not just a new Pool()", "computed = true");
        assertThat(read(
                        bindAsNew(config("", POOL + "@Setting(computed = true) " + field)
                                .record()),
                        "pool.size"))
                .isEqualTo(3);
    }

    @Test
    void aSectionPassesItsAttributesOn() {
        config(
                        "",
                        POOL
                                + "@Setting(features = \"host\", metadata = \"owner=db\", secret = true) @Deprecated final Pool pool = new Pool();")
                .record()
                .bind(registry);
        SettingVersion size = registry.lookup("shop.pool.size").orElseThrow().latest();
        assertThat(size.toString()).isEqualTo("shop.pool.size 1.0 int32 = (secret) by [host] {owner=db}");
        assertThat(size.isDeprecated()).isTrue();
    }

    @Test
    void aRenamedSectionNeedsOneAliasAndOneStepAndKeepsEveryValue() {
        Object old = config("", POOL + "@Setting final Pool pool = new Pool();")
                .record()
                .bind(registry);
        setRules("pool.size=3\npool.retry.delay=1s");

        config("", POOL + "\n@Setting final Pool connections = new Pool();")
                .check()
                .assertError(
                        3,
                        "removed",
                        "The section shop.pool is recorded",
                        "set version = \"1.1\", aliases = \"pool\" here",
                        "retired = \"pool\"");
        config("", POOL + "\n@Setting(aliases = \"pool\") final Pool connections = new Pool();")
                .check()
                .assertError(
                        3, "unversioned-change", "The section shop.pool is now shop.connections", "version = \"1.1\"");
        String renamed = "@Setting(version = \"1.1\", aliases = \"pool\") final Pool connections = new Pool();";
        assertThat(snapshot(config("", POOL + renamed).record().bind(registry)))
                .isEqualTo("{connections={size=3, retry={delay=PT1S}}}");
        setRules("connections.size=4");
        assertThat(read(old, "pool.size")).isEqualTo(4);

        config("", POOL.replace("size = 8", "size = 9") + renamed)
                .check()
                .assertError(2, "unversioned-change", "still at version 1.1", "Set version = \"1.1\"");
        config(
                        "",
                        POOL.replace(
                                        "@Setting Duration delay;",
                                        "@Setting(version = \"1.1\", aliases = \"delay\") Duration pause; @Setting(version = \"3.0\") int fresh;")
                                + renamed)
                .record()
                .bind(registry);
        assertThat(registry.lookup("shop.pool.retry.delay").orElseThrow().toString())
                .isEqualTo("shop.connections.retry.pause 1.2 Optional<duration> = null, 1 rule");
    }

    @Test
    void aRemovedSectionIsRetiredByItsName() {
        config("", POOL + "@Setting final Pool pool = new Pool(); @Setting String other;")
                .record();
        config("", "@Setting String other;")
                .check()
                .assertError(1, "removed", "The section shop.pool", "retired = \"pool\"");
        config(", retired = \"pool\"", "@Setting String other;").record();
        config("", "@Setting String other;").record();
    }

    @Test
    void anOperationInASectionRunsForEachUse() {
        String uses =
                "@Setting final Wait read = new Wait(); @Setting(version = \"1.1\") final Wait write = new Wait();";
        config("", "static class Wait { @Setting int time = 1; }" + uses)
                .record()
                .bind(registry);
        setRules("read.time=2\nwrite.time=3");
        Object live = config("", """
                static class Wait {
                    @Setting(version = "2.0") Duration time = Duration.ofSeconds(1);
                    @Upgrade(setting = "time", to = "2.0") static Duration up(int seconds) { return Duration.ofSeconds(seconds); }
                }""" + uses).record().bind(registry);
        assertThat(snapshot(live)).isEqualTo("{read={time=PT2S}, write={time=PT3S}}");
    }

    @Test
    void aGenericSuperclassGivesItsSettingsToEachClassThatExtendsIt() {
        project.style(Style.CLASS);
        project.source("Base", """
                abstract class Base<T> {
                    @Setting private T limit; @Setting private List<T> steps = new ArrayList<>();
                    public void setLimit(T limit) { this.limit = limit; } public List<T> getSteps() { return steps; }
                }""");
        project.source(
                "Open", "@Settings(name = \"open\") class Open<T extends Number> { @Setting int a = 1; T other; }");
        project.source("Config", """
                @Settings(name = "shop", keepNulls = true) public class Config extends Base<Duration> {
                    static class Sized extends Base<Integer> {}
                    @Setting final Sized sized = new Sized();
                }""");
        Object live = bindAsNew(project.record());
        setRules("limit=1s\nsized.steps=1, 2");
        assertThat(snapshot(live)).isEqualTo("{sized={limit=null, steps=[1, 2]}, limit=PT1S, steps=[]}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "public Config() { port = 2; }",
                "public Config() { super(2); }",
                "public Config() { tune(); } final void tune() { setPort(2); }"
            })
    void aSubclassThatChangesAnInheritedDefaultIsRefused(String constructor) {
        project.source(
                "Base",
                "class Base { @Setting int port = 1; Base() {} Base(int port) { this.port = port; } void setPort(int p) { port = p; } }");
        project.source("Config", "@Settings(name = \"shop\") public class Config extends Base {" + constructor + "}")
                .check()
                .assertError(1, "bad-default", "shop.port: A constructor");
    }

    @Test
    void aListOrMapOfPlainClassesIsOneValueWithTheirDefaults() {
        Object live = bindAsNew(config(KEEP_NULLS, POOL + """
                public static class Server {
                    @Setting @NotBlank String host; @Setting int port = 80; @Setting String[] tags; @Setting final Pool pool = new Pool();
                    @Setting Retry retry; @Setting(computed = true) String zone = "z".trim();
                }
                @Setting List<Server> servers = new ArrayList<>();
                @Setting Map<String, Retry> retries = Map.of();""").record());
        setRules(
                "servers=[{\"host\": \"a\"}, {\"host\": \"b\", \"tags\": [\"t\"], \"pool\": {\"size\": 1, \"retry\": {\"delay\": \"1s\"}}, \"retry\": {}, \"zone\": \"y\"}]\nretries={\"k\": {}}");
        assertThat(snapshot(live))
                .isEqualTo(
                        "{servers=[{host=a, port=80, tags=null, pool={size=8, retry={delay=null}}, retry=null, zone=z},"
                                + " {host=b, port=80, tags=array[t], pool={size=1, retry={delay=PT1S}}, retry={delay=null}, zone=y}], retries=map[k={delay=null}]}");
        assertThat(refusalOf("servers=[{}]")).contains("\"host\" is missing");
    }

    @Test
    void aSecretInAnItemMakesTheWholeValueOne() {
        String user =
                "static class User { @Setting String name = \"admin\"; @Setting(secret = true) String password = \"hunter2\"; }";
        config("", user + "@Setting List<User> users = List.of();")
                .check()
                .assertError(2, "bad-declaration", "its items have the secret password");
        bindAsNew(config("", user + "@Setting(secret = true) List<User> users = List.of();")
                .record());
        assertThat(project.lockText("shop")).doesNotContainMatch("hunter2|admin");
    }

    @Test
    void partsMayComeFromAnotherModule(@TempDir Path folder) throws IOException {
        project.style(Style.CLASS);
        Build library = new Project(folder).file("far/Common", """
                package far;
                import dev.pawl.annotation.*;
                public abstract class Common {
                    public static class Tls { /** The port. */ @Setting public int port = 443; @Setting public String alias; }
                    @Setting private String name = "far"; @Setting public final Tls tls = new Tls();
                    public void setName(String name) { this.name = name; }
                }""").record();
        project.uses(library.output.toString())
                .source(
                        "Config",
                        "@Settings(name = \"shop\") public class Config extends far.Common { @Setting final Tls admin = new Tls(); }")
                .record();
        assertThat(project.lockText("shop"))
                .containsMatch("(?s)\"shop.admin.alias\".*Optional<str>.*The port.*443.*\"far\".*\"shop.tls.port\"");

        Files.delete(library.output.resolve("far/PawlFacts_Common_Tls.class"));
        Files.delete(library.output.resolve("far/PawlFacts_Common_Tls.java"));
        project.check()
                .assertError(
                        1,
                        "bad-default",
                        "far.Common.Tls cannot be known, because this compile has only its class file");
    }

    @Test
    void aPublicClassThatNothingUsesGetsANote() {
        project.source("Pool", "public class Pool { @Setting int size; }")
                .recordAnyway()
                .assertAdvice("NOTE", "unused", "Add @Settings(name = \"pool\")");
    }

    @Test
    void itemsMayHoldItemsAndFieldsThatAreNullUntilTheyAreRead() {
        Object live = config("", """
                static class Key { @Setting Short bits; @Setting Optional<String> id; @Setting TreeSet<String> uses; }
                static class Party { @Setting List<Key> keys; }
                @Setting Map<String, Party> parties = Map.of();""")
                .recordAnyway()
                .assertAdvice("MANDATORY_WARNING", "null-as-zero", "In the items of shop.parties, bits")
                .bind(registry);
        setRules("parties={\"a\": {\"keys\": [{}]}}");
        assertThat(snapshot(live)).isEqualTo("{parties=map[a={keys=[{bits=0, id=Optional[null], uses=set[]}]}]}");
    }

    @Test
    void aReadThroughSectionsAndAnOptionalAllocatesNothing() {
        project.source("Main", """
                class Main {
                    static Object run(Registry registry) {
                        LiveConfig live = LiveConfig.bind(registry);
                        Context acme = Context.of("tenant", "acme");
                        registry.admin().setRule("shop.pool.retry.delay", acme, "1s");
                        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
                        long least = Long.MAX_VALUE;
                        for (int round = 0; round < 3; round++) {
                            long before = threads.getCurrentThreadAllocatedBytes();
                            for (int i = 0; i < 1_000; i++) {
                                live.pool().size(acme);
                                live.pool().retry().delay(acme);
                                live.pool().retry().delay();
                            }
                            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
                        }
                        return least;
                    }
                }""");
        assertThat(config(KEEP_NULLS, POOL + "@Setting final Pool pool = new Pool();")
                        .record()
                        .run(registry))
                .isEqualTo(0L);
    }
}
