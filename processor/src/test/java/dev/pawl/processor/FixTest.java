package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.SettingGroup;
import dev.pawl.processor.build.FixStep;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code pawl:fix} does to source files. */
@InBothStyles
class FixTest extends ProjectTestBase {
    private String text(String name) {
        return Project.read(project.sourceOf(name));
    }

    /** It has fixed all in one run, a second run has nothing to do, and the result is recorded without a word. */
    private Build fixAll() {
        FixStep.Result result = project.fix();
        assertThat(result.left()).isEmpty();
        assertThat(result.fixed()).isNotEmpty();
        assertThat(project.fix()).isEqualTo(new FixStep.Result(List.of(), List.of()));
        return project.record();
    }

    private void deploy(String... rules) {
        project.record().bind(registry);
        for (String rule : rules) {
            registry.admin().setRule("shop." + rule.split("=", 2)[0], Context.empty(), rule.split("=", 2)[1]);
        }
    }

    private String read(Build build, String setting) {
        SettingGroup group = build.group("LiveConfig");
        return registry.bind(group)
                .setting(group.declarations().stream()
                        .filter(each -> each.name().equals("shop." + setting))
                        .findFirst()
                        .orElseThrow())
                .get()
                .toString();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, CRLF", "ISO-8859-1, LF", "UTF-16LE, CRLF", "x-UTF-16LE-BOM, LF", "windows-1252, CR"})
    void aFileKeepsItsEncodingLineEndingsCommentsAndImports(String encoding, String ending) throws Exception {
        String before = """
                package shop;

                import dev.pawl.annotation.Setting; // für alle
                import dev.pawl.annotation.Settings;
                import java.time.Duration;

                @Settings(name = "shop")
                public class Config {
                \t/** Größe, wie in {@code @Setting(version = "9")}. */
                \t@Setting // bleibt
                \tint größeWaitSeconds = 30;

                \t@Setting(
                \t\t\tmin = 0, /* a) */
                \t\t\tmax = 9)
                \tint maxTries = 3;

                \t@Setting( ) int port = 80;
                }""";
        String edited = before.replace("int größeWaitSeconds = 30", "Duration größeWait = Duration.ofSeconds(30)")
                .replace("maxTries", "maxRetries")
                .replace("80", "81");
        String fixed = edited.replace(
                        "import dev.pawl.annotation.Setting;",
                        "import dev.pawl.annotation.Conversion;\nimport dev.pawl.annotation.Setting;")
                .replace(
                        "@Setting // bleibt",
                        "@Setting(version = \"2.0\", aliases = \"gr\\u00f6\\u00dfeWaitSeconds\") // bleibt\n\t@Conversion(to = \"2.0\", unit = \"s\")")
                .replace("max = 9", "max = 9,\n\t\t\tversion = \"1.1\",\n\t\t\taliases = \"maxTries\"")
                .replace("( )", "( version = \"1.1\")");
        Charset charset = Charset.forName(encoding);
        Function<String, byte[]> saved =
                text -> text.replace("\n", ending.replace("CR", "\r").replace("LF", "\n"))
                        .getBytes(charset);
        project.file("shop/Config", before).record();
        Files.write(project.sourceOf("Config"), saved.apply(edited));

        assertThat(project.fix(encoding.endsWith("BOM") ? StandardCharsets.UTF_16 : charset)
                        .left())
                .isEmpty();

        assertThat(Files.readAllBytes(project.sourceOf("Config"))).isEqualTo(saved.apply(fixed));
        project.record();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            aliases = "a"          | aliases = {"a", "waitSecs"}
            aliases = {}           | aliases = {"waitSecs"}
            aliases = {A /* a */,} | aliases = {A, "waitSecs" /* a */,}
            """)
    void theAliasesThatAreWrittenStay(String before, String after) {
        String field = "static final String A = \"a\"; @Setting(%s, version = \"%s\") int %s = 5;";
        project.config(field.formatted(before, "1.1", "waitSecs")).record();
        project.config(field.formatted(before, "1.1", "waitSeconds"));
        fixAll();
        assertThat(text("Config")).contains(style.ofMembers(field.formatted(after, "1.2", "waitSeconds")));
    }

    @Test
    void aRecordsComponentsAreFixed() {
        String record =
                "@Settings(name = \"shop\") public record Config(\n  @Setting(defaultValue = \"%s\") %s,\n  @Setting int %s) { public Config {} }";
        project.source("Config", record.formatted("2000", "int timeoutMs", "maxTries"));
        deploy("timeoutMs=1500", "maxTries=4");
        project.source("Config", record.formatted("2s", "Duration timeout", "maxRetries"));
        Build build = fixAll();
        assertThat(List.of(read(build, "timeout"), read(build, "maxRetries")))
                .containsExactly("PT1.5S", "4")
                .inOrder();
    }

    @Test
    void aSectionFromAnotherFileThatIsUsedTwiceIsEditedOnce() {
        project.config("@Setting final Pool primary = new Pool(); @Setting final Pool replica = new Pool();")
                .source("Pool", "class Pool { @Setting int idleSeconds = 60; }");
        deploy("primary.idleSeconds=5", "replica.idleSeconds=7");
        String config = text("Config");
        project.source("Pool", "class Pool { @Setting Duration idle = Duration.ofMinutes(1); }");
        Build build = fixAll();
        assertThat(text("Config")).isEqualTo(config);
        assertThat(text("Pool"))
                .endsWith("{ "
                        + style.ofMembers(
                                "@Setting(version = \"2.0\", aliases = \"idleSeconds\") @Conversion(to = \"2.0\", unit = \"s\") Duration idle = Duration.ofMinutes(1);")
                        + " }");
        assertThat(List.of(read(build, "primary.idle"), read(build, "replica.idle")))
                .containsExactly("PT5S", "PT7S")
                .inOrder();
    }

    @Test
    void aSectionASettingInItAndTheReleaseAreFixedInOneRun() {
        String members =
                "static class Pool { @Setting int size = 8; @Setting %s; } @Setting final Pool %s = new Pool();";
        project.config(", version = \"1.0.0\"", members.formatted("int idleSeconds = 60", "pool"));
        deploy("pool.size=3", "pool.idleSeconds=5");
        project.config(", version = \"1.0.0\"", members.formatted("long idleMillis = 60_000", "connections"));
        Build build = fixAll();
        assertThat(text("Config")).contains("version = \"1.1.0\"");
        assertThat(List.of(read(build, "connections.size"), read(build, "connections.idleMillis")))
                .containsExactly("3", "5000")
                .inOrder();
    }

    @Test
    void aSettingThatMovesToAnotherGroupIsFollowed() {
        project.config("@Setting int timeout = 5;")
                .source("Net", "@Settings(name = \"net\") class Net {}")
                .record();
        project.config("@Setting int port = 80;")
                .source("Net", "@Settings(name = \"net\") class Net { @Setting int timeout = 5; }");
        fixAll();
        assertThat(text("Net")).contains("aliases = \"shop.timeout\"");
    }

    @Test
    void codeThatStillUsesTheOldNameIsNoObstacle() {
        project.config("@Setting int maxTries = 3;").record();
        project.config("@Setting int maxRetries = 3;")
                .source("Main", "import gone.Away; class Main { int of(LiveConfig live) { return live.maxTries(); } }");
        assertThat(project.fix().left()).isEmpty();
        assertThat(text("Config")).contains("aliases = \"maxTries\"");
    }

    @Test
    void whatIsCertainIsFixedBesideAQuestionWhichNamesItsLine() {
        project.config("@Setting int waitSeconds = 3;\n@Setting int pause;").record();
        project.config("@Setting\nDuration wait = Duration.ofSeconds(3);\n@Setting Duration pause = Duration.ZERO;");
        FixStep.Result result = project.fix();
        assertThat(result.fixed()).hasSize(1);
        assertThat(result.left()).hasSize(1);
        assertThat(result.left().get(0))
                .startsWith(project.sourceOf("Config") + ":5: [pawl:unversioned-change] shop.pause");
        assertThat(project.fix()).isEqualTo(new FixStep.Result(List.of(), result.left()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @Setting int maxTries = 3, port = 80; | @Setting int maxRetries = 3, port = 80; | shares its annotations
            @Setting int maxTries = 3;            | @Setting int maxRetries = 3             | syntax error
            @Setting int maxTries = 3;            | ''                                      | retired = "maxTries"
            @Setting int maxTries = 3;            | @Setting int maxTriesEach = 3; @Setting Object tries; | [pawl:bad-type]
            """)
    void whatCannotBeFixedIsLeftUntouched(String before, String after, String words) {
        project.config(before).record();
        String source = Project.read(project.config(after).sourceOf("Config"));
        assertThat(project.fix().left().toString()).contains(words);
        assertThat(text("Config")).isEqualTo(source);
    }

    @Test
    void anotherClassCalledConversionKeepsItsName() {
        project.config("@Setting int waitSeconds = 3;")
                .source("Conversion", "class Conversion {}")
                .record();
        project.config("@Setting long waitMillis = 3_000;");
        fixAll();
        assertThat(text("Config")).contains("@dev.pawl.annotation.Conversion(to");
    }

    @Test
    void aSectionFromAClassFileIsLeftToItsOwnModule() {
        Project library = new Project(project.root.resolve("library"));
        Path classes = library.source("Pool", "public class Pool { @Setting public int maxTries = 3; }")
                .check()
                .output;
        project.uses(classes.toString())
                .config("@Setting final Pool pool = new Pool();")
                .record();
        library.source("Pool", "public class Pool { @Setting public int maxRetries = 3; }")
                .compile(List.of(), classes);
        assertThat(project.fix().left().get(0)).contains("the source of shop.Pool is not one of this module's");
    }
}
