package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.SettingType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The faults that show against the lock. */
@InBothStyles
class VersionErrorsTest extends ProjectTestBase {
    @Test
    void aChangeUnderTheRecordedVersionGetsAFixThatCanBePasted() {
        Build build = change("@Setting int timeout = 30;", "@Setting\nDuration timeout = Duration.ofSeconds(30);");
        assertThat(build.diagnostics).containsExactly("""
                ERROR 3: [pawl:unversioned-change] shop.timeout changed, but is still at version 1.0.
                    type: int32 -> duration (major: not every stored value fits)
                    default: 30 -> "30s" (minor)
                  Set version = "2.0" and add:
                    @Conversion(to = "2.0", unit = "s")
                  Then a stored 90 becomes 1m30s. Pawl chooses this because the old default becomes the new one in that unit.""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @Setting(min = 0, max = 5) long a;
            enum E { X, Y } @Setting Set<E> a;
            enum E { X } record In(E e, float f) {} record R(List<In> in, Optional<Instant> at) {} @Setting Map<String, R> a;
            """)
    void theOfferedOperationCompiles(String before) {
        String fixed = "@Setting(version = \"2.0\") boolean a;\n";
        Build build = change(before, fixed);
        build.assertError(2, "needs-upgrade", "unrelated to that of version 1.0");
        String offered = build.diagnostics
                .get(0)
                .lines()
                .filter(line -> line.matches(" *(record |@Upgrade).*"))
                .collect(joining());
        project.config(fixed + offered.replace("...", "return true;")).record();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @Setting int a = 1;               | @Setting int a = 2;                            | unversioned-change | Set version = "1.1".
            @Setting int a;                   | @Setting(metadata = "k=v") int a;              | unversioned-change | metadata: {} -> {k=v} (minor)
            @Setting int a;                   | @Setting(aliases = "a") int b;                 | unversioned-change | name: shop.a -> shop.b
            enum E {X} @Setting E a = E.X;    | enum E {X, Y} @Setting E a = E.X;              | unversioned-change | Set version = "2.0".
            @Setting int a;                   | @Setting(version = "1.1") long a;              | needs-major        | 1.0 to 1.1 is a minor step
            @Setting(features = {"x", "y"}) int a; | @Setting(version = "1.1", features = {"y", "x"}) int a; | needs-major | the priority of rules changes
            @Setting(version = "1.10") int a; | @Setting(version = "1.9") int a;               | version-decreased  | is at version 1.9, but 1.10 is recorded
            @Setting int a;                   | @Setting int a; @Setting(version = "1.1") int b; | first-version    | Set version = "1.0"
            @Setting int a;                   | @Setting int a; @Setting(version = "1.1", aliases = "b") int b; | first-version | give that name in full
            @Setting int maxTries;            | @Setting(version = "1.1") int maxRetries;      | removed            | set version = "1.1", aliases = "maxTries" here
            @Setting int a; @Setting int b;   | @Setting(version = "1.1", aliases = "b") int a; | name-taken        | lead to different recorded settings
            @Setting(aliases = "a") int b;    | @Setting int b; @Setting int a;                | name-taken         | belongs to shop.b
            @Setting(aliases = "a") int b;    | @Setting(version = "1.1") int a;               | name-taken         | add aliases = "b"
            @Setting(version = "2.0") int a;  | @Setting(version = "2.1") int a; @Upgrade(setting = "a", to = "2.0") static int up(int x) { return x; } | bad-upgrade | recorded at 2.0 without it
            @Setting long a;                  | @Setting(version = "2.0") int a; @Upgrade(setting = "a", to = "2.0") static int up(int x) { return x; } | bad-upgrade | up cannot take every value that shop.a has before 2.0
            @Setting(version = "2.0") int a; @Upgrade(setting = "a", to = "2.0") static int up(int x) { return x; } | @Setting(version = "2.0") int a; | bad-upgrade | has lost its recorded operation to 2.0
            @Setting(version = "1.1") int a;  | @Setting Object a;                             | bad-type           | not supported
            """)
    void eachIllegalChangeIsOneError(String before, String after, String tag, String words) {
        change(before, after).assertError(2, tag, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @Setting long a;                       | @Setting(version = "1.1") int a = 4;
            @Setting int a;                        | @Setting(version = "2.0") Optional<Double> a;
            @Setting(features = {"x", "y"}) int a; | @Setting(version = "1.1", features = "y", aliases = "a") int b;
            @Setting int a;                        | @Setting int a; @Setting boolean b;
            """)
    void aLegalChangeIsOneWarningUntilItIsRecorded(String before, String after) {
        change(before, after)
                .assertOnly("MANDATORY_WARNING 1: [pawl:unrecorded]", "mvn clean compile -Dpawl.mode=record");
        project.record();
        project.compile("locked").assertClean();
    }

    @Test
    void oneCompileReportsEverything() {
        project.source("Other", "@Settings(name = \"other\") class Other { @Setting int x; }");
        project.config("@Setting int a; @Setting(version = \"1.1\") int b; @Setting String gone = \"\";")
                .record();
        project.source(
                "Other",
                "@Settings(name = \"other\") class Other { @Setting Object x; LiveOther live; LiveConfig config; }");
        assertThat(project.config("@Setting int a = 1; @Setting int b;").check().errorTags())
                .containsExactly("bad-type", "unversioned-change", "version-decreased", "removed");
    }

    @Test
    void aRetiredSettingCanReturnOnlyAtAHigherVersion() {
        change("@Setting int a;", "")
                .assertError(1, "removed", "moved to another module", "add retired = \"a\" to @Settings");
        project.config(", retired = \"a\"", "").record();
        project.config("").compile("locked").assertClean();
        project.config("@Setting int a;")
                .check()
                .assertError(2, "name-taken", "retired at version 1.0", "set version = \"1.1\"");
        project.config(", retired = \"a\"", "@Setting(version = \"1.1\") int a;")
                .check()
                .assertError(2, "name-taken", "also listed as retired");
        project.config("@Setting(version = \"1.1\") int a;").record();
        assertThat(project.lockText("shop")).doesNotContain("retired");
    }

    @Test
    void aReleaseGoesUpWithItsSchema() {
        project.config(", version = \"1.2.9\"", "@Setting int a;").record();
        project.config(", version = \"1.2.hotfix\"", "@Setting int a;").record();
        project.config(", version = \"1.2.10\"", "@Setting(version = \"1.1\") int a;")
                .check()
                .assertError(1, "release", "shop.a: 1.0 -> 1.1", "Set version = \"1.3.0\"");
        project.config(", version = \"1.1.0\"", "@Setting int a;")
                .check()
                .assertError(1, "release", "A lower release is never installed");
        project.config("@Setting int a;").check().assertError(1, "release", "has no release");
        project.config(", version = \"1.10.0\"", "@Setting(version = \"1.1\") int a;")
                .record();
    }

    @Test
    void twoClassesCannotBeOneGroup() {
        project.config("@Setting int a;").source("Twin", "@Settings(name = \"SHOP\") class Twin {}");
        project.compile("record").assertError(1, "name-taken", "belongs to shop.Config");
    }

    @Test
    void anOperationInASuperclassIsNotDroppedInSilence() {
        project.style(Style.CLASS);
        project.source(
                        "Base",
                        "class Base { @Upgrade(setting = \"a\", to = \"2.0\") static int up(int old) { return old; } }")
                .source(
                        "Config",
                        "@Settings(name = \"shop\") class Config extends Base { @Setting(version = \"2.0\") int a; }")
                .check()
                .assertError(1, "bad-upgrade", "would inherit the operation up from Base");
    }

    @Test
    void faultsOfTheHeaderAndOfAFieldAreReportedTogether() {
        project.config("@Setting int a;").record();
        assertThat(project.config(", version = \"x\", features = {\"f\", \"f\"}", "@Setting Object a;")
                        .check()
                        .errorTags())
                .containsExactly("bad-declaration", "bad-declaration", "bad-type");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "aliases = \"seconds\""})
    void aRenameToANewUnitIsGivenItsConversionInTheFirstMessage(String attributes) {
        Build build = change("@Setting int seconds = 30;", "@Setting(" + attributes + ") int millis = 30_000;");
        assertThat(build.diagnostics.get(0)).contains("et version = \"2.0\"");
        assertThat(MeaningTest.offered(build, "@Conversion")).isEqualTo("@Conversion(to = \"2.0\", times = 1000)");
    }

