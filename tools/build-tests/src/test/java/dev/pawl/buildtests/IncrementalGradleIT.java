package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.buildtests.RandomModule.Edit;
import dev.pawl.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edits a module at random. Each incremental build must give the errors, the code and the lock that javac gives for all sources. */
@Tag("matrix")
class IncrementalGradleIT {
    private static final String LOMBOK = "org.projectlombok:lombok:1.18.48";

    /** These must not compile a class that has nothing to do with them, if the build before was incremental too. */
    private static final Set<Edit> LOCAL =
            Set.of(Edit.UNRELATED, Edit.DEFAULT, Edit.SECTION, Edit.SUPERCLASS, Edit.LOMBOK);

    /** The module keeps these only for one build. Some are errors, and with a generated type no build is incremental. */
    private static final Set<Edit> PASSING = Set.of(Edit.DELETED_CLASS, Edit.LOST_ANNOTATION, Edit.GENERATED_TYPE);

    @TempDir
    Path folder;

    private Gradle gradle;
    private Path project;
    private String story = "";

    @ParameterizedTest
    @CsvSource({"gradle, 8.11.1, 1", "gradle9, 9.3.1, 2"})
    void eachBuildEqualsAWholeCompile(String program, String version, long seed) throws Exception {
        try (Gradle own = new Gradle(
                Programs.find(program, "conda-forge's gradle " + version),
                folder.resolve("home"),
                Installed.withGradlePlugin())) {
            gradle = own;
            project = folder.resolve("my shop");
            writeProject();
            RandomModule module = new RandomModule(project.resolve("src/main/java"));
            record();
            Random order = new Random(seed + Long.getLong("pawl.firstSeed", 0));
            List<Edit> edits = new ArrayList<>(List.of(Edit.values()));
            edits.addAll(LOCAL.stream().sorted().toList());
            Collections.shuffle(edits, order);
            for (Edit edit : edits) {
                play(module, edit, new SplittableRandom(order.nextLong()));
            }
            editTheLock();
            hideAnImportedClass();
            followTheCompilesOwnSetUp();
        }
    }

    private void play(RandomModule module, Edit edit, SplittableRandom random) throws Exception {
        story += " " + edit;
        Path bystander = project.resolve("build/classes/java/main/app/Bystander.class");
        FileTime before = Files.getLastModifiedTime(bystander);
        Runnable undo = module.edit(edit, random);
        boolean compiles = compare();
        if (LOCAL.contains(edit)) {
            assertWithMessage(story).that(compiles).isTrue();
            assertWithMessage(story).that(Files.getLastModifiedTime(bystander)).isEqualTo(before);
        }
        if (!compiles || PASSING.contains(edit)) {
            undo.run();
            module.write();
            assertWithMessage(story).that(compare()).isTrue();
        } else if (random.nextInt(4) == 0) {
            story += " record";
            record();
        }
    }

    private void record() throws Exception {
        gradle.run(project, "--configuration-cache --no-build-cache pawlRecord", 0);
        assertThat(compare()).isTrue();
    }

    private void editTheLock() throws Exception {
        record();
        Path lock = project.resolve("pawl/extra.json");
        String recorded = Files.readString(lock);
        Files.writeString(lock, recorded.replace("\"default\": 0", "\"default\": 5"));
        assertThat(compare()).isFalse();
        Files.delete(lock);
        assertThat(compare()).isTrue();
    }

    /** A new class that hides an imported one changes a setting, though Gradle sees no reason to compile its class. */
    private void hideAnImportedClass() throws Exception {
        Checkout.write(
                project.resolve("src/main/java/paint/Color.java"), "package paint; public enum Color { RED, BLUE }");
        Checkout.write(
                project.resolve("src/main/java/app/Wall.java"),
                "package app; import paint.*; import dev.pawl.annotation.*; @Settings(name = \"wall\") class Wall { @Setting Color color = Color.RED; }");
        assertThat(compare()).isTrue();
        Checkout.write(project.resolve("src/main/java/app/Color.java"), "package app; enum Color { RED, GREEN }");
        assertThat(compare()).isTrue();
    }

