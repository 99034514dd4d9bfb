package dev.pawl.smallrye;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kinds of accessor and of value that a mapping can have. */
class ShapesTest extends MappingTestBase {
    @ParameterizedTest
    @CsvSource({"KEBAB_CASE, timeout-seconds", "SNAKE_CASE, timeout_seconds", "VERBATIM, timeoutSeconds"})
    void namingStrategies(String strategy, String key) {
        UnaryOperator<String> named = source ->
                source.replace("prefix =", "namingStrategy = ConfigMapping.NamingStrategy." + strategy + ", prefix =");
        change(
                named.apply(mapping(
                        "@Setting Pool pool(); interface Pool { @Setting @WithDefault(\"2\") int timeoutSeconds(); }",
                        "pool().timeoutSeconds() * 1000")),
                named.apply(mapping(
                        "@Setting Pool pool(); interface Pool { " + MILLIS
                                + " @WithDefault(\"2000\") int timeoutMillis(); }",
                        "pool().timeoutMillis()")));

        assertAsBefore("my-shop.pool." + key + "=45", "MY_SHOP_POOL_TIMEOUT_SECONDS=45", "");
    }

    @Test
    void namesOfTheirOwnAndSectionsThatAreRenamedOrOptional() {
        String pool = "interface Pool { %s int %s(); }";
        change(
                mapping(
                        pool.formatted("@Setting @WithName(\"wait.s\") @WithDefault(\"2\")", "a")
                                + "@Setting Pool connectionPool();",
                        "connectionPool().a() * 1000"),
                mapping(
                        pool.formatted(
                                        MILLIS.replace("\"timeoutSeconds\"", "\"shop.connectionPool.wait.s\"")
                                                + " @WithName(\"wait.ms\") @WithDefault(\"2000\")",
                                        "a")
                                + "@Setting(version = \"1.1\", aliases = \"connectionPool\") Pool db();",
                        "db().a()"));

        assertAsBefore("my-shop.connection-pool.wait.s=45", "MY_SHOP_CONNECTION_POOL_WAIT_S=45");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Optional<String>          | KEY=a , KEY= , VAR=b , KEY=a ; VAR=
            Optional<Boolean>         | KEY=y , KEY=whatever
            Optional<List<String>>    | KEY=a\\,b,c , KEY[0]=a ; KEY[2]=b , VAR_0_=a ; KEY[1]=b , KEY[0]=a ; VAR=b,c , KEY=
            Map<String, Integer>      | KEY.a=1 ; KEY."b.c"=2 , KEY.a=1 ; VAR_A=2 ; VAR_B=3
            Map<String, List<String>> | KEY.a=x,y ; KEY.b[0]=z
            """)
    void aValueThatIsOnlyRenamedIsReadBySmallRye(String type, String cases) {
        change(
                mapping("@Setting " + type + " oldName();", "oldName()"),
                mapping(RENAMED + " " + type + " newName();", "newName()"));

        for (String entries : cases.split(" , ", -1)) {
            assertAsBefore(entries.replace("KEY", "my-shop.old-name").replace("VAR", "MY_SHOP_OLD_NAME"));
            assertAsAlone(entries.replace("KEY", "my-shop.new-name").replace("VAR", "MY_SHOP_NEW_NAME"));
        }
    }

    @Test
    void aListOfItemsThatIsRenamed() {
        String item = " interface Server { @Setting String hostName(); @Setting @WithDefault(\"80\") int port(); }";
        String text = "%s().stream().map(server -> server.hostName() + server.port()).toList()";
        change(
                mapping("@Setting List<Server> oldName();" + item, text.formatted("oldName")),
                mapping(RENAMED + " List<Server> newName();" + item, text.formatted("newName")));

        assertAsBefore(
                "my-shop.old-name[0].host-name=a ; my-shop.old-name[1].host-name=b ; my-shop.old-name[1].port=1",
                "MY_SHOP_OLD_NAME_0__HOST_NAME=a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Optional<Integer>       | .map(s -> s * 1000)                            |                                        | KEY=4 , KEY=
            Optional<List<Integer>> | .map(l -> l.stream().map(s -> s * 1000).toList()) |                                     | KEY=4,5 , KEY[0]=4 ; VAR_1_=5 , KEY[0]=4 ; VAR=5,6 , KEY=4,5 ; VAR_0_=6 , KEY=4,5 ; KEY[0]=6 , KEY=
            Map<String, Integer>    | .entrySet().stream().map(e -> e.getKey() + e.getValue() * 1000).sorted().toList() | .entrySet().stream().map(e -> e.getKey() + e.getValue()).sorted().toList() | KEY.a=4 ; KEY."b.c"=5 , KEY.a=4 ; KEY.b=5 ; VAR_A=6
            """)
    void listsMapsAndUnsetValuesAreConverted(String type, String oldText, String newText, String cases) {
        change(
                mapping("@Setting " + type + " timeoutSeconds();", "timeoutSeconds()" + oldText),
                mapping(MILLIS + " " + type + " timeoutMillis();", "timeoutMillis()" + Objects.toString(newText, "")));

        assertAsBefore("");
        for (String entries : cases.split(" , ", -1)) {
            assertAsBefore(entries.replace("KEY", "my-shop.timeout-seconds").replace("VAR", "MY_SHOP_TIMEOUT_SECONDS"));
        }
        assertThat(refusalOf(
                        type.startsWith("Map") ? "MY_SHOP_TIMEOUT_SECONDS_A=soon" : "MY_SHOP_TIMEOUT_SECONDS=soon"))
                .contains("soon");
    }

