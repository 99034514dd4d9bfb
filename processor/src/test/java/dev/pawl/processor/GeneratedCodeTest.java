package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.pawl.version.Outcome;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedCodeTest extends ProjectTestBase {
    private Object run(String body) {
        return project.source(
                        "Main",
                        "class Main { static Object run(Registry registry) throws Exception { Context acme = Context.of(\"tenant\", \"acme\");"
                                + body + "} }")
                .options("-Werror", "-Xdoclint:all,-missing")
                .record()
                .run(registry);
    }

    @Test
    void readsLikeCodeThatAColleagueWrote() {
        project.config("@Setting int tries = 3;").record();
        Build build = project.config(
                        ", features = \"tenant\"",
                        "/** How often. */ @Setting(version = \"2.0\", aliases = \"tries\", min = 0, max = 10) int maxRetries = 3;")
                .record();
        String source = Project.read(build.output.resolve("shop/LiveConfig.java"));
        assertThat(source).contains("""
                    public static final Declaration<Integer> MAX_RETRIES = Declaration.<Integer>of("shop.maxRetries", SettingType.INT32.between(0, 10), 3)
                            .version("2.0")
                            .aliases("shop.tries")
                            .features("tenant")
                            .description("How often.")
                            .history(
                                    Declaration.ofText("shop.tries", SettingType.parse("int32"), "3"));
                """);
        assertThat(source).contains("""
                     * How often.
                     */
                    public int maxRetries() {
                        return maxRetriesSetting.get();
                """);
        assertThat(source).doesNotContain("internal");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class Config { @Setting int a = 1; @Setting String b = \"x\"; int other; public String toString() { return a + b; } }",
                "record Config(@Setting(defaultValue = \"1\") int a, @Setting(defaultValue = \"x\") String b) { public String toString() { return a + b; } }",
                "class Config { @Setting private int a = 1; @Setting(defaultValue = \"x\") private final String b; Config(String b) { this.b = b; }"
                        + " void setA(int a) { this.a = a; } void setA(Integer a) {} public String toString() { return a + b; } }"
            })
    void fillsASnapshotThroughFieldsAConstructorOrSetters(String type) {
        project.source("Config", "@Settings(name = \"shop\", features = \"tenant\") " + type);
        assertThat(run("""
                LiveConfig live = LiveConfig.bind(registry);
                registry.admin().setRule(LiveConfig.A, acme, 5);
                int plain = live.a();
                return List.of(plain, live.a(acme), live.snapshot(), live.snapshot(acme), live.live(LiveConfig.A).explain(acme).source()).toString();
                """)).isEqualTo("[1, 5, 1x, 5x, RULE]");
    }

    @Test
    void hasNoSnapshotWhereAFieldIsOutOfReach() {
        Build build = project.config("@Setting private int a = 4;")
                .recordAnyway()
                .assertAdvice("NOTE", "no-snapshot", "cannot set Config.a", "Give it a setter");
        assertThat(Build.call(build.bind(registry), "a")).isEqualTo(4);
        assertThat(Arrays.stream(build.load("LiveConfig").getMethods())
                        .map(Method::getName)
                        .toList())
                .doesNotContain("snapshot");
    }

    @Test
    void anyLegalFieldNameWorks() {
        List<String> names = List.of(
                "wait",
                "wait_",
                "bind",
                "snapshot",
                "live",
                "onChange",
                "toString",
                "equals",
                "context",
                "registry",
                "values",
                "config",
                "liveGroup",
                "settingGroup",
                "maxTries",
                "max_tries",
                "MAX_TRIES",
                "Context",
                "Config",
                "java",
                "dev",
                "$",
                "größe",
                "record",
                "yield",
                "old",
                "defaults");
        project.config(IntStream.range(0, names.size())
                        .mapToObj(i -> "@Setting int " + names.get(i) + " = " + i + ";")
                        .collect(joining())
                + "@Setting URI uri = URI.create(\"a\");");
        assertThat(run("""
                LiveConfig live = LiveConfig.bind(registry);
                return List.of(live.wait__(), live.wait_(), live.bind(), live.snapshot_(acme), live.größe(), live.snapshot().max_tries, live.uri()).toString();
                """)).isEqualTo("[0, 1, 2, 3, 22, 15, a]");
    }

    @Test
    void usersClassesMayHaveTheNamesOfOurs() {
        project.file("shop/String", "package shop; class String {}")
                .file("shop/Context", "package shop; public enum Context { A }");
        Build build = project.file("shop/Registry", """
                package shop;
                @dev.pawl.annotation.Settings(name = "shop") @Deprecated(forRemoval = true) class Registry {
                    @dev.pawl.annotation.Setting Context context = Context.A;
                    @dev.pawl.annotation.Setting java.lang.String text = "a";
                }""").record();
        assertThat(registry.declare(build.group("LiveRegistry")).outcome()).isEqualTo(Outcome.CREATED);
    }

    @Test
    void aNestedClassIsNamedAfterItsOuterOnes() {
        project.source(
                "Outer",
                "class Outer { @Settings(name = \"a\") static class Inner { @Setting int x = 1; } @Settings(name = \"b\") private class Hidden { @Setting int x = 2; } }");
        project.source(
                "Main",
                "class Main { static Object run(Registry registry) { return LiveOuter_Inner.bind(registry).snapshot().x + LiveOuter_Hidden.bind(registry).x(); } }");
        assertThat(project.recordAnyway()
                        .assertAdvice("NOTE", "no-snapshot", "cannot make a Hidden")
                        .run(registry))
                .isEqualTo(3);
    }

    @Test
    void usersTextStaysText() {
        project.config("""
                /** Ends *&#47; {@code <b>} @x $L C:\\\\users \\u005c\\u005cu000a é */
                @SuppressWarnings("doclint") @Setting(metadata = "k=*/ \\" $S") String a = "\\"); } $T \\\\u0022 \\n\\r\\0 é \\ud800 */";
                """);
        Object live = project.record().bind(registry);
        assertThat(Build.call(live, "a")).isEqualTo("\"); } $T \\u0022 \n\r\0 é \ud800 */");
        assertThat(registry.plan(project.lock).get(0).outcome()).isEqualTo(Outcome.UP_TO_DATE);
    }

    @Test
    void aDefaultMayBeLongerThanAStringConstant() {
        String part = "\"" + "語".repeat(20_000) + "\"";
        Object live = project.config("@Setting List<String> a = List.of(" + part + "," + part + "," + part + ");")
                .record()
                .bind(registry);
        assertThat(Build.call(live, "a").equals(Collections.nCopies(3, "語".repeat(20_000))))
                .isTrue();
    }

    @Test
    void twoThousandSettingsWithAHistoryFitIntoAClass() {
        BinaryOperator<String> fields = (version, prefix) -> IntStream.range(0, 2_000)
                .mapToObj(i ->
                        "@Setting(version = \"%s\", aliases = \"f%d\", metadata = \"k=%2$d\", min = 0, max = 9999) long %s%2$d = %2$d;"
                                .formatted(version, i, prefix))
                .collect(joining("\n"));
        project.options("-proc:only")
                .config(", features = {\"x\", \"y\"}", fields.apply("1.0", "f"))
                .record();
        project.config(", features = {\"x\", \"y\"}", fields.apply("1.1", "g"));
        assertThat(run("return LiveConfig.bind(registry).snapshot().g1999;")).isEqualTo(1999L);
    }
}
