package dev.pawl.jackson;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.pawl.ByteSize;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What stands under a former key. */
class ValuesTest extends JacksonTestBase {
    private static final String RENAMED = "@Setting(version = \"1.1\", aliases = \"was\")";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            String                     | 1.10 ; 010 ; True ; null ; "" ; a,b
            int                        | 0x1F ; 1_000 ; "7" ; null ; 4.5
            Duration                   | 45 ; 1.5 ; PT1M
            Optional<Integer>          | 1 ; null
            List<String>               | [1.10, "a,b"] ; [] ; null
            Map<String, List<Integer>> | {"a]b": [1], "c.d": []} ; {}
            java.math.BigDecimal       | 1.10 ; 0.1234567890123456789012345
            """)
    void aValueThatIsOnlyRenamedIsReadByJackson(String type, String values) throws IOException {
        String start = type.equals("Duration")
                ? " = Duration.ZERO"
                : type.endsWith("Decimal") ? " = java.math.BigDecimal.ONE" : "";
        change(
                config("@Setting public " + type + " was" + start + ";", "was"),
                config(RENAMED + " public " + type + " now" + start + ";", "now"));

        for (String value : values.split(" ; ", -1)) {
            assertAsBefore("was: " + value);
            assertAsAlone("now: " + value);
        }
    }

    @Test
    void numbersListsMapsAndUnsetValuesAreConverted() throws IOException {
        String members =
                "%1$s public Optional<Integer> one%2$s = Optional.of(%3$s); %4$s public List<Integer> list%2$s = List.of(%3$s);"
                        + " %5$s public Map<String, Integer> map%2$s = Map.of(\"x\", %3$s); %6$s public long[] array%2$s = {%3$s};";
        UnaryOperator<String> converted = name -> MILLIS.replace("timeoutSeconds", name + "Seconds");
        change(
                config(
                        members.formatted("@Setting", "Seconds", 2, "@Setting", "@Setting", "@Setting"),
                        "oneSeconds.map(s -> s * 1000) + listSeconds.stream().map(s -> s * 1000).toList() + mapSeconds.keySet() + mapSeconds.values().stream().map(s -> s * 1000).toList() + Arrays.stream(arraySeconds).sum() * 1000"),
                config(
                        members.formatted(
                                converted.apply("one"),
                                "Millis",
                                2000,
                                converted.apply("list"),
                                converted.apply("map"),
                                converted.apply("array")),
                        "oneMillis + listMillis + mapMillis.keySet() + mapMillis.values() + Arrays.stream(arrayMillis).sum()"));
        alone.enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY);

        assertAsBefore(
                "{oneSeconds: 0x10, listSeconds: [3, '4', 010], mapSeconds: {a.b: 1, c: 2}, arraySeconds: [5, 6]}",
                "{oneSeconds: null, listSeconds: [], mapSeconds: {}, arraySeconds: []}",
                "listSeconds: 7");
        assertThat(refusalOf("mapSeconds: {'a]b': 1}")).contains("mapSeconds in line 1 is not a part");
        assertThat(refusalOf("oneSeconds: [1]")).contains("oneSeconds in line 1 is not a part");
    }

    @Test
    void aNumberKeepsItsUnitUnderTheSameKey() throws IOException {
        change(
                config(
                        "@Setting public int timeout = 2; @Setting public int buffer = 1;",
                        "Duration.ofMillis(timeout) + \" \" + ByteSize.ofKilobytes(buffer)"),
                config(
                        "@Setting(version = \"2.0\") @Conversion(to = \"2.0\", unit = \"ms\") public Duration timeout = Duration.ofMillis(2);"
                                + " @Setting(version = \"2.0\") @Conversion(to = \"2.0\", unit = \"KB\") public ByteSize buffer = ByteSize.ofKilobytes(1);",
                        "timeout + \" \" + buffer"));

        assertAsBefore("{timeout: 45, buffer: 64}", "timeout: 0x10", "timeout: 0500");
        assertThat(refusalOf("timeout: 500.5")).contains("500.5");
        assertAsAlone("timeout: PT3S");
        assertThat(read("buffer: 5MB").toString())
                .endsWith(ByteSize.ofMegabytes(5).toString());
        alone = new ObjectMapper();
        assertThat(refusalOf("{\"timeout\": 45}")).contains("register the module that Jackson needs");
    }

    @Test
    void aConvertedValueIsWrittenAsTheApplicationSpellsIt() throws IOException {
        alone.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        change(
                config(
                        "@Setting public String hostAndPort = \"a:1\"; @Setting public boolean fast;",
                        "hostAndPort + \" \" + (fast ? \"FAST\" : \"SAFE\")"),
                config("""
                        public record Server(String hostName, int portNumber) {}
                        public enum Mode { @JsonProperty("FAST") SAFE, @JsonProperty("SAFE") FAST }
                        @Setting(version = "2.0", aliases = "hostAndPort") public Server server = new Server("a", 1);
                        @Upgrade(setting = "server", to = "2.0") static Server split(String text) { return new Server(text.split(":")[0], Integer.parseInt(text.split(":")[1])); }
                        @Setting(version = "2.0", aliases = "fast") public Mode mode = Mode.SAFE;
                        @Upgrade(setting = "mode", to = "2.0") static Mode of(boolean fast) { return fast ? Mode.FAST : Mode.SAFE; }
                        """, "server.hostName() + \":\" + server.portNumber() + \" \" + mode"));

        assertAsBefore("{host_and_port: 'b:2', fast: true}");
    }

    @Test
    void aDeserializerThatWouldChangeAConvertedValueIsAnError() {
        String twice =
                " static class Twice extends com.fasterxml.jackson.databind.util.StdConverter<Integer, Integer> { public Integer convert(Integer n) { return 2 * n; } }";
        change(
                config("@Setting public int timeoutSeconds;", "0"),
                config(MILLIS + " @JsonDeserialize(converter = Twice.class) public int timeoutMillis;" + twice, "0"));

        assertThat(refusalOf("timeoutSeconds: 45")).contains("does not read the result into timeoutMillis exactly");
    }

    @Test
    void bothKeysMustAgree() throws IOException {
        secondsToMillis();

        assertThat(read("{timeoutSeconds: 45, timeoutMillis: 45000}").toString())
                .isEqualTo(alone.readValue("timeoutMillis: 45000", after).toString());
        assertThat(refusalOf("timeoutSeconds: 45\ntimeoutMillis: 45"))
                .contains("timeoutSeconds in line 1: It contradicts timeoutMillis in line 2. Keep only timeoutMillis.");
        assertAsBefore("timeoutSeconds: 1\ntimeoutSeconds: 2");
    }

    @Test
    void bothKeysOfARenameMustAgreeAlsoBesideAJsonAlias() throws IOException {
        change(
                config("@Setting public int was;", "was"),
                config(RENAMED + " @JsonAlias({\"was\", \"other\"}) public int now;", "now"));

        assertAsAlone("was: 1", "other: 1", "{was: 1, now: 1}", "{now: 1, other: 2}");
        assertThat(refusalOf("{other: 2, was: 1}")).contains("contradicts");
    }

    @Test
    void mergedAndRetiredKeys() throws IOException {
        change(
                config(
                        "@Setting public String host = \"a\"; @Setting public int port = 1; @Setting public int unused;",
                        "host + \":\" + port"),
                config(
                        ", retired = {\"host\", \"port\", \"unused\"}",
                        "@Setting public String address = \"a:1\"; @Upgrade(setting = \"address\", from = {\"host\", \"port\"}) static String join(String host, int port) { return host + \":\" + port; }",
                        "address"));

        assertAsBefore("{host: b, port: 2, unused: 3}", "port: 2", "{}");
        assertAsAlone("address: 'c:3'");
        assertThat(logs.containing("shop.unused is retired")).isNotEmpty();
    }

    @Test
    void aFormerKeyThatIsNowAnotherFieldsIsLeftToIt() throws IOException {
        change(
                config("@Setting public int was;", "was"),
                config(RENAMED + " public int now; public String was;", "now + was"));

        assertAsAlone("was: a");
    }

    @Test
    void jacksonsOwnErrorsKeepTheirLine() {
        secondsToMillis();
        String yaml = "timeoutMillis: soon\n\n\n# the end\n";

        assertThat(assertThrows(JsonMappingException.class, () -> read(yaml))
                        .getLocation()
                        .getLineNr())
                .isEqualTo(assertThrows(JsonMappingException.class, () -> alone.readValue(yaml, after))
                        .getLocation()
                        .getLineNr());
        assertThat(refusalOf("typo: 1")).contains("Unrecognized field \"typo\"");
        assertThat(refusalOf("\ntimeoutSeconds: soon"))
                .contains("timeoutSeconds in line 2: shop.timeoutSeconds takes values of type");
        assertThat(refusalOf("timeoutSeconds: 2000000000")).contains("timeoutSeconds in line 1");
    }

    @Test
    void theSourcesOfAMergeAreFoundUnderTheirOwnKeys() throws IOException {
        change(
                config(
                        "@JsonProperty(\"server\") @Setting public String host = \"a\"; @Setting public int port = 1;",
                        "host + \":\" + port"),
                config(
                        ", retired = {\"host\", \"port\"}",
                        "@Setting public String address = \"a:1\"; @Upgrade(setting = \"address\", from = {\"host\", \"port\"}) static String join(String host, int port) { return host + \":\" + port; }",
                        "address"));

        assertAsBefore("{server: b, port: 2}");
    }

    @Test
    void aSetterThatKeepsTheOldNameDoesNotGetTheOldUnit() throws IOException {
        String setter = " public void setTimeoutSeconds(int value) { timeoutMillis = value; }";
        change(
                config("@Setting public int timeoutSeconds = 2;", "timeoutSeconds * 1000"),
                config(MILLIS + " public int timeoutMillis = 2000;" + setter, "timeoutMillis"));
        assertAsBefore("timeoutSeconds: 45");

        after = releases.next(config(MILLIS + " int timeoutMillis = 2000;" + setter, "timeoutMillis"));
        assertThat(refusalOf("timeoutSeconds: 45")).contains("no property for the field timeoutMillis");
    }

    @Test
    void theFormerKeyOfASectionIsFoundByAnAlias() throws IOException {
        String pool =
                " @Setting public Pool pool = new Pool(); public static class Pool { @Setting%s public int size = 1; }";
        change(
                config("@JsonProperty(\"db_pool\")" + pool.formatted(""), "pool.size"),
                config(
                        "@JsonProperty(\"connections\")"
                                + pool.formatted("(version = \"1.1\", aliases = \"shop.db_pool.size\")"),
                        "pool.size"));

        assertAsBefore("db_pool: {size: 9}");
    }
}
