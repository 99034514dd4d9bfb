package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.buildtests.Installed.config;
import static dev.pawl.buildtests.Installed.pom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The installed jars, the quickstart, and builds that pass the compiler options themselves. */
@Tag("matrix")
class OutsideProjectIT {
    private static final String RECORD = "clean compile -Dpawl.mode=record";

    private static Maven maven;

    @TempDir
    Path project;

    @BeforeAll
    static void install() throws Exception {
        maven = Installed.maven();
    }

    private static String snippet() throws IOException {
        return Checkout.blocks(Checkout.ROOT.resolve("docs/build.md"), "xml").get(0);
    }

    @Test
    void theJarsAreTheSameFromAnotherFolderAtAnotherTime() throws IOException {
        String version = System.getProperty("pawl.version");
        for (String module : List.of(
                "annotations",
                "runtime",
                "locks",
                "processor",
                "tools/console",
                "tools/input",
                "integrations/jackson",
                "integrations/openfeature",
                "integrations/smallrye")) {
            String artifact = "pawl-" + Path.of(module).getFileName();
            for (String kind : List.of("", "-sources", "-javadoc")) {
                String jar = artifact + "-" + version + kind + ".jar";
                Path installed = maven.repository
                        .resolve("dev/pawl/" + artifact)
                        .resolve(version)
                        .resolve(jar);
                assertWithMessage(jar)
                        .that(Files.mismatch(
                                installed,
                                Checkout.ROOT.resolve(module).resolve("target").resolve(jar)))
                        .isEqualTo(-1);
            }
        }
    }

    /** These two have no parent, and so none of its versions of Maven's plugins. */
    @ParameterizedTest
    @CsvSource({"bom, pawl-bom", "integrations/gradle-plugin/marker, dev.pawl.gradle.plugin"})
    void aPomWithoutAParentIsPublishedAsTheManualSays(String module, String artifact) throws Exception {
        Checkout.copy(module + "/pom.xml", project.resolve("pom.xml"));
        maven.succeeds(
                project,
                "deploy -Dmaven.install.skip -DaltDeploymentRepository=own::"
                        + project.resolve("published").toUri());
        assertThat(Files.exists(project.resolve("published/dev/pawl/" + artifact + "/maven-metadata.xml")))
                .isTrue();
    }

    @Test
    void theOptionsAloneCompileRecordRefuseAndRun() throws Exception {
        Path sources = project.resolve("src/main/java");
        Checkout.write(project.resolve("pom.xml"), pom("shop", snippet()));
        config(sources, "Shop", "@Setting int tries = 3;");
        Checkout.write(sources.resolve("Main.java"), """
                public class Main { public static void main(String[] none) {
                    try (var registry = dev.pawl.Registry.open("jdbc:sqlite:settings.db")) { System.out.println("tries: " + LiveShop.bind(registry).tries()); }
                } }""");
        assertThat(maven.succeeds(project, "compile")).containsMatch("(?s)\\[pawl:unrecorded].*mvn " + RECORD);
        assertThat(maven.succeeds(project, RECORD)).containsMatch("\\[INFO].*Started the lock in");
        assertThat(maven.succeeds(project, "clean compile -Dpawl.mode=locked")).doesNotContain("[pawl:");

        config(sources, "Shop", "@Setting int tries = 4;");
        for (int attempt = 0; attempt < 2; attempt++) {
            String refusal = maven.fails(project, "compile");
            assertThat(refusal).contains("[pawl:unversioned-change] shop.tries changed");
            assertThat(refusal).doesNotContain("cannot find symbol");
        }
        config(sources, "Shop", "@Setting(version = \"1.1\") int tries = 4;");
        assertThat(maven.fails(project, "clean compile -Dpawl.mode=locked")).contains("[pawl:unrecorded]");
        assertThat(maven.succeeds(
                        project, RECORD + " org.codehaus.mojo:exec-maven-plugin:3.6.4:java -Dexec.mainClass=Main"))
                .contains("tries: 4");
    }

    @Test
    void eachOfSeveralModulesHasItsOwnLockWithItsTestSourcesInIt() throws Exception {
        Checkout.write(
                project.resolve("pom.xml"),
                pom(
                        "parent",
                        "<packaging>pom</packaging><modules><module>a</module><module>b</module></modules>"
                                + snippet()));
        String parent =
                "<parent><groupId>example</groupId><artifactId>parent</artifactId><version>1</version></parent>";
        Checkout.write(project.resolve("a/pom.xml"), pom("a", parent));
        Checkout.write(
                project.resolve("b/pom.xml"),
                pom(
                        "b",
                        parent
                                + "<dependencies><dependency><groupId>example</groupId><artifactId>a</artifactId><version>1</version></dependency></dependencies>"));
        config(project.resolve("a/src/main/java"), "First", "public static final int MAX = 9; @Setting int size;");
        config(project.resolve("b/src/main/java"), "Second", "@Setting int size = First.MAX; LiveFirst first;");
        config(project.resolve("b/src/test/java"), "Trial", "@Setting int size; LiveSecond second;");

        maven.succeeds(project, "clean test-compile -Dpawl.mode=record");
        assertThat(project.resolve("a/pawl").toFile().list()).asList().containsExactly("first.json");
        assertThat(project.resolve("b/pawl").toFile().list()).asList().containsExactly("second.json", "trial.json");
        assertThat(maven.succeeds(project, "clean test-compile -Dpawl.mode=locked"))
                .doesNotContain("[pawl:");
    }

    @Test
    void theQuickstartRunsAsItIsCopiedAndRefusesANewDefault() throws Exception {
        Checkout.copy("samples/quickstart", project.resolve("samples/quickstart"));
        assertThat(maven.succeeds(project, "-q -f samples/quickstart pawl:check exec:java"))
                .contains("acme: 5 retries");

        Path source = project.resolve("samples/quickstart/src/main/java/com/example/quickstart/CheckoutConfig.java");
        Files.writeString(source, Files.readString(source).replace("maxRetries = 3", "maxRetries = 4"));
        assertThat(maven.fails(project, "-q -f samples/quickstart compile"))
                .contains("[pawl:unversioned-change] checkout.maxRetries changed");
    }
}
