package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.Context;
import dev.pawl.EditResult;
import dev.pawl.error.PawlException;
import dev.pawl.version.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows docs/branches.md with successive builds on one database, each time to a build that binds. */
@InBothStyles
class DivergedHistoryTest extends ProjectTestBase {
    private static final String SECONDS = "@Setting int timeoutSeconds = 30;";
    private static final String MILLIS =
            "@Setting(version = \"2.0\", aliases = \"timeoutSeconds\") %s int timeoutMillis = 30_000;";
    private static final String TIMES_1000 = "@Conversion(to = \"2.0\", times = 1000)";

    private Object first;
    private String firstLock;

    @BeforeEach
    void deployTheFirstBuild() {
        first = project.config(SECONDS).record().bind(registry);
        firstLock = project.lockText("shop");
        set("shop.timeoutSeconds", "120");
    }

    private EditResult set(String name, String value) {
        return registry.admin().edit().setRule(name, Context.empty(), value).commitAndReport();
    }

    private void checkOutTheFirstLock() {
        Project.write(project.lock.resolve("shop.json"), firstLock.getBytes(UTF_8));
    }

    private void assertRefused(Build build) {
        assertThat(registry.plan(project.lock).get(0).outcome().isRefusal()).isTrue();
        assertThat(assertThrows(PawlException.class, () -> registry.bind(build.group("LiveConfig")))
                        .getMessage())
                .contains("pawl pull");
    }

    @Test
    void aHotfixAndMainBothTakeTheNextMajor() {
        Object hotfix = project.config(MILLIS.formatted(TIMES_1000)).record().bind(registry);
        checkOutTheFirstLock();
        String minutes = "@Setting(version = \"%s\", aliases = %s) %s int timeoutMinutes = 1;";
        String by60 = "@Conversion(to = \"2.0\", dividedBy = 60)";
        assertRefused(project.config(minutes.formatted("2.0", "\"timeoutSeconds\"", by60))
                .record());
        assertRefused(project.config(minutes.formatted("3.0", "\"timeoutSeconds\"", ""))
                .record());

        assertThat(registry.pull(project.lock).get(0)).contains("replaced the conversions {2.0=dividedBy 60}");
        String both = "{\"timeoutSeconds\", \"timeoutMillis\"}";
        project.check().assertError(2, "name-taken", "aliases = " + both);
        project.config(minutes.formatted("3.0", both, by60))
                .check()
                .assertError(2, "bad-upgrade", "Remove the @Conversion to 2.0");
        String offered = MeaningTest.offered(
                project.config(minutes.formatted("3.0", both, "")).check(), "@Conversion");
        assertThat(offered).isEqualTo("@Conversion(to = \"3.0\", dividedBy = 60000)");
        Object main =
                project.config(minutes.formatted("3.0", both, offered)).record().bind(registry);
        assertThat(Build.call(main, "timeoutMinutes")).isEqualTo(2);

        set("shop.timeoutMinutes", "3");
        assertThat(Build.call(hotfix, "timeoutMillis")).isEqualTo(180_000);
        assertThat(Build.call(first, "timeoutSeconds")).isEqualTo(180);
    }

    @Test
    void twoBranchesWithUpgradeMethodsAreToldApartAtEveryLaterVersion() {
        String method = "@Upgrade(setting = \"%s\", to = \"2.0\") static int convert(int old) { return old %s; }";
        project.config(MILLIS.formatted("") + method.formatted("timeoutMillis", "* 1000"))
                .record()
                .bind(registry);
        checkOutTheFirstLock();
        String minutes = "@Setting(version = \"%s\", aliases = {%s}) int timeoutMinutes = 1;"
                + method.formatted("timeoutMinutes", "/ 60");
        assertRefused(
                project.config(minutes.formatted("2.0", "\"timeoutSeconds\"")).record());
        assertRefused(project.config(minutes.formatted("3.0", "\"timeoutSeconds\", \"timeoutMillis\""))
                .record());
    }

    @Test
    void anOperatorFlipsASwitchForTheBuildBehindAnUpgrade() {
        Object next = project.config(
                        MILLIS.formatted("")
                                + "@Upgrade(setting = \"timeoutMillis\", to = \"2.0\") static int convert(int old) { return old * 1000; }")
                .record()
                .bind(registry);
        assertThat(set("shop.timeoutMillis", "5000").warnings().get(0)).contains("--for-version 1.0");
        assertThat(Build.call(first, "timeoutSeconds")).isEqualTo(120);
        registry.admin()
                .edit()
                .setRuleFor(Version.parse("1.0"), "shop.timeoutMillis", Context.empty(), "6")
                .commit();
        assertThat(Build.call(first, "timeoutSeconds")).isEqualTo(6);
        assertThat(Build.call(next, "timeoutMillis")).isEqualTo(5000);
    }

