package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.pawl.internal.lock.Seal;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A field's key in config files, which Jackson's annotations can set apart from its name. */
class FrameworkKeysTest extends ProjectTestBase {
    private static final String SECONDS = "@Setting int timeoutSeconds = 2;";
    private static final String MILLIS =
            "@Setting(version = \"2.0\", aliases = \"timeoutSeconds\") @Conversion(to = \"2.0\", times = 1000) int timeoutMillis = 2000;";

    @BeforeEach
    void addJackson() {
        project.uses(Project.pathOf(JsonAlias.class)).options("-Xlint:-processing");
    }

    private Project config(String members) {
        return project.source(
                "Config",
                "import com.fasterxml.jackson.annotation.*; @Settings(name = \"shop\") public class Config {\n"
                        + members + "\n}");
    }

    private void addModule() {
        project.file("dev/pawl/jackson/PawlModule", "package dev.pawl.jackson; public class PawlModule {}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@JsonAlias(\"timeoutSeconds\") %s",
                "@JsonAlias({\"wait\", \"timeout_seconds\"}) %s",
                "%s @JsonAlias(\"timeout-seconds\") void setTimeoutMillis(int millis) { timeoutMillis = millis; }",
                "%s Config() {} Config(@JsonAlias(\"timeoutSeconds\") int timeoutMillis) { this.timeoutMillis = timeoutMillis; }"
            })
    void aJsonAliasAcrossAConversionIsAnErrorAlsoOnceThatIsRecorded(String members) {
        config(SECONDS).record();

        config(members.formatted(MILLIS)).check().assertError(2, "meaning", "@JsonAlias", "version 2.0", "PawlModule");
        config(MILLIS).record();
        config(members.formatted(MILLIS)).check().assertError(2, "meaning", "@JsonAlias");
    }

    @Test
    void aJsonAliasMayBeANameThatHadThePresentMeaning() {
        config(SECONDS).record();
        config(MILLIS).record();

        config("@JsonAlias(\"timeoutMillis\") "
                        + MILLIS.replace("int timeoutMillis", "int waitMillis")
                                .replace(
                                        "version = \"2.0\", aliases = \"timeoutSeconds\"",
                                        "version = \"2.1\", aliases = {\"timeoutSeconds\", \"timeoutMillis\"}"))
                .record()
                .assertClean();
    }

    @Test
    void aLockOfAnEarlierReleaseGetsANote() throws IOException {
        config(SECONDS).record();
        config(MILLIS).record();
        Files.writeString(
                project.lock.resolve("shop.json"),
                project.lockText("shop").replaceAll(",\\s*\"" + Pattern.quote(Seal.KEY) + "\": \"\\w+\"", ""));

        config("@JsonAlias(\"timeoutSeconds\") " + MILLIS).check().assertAdvice("NOTE", "meaning", "@JsonAlias");
    }

    @Test
    void aFieldCannotKeepItsOldNameAsItsKey() {
        config(SECONDS).record();

        config("@JsonProperty(\"timeoutSeconds\") " + MILLIS)
                .check()
                .assertError(2, "meaning", "keeps the key timeoutSeconds");
    }

    @Test
    void aKeyOfItsOwnCannotStayThroughARenameWithAConversion() {
        addModule();
        config("@JsonProperty(\"wait\") " + SECONDS).record();

        config("@JsonProperty(\"wait\") " + MILLIS)
                .check()
                .assertError(2, "meaning", "keeps the key wait", "a new key");
    }

    @Test
    void aKeyMayStayWhereABareNumberKeepsItsUnit() {
        addModule();
        config("@JsonProperty(\"wait\") " + SECONDS).record();

        config("""
                        @JsonProperty("wait") @Setting(version = "2.0", aliases = "timeoutSeconds")
                        @Conversion(to = "2.0", unit = "s") Duration timeout = Duration.ofSeconds(2);""").record().assertClean();
    }

    @ParameterizedTest
    @ValueSource(strings = {"@JsonProperty(\"wait_ms\") " + MILLIS, MILLIS, "@JsonProperty(\"pause_s\") " + SECONDS})
    void aKeyThatIsGivenUpBecomesAnAlias(String members) {
        addModule();
        config("@JsonProperty(\"wait_s\") " + SECONDS).record();

        config(members).check().assertError(2, "unversioned-change", "had the key wait_s", "\"wait_s\"");
        project.fix();

        project.record().assertClean();
        assertThat(project.lockText("shop")).contains("\"shop.wait_s\"");
    }

    @Test
    void theLockGetsAKeyOnceAModuleReadsIt() {
        config("@JsonProperty(\"wait_s\") " + SECONDS).record();
        assertThat(project.lockText("shop")).doesNotContain("wait_s");

        addModule();
        project.check().assertAdvice("MANDATORY_WARNING", "unrecorded", "its key in config files is wait_s");
        project.record().assertClean();
        config("@JsonProperty(\"wait_s\") " + MILLIS).check().assertError(2, "meaning", "keeps the key wait_s");
    }

    @Test
    void aKeyThatIsAddedKeepsTheOldOneOrIsASpellingOfIt() {
        addModule();
        config(SECONDS).record();

        config("@JsonProperty(\"wait_s\") " + SECONDS)
                .check()
                .assertError(2, "unversioned-change", "had the key timeoutSeconds", "@JsonAlias");
        config("@JsonProperty(\"wait_s\") @JsonAlias(\"timeoutSeconds\") " + SECONDS)
                .check()
                .assertClean();
        config("@JsonProperty(\"timeout_seconds\") " + SECONDS).check().assertClean();
    }

    @Test
    void aJsonAliasCannotOutliveItsMeaning() {
        config("@JsonAlias(\"wait\") " + SECONDS).record();

        config("@JsonAlias(\"wait\") " + MILLIS)
                .check()
                .assertError(2, "meaning", "@JsonAlias(\"wait\")", "Move the key");
        config(MILLIS.replace("aliases = \"timeoutSeconds\"", "aliases = {\"timeoutSeconds\", \"wait\"}"))
                .record()
                .assertClean();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wait", "timeout_seconds"})
    void anAliasCannotBeAddedAfterTheConversionThatItsValuesWouldNeed(String alias) {
        addModule();
        config(SECONDS).record();
        config(MILLIS).record();

        config(MILLIS.replace(
                        "\"2.0\", aliases = \"timeoutSeconds\"",
                        "\"2.1\", aliases = {\"timeoutSeconds\", \"" + alias + "\"}"))
                .check()
                .assertError(2, "meaning", "new alias shop." + alias);
    }

    @Test
    void theKeyOfASectionThatIsGivenUpBecomesAnAlias() {
        addModule();
        String pool = " @Setting Pool pool = new Pool(); public static class Pool { @Setting int size = 1; }";
        config("@JsonProperty(\"db_pool\")" + pool).record();

        config("@JsonProperty(\"connections\")" + pool)
                .check()
                .assertError(2, "unversioned-change", "had the key db_pool.size");
        project.fix();
        project.record().assertClean();
        assertThat(project.lockText("shop")).contains("\"shop.db_pool.size\"");
    }

    @Test
    void aKeyOfItsOwnIsNotLostByAMoveIntoASection() {
        addModule();
        config("@JsonProperty(\"wait_s\") " + SECONDS).record();

        config("@Setting Pool pool = new Pool(); public static class Pool { @JsonProperty(\"wait_s\")"
                        + " @Setting(version = \"1.1\", aliases = \"shop.timeoutSeconds\") int timeoutSeconds = 2; }")
                .check()
                .assertError(2, "unversioned-change", "had the key wait_s", "\"shop.wait_s\"");
    }
}