    private void followTheCompilesOwnSetUp() throws Exception {
        Path templates = project.resolve("templates");
        String leavesOut =
                "static class Item { @Setting int kept; int lost; } @Setting java.util.List<Item> items = java.util.List.of();";
        Installed.config(templates, "Made", leavesOut);
        Path script = project.resolve("build.gradle");
        Files.writeString(script, """

  def generate = tasks.register('generate', Copy) { from 'templates'; into 'build/made' }
  sourceSets.main.java.srcDir('build/made')
  compileJava { inputs.files(generate); options.warnings = false; options.compilerArgs += ['-Werror', '-Xmaxerrs', "${500}"] }
  """, StandardOpenOption.APPEND);
        gradle.run(project, "--configuration-cache classes", 0);

        // As in javac, -nowarn does not silence the warning of a password.
        Installed.config(templates, "Made", "@Setting String password = \"x\";");
        assertThat(gradle.run(project, "--configuration-cache classes", 1)).contains("warning: [pawl:secret]");

        Installed.config(templates, "Made", leavesOut);
        Files.writeString(script, "compileJava.options.warnings = true\n", StandardOpenOption.APPEND);
        assertThat(gradle.run(project, "classes", 1)).contains("warning: [pawl:left-out]");
        Files.writeString(
                script,
                "compileJava.options.compilerArgumentProviders.add({ ['-Apawl.mode=locked'] } as CommandLineArgumentProvider)",
                StandardOpenOption.APPEND);
        assertThat(gradle.run(project, "classes", 1)).contains("error: [pawl:unrecorded]");
    }

    /** Returns whether the module compiles. */
    private boolean compare() throws Exception {
        Path whole = Files.createDirectories(
                Files.createTempDirectory(folder, "whole").resolve("main"));
        String path = Stream.of(
                        Stream.of(jarOf(LOMBOK), folder.resolve("generator").toString()),
                        Stream.of("annotations", "runtime", "locks", "processor")
                                .map(module -> Release.current().jar(module).toString()),
                        Release.otherLibraries().stream())
                .flatMap(each -> each)
                .collect(joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(List.of("-cp", path, "-processorpath", path, "-d", whole.toString()));
        arguments.addAll(
                List.of("-Apawl.lock=" + project.resolve("pawl"), "-Apawl.mode=note", "-Apawl.build=gradle-plugin"));
        filesIn(project.resolve("src"), ".*")
                .keySet()
                .forEach(file ->
                        arguments.add(project.resolve("src").resolve(file).toString()));
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int exitCode = ToolProvider.getSystemJavaCompiler().run(null, said, said, arguments.toArray(String[]::new));

        String output = gradle.run(project, "--configuration-cache --no-build-cache classes", exitCode);
        assertWithMessage(story).that(errorsIn(output)).isEqualTo(errorsIn(said.toString(UTF_8)));
        if (exitCode == 0) {
            Map<String, String> built =
                    filesIn(project.resolve("build/generated/sources/annotationProcessor/java/main"), ".*");
            built.putAll(filesIn(project.resolve("build/classes/java/main"), "META-INF/.*"));
            assertWithMessage(story).that(built).isEqualTo(filesIn(whole, ".*\\.java|META-INF/.*"));
            assertWithMessage(story)
                    .that(filesIn(project.resolve("build/classes/java/main"), ".*\\.class")
                            .keySet())
                    .isEqualTo(filesIn(whole, ".*\\.class").keySet());
        }
        return exitCode == 0;
    }

    /** Gradle repeats some errors in its summary. */
    private static List<String> errorsIn(String output) {
        return output.lines()
                .filter(line -> line.contains("error: "))
                .map(String::strip)
                .distinct()
                .sorted()
                .toList();
    }

    private static Map<String, String> filesIn(Path root, String pattern) throws IOException {
        Map<String, String> found = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (root.relativize(file).toString().matches(pattern)) {
                    found.put(root.relativize(file).toString(), new String(Files.readAllBytes(file), UTF_8));
                }
            }
        }
        return found;
    }

    private String jarOf(String artifact) {
        String[] parts = artifact.split(":", 3);
        return gradle.maven()
                .repository
                .resolve(String.join(
                        "/", parts[0].replace('.', '/'), parts[1], parts[2], parts[1] + "-" + parts[2] + ".jar"))
                .toString();
    }

    private void writeProject() throws Exception {
        gradle.maven()
                .succeeds(folder, "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:get -Dartifact=" + LOMBOK);
        Path generator = Checkout.write(folder.resolve("generator/Generator.java"), RandomModule.GENERATOR);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", generator.toString()))
                .isEqualTo(0);
        Checkout.write(
                generator.resolveSibling("META-INF/services/javax.annotation.processing.Processor"), "Generator");
        Checkout.write(
                generator.resolveSibling("META-INF/gradle/incremental.annotation.processors"), "Generator,isolating");
        List<String> blocks = Checkout.blocks(Checkout.ROOT.resolve("docs/build.md"), "groovy");
        Checkout.write(project.resolve("settings.gradle"), blocks.get(0));
        Checkout.write(
                project.resolve("build.gradle"),
                blocks.get(1)
                        + "dependencies { compileOnly '%1$s'; annotationProcessor '%1$s', files('../generator') }"
                                .formatted(LOMBOK));
    }
}