    @Test
    void aDeployedChangeIsReverted() {
        Object reverted = project.config(MILLIS.formatted(TIMES_1000)).record().bind(registry);
        checkOutTheFirstLock();
        assertThat(Build.call(project.config(SECONDS).record().bind(registry), "timeoutSeconds"))
                .isEqualTo(120);

        registry.pull(project.lock);
        project.check().assertError(2, "version-decreased", "at \"3.0\", with aliases = \"timeoutMillis\"");
        String back = "@Setting(version = \"3.0\", aliases = \"timeoutMillis\") %s int timeoutSeconds = 30;";
        project.config(back.formatted("@Conversion(to = \"3.0\", dividedBy = 100)"))
                .check()
                .assertError(2, "meaning", "the name of version 1.0");
        String offered = MeaningTest.offered(project.config(back.formatted("")).check(), "@Conversion");
        Object next = project.config(back.formatted(offered)).record().bind(registry);
        set("shop.timeoutSeconds", "7");
        assertThat(List.of(
                        Build.call(first, "timeoutSeconds"),
                        Build.call(reverted, "timeoutMillis"),
                        Build.call(next, "timeoutSeconds")))
                .containsExactly(7, 7000, 7)
                .inOrder();
    }

    @Test
    void aLostLockHeldTheOnlyCopyOfAConversion() throws IOException {
        project.config(MILLIS.formatted(TIMES_1000)).record();
        Files.delete(project.lock.resolve("shop.json"));
        assertRefused(project.config(MILLIS.formatted("")).record());

        registry.pull(project.lock);
        String offered = MeaningTest.offered(project.check(), "@Conversion");
        assertThat(Build.call(project.config(MILLIS.formatted(offered)).record().bind(registry), "timeoutMillis"))
                .isEqualTo(120_000);
    }

    @Test
    void aSettingMovesToAnotherModule() {
        Object before = project.config(MILLIS.formatted(TIMES_1000)).record().bind(registry);
        Project other = new Project(project.root.resolve("other"));
        String moved =
                "@Settings(name = \"net\") public class Config { @Setting(version = \"2.1\", aliases = \"shop.timeoutMillis\") int timeoutMillis = 30_000; }";
        Build unpulled = other.source("Config", moved).record();
        assertThat(assertThrows(PawlException.class, () -> registry.bind(unpulled.group("LiveConfig")))
                        .getMessage())
                .contains("pawl pull");

        registry.pull(other.lock);
        Object after = other.record().bind(registry);
        Build without = project.config(", retired = \"timeoutMillis\"", "").record();
        without.bind(registry);
        set("net.timeoutMillis", "9000");
        assertThat(List.of(
                        Build.call(first, "timeoutSeconds"),
                        Build.call(before, "timeoutMillis"),
                        Build.call(after, "timeoutMillis")))
                .containsExactly(9, 9000, 9000)
                .inOrder();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int delaySeconds = 30       | int delayMillis = 30_000
            int delay = 30              | int delayMillis = 30_000
            boolean refundsDisabled     | boolean refundsEnabled = true
            """)
    void aMoveWhoseNamesShowAnotherMeaningDoesNotCompile(String before, String after) {
        moveToAnotherModule(before, "", after).check().assertError(1, "meaning", "move the field unchanged");
    }

    @Test
    void afterAMoveAndAPullTheCompilerOffersTheConversion() {
        Project other = moveToAnotherModule("int delaySeconds = 30", "", "int delaySeconds = 30");
        set("shop.delaySeconds", "90");
        other.record();
        registry.pull(other.lock);

        String changed =
                "@Settings(name = \"net\") public class Config { @Setting(version = \"2.0\", aliases = \"delaySeconds\") %s int delayMillis = 30_000; }";
        String offered = MeaningTest.offered(
                other.source("Config", changed.formatted("")).check(), "@Conversion");
        Object live =
                other.source("Config", changed.formatted(offered)).record().bind(registry);
        assertThat(Build.call(live, "delayMillis")).isEqualTo(90_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int delaySeconds = 30   | ''                  | int delaySeconds = 30
            int maxTries = 3        | ''                  | int maxRetries = 3
            boolean refunds = true  | ''                  | boolean refundsEnabled = true
            String host = "a"       | ''                  | String address = "a"
            int delay = 30          | @SameMeaning("1.1") | int delaySeconds = 30
            """)
    void anyOtherMoveCompilesAndStarts(String before, String answer, String after) {
        moveToAnotherModule(before, answer, after).record().bind(registry);
        assertThat(registry.lookup("shop." + before.split(" ", -1)[1])
                        .orElseThrow()
                        .name())
                .isEqualTo("net." + after.split(" ", -1)[1]);
    }

    private Project moveToAnotherModule(String before, String answer, String after) {
        project.config(SECONDS + "@Setting " + before + ";").record().bind(registry);
        return new Project(project.root.resolve("other"))
                .source(
                        "Config",
                        "@Settings(name = \"net\") public class Config { @Setting(version = \"1.1\", aliases = \"shop.%s\") %s %s; }"
                                .formatted(before.split(" ", -1)[1], answer, after));
    }
}
