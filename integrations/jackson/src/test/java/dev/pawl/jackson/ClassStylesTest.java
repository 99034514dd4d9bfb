package dev.pawl.jackson;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which Jackson finds a key, and makes an object. */
class ClassStylesTest extends JacksonTestBase {
    /** The old file comes from Jackson too, so its keys are spelt as Jackson spells them. */
    private void assertReadsWhatJacksonWrote() throws IOException {
        String file = alone.writeValueAsString(alone.readValue("{}", before)).replaceAll("\\b[02]\\b", "45");
        assertThat(file).contains("45");
        assertAsBefore(file, "{}");
        assertAsAlone(alone.writeValueAsString(read(file)));
    }

    @Test
    void namingStrategies() throws IOException {
        secondsToMillis();
        PropertyNamingStrategy prefixing = new PropertyNamingStrategies.NamingBase() {
            private static final long serialVersionUID = 1;

            @Override
            public String translate(String name) {
                return "x-" + name;
            }
        };

        for (PropertyNamingStrategy strategy : List.of(
                PropertyNamingStrategies.LOWER_CAMEL_CASE,
                PropertyNamingStrategies.UPPER_CAMEL_CASE,
                PropertyNamingStrategies.SNAKE_CASE,
                PropertyNamingStrategies.UPPER_SNAKE_CASE,
                PropertyNamingStrategies.KEBAB_CASE,
                PropertyNamingStrategies.LOWER_CASE,
                PropertyNamingStrategies.LOWER_DOT_CASE,
                prefixing)) {
            alone = alone.copy().setPropertyNamingStrategy(strategy);
            assertReadsWhatJacksonWrote();
        }
    }

    @Test
    void aSpellingThatJacksonDidNotTakeIsStillNotTaken() throws IOException {
        secondsToMillis();
        alone.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

        assertAsBefore("timeoutSeconds: 45", "timeout-seconds: 45", "TIMEOUT_SECONDS: 45");
    }

