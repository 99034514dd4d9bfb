package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.Logs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Local defaults, and keys as Spring matches them. */
class LocalDefaultsTest {
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Declaration<Integer> RETRIES = Declaration.of("mail.maxRetries", SettingType.INT32, 3)
            .features("tenant")
            .aliases("mail.max_retries", "mail.tries");

    @TempDir
    Path folder;

    @AutoClose
    private final Logs logs = new Logs();

    /** The entries are parted by semicolons. */
    private static LocalSource source(String entries) {
        Properties map = new Properties();
        Stream.of(entries.split(";", -1))
                .map(entry -> entry.strip().split("=", 2))
                .forEach(pair -> map.put(pair[0], pair[1]));
        return LocalSource.of("the test", map);
    }

    private static String read(RegistryBuilder builder, Declaration<?>... declarations) {
        try (Registry registry = builder.inMemory().open()) {
            return registry.bind(SettingGroup.of("mail", declarations))
                    .setting(declarations[0])
                    .get()
                    .toString();
        }
    }

    private static String read(String entries, Declaration<?>... declarations) {
        return read(Registry.builder().defaultsFrom(source(entries)), declarations);
    }

    @Test
    void standBelowRulesAndAboveEveryStoredDefault() throws IOException {
        Path file = Files.writeString(folder.resolve("application.properties"), "mail.max-retries=5");
        try (Registry registry = Registry.builder()
                .inMemory()
                .defaultsFrom(source("mail.maxRetries=4"))
                .defaultsFromFile(file)
                .open()) {
            LiveSetting<Integer> live = registry.bind(RETRIES);
            registry.declare(Declaration.of(RETRIES.name(), SettingType.INT32, 9)
                    .features("tenant")
                    .version("1.1"));
            registry.admin().setRule(RETRIES, ACME, 7);

            assertThat(live.get(ACME)).isEqualTo(7);
            assertThat(live.explain(Context.empty()).toString())
                    .isEqualTo("5, from mail.max-retries in " + file + ", line 1");
            assertThat(live.explain(Context.empty()).source()).isEqualTo(Explanation.Source.DEFAULT);
        }
        assertThat(read(Registry.builder().defaultsFromFile(file).overridesFrom(source("mail.maxRetries=8")), RETRIES))
                .isEqualTo("8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mail.max-retries",
                "mail.maxRetries",
                "mail.max_retries",
                "Mail.MAX_RETRIES",
                "MAIL_MAX_RETRIES",
                "MAIL_MAXRETRIES"
            })
    void everyConventionIsTheCurrentName(String key) {
        assertThat(read(key + "=5", RETRIES)).isEqualTo("5");
        assertThat(logs.containing("")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mail.max.retries",
                "MAILMAXRETRIES",
                "mail.max-retries.more",
                "mail.maxRetries[0]",
                "mail..maxRetries"
            })
    void whatIsNoKeyOfTheSettingIsIgnoredWithAWarning(String key) {
        assertThat(read(key + "=5", RETRIES)).isEqualTo("3");
        assertThat(logs.containing("so for now it is ignored: " + key)).hasSize(1);
    }

    @Test
    void aFormerNameCountsWithAWarning() {
        assertThat(read("MAIL_TRIES=5", RETRIES)).isEqualTo("5");
        assertThat(logs.containing(
                        "A local default uses a former name: MAIL_TRIES in the test. Rename it to mail.maxRetries."))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Sequence<str>              | x,y,z        | mail.a[1]=c,d; mail.a[0]=b         | [b, c,d]
            Sequence<int>              | 1            | MAIL_A_0_=5; MAIL_A_1=6            | [5, 6]
            Mapping<str>               | {"k":"v"}    | mail.a.X-Id=1; mail.a.b.c=2; mail.a[/p.q]=3 | {k=v, X-Id=1, b.c=2, /p.q=3}
            Mapping<Sequence<int>>     | {}           | mail.a.b.c[0]=1; mail.a.d=2, 3     | {b.c=[1], d=[2, 3]}
            Mapping<int>(keys Enum["A_B"]) | {"A_B":1} | mail.a.a-b=2                      | {A_B=2}
            Record{maxSize:int,on:bool} | {"maxSize":1,"on":true} | MAIL_A_MAX_SIZE=2      | {maxSize=2, on=true}
            Sequence<Record{host:str,port:int(default "80")}> | [] | mail.a[0].host=h      | [{host=h, port=80}]
            Optional<str>              | null         | mail.a=                            | Optional[]
            Optional<str>              | null         | mail.a="b" or null                 | Optional["b" or null]
            Optional<int>              | 1            | mail.a=                            | Optional.empty
            Enum["WHEN_AUTHORIZED","NEVER"] | NEVER   | mail.a=when-authorized             | WHEN_AUTHORIZED
            """)
    void partsBuildAValue(String type, String defaultText, String entries, String value) {
        assertThat(read(entries, Declaration.ofText("mail.a", SettingType.parse(type), defaultText)))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sequence<str>              | mail.a[0]=b; mail.a[2]=c    | The item [1] is missing
            Sequence<str>              | mail.a=b; mail.a[0]=c       | given twice, by mail.a and mail.a[0]
            Sequence<int>              | mail.a[0]=b                 | mail.a[0] in the test: mail.a takes values of type
            Sequence<Record{port:int}> | mail.a[0].prot=1            | mail.a[0].prot names a part that
            """)
    void partsThatMakeNoValueAreRefused(String type, String entries, String words) {
        assertThat(refusal(() -> read(entries, Declaration.ofText("mail.a", SettingType.parse(type), "[]"))))
                .contains(words);
    }