    @Test
    void aMisspeltRetirementIsShown() {
        project.config("@Setting int tries;").record();
        project.config(", retired = \"trys\"", "").check().assertError(1, "removed", "It now has retired = [\"trys\"]");
    }

    @Test
    void aRenameToAnUnrelatedTypeIsToldItsVersionAliasAndConversionAtOnce() {
        change("@Setting int timeoutSeconds;", "@Setting Duration timeout = Duration.ZERO;")
                .assertError(
                        2,
                        "removed",
                        "set version = \"2.0\", aliases = \"timeoutSeconds\"",
                        "@Conversion(to = \"2.0\", unit = \"s\")");
    }

    @Test
    void aSecondRenameIsToldBothStepsAtOnce() {
        project.config("@Setting int a;").record();
        project.config("@Setting(version = \"1.1\", aliases = \"a\") int b;")
                .record()
                .bind(registry);
        project.config("@Setting(version = \"1.1\", aliases = \"a\") int c;")
                .check()
                .assertError(2, "unversioned-change", "set version = \"1.2\", aliases = {\"a\", \"b\"}");
        project.config("@Setting(version = \"1.2\", aliases = {\"a\", \"b\"}) int c;")
                .record()
                .bind(registry);
        assertThat(registry.lookup("shop.a").orElseThrow().name()).isEqualTo("shop.c");
    }

    @Test
    void aSettingFromAnotherModuleArrivesWithItsFormerNameAndAHigherVersion() {
        registry.admin().setRule(Declaration.of("billing.timeout", SettingType.INT32, 1), Context.empty(), 7);
        project.config("@Setting int other;").record();
        Build build = project.config(
                        "@Setting int other; @Setting(version = \"1.1\", aliases = \"billing.timeout\") int timeout = 1;")
                .record();
        assertThat(Build.call(build.bind(registry), "timeout")).isEqualTo(7);
    }
}