    /** In each class, FIELD is the field, SETTING its annotations, and VALUE its value in milliseconds. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "@JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class) GROUP class Config { SETTING public int FIELD; TEXT }",
                "GROUP class Config { SETTING private int FIELD; public int getCAP() { return FIELD; } public void setCAP(int n) { FIELD = n; } TEXT }",
                "GROUP class Config { SETTING @JsonProperty(\"SNAKE\") int FIELD; TEXT }",
                "GROUP record Config(SETTING int FIELD) { TEXT }",
                "@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class) GROUP record Config(SETTING int FIELD) { TEXT }",
                "GROUP class Config { SETTING final int FIELD; @JsonCreator public Config(@JsonProperty(\"SNAKE\") int FIELD) { this.FIELD = FIELD; }"
                        + " @JsonProperty(\"SNAKE\") int any() { return FIELD; } TEXT }",
                "@JsonDeserialize(builder = Config.Builder.class) GROUP class Config { SETTING public final int FIELD; Config(int FIELD) { this.FIELD = FIELD; }"
                        + " static class Builder { int n; public Builder withCAP(int n) { this.n = n; return this; } public Config build() { return new Config(n); } } TEXT }",
                "class Base { SETTING public int FIELD; } GROUP class Config extends Base { TEXT }",
                "@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, defaultImpl = Config.class) GROUP class Config { SETTING public int FIELD; TEXT }",
                "GROUP class Config { @Setting public Pool connectionPool = new Pool(); public static class Pool { SETTING public int FIELD; TEXT } public String toString() { return \"\" + connectionPool; } }",
                "GROUP class Config { @Setting @JsonProperty(\"db\") Pool pool = new Pool(); @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)"
                        + " static class Pool { SETTING public int FIELD; TEXT } public String toString() { return \"\" + pool; } }",
                "GROUP class Config { @Setting @JsonUnwrapped(prefix = \"pool_\") public Pool pool = new Pool(); public static class Pool { SETTING public int FIELD; TEXT } public String toString() { return \"\" + pool; } }"
            })
    void classes(String template) throws IOException {
        String source = template.replace("GROUP", "@Settings(name = \"shop\") public")
                .replace("TEXT", "public String toString() { return \"\" + VALUE; }");
        change(
                source.replace("VALUE", "FIELD * 1000")
                        .replace("SETTING", "@Setting")
                        .replace("FIELD", "timeoutSeconds")
                        .replace("CAP", "TimeoutSeconds")
                        .replace("\"SNAKE", "\"timeout_seconds"),
                source.replace("VALUE", "FIELD")
                        .replace("SETTING", MILLIS)
                        .replace("FIELD", "timeoutMillis")
                        .replace("CAP", "TimeoutMillis")
                        .replace("\"SNAKE", "\"timeout_millis"));

        assertReadsWhatJacksonWrote();
    }

    @Test
    void keysOfItsOwn() throws IOException {
        String source =
                "%s private final int %s; @JsonCreator Config(@JsonProperty(\"%s\") int %2$s) { this.%2$s = %2$s; }";
        change(
                config(source.formatted("@Setting", "timeoutSeconds", "wait_s"), "timeoutSeconds * 1000"),
                config(
                        source.formatted(
                                MILLIS.replace("\"timeoutSeconds\"", "{\"timeoutSeconds\", \"wait_s\"}"),
                                "timeoutMillis",
                                "wait_ms"),
                        "timeoutMillis"));

        assertAsBefore("wait_s: 45");
        assertAsAlone("wait_ms: 45");
    }

    @Test
    void aKeyInAnyCase() throws IOException {
        secondsToMillis();
        alone = com.fasterxml.jackson.dataformat.yaml.YAMLMapper.builder()
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
                .build();

        assertAsBefore("TIMEOUTSECONDS: 45");
        assertThat(refusalOf("{TimeoutSeconds: 45, timeoutmillis: 1}")).contains("contradicts");
    }

    @Test
    void aGroupInsideOtherClasses() throws IOException {
        String around =
                " public static class App { public List<Config> all; public Map<String, Config> named; @JsonUnwrapped(prefix = \"shop.\") public Config flat;"
                        + " public String toString() { return all + \" \" + named + \" \" + flat; } }";
        change(
                config("@Setting public int timeoutSeconds = 2;" + around, "timeoutSeconds * 1000"),
                config(MILLIS + " public int timeoutMillis = 2000;" + around, "timeoutMillis"));
        before = before.getDeclaredClasses()[0];
        after = after.getDeclaredClasses()[0];

        assertAsBefore(
                "{all: [{timeoutSeconds: 1}, {}, null], named: {a: {timeoutSeconds: 3}}, shop.timeoutSeconds: 4}");
    }

    @Test
    void anObjectThatIsUpdated() throws IOException {
        secondsToMillis();

        assertThat(withPawl()
                        .readerForUpdating(read("{}"))
                        .readValue("timeoutSeconds: 45")
                        .toString())
                .isEqualTo(alone.readerForUpdating(alone.readValue("{}", before))
                        .readValue("timeoutSeconds: 45")
                        .toString());
    }

    @Test
    void aSectionThatIsRenamedTakesItsOtherFieldsAlong() throws IOException {
        String pool = "public static class Pool { %s; public String label; }";
        change(
                config(
                        pool.formatted("@Setting public int timeoutSeconds = 2")
                                + "@Setting public Pool pool = new Pool();",
                        "pool.timeoutSeconds * 1000 + pool.label"),
                config(
                        pool.formatted(MILLIS + " public int timeoutMillis = 2000")
                                + "@Setting(version = \"1.1\", aliases = \"pool\") public Pool db = new Pool();",
                        "db.timeoutMillis + db.label"));

        assertAsBefore(
                "pool: {timeoutSeconds: 45}", "pool: {label: a}", "pool: {timeoutSeconds: 45, label: a}", "pool: {}");
        assertThat(read("{pool: {timeoutSeconds: 45, label: a}, db: {label: b}}")
                        .toString())
                .isEqualTo("45000b");
        assertThat(read("db: {timeoutSeconds: 45}").toString()).isEqualTo("45000null");
    }

    @Test
    void aSettingThatMovesIntoASectionAndOutOfIt() throws IOException {
        change(
                config(
                        "public static class Pool { @Setting public int size; } @Setting public Pool pool = new Pool(); @Setting public int timeoutSeconds;",
                        "timeoutSeconds * 1000 + \" \" + pool.size"),
                config(
                        "public static class Pool { " + MILLIS.replace("timeoutS", "shop.timeoutS")
                                + " public int timeoutMillis; } @Setting public Pool pool = new Pool();"
                                + " @Setting(version = \"1.1\", aliases = \"shop.pool.size\") public int poolSize;",
                        "pool.timeoutMillis + \" \" + poolSize"));

        assertAsBefore("timeoutSeconds: 45", "{timeoutSeconds: 45, pool: {size: 3}}");
    }

    @Test
    void aGroupThatIsRenamed() throws IOException {
        change(
                config(
                        "@Setting public int timeoutSeconds = 2; @Setting public int size;",
                        "timeoutSeconds * 1000 + \" \" + size"),
                config(
                                MILLIS.replace("timeoutS", "shop.timeoutS")
                                        + " public int timeoutMillis = 2000; @Setting(version = \"1.1\", aliases = \"shop.size\") public int size;",
                                "timeoutMillis + \" \" + size")
                        .replace("name = \"shop\"", "name = \"store\""));

        assertAsBefore("{timeoutSeconds: 45, size: 3}");
    }
}
