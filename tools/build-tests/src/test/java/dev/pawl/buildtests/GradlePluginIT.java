package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.buildtests.Installed.config;

import dev.pawl.testing.GitRepository;
import dev.pawl.testing.Locks;
import dev.pawl.testing.Programs;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The docs' set-up of the plugin in a library and a Spring Boot application, with the configuration cache and the build cache on. */
@Tag("matrix")
class GradlePluginIT {
    private static final String BOOT = System.getProperty("spring-boot.version");

    @TempDir
    Path folder;

    private Gradle gradle;
    private Path project;

    private String run(String tasks, int expectedExit) throws Exception {
        String output = gradle.run(project, "--configuration-cache " + tasks, expectedExit);
        assertThat(output).doesNotContain("mvn ");
        return output;
    }

    @ParameterizedTest
    @CsvSource({"gradle, 8.11.1", "gradle9, 9.3.1"})
    void theDailyLoop(String program, String version) throws Exception {
        try (Gradle own = new Gradle(
                Programs.find(program, "conda-forge's gradle " + version),
                folder.resolve("home"),
                Installed.withGradlePlugin())) {
            gradle = own;
            project = folder.resolve("my shop");
            writeProject();
            recordAndCheck();
            refuseAndFix();
            missADeletedClass();
            fixOnlyWhatIsCompiledAndNotGenerated();

            project = folder.resolve("single");
            writeSingleProject("java { withSourcesJar() }");
            fixBeforeABuildAndInIsolation();
            checkAndAmendAgainstABase();
            refuseACompileWithoutTheProcessor();
        }
    }

    @Test
    void withKaptTheMessageNamesTheSettingThatMakesItWork() throws Exception {
        // This home stays, because it has the download of Kotlin's plugin.
        Path home =
                Files.createDirectories(Path.of("target", "gradle-with-kapt").toAbsolutePath());
        try (Gradle own = new Gradle(
                Programs.find("gradle", "conda-forge's gradle 8.11.1"), home, Installed.withGradlePlugin())) {
            project = folder.resolve("shop");
            writeSingleProject("dependencies { kapt 'com.google.auto.service:auto-service:1.1.1' }");
            Path script = project.resolve("build.gradle");
            Files.writeString(
                    script,
                    Files.readString(script)
                            .replace(
                                    "plugins {",
                                    "plugins { id 'org.jetbrains.kotlin.jvm' version '2.1.20'; id 'org.jetbrains.kotlin.kapt' version '2.1.20';"));
            Checkout.write(
                    project.resolve("settings.gradle"),
                    "pluginManagement { repositories { mavenLocal(); mavenCentral() } }");
            String setting = "kapt { keepJavacAnnotationProcessors = true }";
            assertThat(own.runOnline(project, "pawlRecord", 1)).contains("Add " + setting + " to the build script.");
            Files.writeString(script, "\n" + setting, StandardOpenOption.APPEND);
            assertThat(own.runOnline(project, "pawlRecord check", 0)).contains("Started the lock");
        }
    }

    private void writeSingleProject(String more) throws Exception {
        List<String> blocks = Checkout.blocks(Checkout.ROOT.resolve("docs/build.md"), "groovy");
        Checkout.write(project.resolve("settings.gradle"), blocks.get(0));
        Checkout.write(project.resolve("build.gradle"), blocks.get(1) + more);
        shop("@Setting int tries = 3;");
        Checkout.write(project.resolve("src/main/java/App.java"), "class App { LiveShop shop; }");
    }

    private Path shop(String members) throws Exception {
        return config(project.resolve("src/main/java"), "Shop", members);
    }

    private void fixBeforeABuildAndInIsolation() throws Exception {
        run("pawlRecord", 0);
        shop("@Setting int tries = 4;");
        run("pawlFix pawlRecord build", 0);
        try (FileSystem jar = FileSystems.newFileSystem(project.resolve("build/libs/single-sources.jar"))) {
            assertThat(Files.readString(jar.getPath("Shop.java"))).contains("version = \"1.1\"");
        }
        shop("@Setting(version = \"1.1\") int tries = 5;");
        assertThat(run("pawlFix pawlRecord -Dorg.gradle.unsafe.isolated-projects=true", 0))
                .contains("1.1 -> 1.2");
    }

    private void checkAndAmendAgainstABase() throws Exception {
        GitRepository repository = GitRepository.create(project);
        repository.commit("first");
        repository.git("switch", "--create", "work");
        shop("@Setting(version = \"1.3\") int tries = 6;");
        run("pawlRecord", 0);
        shop("@Setting(version = \"1.3\") int tries = 7;");
        assertThat(run("pawlFix pawlRecord -Ppawl.base=main -Ppawl.amend", 0))
                .contains("version 1.3 is gone or replaced");
        assertThat(run("check -Ppawl.base=main", 0)).contains("It only adds to the lock of main");
        assertThat(Files.readString(project.resolve("build/pawl/changes.md")))
                .contains("now defaults to `7`, where it was `5`");

        repository.git("branch", "--move", "main", "trunk");
        assertThat(run("check -Ppawl.base=main", 1)).contains("no such commit");
    }

    private void refuseACompileWithoutTheProcessor() throws Exception {
        Files.writeString(
                project.resolve("build.gradle"),
                "\ncompileJava.options.compilerArgs << '-proc:none'",
                StandardOpenOption.APPEND);
        assertThat(run("classes", 1))
                .contains("cannot check Shop.java, because the compiler has the option -proc:none.");
    }