    @Test
    void aKeyThatFitsTwoSettingsIsRefusedUnlessItIsTheNameOfOne() {
        Declaration<Integer> nested = Declaration.of("mail.max.retries", SettingType.INT32, 1);
        assertThat(refusal(() -> read("MAIL_MAX_RETRIES=5", RETRIES, nested)))
                .contains("could mean mail.maxRetries or mail.max.retries");
        assertThat(read("mail.maxRetries=5", RETRIES, Declaration.of("mail.maxretries", SettingType.INT32, 1)))
                .isEqualTo("5");
    }

    @Test
    void overridesAreRelaxedOnlyOnRequest() {
        Map<String, String> variables = Map.of("MAIL_MAXRETRIES", "5");
        assertThat(read(Registry.builder().overridesFromEnvironment(variables), RETRIES))
                .isEqualTo("3");
        assertThat(read(Registry.builder().overridesFromEnvironment(variables).relaxedOverrides(), RETRIES))
                .isEqualTo("5");
    }

    @Test
    void partsAddToAComputedDefaultAndToWeakerSources() {
        Declaration<Map<String, Integer>> limits =
                Declaration.computed("mail.a", SettingType.mappingOf(SettingType.INT32), () -> Map.of("x", 1));
        assertThat(read(
                        Registry.builder()
                                .defaultsFrom(source("mail.a.y=2; mail.a.z=2"))
                                .defaultsFrom(source("mail.a.z=3")),
                        limits))
                .isEqualTo("{x=1, y=2, z=3}");
    }

    @Test
    void aSourceMayLookUpEachSettingAndNameItsOwnKeys() {
        LocalSource vault = new LocalSource() {
            @Override
            public Map<String, String> entries() {
                return Map.of();
            }

            @Override
            public Map<String, String> entriesFor(List<String> settings) {
                return settings.equals(List.of("a.size")) ? Map.of("a.count", "7") : Map.of();
            }

            @Override
            public String originOf(String key) {
                return "vault/" + key;
            }

            @Override
            public String keyFor(String setting) {
                return "vault/" + setting;
            }
        };
        try (Logs printed = new Logs();
                Registry own = Registry.builder().inMemory().defaultsFrom(vault).open()) {
            assertThat(own.bind(Declaration.of("a.size", SettingType.INT32, 1).aliases("a.count"))
                            .get())
                    .isEqualTo(7);
            assertThat(printed.containing("vault/a.count. Rename it to vault/a.size."))
                    .hasSize(1);
        }
    }

    @Test
    void aFormerKeysWarningGivesTheLineToWrite(@TempDir Path files) throws IOException {
        Declaration<Integer> millis = Declaration.of("wait.timeoutMillis", SettingType.INT32, 2000)
                .version("2.0")
                .aliases("wait.timeoutSeconds")
                .conversion("2.0", "times 1000")
                .history(Declaration.of("wait.timeoutSeconds", SettingType.INT32, 2));
        Path file = Files.writeString(files.resolve("wait.properties"), "wait.timeoutSeconds=45");

        try (Logs log = new Logs();
                Registry own =
                        Registry.builder().inMemory().defaultsFromFile(file).open()) {
            assertThat(own.bind(millis).get()).isEqualTo(45_000);
            assertThat(log.containing("and convert its value: wait.timeoutMillis=45000"))
                    .hasSize(1);
        }
    }
}
