package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.buildtests.Installed.config;
import static dev.pawl.buildtests.Installed.pom;
import static dev.pawl.buildtests.Poms.JAVA_17;
import static dev.pawl.buildtests.Poms.LOMBOK;
import static dev.pawl.buildtests.Poms.snippet;
import static dev.pawl.buildtests.Poms.withCompiler;
import static dev.pawl.buildtests.Poms.withDependency;
import static dev.pawl.buildtests.Poms.withPlugin;

import dev.pawl.internal.conversion.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real Maven builds from the README's snippet. */
@Tag("matrix")
class MavenPluginIT extends BuildStories {
    private static Maven maven;

    @BeforeAll
    static void install() throws Exception {
        maven = Installed.maven();
    }

    /** With the compiler plugin that Maven takes by default. */
    @Override
    void writeBuildFile() throws IOException {
        Checkout.write(project.resolve("pom.xml"), pom("shop", JAVA_17 + snippet()));
    }

    @Override
    String run(Step step, int expectedExit) throws Exception {
        String goals = switch (step) {
            case COMPILE -> "compile";
            case RECORD -> "pawl:record";
            case VERIFY -> "verify -DskipTests";
            case CLEAN_RECORD -> "clean pawl:record";
            case CLEAN_VERIFY -> "clean verify -DskipTests";
        };
        return expectedExit == 0 ? maven.succeeds(project, goals) : maven.fails(project, goals);
    }

    @Override
    String recordCommand() {
        return "mvn pawl:record";
    }

    @Test
    void theSnippetIsShort() throws IOException {
        assertThat(snippet().lines().count()).isAtMost(25);
    }

    @Test
    void severalModulesRecordUnderWerrorAndThenBuildOfflineWithoutACompile() throws Exception {
        String bom =
                "<dependencyManagement><dependencies><dependency><groupId>dev.pawl</groupId><artifactId>pawl-bom</artifactId><version>"
                        + System.getProperty("pawl.version")
                        + "</version><type>pom</type><scope>import</scope></dependency></dependencies></dependencyManagement>";
        Checkout.write(
                project.resolve("pom.xml"),
                pom(
                        "parent",
                        "<packaging>pom</packaging><modules><module>a</module><module>b</module></modules>" + bom
                                + withCompiler(
                                        "<useIncrementalCompilation>false</useIncrementalCompilation><release>17</release><failOnWarning>true</failOnWarning><encoding>UTF-8</encoding>")));
        String parent =
                "<parent><groupId>example</groupId><artifactId>parent</artifactId><version>1</version></parent><dependencies></dependencies>";
        Checkout.write(
                project.resolve("a/pom.xml"),
                pom(
                        "a",
                        withDependency(
                                parent, "<groupId>dev.pawl</groupId><artifactId>pawl-annotations</artifactId>")));
        Checkout.write(
                project.resolve("b/pom.xml"),
                pom(
                        "b",
                        withDependency(
                                parent, "<groupId>example</groupId><artifactId>a</artifactId><version>1</version>")));
        config(project.resolve("a/src/main/java"), "First", "public static final int MAX = 9; @Setting int size;");
        config(
                project.resolve("b/src/main/java"),
                "Second",
                "@Setting int size = First.MAX; LiveFirst first; @Setting Pool pool = new Pool();");
        Path pool = Checkout.write(
                project.resolve("a/src/main/java/Pool.java"),
                "public class Pool { @dev.pawl.annotation.Setting public int size = 8; }");
        config(project.resolve("b/src/test/java"), "Trial", "@Setting int size; LiveSecond second;");

        // Nothing in its own module uses the section.
        assertThat(maven.succeeds(project, "pawl:record").replaceFirst("\\[pawl:unused] Pool ", ""))
                .doesNotContain("[pawl:");
        assertThat(project.resolve("a/pawl").toFile().list()).asList().containsExactly("first.json");
        assertThat(project.resolve("b/pawl").toFile().list()).asList().containsExactly("second.json", "trial.json");
        assertThat(maven.succeeds(project, "--offline pawl:check")).contains("The lock is up to date, with 2 groups.");

        Path compiled = project.resolve("a/target/classes/First.class");
        FileTime before = Files.getLastModifiedTime(compiled);
        assertThat(maven.succeeds(project, "--offline pawl:check -Dmaven.test.skip"))
                .doesNotContain("2 groups");
        assertThat(Files.getLastModifiedTime(compiled)).isEqualTo(before);

        Files.writeString(pool, Files.readString(pool).replace("size", "max"));
        assertThat(maven.fails(project, "--offline pawl:check")).contains("[pawl:removed] second.pool.size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<annotationProcessorPaths><path>" + LOMBOK + "</path></annotationProcessorPaths>"})
    void lombokStaysOnWhereverItIsFound(String configuration) throws Exception {
        Checkout.write(
                project.resolve("pom.xml"),
                pom("shop", withDependency(withCompiler(configuration), LOMBOK + "<scope>provided</scope>")));
        config(
                project.resolve("src/main/java"),
                "Shop",
                "@Setting @lombok.Getter @lombok.Setter private int tries = 3; int of(LiveShop live) { return live.snapshot().getTries(); }");
        assertThat(maven.succeeds(project, "pawl:record")).contains("the group is new, with 1 setting");
    }

