package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.buildtests.Installed.config;
import static dev.pawl.buildtests.Installed.pom;
import static dev.pawl.buildtests.Poms.LOMBOK;
import static dev.pawl.buildtests.Poms.withCompiler;
import static dev.pawl.buildtests.Poms.withDependency;
import static dev.pawl.buildtests.Poms.withPlugin;

import dev.pawl.testing.Programs;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However Maven and its compiler are set up, the check runs, or the build fails and says why it cannot. */
@Tag("matrix")
class MavenSetUpsIT {
    private static final String MAVEN_3 = "3.10.3";
    private static final String MAVEN_4 = "4.0.0-rc-4";
    private static final String VERIFY = "verify -DskipTests";

    @TempDir
    Path project;

    private Maven maven;

    @BeforeEach
    void writeSources() throws Exception {
        maven = Installed.maven();
        write("@Setting int tries = 3;");
        Checkout.write(project.resolve("src/main/java/App.java"), "class App { LiveShop shop; }");
    }

    private void write(String members) throws Exception {
        config(project.resolve("src/main/java"), "Shop", members);
    }

    private void writePom(String rest) throws Exception {
        Checkout.write(project.resolve("pom.xml"), pom("shop", rest));
    }

    private void assertARenameFails(String options) throws Exception {
        write("@Setting int maxTries = 3;");
        assertThat(maven.fails(project, "compile" + options)).contains("[pawl:removed] shop.tries");
    }

    @ParameterizedTest
    @ValueSource(strings = {MAVEN_3, MAVEN_4})
    void aNewerMavenChecksFixesAndRecords(String version) throws Exception {
        maven = maven.ofVersion(version);
        writePom(withCompiler(""));
        assertThat(maven.fails(project, VERIFY)).containsMatch("ERROR.*\\[pawl:unrecorded]");
        maven.succeeds(project, "pawl:record");
        assertARenameFails("");
        assertThat(maven.succeeds(project, "pawl:fix pawl:record " + VERIFY))
                .containsMatch("(?s)1.0 -> 1.1.*The lock is up to date");
    }

    @Test
    void theNextCompilerPluginRunsItBesideAProcessorThatIsADependency() throws Exception {
        maven = maven.ofVersion(MAVEN_4);
        Files.createDirectory(project.resolve(".mvn"));
        writePom(withDependency(
                withCompiler("").replace("3.16.0", "4.0.0-beta-4"), LOMBOK + "<type>classpath-processor</type>"));
        assertThat(maven.succeeds(project, "pawl:record")).contains("Started the lock");
        assertARenameFails("");
    }

    @Test
    void aForkedCompilerOfJdk25RunsIt() throws Exception {
        writePom(withCompiler(
                "<fork>true</fork><executable>" + Programs.jdk25().resolve("bin/javac") + "</executable>"));
        maven.succeeds(project, "pawl:record");
        assertARenameFails("");
    }

    @Test
    void aToolchainOfJdk25RunsIt() throws Exception {
        Checkout.write(
                project.resolve("toolchains.xml"),
                "<toolchains><toolchain><type>jdk</type><provides><version>25</version></provides><configuration><jdkHome>"
                        + Programs.jdk25() + "</jdkHome></configuration></toolchain></toolchains>");
        writePom(withCompiler("<jdkToolchain><version>25</version></jdkToolchain>"));
        assertThat(maven.succeeds(project, "pawl:record -t toolchains.xml"))
                .contains("Toolchain in maven-compiler-plugin");

        writePom(withPlugin(
                withCompiler(""),
                "<artifactId>maven-toolchains-plugin</artifactId><version>3.2.0</version>"
                        + "<executions><execution><goals><goal>toolchain</goal></goals></execution></executions>"
                        + "<configuration><toolchains><jdk><version>25</version></jdk></toolchains></configuration>"));
        assertARenameFails(" -t toolchains.xml");
    }

    @Test
    void theBuildCacheNoticesAChangeToTheLockAlone() throws Exception {
        maven = maven.ofVersion(MAVEN_3);
        writePom(withCompiler(""));
        Checkout.write(
                project.resolve(".mvn/extensions.xml"),
                "<extensions><extension><groupId>org.apache.maven.extensions</groupId>"
                        + "<artifactId>maven-build-cache-extension</artifactId><version>1.3.0</version></extension></extensions>");
        String cached = " -Dmaven.build.cache.location=" + project.resolve("cache");
        maven.succeeds(project, "pawl:record" + cached);
        maven.succeeds(project, VERIFY + cached);
        assertThat(maven.succeeds(project, VERIFY + cached)).contains("Skipping plugin execution (cached): pawl:check");
        assertThat(maven.fails(project, VERIFY + " -Dpawl.base=origin/main" + cached))
                .contains("cannot be compared with the base");

        Files.delete(project.resolve("pawl/shop.json"));
        assertThat(maven.fails(project, VERIFY + cached)).contains("[pawl:unrecorded]");
        assertThat(maven.succeeds(project, "pawl:record" + cached)).contains("Recorded");
    }

    @Test
    void whatKeepsTheProcessorFromRunningFailsTheCompileAndIsNamed() throws Exception {
        writePom(withCompiler(""));
        maven.succeeds(project, "pawl:record");
        assertThat(maven.fails(project, "compile -Dmaven.compiler.proc=none"))
                .contains("Pawl's processor cannot check Shop, because the property maven.compiler.proc is none.");
        writePom(withCompiler("<proc>none</proc>"));
        assertThat(maven.fails(project, "compile")).contains("because the compiler plugin has <proc>none</proc>.");
        writePom(withCompiler("<compilerArgs><arg>-processorpath</arg><arg>other.jar</arg></compilerArgs>"));
        assertThat(maven.fails(project, "compile"))
                .contains("because the compiler's option -processorpath leaves it out.");

        // The plugin does not know this spelling, and notices only after the compile.
        Files.delete(project.resolve("src/main/java/App.java"));
        writePom(withCompiler("<compilerArgs><arg>--processor-path=other.jar</arg></compilerArgs>"));
        assertThat(maven.fails(project, "compile")).contains("Pawl's processor did not see Shop");
    }

    @Test
    void eclipseIsToldToPassOverEachGoal() throws Exception {
        String version = System.getProperty("pawl.version");
        try (FileSystem jar = FileSystems.newFileSystem(maven.repository.resolve(
                "dev/pawl/pawl-maven-plugin/%1$s/pawl-maven-plugin-%1$s.jar".formatted(version)))) {
            List<String> goals = goalsIn(jar.getPath("META-INF/maven/plugin.xml"));
            assertThat(goals).contains("prepare");
            assertThat(goalsIn(jar.getPath("META-INF/m2e/lifecycle-mapping-metadata.xml")))
                    .containsExactlyElementsIn(goals);
        }
    }

    private static List<String> goalsIn(Path xml) throws Exception {
        return Pattern.compile("<goal>(.*)</goal>")
                .matcher(Files.readString(xml))
                .results()
                .map(goal -> goal.group(1))
                .toList();
    }
}
