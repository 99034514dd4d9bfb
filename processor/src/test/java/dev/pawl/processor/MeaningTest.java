package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the compiler asks of a rename, and what it holds a conversion against. */
@InBothStyles
class MeaningTest extends ProjectTestBase {
    private static String renamed(String before, String after) {
        return "@Setting(version = \"1.1\", aliases = \"" + nameIn(before) + "\") " + after + ";";
    }

    private static String nameIn(String field) {
        return field.replaceFirst(".* (\\w+) =.*", "$1");
    }

    private void deploy(String field, String rule) {
        project.config("@Setting " + field + ";").record().bind(registry);
        registry.admin()
                .edit()
                .setRule("shop." + nameIn(field), Context.empty(), rule)
                .commit();
    }

    @Test
    void aChangeOfUnitUnderTheSameNameNeedsMoreThanANewVersion() {
        project.config("/** In seconds. */ @Setting int timeout = 30;").record().bind(registry);
        registry.admin().setRule("shop.timeout", Context.empty(), "90");
        String edited = "/** In milliseconds. */ @Setting(version = \"1.1\") int timeout = 30_000;";
        project.config(edited).check().assertError(2, "meaning", "its stored values would be kept as they are");
        Build confirmed = project.config(edited.replace("int ", "@SameMeaning(\"1.1\") int "))
                .record();
        assertThat(Build.call(confirmed.bind(registry), "timeout")).isEqualTo(90);
    }

