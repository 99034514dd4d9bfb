package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.processor.build.FixStep;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of evidence, from an edit of the field alone to the value that the new build reads. */
@InBothStyles
class AdviceTest extends ProjectTestBase {
    private static String nameIn(String field) {
        return field.replaceFirst(" =.*", "").replaceFirst(".* ", "");
    }

    private static String annotated(String field) {
        return field.replaceFirst("^(.*[}/] )?", "$0@Setting ") + ";";
    }

    private FixStep.Result edit(String before, String after, String rule) {
        project.config(", keepNulls = true", annotated(before)).record().bind(registry);
        registry.admin().setRule("shop." + nameIn(before), Context.empty(), rule);
        return project.config(", keepNulls = true", annotated(after)).fix();
    }

    private String read(String field) {
        return Build.call(project.record().bind(registry), nameIn(field)).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            # The default, the name or the Javadoc gives the unit.
            int lease = 7200                         | Duration lease = Duration.ofHours(2)            | 90   | PT1M30S
            int leaseMinutes = 5                     | Duration lease = Duration.ofMinutes(20)         | 90   | PT1H30M
            /** The lease, in seconds. */ int lease  | Duration lease = Duration.ZERO                  | 90   | PT1M30S
            Integer leaseWeeks                       | Duration lease                                  | 2    | Optional[PT336H]
            int bufferKb = 8                         | ByteSize buffer = ByteSize.ofBytes(8000)        | 2    | 2000B
            int uploadMb = 10                        | long uploadBytes = 20 * 1024 * 1024             | 2    | 2097152
            int uploadKb = 800                       | long uploadBytes = 1_024_000                    | 2    | 2048
            int retryMin = 100                       | Duration retryMin = Duration.ofMillis(100)      | 5    | PT0.005S
            int secondLevelTtl = 2                   | Duration secondLevelTtl = Duration.ofHours(2)   | 5    | PT5H
            int leaseSeconds = 30                    | long lease = 30_000                             | 2    | 2000
            int lease = 30                           | int leaseSeconds = 30                           | 2    | 2
            List<Integer> stepsMs = List.of(500)     | List<Duration> steps = List.of(Duration.ofMillis(500)) | 1, 2 | [PT0.001S, PT0.002S]
            # A special value.
            int leaseMs = -1                         | Duration lease                                  | -1   | Optional.empty
            long quotaBytes = Long.MAX_VALUE         | ByteSize quota                                  | 9223372036854775807 | Optional.empty
            int leaseSeconds = -1                    | long leaseMillis = -1                           | -1   | -1
            long lease = -1                          | Duration lease = Duration.ofMillis(-1)          | -1   | PT-0.001S
            # Text and lists.
            String hosts = "a; b"                    | List<String> hosts = List.of("a", "b")          | c;d  | [c, d]
            String ports = "80,443"                  | Set<Integer> ports = Set.of(80, 443)            | 8, 9 | [8, 9]
            String owner = "Doe, J"                  | List<String> owners = List.of("Doe, J")         | a,b  | [a,b]
            int port = 80                            | List<Integer> ports = List.of(80)               | 8    | [8]
            String lease = "PT30S"                   | Duration lease = Duration.ofSeconds(30)         | PT1M | PT1M
            String lease = ""                        | Duration lease                                  | ``   | Optional.empty
            String leaseSeconds = "30"               | Duration lease = Duration.ofSeconds(30)         | 5    | PT5S
            String mode = "fast"                     | enum M { FAST, SAFE } M mode = M.FAST           | safe | SAFE
            String stepsSeconds = "1,2"              | List<Integer> stepsMillis = List.of(1000, 2000) | 5, 6 | [5000, 6000]
            # Flags and constants.
            boolean cacheDisabled = false            | boolean cacheEnabled = true                     | true | false
            boolean skipTests = false                | boolean testsEnabled = false                    | true | false
            boolean enableCache = false              | boolean cacheEnabled = true                     | true | true
            boolean jitteredBackOff = true           | boolean backoffJittered = true                  | true | true
            boolean audit = true                     | enum A { ON, OFF } A auditMode = A.ON           | false | OFF
            enum M { fast, safe } M mode = M.fast    | enum M { FAST, SAFE } M mode = M.FAST           | safe | SAFE
            # Nothing but the name or the default changes.
            int poolSize = 4                         | int httpPoolSize = 5                            | 7    | 7
            int limit = -1                           | int limit = 100                                 | -1   | -1
            """)
    void aFixThatIsCertainIsMadeAndKeepsTheValue(String before, String after, String rule, String read) {
        assertThat(edit(before, after, rule).left()).isEmpty();
        assertThat(read(after)).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            # The unit is unknown, or the evidence disagrees.
            int lease                          | Duration lease = Duration.ZERO                | 90 becomes 1m30s          | 5    | PT5S
            int leaseMs = 30                   | Duration lease = Duration.ofSeconds(30)       | 90 becomes 90ms           | 5    | PT0.005S
            /** In minutes. */ int leaseSecs   | Duration lease = Duration.ZERO                | 90 becomes 1h30m          | 5    | PT5M
            int linkMbits = 8                  | ByteSize link = ByteSize.ofMegabytes(1)       | 90 becomes 11250000B      | 8    | 1000000B
            int leaseSeconds = 5               | int leaseMillis = 5                           | 90 stays 90               | 7    | 7
            int uploadMb = 10                  | long uploadBytes = 20_000_000                 | 90 becomes 90000000       | 50   | 50000000
            int uploadMb = 10                  | long uploadBytes = 64_000_000                 | 90 becomes 94371840       | 50   | 52428800
            long uploadBytes = 5_000           | int uploadKb = 8                              | 2000 becomes 2            | 7000 | 7
            int uploadMb = 10                  | ByteSize upload = ByteSize.ofBytes(20_000_000) | 90 becomes 90000000B     | 50   | 50000000B
            double bufferMb = 0.064            | ByteSize buffer = ByteSize.ofKilobytes(64)    | 90 becomes 90000KB        | 2    | 2000KB
            double bufferMb = 0.064            | long bufferBytes = 65_536                     | 90 becomes 92160000       | 2    | 2048000
            # A special value, or a number that may be negative.
            int leaseMs = -1                   | Duration lease = Duration.ofDays(1)           | -1 becomes 1d             | -1   | PT24H
            int leaseMs = 0                    | Duration lease                                | 0 becomes unset           | 0    | Optional.empty
            int limit = -1                     | Integer rowLimit                              | -1 becomes unset          | -1   | Optional.empty
            int leaseMs = 5                    | Optional<Duration> lease = Optional.of(Duration.ofMillis(5)) | -1 becomes unset | -1 | Optional.empty
            # Text becomes a list.
            String host = "a"                  | List<String> hosts = List.of("a")             | "a,b" becomes ["a","b"]   | c, d | [c, d]
            String host = "a"                  | List<String> hosts = List.of("a")             | "a,b" is refused          | c    | [c]
            # A flag whose names do not settle its sense.
            boolean cache = true               | boolean bypassCache = false                   | true becomes false        | true | false
            boolean syncWrites = true          | boolean asyncWrites = true                    | true becomes false        | true | false
            boolean audit = false              | boolean auditLog = true                       | true stays true           | true | true
            boolean rejectUnknown = true       | boolean failOnUnknown = true                  | true stays true           | true | true
            boolean init = true                | enum I { ALWAYS, LOCAL, NEVER } I initMode = I.LOCAL | true becomes ALWAYS, and false becomes NEVER | false | NEVER
            enum M { FAST, SAFE } M mode = M.SAFE | enum M { QUICK, SAFE } M mode = M.SAFE     | FAST becomes QUICK        | FAST | QUICK
            # A rename whose default changes its form or its size, or that gains or loses a unit.
            String broker = "localhost"        | String brokerUrl = "tcp://localhost:61616"    | "localhost" stays         | a    | a
            int lease = 30                     | int sessionLease = 30_000                     | 90 becomes 90000          | 5    | 5000
            int lease = 30                     | int sessionLease = 200                        | 90 stays 90               | 5    | 5
            Integer lease                      | Integer leaseMillis                           | 90 becomes 90000          | 5    | Optional[5000]
            int leaseSeconds = 0               | int lease = 0                                 | 90 stays 90               | 5    | 5
            int lease = 30                     | int lease = 30_000                            | 90 stays 90               | 5    | 5
            # A name speaks of another sense or unit, whatever the types are.
            String hostDenyList = "a,b"        | List<String> hostAllowList = List.of("a", "b") | "a,b" becomes ["a","b"]  | c    | [c]
            String disableCache = "false"      | boolean cache = true                          | "false" becomes true      | true | false
            List<String> hosts = List.of()     | List<String> nonProxyHosts = List.of()        | "a" stays "a"             | c    | [c]
            String delaysSeconds = "1,2"       | List<Integer> delaysMillis = List.of(1, 2)    | "1" becomes [1000]        | 5,6  | [5000, 6000]
            String leaseSeconds = "30"         | String leaseMillis = "30000"                  | "30" stays "30"           | 5    | 5
            ByteSize bytesPerSecond            | ByteSize bytesPerMinute                       | stay as they are          | 1KB  | Optional[1KB]
            int lockoutMinutes = 5             | int lockoutAttempts = 5                       | 90 stays 90               | 7    | 7
            int limitMbps = 0                  | int maxLimitMBps = 0                               | 90 stays 90               | 7    | 7
            int priceUsd = 5                   | int priceEur = 5                              | 90 stays 90               | 7    | 7
            # The new field may be another setting.
            boolean ssl = false                | boolean sslTrustAll = false                   | true stays true           | true | true
            String passwordFile                | String passwordHint                           | "a" stays "a"             | b    | Optional[b]
            int port = 8080                    | int adminPort = 8081                          | 90 stays 90               | 7    | 7
            int accessTokenTtl = 60            | int refreshTokenTtl = 60                      | 90 stays 90               | 7    | 7
            int connectTimeout = 5             | int readTimeout = 5                           | 90 stays 90               | 7    | 7
            int maxRetries = 3                 | int maxThreads = 3                            | 90 stays 90               | 7    | 7
            String dbUser                      | String mailUser                               | "a" stays "a"             | b    | Optional[b]
            int retries = 3                    | int port = 8080                               | 90 stays 90               | 7    | 7
            """)
    void aQuestionEditsNothingAndItsChoiceDoesWhatItSays(
            String before, String after, String effect, String rule, String read) {
        FixStep.Result result = edit(before, after, rule);
        assertThat(result.fixed()).isEmpty();
        assertThat(result.left()).hasSize(1);

        String question = result.left().get(0);
        String choice = Stream.of(question.split("\n  (?=If )", -1))
                .skip(1)
                .filter(each -> each.lines().findFirst().orElseThrow().contains(effect))
                .findFirst()
                .orElseThrow(() -> new AssertionError(question));
        Matcher attributes =
                Pattern.compile("version = \"[^\"]*\"(, aliases = \"[^\"]*\")?").matcher(choice + question);
        assertThat(attributes.find()).isTrue();
        String annotations =
                choice.lines().filter(line -> line.strip().startsWith("@")).collect(joining());
        project.config(
                ", keepNulls = true",
                annotated(after).replace("@Setting", "@Setting(" + attributes.group() + ")" + annotations));
        assertThat(read(after)).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int lease = 30        | unit = "ms" | Duration leaseTime = Duration.ofSeconds(30) | unit = "s"
            int leaseSeconds = 30 | times = 100 | long leaseMillis = 30_000                   | times = 1000
            """)
    void aConversionThatContradictsTheDefaultsIsWarnedOfUntilItIsRecorded(
            String before, String written, String after, String evident) {
        project.config("@Setting " + before + ";").record();
        project.config("@Setting(version = \"2.0\", aliases = \"" + nameIn(before) + "\") @Conversion(to = \"2.0\", "
                + written + ") " + after + ";");
        project.recordAnyway().assertAdvice("WARNING", "meaning", "@Conversion(to = \"2.0\", " + evident + ")");
        project.check().assertClean();
    }

    @ParameterizedTest
    @ValueSource(strings = {"`%s`", "**%s**", "_%s_", "[%s](units.html)"})
    void aUnitInAMarkdownCommentCounts(String markup) {
        String field = "/// The lease of a `List<b>`,\n/// in " + markup + ".\n@Setting%s int %s = 5;";
        project.config(field.formatted("seconds", "", "lease")).record();
        assertThat(project.lockText("shop")).contains("The lease of a List<b>, in seconds.");
        project.config(field.formatted("minutes", "(version = \"1.1\", aliases = \"lease\")", "sessionLease"))
                .check()
                .assertOnly("ERROR", "[pawl:meaning]");
    }

    @Test
    void aNumberThatCannotBeNegativeNeedsNoQuestion() {
        project.config("@Setting(min = 0) int leaseMs = 5;").record();
        assertThat(project.config("@Setting Optional<Duration> lease = Optional.of(Duration.ofMillis(5));")
                        .fix()
                        .left())
                .isEmpty();
    }

    @Test
    void pairsAreChosenOverTheWholeEditByNameBeforeType() {
        List<String> subjects =
                List.of("request", "readRequest", "writeRequest", "counterWriteRequest", "sendQueue", "receiveQueue");
        project.config("@Setting int workers = 5000;"
                        + subjects.stream()
                                .map(name -> "@Setting int " + name + "TimeoutInMs = 5000;")
                                .collect(joining()))
                .record()
                .bind(registry);
        subjects.forEach(name -> registry.admin()
                .setRule("shop." + name + "TimeoutInMs", Context.empty(), "" + (1 + subjects.indexOf(name))));
        // Each old setting has the type and the default of the first new one, and of no other.
        project.config("@Setting int requestLimit = 5000; @Setting int workerCount = 5000;"
                + subjects.stream()
                        .sorted()
                        .map(name -> "@Setting Duration " + name + "Timeout = Duration.ofSeconds(5);")
                        .collect(joining()));

        assertThat(project.fix().left()).isEmpty();
        Object live = project.record().bind(registry);
        subjects.forEach(name -> assertThat(Build.call(live, name + "Timeout"))
                .isEqualTo(Duration.ofMillis(1 + subjects.indexOf(name))));
        assertThat(registry.lookup("shop.workers").orElseThrow().name()).isEqualTo("shop.workerCount");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @Setting int timeout = 5;                                   | @Setting int readTimeout = 5; @Setting int httpWriteTimeout = 5;
            @Setting int readTimeout = 5; @Setting int writeTimeout = 5; | @Setting int timeout = 5;
            @Setting int timeout = 5;                                   | @Setting(version = "1.1", aliases = "timeout") int read = 5; @Setting(version = "1.1", aliases = "timeout") int write = 5;
            @Setting String host = "a"; @Setting int port = 1;          | @Setting(version = "2.0", aliases = {"host", "port"}) String url = "a:1";
            """)
    void aMergeOrASplitIsLeftToItsRecipe(String before, String after) {
        project.config(before).record();
        FixStep.Result result = project.config(after).fix();
        assertThat(result.fixed()).isEmpty();
        assertThat(result.left().toString()).contains("\"Merge or split settings\"");
    }

    @Test
    void twoSectionsOfOneClassAreToldApartByTheirNamesOrAskedAbout() {
        String members =
                "static class Pool { @Setting int size; } @Setting final Pool %s = new Pool(); @Setting final Pool %s = new Pool();";
        project.config(members.formatted("reads", "writes")).record();
        assertThat(project.config(members.formatted("first", "second")).fix().fixed())
                .isEmpty();
        assertThat(project.config(members.formatted("writePool", "readPool"))
                        .fix()
                        .left())
                .isEmpty();
        assertThat(Project.read(project.sourceOf("Config")))
                .containsMatch("aliases = \"reads\"\\) (final )?Pool readPool");
    }
}
