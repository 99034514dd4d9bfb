package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import io.micronaut.core.bind.annotation.Bindable;
import io.micronaut.core.convert.ConversionService;
import io.micronaut.core.type.Argument;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Defaults and names in other libraries' annotations. */
class StatedDefaultsTest extends RealClassTestBase {
    private static final String MORE_IMPORTS =
            IMPORTS + "import io.smallrye.config.*; import io.micronaut.core.bind.annotation.*; ";

    @BeforeEach
    void addFrameworks() {
        project.uses(Project.pathOf(
                SmallRyeConfigBuilder.class, org.eclipse.microprofile.config.Config.class, Bindable.class));
    }

    private Project mapping(String members) {
        return project.source(
                "Config",
                MORE_IMPORTS
                        + "@ConfigMapping(prefix = \"shop\") @Settings(name = \"shop\") public interface Config {\n"
                        + members + "\n}");
    }

    private Project component(String declaration) {
        return project.source(
                "Config",
                MORE_IMPORTS + "@Settings(name = \"shop\") public record Config(\n@Setting " + declaration + ") {}");
    }

    @Test
    void withDefaultMeansWhatSmallRyeMakesOfIt() throws ReflectiveOperationException {
        Build build = mapping("""
                enum Mode { READ_ONLY, ALL }
                @Setting @WithDefault("3") int number();
                @Setting @WithDefault("yes") boolean flag();
                @Setting @WithDefault("PT1M30S") Duration time();
                @Setting @WithDefault("read-only") Mode mode();
                @Setting @WithDefault(" a ") String text();
                @Setting @WithDefault("null") Optional<String> word();
                @Setting @WithDefault("") Optional<String> blank();
                @Setting @WithDefault("a, b,,c\\\\,d") List<String> texts();
                @Setting @WithDefault("100,200") List<Integer> numbers();
                @Setting @WithDefault("all,read-only") Optional<Set<Mode>> modes();
                @Setting Optional<Long> unset();
                @Setting Map<String, Integer> none();""").record();
        Class<?> type = build.load("Config");

        Object smallRyes = new SmallRyeConfigBuilder().withMapping(type).build().getConfigMapping(type);

        Object ours = Build.call(build.bind(registry), "snapshot");
        for (Method accessor : type.getDeclaredMethods()) {
            assertWithMessage(accessor.getName()).that(accessor.invoke(ours)).isEqualTo(accessor.invoke(smallRyes));
        }
    }

    @Test
    void namesAreTheKeysThatSmallRyeReads() {
        mapping("""
                @Setting @WithName("max-tries") int tries();
                @Setting @WithName("db.url") String url();
                @Setting boolean isOpen();
                @Setting(name = "own") @WithName("other") int named();
                interface Pool { @Setting int size(); }
                @WithParentName Pool pool();
                @WithName("second") Pool spare();""").record().bind(registry);

        assertThat(registry.settings().stream().map(setting -> setting.latest().name()))
                .containsExactly(
                        "shop.max-tries", "shop.db.url", "shop.isOpen", "shop.own", "shop.size", "shop.second.size");
    }

    @Test
    void aNewDefaultInAnInterfaceNeedsAVersion() {
        mapping("@Setting int tries();").record();

        mapping("@Setting @WithDefault(\"3\") int tries();")
                .check()
                .assertError(2, "unversioned-change", "default: 0 -> 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int          | 3
            boolean      | on
            Duration     | 30s
            Duration     | PT2M
            String       | a b
            List<String> | a, b
            """)
    void bindableMeansWhatMicronautMakesOfIt(String type, String text) {
        Build build = component("@Bindable(defaultValue = \"" + text + "\") " + type + " value")
                .record();
        Type declared = build.load("Config").getRecordComponents()[0].getGenericType();

        assertThat(read(build.bind(registry), "value"))
                .isEqualTo(ConversionService.SHARED.convertRequired(text, Argument.of(declared)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @DefaultValue("5")                          | String value();
            @DefaultLong(5)                             | long value();
            @Option(defaultValue = "5")                 | String defaultValue();
            @Key(def = {"5"})                           | String[] def();
            @Value("${shop.tries:5}")                   | String value();
            """)
    void anUnknownAnnotationThatSeemsToGiveADefaultIsAnErrorUntilTheSettingHasItsOwn(String use, String attribute) {
        String name = use.substring(1, use.indexOf('('));
        project.source(name, "@interface " + name + " { " + attribute + " }");
        for (String place : List.of(
                "@Setting%s " + use + " int tries;", "@Setting%s int tries; void setTries(" + use + " int tries) {}")) {
            project.config(place.formatted(""))
                    .check()
                    .assertError(2, "bad-default", "@" + name + " seems to give it a default", "defaultValue");
        }

        project.config("@Setting(defaultValue = \"5\") " + use + " int tries; @Setting " + use + " int more = 5;")
                .record();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @WithDefault("${user.home}") String a();                                    | has a placeholder
            @WithDefault("1") Map<String, Integer> a();                                 | every missing key
            @WithDefault("1") @WithConverter(Seconds.class) Duration a();               | with @WithConverter
            @WithDefault("1") List<@WithConverter(Seconds.class) Duration> a();         | with @WithConverter
            """)
    void aDefaultThatOnlySmallRyeCanKnowIsAnError(String accessor, String words) {
        project.source("Seconds", """
                @SuppressWarnings("serial") class Seconds implements org.eclipse.microprofile.config.spi.Converter<Duration> {
                    public Duration convert(String text) { return Duration.ofSeconds(Long.parseLong(text)); }
                }""");

        mapping("@Setting " + accessor).check().assertError(2, "bad-default", words);
    }

    @Test
    void whatWasRecordedBeforeTheAnnotationWasReadStaysUntilItsNextVersion() {
        component("int tries").record();

        component("@Bindable(defaultValue = \"3\") int tries")
                .check()
                .assertAdvice("NOTE", "as-recorded", "default: 0 -> 3");
    }
}