    private void writeProject() throws Exception {
        gradle.maven()
                .succeeds(
                        folder,
                        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:get -Dpackaging=pom -Dartifact=org.springframework.boot:org.springframework.boot.gradle.plugin:"
                                + BOOT);
        List<String> blocks = Checkout.blocks(Checkout.ROOT.resolve("docs/build.md"), "groovy");
        Checkout.write(project.resolve("settings.gradle"), blocks.get(0) + "include 'lib', 'app'");
        Checkout.write(project.resolve("lib/build.gradle"), blocks.get(1) + "apply plugin: 'java-library'");
        Checkout.write(
                project.resolve("app/build.gradle"),
                blocks.get(1).replace("plugins {", "plugins { id 'org.springframework.boot' version '" + BOOT + "';")
                        + "dependencies { implementation project(':lib') }\ncompileJava.options.compilerArgs << '-Werror'");
        config(project.resolve("lib/src/main/java"), "Shop", "@Setting int tries = 3;");
        config(project.resolve("app/src/main/java"), "Mail", "@Setting int timeoutSeconds = 2;");
        Checkout.write(
                project.resolve("app/src/main/java/App.java"),
                "public class App { LiveShop shop; public static void main(String[] none) {} }");
    }

    private void recordAndCheck() throws Exception {
        assertThat(run("check", 1))
                .containsMatch("(?s)What went wrong.*\\[pawl:unrecorded].*Record it with: gradle pawlRecord");
        assertThat(run("pawlRecord check", 0)).contains("Started the lock in");
        run("build", 0);
        String again = run("build", 0);
        assertThat(again).contains("Reusing configuration cache");
        assertThat(again).containsMatch("(\\d+) actionable tasks: \\1 up-to-date");
        assertThat(Release.current()
                        .pawl(
                                folder.resolve("none.db"),
                                "docs",
                                project.resolve("app/build/libs/app.jar").toString())
                        .orFail())
                .containsMatch("(?s)mail.timeoutSeconds.*shop.tries");

        project = Files.move(project, folder.resolve("elsewhere"));
        assertThat(run("clean :lib:check", 0)).contains(":lib:compileJava FROM-CACHE");
        Path lock = project.resolve("lib/pawl/shop.json");
        String recorded = Files.readString(lock);
        Files.delete(lock);
        assertThat(run("check", 1)).contains("[pawl:unrecorded]");
        Files.writeString(lock, Locks.withoutSeals(recorded).replace("\"default\": 3", "\"default\": 5"));
        assertThat(run("check", 1)).contains("[pawl:unversioned-change]");
        Files.writeString(lock, recorded);
    }

    private void refuseAndFix() throws Exception {
        Path shop = config(project.resolve("lib/src/main/java"), "Shop", "@Setting int tries = 4;");
        Path mail = config(project.resolve("app/src/main/java"), "Mail", "@Setting int timeoutMillis = 2000;");
        assertThat(run("pawlRecord", 1))
                .containsMatch("(?s)\\[pawl:unversioned-change] shop.tries.*gradle pawlFix makes the edit");
        Path caller = Checkout.write(
                project.resolve("app/src/main/java/Caller.java"),
                "class Caller { int of(LiveMail mail) { return mail.timeoutSeconds(); } }");
        assertThat(run("pawlFix", 0)).contains("record them with: gradle pawlRecord");
        assertThat(Files.readString(shop)).contains("version = \"1.1\"");
        assertThat(Files.readString(mail)).containsMatch("times = 1000.*timeoutMillis");
        Files.delete(caller);
        assertThat(run("pawlRecord", 0)).contains("shop.tries: 1.0 -> 1.1");
        assertThat(run("check", 0)).doesNotContain("[pawl:");

        String fixed = Files.readString(shop);
        config(project.resolve("lib/src/main/java"), "Shop", "@Setting String motto = \"\";");
        assertThat(run("pawlFix", 1)).containsMatch("(?s)\\[pawl:removed].*run gradle pawlFix again");
        Files.writeString(shop, fixed);
    }

    private void missADeletedClass() throws Exception {
        Path trial = config(project.resolve("lib/src/test/java"), "Trial", "@Setting int size; LiveShop shop;");
        run(":lib:pawlRecord", 0);
        config(project.resolve("lib/src/test/java"), "Trial", "@Setting int size = 2; LiveShop shop;");
        assertThat(run(":lib:pawlFix :lib:pawlRecord", 0)).contains("trial.size: 1.0 -> 1.1");
        Files.delete(trial);
        Files.delete(project.resolve("app/src/main/java/Mail.java"));
        assertThat(run("check --continue", 1))
                .containsMatch("(?s)(?=.*its class Trial is gone)(?=.*its class Mail is gone)");
    }

    private void fixOnlyWhatIsCompiledAndNotGenerated() throws Exception {
        Files.delete(project.resolve("lib/pawl/trial.json"));
        Files.writeString(project.resolve("lib/build.gradle"), """

        sourceSets.main.java.srcDir(tasks.register('generate', Copy) { from 'templates'; into 'src/generated' })
        compileJava { exclude 'Old.java'; options.compilerArgs += ['-encoding', 'ISO-8859-1'] }
        """, StandardOpenOption.APPEND);
        Checkout.write(
                project.resolve("lib/src/main/java/Old.java"),
                "@dev.pawl.annotation.Settings(name = \"shop\") class Old {}");
        config(project.resolve("lib/src/main/java"), "Cafe", "@Setting String name = \"café\";");
        config(project.resolve("lib/templates"), "Made", "@Setting int size = 1;");
        run(":lib:pawlRecord", 0);
        assertThat(run(":lib:pawlFix", 0)).contains("There is nothing to fix.");
        config(project.resolve("lib/templates"), "Made", "@Setting int size = 2;");
        assertThat(run(":lib:pawlFix", 1)).contains("This edit was not made");
    }
}
