package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.version.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of field that real classes have, from its declaration to a rule in a snapshot. */
class FieldKindsTest extends RealClassTestBase {
    /** The field, its setting's type, a rule, and the field with that rule. */
    static final String KINDS = """
            String #                                       | Optional<str>           | a        | a
            String # = null                                | Optional<str>           | a        | a
            Integer #                                      | Optional<int32>         | 0        | 0
            Boolean #                                      | Optional<bool>          | off      | false
            List<String> #                                 | Optional<Sequence<str>> | []       | []
            Optional<String> #                             | Optional<str>           | a        | Optional[a]
            @Nullable Duration # = Duration.ZERO           | Optional<duration>      | null     | null
            DayOfWeek # = DayOfWeek.MONDAY                 | Enum["FRIDAY","MONDAY","SATURDAY","SUNDAY","THURSDAY","TUESDAY","WEDNESDAY"] | friday | FRIDAY
            String[] # = {"a"}                             | Sequence<str>           | b,c      | array[b, c]
            String[] #                                     | Optional<Sequence<str>> | b        | array[b]
            int[] # = new int[0]                           | Sequence<int32>         | 1, 2     | array[1, 2]
            double[][] # = {{1}}                           | Sequence<Sequence<float>> | [[2]]  | array[array[2.0]]
            char[] # = null                                | Optional<str>           | ab       | array[a, b]
            Collection<String> # = new ArrayList<>()       | Sequence<str>           | a        | [a]
            LinkedList<Long> # = new LinkedList<>()        | Sequence<int>           | 1        | [1]
            TreeSet<String> # = new TreeSet<>(Set.of("a")) | Set<str>                | b        | set[b]
            EnumSet<Mode> # = EnumSet.allOf(Mode.class)    | Flags["A","B"]          | []       | set[]
            EnumMap<Mode, String> # = new EnumMap<>(Mode.class) | Mapping<str>(keys Enum["A","B"]) | {"b":"x"} | map[B=x]
            Map<Locale, Charset> #                         | Optional<Mapping<charset>(keys locale)> | {"de":"utf8"} | map[de=UTF-8]
            HashMap<String, String[]> # = new HashMap<>()  | Mapping<Sequence<str>>  | {"a":["b"]} | map[a=array[b]]
            Properties # = new Properties()                | Mapping<str>            | {"a":"b"} | map[a=b]
            List<String> # = com.google.common.collect.ImmutableList.of("a") | Sequence<str> | b | [b]
            com.google.common.collect.ImmutableSet<String> # | Optional<Set<str>>    | b        | set[b]
            char # = ';'                                   | char                    | ,        | ,
            Character #                                    | Optional<char>          | x        | x
            BigInteger # = BigInteger.TEN                  | bigint                  | 1e20     | 100000000000000000000
            File # = new File("a")                         | path                    | b        | b
            URL #                                          | Optional<url>           | file:/a  | file:/a
            Charset # = StandardCharsets.UTF_8             | charset                 | latin1   | ISO-8859-1
            Locale # = Locale.UK                           | locale                  | de-CH    | de_CH
            ZoneId # = ZoneId.of("UTC")                    | zone                    | +02:00   | +02:00
            TimeZone #                                     | Optional<zone>          | Asia/Tokyo | Asia/Tokyo
            Period # = Period.ZERO                         | period                  | 2w       | P14D
            UUID #                                         | Optional<uuid>          | 00000001-0002-0003-0004-000000000005 | 00000001-0002-0003-0004-000000000005
            java.util.regex.Pattern # = java.util.regex.Pattern.compile("a+") | regex | b*     | b*
            InetAddress #                                  | Optional<ip>            | 10.0.0.1 | /10.0.0.1
            DataSize # = DataSize.ofMegabytes(10)          | size                    | 1MiB     | 1048576B
            ByteSize # = ByteSize.parse("1KB")             | size                    | 1MB      | 1MB
            @Min(1) @Max(65535) Integer #                  | Optional<int[1..65535]> | 80       | 80
            @DurationUnit(ChronoUnit.SECONDS) Duration #   | Optional<duration(unit "s")> | 90  | PT1M30S
            @DataSizeUnit(DataUnit.KILOBYTES) List<DataSize> # = List.of() | Sequence<size(unit "KB")> | 2 | [2048B]
            """;