    @Test
    void aNamedModuleKeepsItsOwnLockFolder() throws Exception {
        Checkout.write(
                project.resolve("pom.xml"),
                pom("shop", withCompiler("<compilerArgument>-Apawl.lock=${project.basedir}/locks</compilerArgument>")));
        Checkout.write(
                project.resolve("src/main/java/module-info.java"),
                "module shop { requires dev.pawl; requires static dev.pawl.annotation; }");
        Path source = config(project.resolve("src/main/java/shop"), "Shop", "@Setting int tries = 3;");
        Files.writeString(source, "package shop; " + Files.readString(source));
        maven.succeeds(project, "pawl:record");
        assertThat(project.resolve("locks").toFile().list()).asList().containsExactly("shop.json");
    }

    @Test
    void aCheckNeverWritesTheLock() throws Exception {
        writeBuildFile();
        config(project.resolve("src/main/java"), "Shop", "@Setting int tries = 3;");
        maven.fails(project, "pawl:check -Dpawl.mode=record");
        assertThat(Files.exists(project.resolve("pawl/shop.json"))).isFalse();
    }

    @Test
    void underSpringBootsParentTheProcessorIsAddedButNotPackaged() throws Exception {
        String parent =
                "<parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>3.5.16</version><relativePath/></parent>";
        String withoutProcessor = snippet().replaceFirst("(?s)</dependency>.*</dependency>", "</dependency>");
        Checkout.write(
                project.resolve("pom.xml"),
                pom(
                        "shop",
                        parent
                                + withPlugin(
                                        withoutProcessor,
                                        "<groupId>org.springframework.boot</groupId><artifactId>spring-boot-maven-plugin</artifactId>")));
        config(
                project.resolve("src/main/java"),
                "Shop",
                "@Setting int tries = 3; public static void main(String[] none) {}");
        assertThat(maven.succeeds(project, "pawl:record verify")).contains("The lock is up to date, with 1 group.");
        try (java.util.zip.ZipFile jar =
                new java.util.zip.ZipFile(project.resolve("target/shop-1.jar").toFile())) {
            List<String> names = jar.stream().map(entry -> entry.getName()).toList();
            assertThat(names).contains("BOOT-INF/classes/LiveShop.class");
            assertThat(names.toString()).doesNotContainMatch("pawl-processor|javapoet");
        }
    }

