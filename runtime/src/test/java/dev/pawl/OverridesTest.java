package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.Logs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverridesTest {
    private static final Declaration<Integer> TRIES =
            Declaration.of("shop.maxTries", SettingType.INT32, 3).features("tenant");
    private static final Declaration<Integer> RETRIES = Declaration.of("shop.maxRetries", SettingType.INT32, 3)
            .features("tenant")
            .version("1.1")
            .history(TRIES);
    private static final SettingGroup SHOP = SettingGroup.of("shop", RETRIES);
    private static final Context ACME = Context.of("tenant", "acme");

    @TempDir
    Path folder;

    @AutoClose
    private final Logs logs = new Logs();

    @AfterEach
    void clearProperty() {
        System.clearProperty("shop.maxRetries");
    }

    private static Explanation<Integer> explain(RegistryBuilder builder) {
        try (Registry registry = builder.inMemory().open()) {
            registry.admin().setRule(RETRIES, ACME, 4);
            LiveSetting<Integer> live = registry.bind(SHOP).setting(RETRIES);
            registry.admin().setRule(RETRIES, ACME, 5);
            assertThat(live.get(ACME)).isEqualTo(live.explain(ACME).value());
            return live.explain(ACME);
        }
    }

    private static RegistryBuilder environment(String... pairs) {
        Map<String, String> variables = new HashMap<>();
        Arrays.stream(pairs).map(pair -> pair.split("=", -1)).forEach(pair -> variables.put(pair[0], pair[1]));
        return Registry.builder().overridesFromEnvironment(variables);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("local.properties"), text);
    }

    @Test
    void propertiesBeatTheEnvironmentWhichBeatsTheFileWhichBeatsRules() throws IOException {
        System.setProperty("shop.maxRetries", "8");
        Path file = file("# local\nshop.maxRetries = 6  \n");
        assertThat(explain(Registry.builder()).toString()).isEqualTo("5, from the rule {tenant=acme}");
        assertThat(explain(Registry.builder().overridesFromFile(file)).toString())
                .isEqualTo("6, from shop.maxRetries in " + file + ", line 2");
        assertThat(explain(environment("SHOP_MAX_RETRIES=7").overridesFromFile(file))
                        .toString())
                .isEqualTo("7, from the environment variable SHOP_MAX_RETRIES");
        Explanation<Integer> strongest = explain(environment("SHOP_MAX_RETRIES=7")
                .overridesFromSystemProperties()
                .overridesFromFile(file));
        assertThat(strongest.value()).isEqualTo(8);
        assertThat(strongest.source()).isEqualTo(Explanation.Source.OVERRIDE);
    }

    @Test
    void aFormerNameWorksWithOneWarning() {
        assertThat(explain(environment("SHOP_MAX_TRIES=7")).value()).isEqualTo(7);
        assertThat(logs.containing("Rename it to SHOP_MAX_RETRIES")).hasSize(1);
        assertThat(refusal(() -> explain(environment("SHOP_MAX_TRIES=7", "SHOP_MAX_RETRIES=8"))))
                .contains("contradicts");
    }

    @Test
    void aFormerNameGoesThroughItsOperationOrIsRefusedBeforeAnythingIsWritten() {
        try (Registry registry = environment("SHOP_SECONDS=5").inMemory().open()) {
            assertThat(registry.bind(Fixtures.TIMEOUT).get()).isEqualTo(Duration.ofSeconds(5));
        }
        try (Registry registry = environment("SHOP_SECONDS=5").inMemory().open()) {
            // With no history, nothing says which type the former name had.
            Declaration<Duration> timeout = Fixtures.TIMEOUT.history().aliases("shop.seconds");
            assertThat(refusal(() -> registry.bind(timeout)))
                    .containsMatch("SHOP_SECONDS: .* changed their meaning in version 2.0. Use SHOP_TIMEOUT");
            assertThat(registry.settings()).isEmpty();
            assertThat(registry.bind(Fixtures.SECONDS).get()).isEqualTo(5);
        }
    }

    @Test
    void aBadValueFailsBindAndNamesItsSource() throws IOException {
        Path file = file("\nshop.maxRetries=1,000");
        assertThat(refusal(() -> explain(environment("SHOP_MAX_RETRIES=1").overridesFromFile(file))))
                .contains(file + ", line 2: shop.maxRetries takes values of type int32");
        assertThat(refusal(() -> explain(Registry.builder().overridesFromFile(file("a=1\na=2")))))
                .contains("line 2: The key \"a\" appears twice");
        assertThat(refusal(() -> explain(Registry.builder().overridesFromFile(folder.resolve("none")))))
                .contains("does not exist");
    }

    @Test
    void anUnknownKeyUnderTheGroupGetsTheNearestName() {
        assertThat(explain(environment("SHOP_MAX_RETRYS=7", "OTHER_THING=1")).value())
                .isEqualTo(5);
        assertThat(logs.containing("is ignored")).hasSize(1);
        assertThat(logs.containing("SHOP_MAX_RETRYS. The nearest name is SHOP_MAX_RETRIES"))
                .hasSize(1);
    }

    @Test
    void aVariableThatCouldMeanTwoSettingsIsRefused() {
        try (Registry registry = environment("A_B_C=true").inMemory().open()) {
            SettingGroup group = SettingGroup.of(
                    "a",
                    Declaration.of("a.bC", SettingType.BOOL, false),
                    Declaration.of("a.b.c", SettingType.BOOL, false));
            assertThat(refusal(() -> registry.bind(group))).contains("could mean a.bC or a.b.c");
        }
    }

    @Test
    void aUnitTestSetsAValueInOneLineWithNoThread() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (Registry registry = Registry.inMemory()) {
            registry.admin().setRule(RETRIES, Context.empty(), 9);
            LiveSetting<Integer> live = registry.bind(SHOP).setting(RETRIES);
            assertThat(live.get()).isEqualTo(9);
            assertThat(registry.status().lastError()).isEmpty();
            assertThat(before)
                    .containsAtLeastElementsIn(Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> thread.getName().startsWith("pawl-"))
                            .toList());
        }
    }

    @Test
    void whatAnotherFrameworkWouldReadIsNotPassedOverInSilence() throws IOException {
        assertThat(explain(Registry.builder().overridesFromFile(file("SHOP_MAX_RETRIES=7")))
                        .value())
                .isEqualTo(5);
        assertThat(logs.containing("line 1. The nearest name is shop.maxRetries"))
                .hasSize(1);

        Path yaml = Files.writeString(folder.resolve("application.yml"), "shop:\n  maxRetries: 7");
        assertThat(refusal(() -> explain(Registry.builder().overridesFromFile(yaml))))
                .contains("not a .properties file");

        try (Registry registry = environment("GREETING=${HELLO}").inMemory().open()) {
            assertThat(registry.bind(Declaration.of("greeting", SettingType.STR, ""))
                            .get())
                    .isEqualTo("${HELLO}");
            assertThat(logs.containing("Placeholders are not expanded")).hasSize(1);
            assertThat(logs.containing("HELLO")).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"app.pool.size", "APP_POOL_SIZE"})
    void aKeyOfAGroupWhoseNameContinuesAnothersGetsNoWarning(String key) throws IOException {
        Declaration<Integer> size = Declaration.of("app.pool.size", SettingType.INT32, 1);
        RegistryBuilder builder =
                key.contains(".") ? Registry.builder().overridesFromFile(file(key + "=5")) : environment(key + "=5");
        try (Registry registry = builder.inMemory().open()) {
            registry.bind(SettingGroup.of("app", Declaration.of("app.name", SettingType.STR, "")));
            assertThat(registry.bind(SettingGroup.of("app.pool", size))
                            .setting(size)
                            .get())
                    .isEqualTo(5);
        }
        assertThat(logs.containing("")).isEmpty();
    }

    @Test
    void aVariableForAPluralAcronymIsToldHowToCount() {
        Declaration<Integer> allowed = Declaration.of("net.allowedIPs", SettingType.INT32, 1);
        SettingGroup group = SettingGroup.of("net", allowed);
        try (Registry exact = environment("NET_ALLOWED_IPS=5").inMemory().open();
                Registry relaxed = environment("NET_ALLOWED_IPS=5")
                        .relaxedOverrides()
                        .inMemory()
                        .open()) {
            assertThat(exact.bind(group).setting(allowed).get()).isEqualTo(1);
            assertThat(logs.containing("call relaxedOverrides()")).hasSize(1);
            assertThat(relaxed.bind(group).setting(allowed).get()).isEqualTo(5);
        }
    }

    @Test
    void aVariableThatTheLocaleHasGarbledIsRefused() {
        try (Registry registry =
                environment("DIR=/srv/gr\uFFFD\uFFFDe").inMemory().open()) {
            assertThat(refusal(() -> registry.bind(Declaration.of("dir", SettingType.STR, ""))))
                    .containsMatch("variable DIR: .*this locale \\(.*LC_ALL=C.UTF-8");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dir=C:\\data\\logs                | line 1: Java would drop a backslash
            dir=C:\\temp\\new                 | line 1: Java would drop a backslash
            a=1~share=\\\\\\\\host\\share     | line 2: Java would drop a backslash
            pattern=10\\.\\d+                 | line 1: Java would drop a backslash
            dir=logs\\~shop.maxRetries=5      | line 1: The backslash at its end would be dropped, and swallow
            dir=logs\\                        | line 1: The backslash at its end
            a=1~#---~spring.config.activate.on-profile=dev~shop.maxRetries=5 | line 3: Spring applies the entries around
            spring.profiles=dev               | only under a condition
            """)
    void aFileThatJavaOrSpringWouldReadOtherwiseIsRefused(String lines, String words) {
        assertThat(refusal(() -> explain(Registry.builder().overridesFromFile(file(lines.replace('~', '\n'))))))
                .contains(words);
    }

    @Test
    void escapesAndContinuedLinesThatMeanWhatTheySayAreTaken() throws IOException {
        Path file = file(
                "#---\ndir=C\\:\\\\data\\\\logs\nurl=a?b=1&\\\nc=2\ntext=a\\tb\\u0041\\\n  x=y\nspring.profiles.active=dev\nshop.maxRetries=6");
        assertThat(explain(Registry.builder().overridesFromFile(file)).value()).isEqualTo(6);
    }
}