    static List<String[]> kinds() {
        return KINDS.lines().map(line -> line.split(" +\\| ", -1)).toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void startsAsInJavaAndFollowsARule(boolean throughSetters) {
        List<String[]> kinds = kinds();
        String fields = IntStream.range(0, kinds.size())
                .mapToObj(i -> field(kinds.get(i)[0], "f" + i, throughSetters))
                .collect(joining("\n"));
        Object live =
                bindAsNew(config(KEEP_NULLS, "enum Mode { A, B }" + fields).record());

        for (int i = 0; i < kinds.size(); i++) {
            assertWithMessage(kinds.get(i)[0]).that(typeOf("f" + i)).isEqualTo(kinds.get(i)[1]);
            setRules("f" + i + "=" + kinds.get(i)[2]);
        }
        assertThat(snapshot(live))
                .isEqualTo(IntStream.range(0, kinds.size())
                        .mapToObj(i -> "f" + i + "=" + kinds.get(i)[3].strip())
                        .collect(joining(", ", "{", "}")));
        assertThat(registry.plan(project.lock).get(0).outcome()).isEqualTo(Outcome.UP_TO_DATE);
    }

    @Test
    @SuppressWarnings("unchecked") // The accessors are called by reflection.
    void aCallerThatChangesAnArrayOrACollectionInAValueChangesNoOtherRead() {
        Object live = config(", features = \"tenant\"", """
                static class Part { @Setting String[][] grid = {{"a"}}; }
                static class Server { @Setting ArrayList<String> tags = new ArrayList<>(); }
                record Route(List<String> hosts, int[] ports) {}
                @Setting Part part = new Part();
                @Setting Map<String, ArrayList<String>> lists = Map.of();
                @Setting Optional<Route> route = Optional.empty();
                @Setting(defaultValue = "UTC") TimeZone zone;
                @Setting Map<String, List<String>> fixed = Map.of("a", List.of("b"));
                @Setting List<Server> servers = List.of();
                """).record().bind(registry);
        setRules("""
                lists={"a": ["b"]}
                route={"hosts": [], "ports": [80]}
                servers=[{}]
                """);
        Context acme = Context.of("tenant", "acme");

        ((List<String[]>) read(live, "part.grid")).get(0)[0] = "changed";
        ((Map<String, List<String>>) Build.call(live, "lists", acme)).get("a").add("changed");
        ((int[]) Build.call(((Optional<?>) read(live, "route")).orElseThrow(), "ports"))[0] = 1;
        ((TimeZone) read(live, "zone")).setID("changed");

        assertThat(((List<String[]>) read(live, "part.grid")).get(0)[0]).isEqualTo("a");
        assertThat(read(live, "lists")).isEqualTo(Map.of("a", List.of("b")));
        assertThat(Build.call(live, "lists", acme)).isEqualTo(Map.of("a", List.of("b")));
        assertThat(Build.call(((Optional<?>) read(live, "route")).orElseThrow(), "ports"))
                .isEqualTo(new int[] {80});
        assertThat(((TimeZone) read(live, "zone")).getID()).isEqualTo("UTC");
        assertThat(read(live, "fixed")).isSameInstanceAs(read(live, "fixed"));
        assertThat(read(live, "servers")).isSameInstanceAs(read(live, "servers"));
    }

    /** A declaration from the table, with a getter and a setter if it is private. */
    static String field(String kind, String name, boolean isPrivate) {
        String type = kind.substring(0, kind.indexOf(" #")).replaceAll("@\\w+(\\([^)]*\\))? ", "");
        String suffix = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return "@Setting " + (isPrivate ? "private " : "") + kind.replace("#", name) + ";"
                + (isPrivate
                        ? " %1$s get%2$s() { return %3$s; } void set%2$s(%1$s value) { this.%3$s = value; }"
                                .formatted(type, suffix, name)
                        : "");
    }

    @Test
    void withoutKeepNullsOnlyBoxesAndCollectionsStayZeroAndABoxIsWarnedOfUntilItIsRecorded() {
        config(
                "",
                "@Setting Integer port; @Setting List<String> hosts; @Setting String name; @Setting @Nullable Long limit; @Setting int[] ids;");
        project.recordAnyway()
                .assertAdvice(
                        "MANDATORY_WARNING",
                        "null-as-zero",
                        "shop.port is null in Java",
                        "@Nullable",
                        "keepNulls = true",
                        "initializer");
        assertThat(snapshot(project.record().bind(registry)))
                .isEqualTo("{port=0, hosts=[], name=null, limit=null, ids=null}");
    }

    @Test
    void readersGetImmutableValuesAndEachSnapshotItsOwn() {
        project.source("Main", """
                class Main {
                    static Object run(Registry registry) {
                        LiveConfig live = LiveConfig.bind(registry);
                        registry.admin().setRule("shop.table", Context.empty(), "{\\"a\\": [1]}");
                        live.snapshot().table.get("a")[0] = 9;
                        live.snapshot().names[0] = "changed";
                        List<String> names = live.names();
                        return names + " " + live.snapshot().table.get("a")[0];
                    }
                }""");
        assertThat(config("", "@Setting String[] names = {\"a\"}; @Setting Map<String, int[]> table = Map.of();")
                        .record()
                        .run(registry))
                .isEqualTo("[a] 1");
    }

    @Test
    void aSetterWithLogicRunsOnlyForWhatIsConfiguredAndAFinalCollectionIsFilled() {
        Object live = bindAsNew(config(KEEP_NULLS, """
                @Setting private String path = "/";
                @Setting private final List<String> hosts = new ArrayList<>(List.of("a"));
                @Setting private Integer port;
                @Setting private String label;
                @Setting private boolean isOn;
                @Setting private Optional<String> query = Optional.of("q");
                private boolean touched;
                void setPath(String path) { this.path = path.substring(1); touched = true; }
                List<String> getHosts() { return hosts; }
                Config onPort(int value) { this.port = value; return this; }
                void setLabel(Optional<String> label) { this.label = label.orElse(null); }
                void setQuery(String query) { this.query = Optional.ofNullable(query); }
                void setOn(boolean on) { isOn = on; }""").record());
        setRules("path=/a\nhosts=b\nport=1\nlabel=x\nisOn=true\nquery=null");
        assertThat(snapshot(live))
                .isEqualTo("{path=a, hosts=[b], port=1, label=x, isOn=true, query=Optional[null], touched=true}");
    }

    @Test
    void anAdapterBringsAnyOtherTypeInAlsoInsideOthers() {
        Object live = bindAsNew(config(", adapters = Config.Codes.class", """
                static class Codes implements TypeAdapter<String, Currency> {
                    @Override public Currency decode(String code) { return Currency.getInstance(code); }
                    @Override public String encode(Currency currency) { return currency.getCurrencyCode(); }
                }
                @Setting Currency main;
                @Setting(computed = true) Currency fallback = Currency.getInstance("EUR");
                @Setting Map<Currency, List<Currency>> pairs = Map.of();""").record());
        setRules("main=CHF\npairs={\"USD\": [\"JPY\"]}");
        assertThat(snapshot(live)).isEqualTo("{main=CHF, fallback=EUR, pairs=map[USD=[JPY]]}");
        assertThat(typeOf("pairs")).isEqualTo("Mapping<Sequence<str>>");
    }

    @Test
    void aComputedDefaultIsTheInstancesOwnAndIsNotRecorded() {
        Object live = config("", """
                @Setting(computed = true) private int threads = Runtime.getRuntime().availableProcessors();
                @Setting(computed = true) UUID id = UUID.randomUUID();
                @Setting(computed = true) String home = System.getProperty("no.such.property");
                int getThreads() { return threads; } void setThreads(int threads) { this.threads = threads; }""").record().bind(registry);
        assertThat(snapshot(live))
                .isEqualTo("{threads=" + Runtime.getRuntime().availableProcessors() + ", id=" + read(live, "id")
                        + ", home=null}");
        assertThat(project.lockText("shop")).doesNotContainMatch("\"default\": [^n]");
        setRules("threads=99");
        assertThat(read(live, "threads")).isEqualTo(99);
    }

    @Test
    void aSettingTurnsComputedAndThenSecretInMinorStepsAndKeepsItsStoredDefault() {
        Build first = config("", "@Setting String key = \"old\";").record();
        config("", "@Setting(computed = true) String key = \"new\".trim();")
                .check()
                .assertError(2, "unversioned-change", "computed: false -> true");
        config("", "@Setting(version = \"1.1\", computed = true) String key = \"new\".trim();")
                .record();
        Build last = config("", "@Setting(version = \"1.2\", secret = true) String key = \"hunter2\";")
                .record();

        assertThat(read(last.bind(registry), "key")).isEqualTo("hunter2");
        assertThat(read(first.bind(registry), "key")).isEqualTo("old");
        assertThat(project.lockText("shop") + Project.read(last.output.resolve("shop/LiveConfig.java")))
                .doesNotContain("hunter2");
        assertThat(registry.plan(project.lock).get(0).outcome()).isEqualTo(Outcome.UP_TO_DATE);
    }

    @Test
    void aNewSettingThatIsNamedLikeASecretIsWarnedOfUntilItSays() {
        config(
                        "",
                        "@Setting String apiKey; @Setting int maxTokens; @Setting String passwordFile; @Setting(secret = false) String token;")
                .recordAnyway()
                .assertAdvice(
                        "MANDATORY_WARNING",
                        "secret",
                        "shop.apiKey is named like a secret",
                        "secret = true",
                        "secret = false");
    }

    /** Maven's default compiler plugin passes -nowarn, and these warnings end once the setting is recorded. */
    @Test
    void aWarningShowsAlthoughJavacsOwnAreOff() {
        project.options("-nowarn");
        config("", "@Setting String apiKey;")
                .recordAnyway()
                .assertAdvice("MANDATORY_WARNING", "secret", "is named like a secret");
    }

    @Test
    void noMessageQuotesASecretsInitializer() {
        Build build = config("", "@Setting(secret = true) private String password = \"hunter2\".trim();")
                .recordAnyway();
        build.assertError(2, "bad-default", "a getter that just returns it");
        assertThat(build.diagnostics.get(0)).doesNotContain("hunter2");
    }
}