    /** The annotation that a message offers. */
    static String offered(Build build, String annotation) {
        return build.diagnostics
                .get(0)
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith(annotation))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        int timeoutSeconds = 30 | long timeoutMillis = 30_000 | 90 | 90000
        int timeoutSecs = 0 | int timeoutMs = 0 | 90 | 90000
        int ttlMilliSeconds = 5 | int ttlSeconds = 5 | 2000 | 2
        int ttl_hours = 1 | int ttl_min = 1 | 2 | 120
        long pauseDays = 1 | long pauseNanos = 1 | 1 | 86400000000000
        int limitKb = 1 | int limitBytes = 1 | 2 | 2048
        int limitKb = 8 | int limitBytes = 8000 | 2 | 2000
        int limitMiB = 1 | int limitKiB = 1 | 2 | 2048
        int quotaGb = 0 | int quotaTb = 0 | 2048 | 2
            int linkKbps = 0 | int linkMbps = 0 | 8000 | 8
            int priceCents = 0 | int priceUsd = 0 | 1900 | 19
            boolean allowGuests = false | boolean blockGuests = false | true | false
            int callsPerSecond = 1 | int callsPerMinute = 1 | 2 | 120
        int samplePercent = 50 | double sampleRatio = 0.5 | 25 | 0.25
        int timeout = 30 | int deadline = 30_000 | 90 | 90000
        double timeout = 0.5 | double deadline = 30 | 2 | 120.0
        Integer waitSeconds = null | Integer waitMillis = null | 2 | Optional[2000]
        List<Integer> waitSeconds = List.of() | List<Integer> waitMillis = List.of() | [1,2] | [1000, 2000]
        boolean refundsDisabled = false | boolean refundsEnabled = true | true | false
        boolean denyGuests = false | boolean allowGuests = false | true | false
        boolean skipChecks = false | boolean runChecks = false | true | false
        boolean quiet = false | boolean verbose = true | true | false
        """)
    void aChangeOfMeaningIsCaughtAndEitherFixCompiles(String before, String after, String rule, String converted) {
        deploy(before, rule);
        String field =
                renamed(before, after).replace("1.1", before.matches("int (sample|timeoutSeconds).*") ? "2.0" : "1.1");
        Build careless = project.config(field).check();
        careless.assertError(2, "meaning", " was shop." + nameIn(before));

        project.config(offered(careless, "@SameMeaning") + field)
                .check()
                .assertAdvice("MANDATORY_WARNING", "unrecorded");
        Build fixed = project.config(offered(careless, "@Conversion") + field.replace("1.1", "2.0"))
                .record();
        assertThat(Build.call(fixed.bind(registry), nameIn(after)).toString()).isEqualTo(converted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        int maxTries = 3 | int maxRetries = 3
        int maxTries = 3 | int maxRetries = 30
        int ttlSecs = 60 | int ttlSeconds = 60
        int timeout = 500 | int timeoutMillis = 500
        int minItems = 1 | int minimumItems = 1
        int minWaitSeconds = 1 | int shortestWaitSecs = 1
        int poolMin = 0 | int minPool = 0
        int blockSize = 0 | int chunkSize = 0
        boolean refundsDisabled = false | boolean refundsOff = false
        boolean ignoreCase = true | boolean caseInsensitive = true
        boolean ignoreErrors = true | boolean continueOnError = true
            boolean blockWhenFull = true | boolean waitWhenFull = true
            boolean offHeap = true | boolean directMemory = true
            boolean enableBlockCache = true | boolean pageCacheEnabled = true
            int delayMinMillis = 1 | int delayMillisMin = 1
            boolean cache = true | boolean cacheEnabled = true
        List<String> blacklist = List.of() | List<String> denyList = List.of()
        Duration waitSeconds = Duration.ZERO | Duration waitMillis = Duration.ZERO
        """)
    void anOrdinaryRenameIsQuiet(String before, String after) {
        project.config("@Setting " + before + ";").record();
        project.config(renamed(before, after)).record();
    }

    @Test
    void aMoveToAnotherGroupIsQuiet() {
        project.config("@Setting int waitSeconds = 5;").record();
        project.config("")
                .source(
                        "Other",
                        "@Settings(name = \"disabled.millis\") class Other { @Setting(version = \"1.1\", aliases = \"shop.waitSeconds\") int waitSeconds = 5; }")
                .record();
    }

    @Test
    void aListThatTurnsFromAllowingToDenyingNeedsCode() {
        String before = "List<String> allowedHosts = List.of()";
        Build careless = change("@Setting " + before + ";", renamed(before, "List<String> deniedHosts = List.of()"));
        careless.assertError(2, "meaning", "the sense of its name flips");
        project.config(renamed(before, "List<String> deniedHosts = List.of()").replace("1.1", "2.0")
                        + offered(careless, "@Upgrade").replace("...", "return List.of();"))
                .record();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        int waitSeconds = 30 | Duration pause = Duration.ofSeconds(30) | 90 | PT1M30S
        int bufferMb = 1 | ByteSize buffer = ByteSize.ofKilobytes(1024) | 2 | 2MB
        String host = "a" | Set<String> hosts = Set.of("a") | b | [b]
        """)
    void aNewTypeIsOfferedItsConversion(String before, String after, String rule, String converted) {
        deploy(before, rule);
        String field = renamed(before, after).replace("1.1", "2.0");
        Build fixed = project.config(offered(project.config(field).check(), "@Conversion") + field)
                .record();
        assertThat(Build.call(fixed.bind(registry), nameIn(after)).toString()).isEqualTo(converted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        @Conversion(to = "2.0") int b; | bad-upgrade | It has 0 steps
        @Conversion(to = "2.0", times = 2, wrap = true) int b; | bad-upgrade | It has 2 steps
        @Conversion(to = "2.0", times = -1) int b; | bad-upgrade | must be positive
        @Conversion(to = "2.1", times = 2) int b; | bad-upgrade | 2.1
        @Conversion(to = "3.0", times = 2) int b; | bad-upgrade | but is at version 2.0
        @Conversion(to = "2.0", values = "-1=null", unit = "s") Duration b = Duration.ZERO; | bad-upgrade | The entry -1=null does not lead
            @Conversion(to = "2.0", values = "x") int b; | bad-upgrade | Write OLD=NEW
            @Conversion(to = "2.0", times = 1) int b; | bad-upgrade | must change the number
            @Conversion(to = "2.0", values = "0=5", times = 1) int A; | meaning | Give the field a new name
            @Conversion(to = "2.0", negate = true) boolean b; | bad-upgrade | negate does not apply
        @Conversion(to = "2.0", unit = "MB") Duration b = Duration.ZERO; | bad-upgrade | does not lead to
        @Conversion(to = "2.0", times = 2) int b; @Upgrade(setting = "b", to = "2.0") static int f(int a) { return a; } | bad-upgrade | Keep one
        @Conversion(to = "2.0", times = 2) int A; | meaning | Give the field a new name
        """)
    void aConversionThatCannotBeRightIsRefused(String field, String tag, String words) {
        change("@Setting int a;", "@Setting(version = \"2.0\", aliases = \"a\") " + field)
                .assertError(2, tag, words);
    }

    @Test
    void aConversionOnASectionOrInAnItemIsNotPassedOver() {
        String conversion = "@Conversion(to = \"2.0\", times = 2) ";
        project.config("static class Pool { @Setting int size; } @Setting " + conversion + "Pool pool = new Pool();")
                .check()
                .assertError(2, "bad-upgrade", "is a section");
        project.config("static class Pool { @Setting " + conversion
                        + "int size; } @Setting List<Pool> pools = List.of();")
                .check()
                .assertError(2, "bad-type", "part of an item");
    }

    @Test
    void severalStepsRunInOrderAndMayLeaveTheSourceOnceRecorded() {
        project.config("enum Mode { FAST, SLOW } @Setting Mode mode = Mode.SLOW;")
                .record()
                .bind(registry);
        registry.admin().edit().setRule("shop.mode", Context.empty(), "FAST").commit();
        String field =
                "enum Mode { EXPRESS, SLOW } @Setting(version = \"2.0\") %s List<Mode> mode = List.of(Mode.SLOW);";
        project.config(field.formatted(
                        "@Conversion(to = \"2.0\", rename = \"FAST=EXPRESS\") @Conversion(to = \"2.0\", wrap = true)"))
                .record();
        project.config(field.formatted("@Conversion(to = \"2.0\", wrap = true)"))
                .check()
                .assertError(2, "bad-upgrade", "is recorded with the conversion rename FAST=EXPRESS; wrap to 2.0");
        Build without = project.config(field.formatted("")).compile("locked").assertClean();
        assertThat(Build.call(without.bind(registry), "mode").toString()).isEqualTo("[EXPRESS]");
    }

    @Test
    void aScaledDefaultWithNoRenameGetsAHint() {
        change("@Setting int timeout = 30;", "@Setting(version = \"1.1\") int timeout = 30_000;")
                .assertAdvice(
                        "MANDATORY_WARNING", "unrecorded", "a new name and @Conversion(to = \"2.0\", times = 1000)");
    }

    @Test
    void anotherBodyOfAnOperationIsAChangeButAnotherLayoutIsNot() {
        project.config("@Setting int a;").record().bind(registry);
        String source =
                "@Setting(version = \"2.0\", aliases = \"a\") int b; @Upgrade(setting = \"b\", to = \"2.0\") static int f%s";
        project.config(source.formatted("(int old) { int x = old * 2; return x; }"))
                .record()
                .bind(registry);
        project.config(source.formatted("(int was) {\n// twice\nfinal int y = (was*2);\nreturn y;}"))
                .compile("locked")
                .assertClean();
        project.config(source.formatted("(int old) { int x = old * 3; return x; }"))
                .check()
                .assertAdvice("MANDATORY_WARNING", "unrecorded", "the operation to 2.0 has other code");
        project.record();
        assertThat(registry.plan(project.lock).get(0).settings().get(0).warnings())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        @Setting String deny = "a"; | @Setting(version = "2.0", aliases = "deny") @Conversion(to = "2.0", split = ",") List<String> allow = List.of("a"); | the sense of its name
            @Setting int keepDays; | @Setting(version = "1.1", aliases = "keepDays") int keepMonths; | the unit in its name changes
        @Setting int waitSeconds; | @Setting(version = "2.0", aliases = "waitSeconds") @Conversion(to = "2.0", wrap = true) List<Integer> waitMillis = List.of(); | times = 1000
        record R(int waitSeconds) {} @Setting R r = new R(0); | record R(int waitMillis) {} @Setting(version = "2.0") @Conversion(to = "2.0", rename = "waitSeconds=waitMillis") R r = new R(0); | renames waitSeconds
        enum E { A, B } @Setting E e = E.A; | enum E { A, B, C } @Setting(version = "2.0") @Conversion(to = "2.0", rename = "B=C") E e = E.A; | Give the field a new name
        static class S { @Setting int connect; } @Setting S inSeconds = new S(); | static class S { @Setting int connect; } @Setting(version = "1.1", aliases = "inSeconds") S inMillis = new S(); | times = 1000
        """)
    void aChangeOfMeaningBesideAnotherChangeIsCaught(String before, String after, String words) {
        change(before, after).assertError(2, "meaning", words);
    }

    @Test
    void aUnitThatHasLeftTheNameStillCounts() {
        project.config("@Setting int waitSeconds;").record();
        change(
                        "@Setting(version = \"1.1\", aliases = \"waitSeconds\") @SameMeaning(\"1.1\") int waitTime;",
                        "@Setting(version = \"1.2\", aliases = \"waitTime\") int waitMillis;")
                .assertError(2, "meaning", "times = 1000");
    }
}