    @Test
    void aNumberKeepsItsUnitUnderTheSameKey() {
        change(
                mapping("@Setting @WithDefault(\"2\") int timeout();", "Duration.ofMillis(timeout())"),
                mapping(
                        "@Setting(version = \"2.0\") @Conversion(to = \"2.0\", unit = \"ms\") @WithDefault(\"PT0.002S\") Duration timeout();",
                        "timeout()"));

        assertAsBefore("my-shop.timeout=45", "");
        assertAsAlone("my-shop.timeout=PT45S");
    }

    @Test
    void mergedAndRetiredKeys() {
        change(
                mapping(
                        "@Setting @WithDefault(\"a\") String host(); @Setting @WithDefault(\"1\") int port(); @Setting @WithDefault(\"1\") int unused();",
                        "host() + \":\" + port()"),
                mapping(
                                "@Setting @WithDefault(\"a:1\") String address(); @Upgrade(setting = \"address\", from = {\"host\", \"port\"}) static String join(String host, int port) { return host + \":\" + port; }",
                                "address()")
                        .replace("features =", "retired = {\"host\", \"port\", \"unused\"}, features ="));

        assertAsBefore("my-shop.host=b ; MY_SHOP_PORT=2 ; my-shop.unused=3", "my-shop.port=2", "");
        assertAsAlone("my-shop.address=c:3");
        assertThat(logs.containing("shop.unused is retired")).isNotEmpty();
        assertThat(refusalOf("my-shop.host=\\${b}")).contains("for an expression");
    }

    @Test
    void aConverterOfItsOwnIsNotGivenAConvertedValue() {
        String twice =
                " class Twice implements org.eclipse.microprofile.config.spi.Converter<Integer> { public Integer convert(String text) { return 2 * Integer.parseInt(text); } }";
        change(
                mapping("@Setting Optional<Integer> timeoutSeconds();", "0"),
                mapping(
                        MILLIS + " Optional<@WithConverter(Twice.class) Integer> timeoutMillis();" + twice,
                        "timeoutMillis()"));

        assertAsAlone("my-shop.timeout-millis=4");
        assertThat(refusalOf("my-shop.timeout-seconds=4")).contains("a converter of its own");
    }

    @Test
    void aDefaultInTheSettingServesAsAWithDefault() {
        after = releases.next(mapping(
                "@Setting(defaultValue = \"3\") int retries(); @Setting(defaultValue = \"a,b\") List<String> hosts();",
                "retries() + hosts()"));

        assertThat(read("")).isEqualTo("3[a, b]");
        assertAsAlone("my-shop.retries=0 ; my-shop.hosts[0]=c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Optional<Server>    | .map(Server::hostName)                                | .host-name   | _HOST_NAME
            Map<String, Server> | .values().stream().map(Server::hostName).toList()     | .a.host-name | _A_HOST_NAME
            """)
    void anItemThatIsRenamedKeepsItsParts(String type, String text, String key, String variable) {
        String item = " interface Server { @Setting String hostName(); @Setting Optional<Integer> port(); }";
        change(
                mapping("@Setting " + type + " oldName();" + item, "oldName()" + text),
                mapping(RENAMED + " " + type + " newName();" + item, "newName()" + text));

        assertAsBefore("", "my-shop.old-name" + key + "=b", "MY_SHOP_OLD_NAME" + variable + "=b");
        assertAsAlone("my-shop.new-name" + key + "=b", "MY_SHOP_NEW_NAME" + variable + "=b");
    }

    @Test
    void aFormerPrefixMustBeAnAlias() {
        String source = mapping("@Setting%s @WithDefault(\"2\") int maxTries();", "maxTries()");
        before = releases.next(source.formatted(""));
        String moved = source.replace("my-shop", "store");

        assertThat(assertThrows(AssertionError.class, () -> releases.next(moved.formatted(""))))
                .hasMessageThat()
                .contains("\"my-shop.maxTries\"");
        after = releases.next(moved.formatted("(version = \"1.1\", aliases = \"my-shop.maxTries\")"));

        assertAsBefore("my-shop.max-tries=9", "MY_SHOP_MAX_TRIES=9");
    }
}