    @Test
    void fixEditsWhatIsCertainThoughTheCodeDoesNotCompileAndFailsOnAQuestion() throws Exception {
        writeBuildFile();
        Path sources = project.resolve("src/main/java");
        config(sources, "Shop", "@Setting int maxTries = 3; @Setting int pause;");
        Path trial = config(project.resolve("src/test/java"), "Trial", "@Setting int size = 1;");
        maven.succeeds(project, "pawl:record");

        Path shop = config(
                sources,
                "Shop",
                "@Setting int maxRetries = 3; @Setting java.time.Duration pause = java.time.Duration.ZERO;");
        Path caller = Checkout.write(
                sources.resolve("Caller.java"), "class Caller { int of(LiveShop shop) { return shop.maxTries(); } }");
        Files.writeString(trial, Files.readString(trial).replace("= 1", "= 2"));
        assertThat(maven.fails(project, "pawl:fix"))
                .containsMatch(
                        "(?s)Fixed Shop.java, maxRetries.*Shop.java:1: \\[pawl:unversioned-change] shop.pause.*unit = \"ms\"");
        assertThat(Files.readString(shop))
                .contains("@Setting(version = \"1.1\", aliases = \"maxTries\") int maxRetries");
        assertThat(Files.readString(trial)).contains("@Setting(version = \"1.1\") int size");

        // A compile that has let the error pass must not hide it from the next.
        Files.delete(caller);
        maven.fails(project, "pawl:fix");
        assertThat(Files.exists(project.resolve("target/classes/Shop.class"))).isTrue();
        assertThat(Files.exists(project.resolve("target/classes/LiveShop.class")))
                .isFalse();
        assertThat(maven.fails(project, "compile")).contains("[pawl:unversioned-change] shop.pause");

        Files.writeString(
                shop,
                Files.readString(shop)
                        .replace("@Setting java", "@Conversion(to = \"2.0\", unit = \"s\") @Setting java"));
        assertThat(maven.succeeds(project, "pawl:fix pawl:record"))
                .containsMatch("(?s)Fixed Shop.java, pause.*shop.pause: 1.0 -> 2.0");
    }

    @Test
    void fixGoesOnToTheOtherModulesAfterAQuestion() throws Exception {
        Checkout.write(
                project.resolve("pom.xml"),
                pom(
                        "parent",
                        "<packaging>pom</packaging><modules><module>a</module><module>b</module></modules>"
                                + withDependency(
                                        withCompiler(
                                                "<release>17</release><failOnWarning>true</failOnWarning><encoding>UTF-8</encoding>"),
                                        LOMBOK + "<scope>provided</scope>")));
        String parent =
                "<parent><groupId>example</groupId><artifactId>parent</artifactId><version>1</version></parent><dependencies></dependencies>";
        Checkout.write(project.resolve("a/pom.xml"), pom("a", parent));
        Checkout.write(
                project.resolve("b/pom.xml"),
                pom(
                        "b",
                        withDependency(
                                parent, "<groupId>example</groupId><artifactId>a</artifactId><version>1</version>")));
        Path first = config(
                project.resolve("a/src/main/java"), "First", "public static final int MAX = 9; @Setting int size;");
        Path second = config(
                project.resolve("b/src/main/java"),
                "Second",
                "@Setting @lombok.Getter @lombok.Setter private int maxTries = First.MAX; LiveFirst first;");
        maven.succeeds(project, "pawl:record");

        Files.writeString(first, Files.readString(first).replace("size", "port"));
        Files.writeString(second, Files.readString(second).replace("maxTries", "maxRetries"));
        assertThat(maven.fails(project, "--offline pawl:fix")).contains("[pawl:removed] first.size");
        assertThat(Files.readString(second)).contains("aliases = \"maxTries\"");
        assertThat(maven.fails(project, "--offline verify pawl:fix")).contains("Put it first");
    }

    @Test
    void aPluginThatIsNoExtensionSaysSo() throws Exception {
        Checkout.write(
                project.resolve("pom.xml"),
                pom("shop", JAVA_17 + snippet().replace("<extensions>true</extensions>", "")));
        assertThat(maven.fails(project, "pawl:record")).contains("with <extensions>true</extensions>");
    }
}
