package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pawl.cli.Script;
import dev.pawl.testing.Jvm;
import dev.pawl.testing.QuickStart;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The jars of one version of Pawl, each used in a process of its own. */
record Release(Path root, String version) {
    static final List<String> LIBRARIES = List.of("annotations", "runtime", "processor");

    /** What a process printed, and how it ended. */
    record Result(int exitCode, String output) {
        String orFail() {
            assertWithMessage(output).that(exitCode).isEqualTo(0);
            return output.strip();
        }
    }

    static Release current() {
        return new Release(Checkout.ROOT, System.getProperty("pawl.version"));
    }

    static Release first() throws IOException, InterruptedException {
        return fromHistory("1.0.0", "fa866f8", "tools/cli");
    }

    static Release second() throws IOException, InterruptedException {
        return fromHistory("1.1.0", "048f6b7", "tools/cli", "tools/console", "integrations/spring-boot-starter");
    }

    static Release third() throws IOException, InterruptedException {
        return fromHistory(
                "1.2.0",
                "508ad39",
                "tools/cli",
                "tools/console",
                "integrations/spring-boot-starter",
                "integrations/openfeature");
    }

    /** A release that is built from git history the first time. Without that history, the calling test is skipped. */
    private static synchronized Release fromHistory(String version, String commit, String... moreModules)
            throws IOException, InterruptedException {
        Path folder = Path.of("target", "release-" + commit).toAbsolutePath();
        Path built = folder.resolve("built");
        if (!Files.exists(built)) {
            unpack(commit, folder);
            Path pom = folder.resolve("pom.xml");
            String modules = "<module>" + String.join("</module><module>", moreModules) + "</module>";
            Files.writeString(pom, Files.readString(pom).replaceFirst("</modules>", modules + "$0"));
            new Maven(Files.createTempDirectory(folder.getParent(), "repository"))
                    .succeeds(folder, "package -P-full -Dmaven.test.skip");
            Files.createFile(built);
        }
        return new Release(folder, version);
    }

    private static void unpack(String commit, Path folder) throws IOException, InterruptedException {
        Path zip = Files.createDirectories(folder).resolve("source.zip");
        Result git;
        try {
            git = run(List.of("git", "-C", Checkout.ROOT.toString(), "archive", "-o", zip.toString(), commit));
        } catch (IOException e) {
            git = new Result(1, e.getMessage());
        }
        assumeTrue(git.exitCode() == 0, "It needs git, and the commit " + commit + " in its history: " + git.output());
        try (FileSystem archive = FileSystems.newFileSystem(zip);
                Stream<Path> files = Files.walk(archive.getPath("/"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = folder.resolve(file.toString().substring(1));
                Files.createDirectories(target.getParent());
                Files.write(target, Files.readAllBytes(file));
            }
        }
    }

    /** The jar of the module in a folder. */
    Path jar(String module) {
        return root.resolve(module + "/target/pawl-" + Path.of(module).getFileName() + "-" + version + ".jar");
    }

    /** The jars that have an API, as far as this version has their modules. */
    List<Path> apiJars() {
        return Stream.concat(
                        LIBRARIES.stream(),
                        Stream.of(
                                "tools/cli",
                                "tools/console",
                                "integrations/jackson",
                                "integrations/smallrye",
                                "integrations/spring-boot-starter",
                                "integrations/openfeature"))
                .filter(module -> Files.isDirectory(root.resolve(module)))
                .map(this::jar)
                .toList();
    }

    /** Builds the Gradle plugin. Only tests that have Gradle call this, because it downloads Gradle's API. */
    Path gradlePlugin() throws IOException, InterruptedException {
        Maven maven = Installed.withGradlePlugin();
        if (equals(current())) {
            return maven.repository.resolve(
                    "dev/pawl/pawl-gradle-plugin/%1$s/pawl-gradle-plugin-%1$s.jar".formatted(version));
        }
        maven.succeeds(root.resolve("integrations/gradle-plugin"), "package -P-full -Dmaven.test.skip");
        return root.resolve("integrations/gradle-plugin/target/pawl-gradle-plugin-" + version + ".jar");
    }

    /** The libraries of others that these tests have. */
    static List<String> otherLibraries() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar")
                        && !entry.endsWith("-sources.jar")
                        && !new File(entry).getName().startsWith("pawl"))
                .toList();
    }

    private String classPath(Path classes) {
        List<String> entries = new ArrayList<>(List.of(classes.toString()));
        LIBRARIES.forEach(library -> entries.add(jar(library).toString()));
        entries.addAll(otherLibraries());
        return String.join(File.pathSeparator, entries);
    }

    /** Compiles the Java files in a folder, with the lock in its folder {@code pawl}. A warning fails it. */
    Result compile(Path sources, Path classes, String mode) throws IOException, InterruptedException {
        return compile(sources, classes, mode, "-Werror", "-Xlint:all,-processing,-path,-classfile");
    }

    Result compile(Path sources, Path classes, String mode, String... options)
            throws IOException, InterruptedException {
        List<String> command = Jvm.javac(
                Jvm.HOME,
                "-encoding",
                "UTF-8",
                "-d",
                Files.createDirectories(classes).toString(),
                "-cp",
                classPath(classes),
                "-processor",
                "dev.pawl.processor.PawlProcessor",
                "-Apawl.lock=" + sources.resolve("pawl"),
                "-Apawl.mode=" + mode);
        command.addAll(List.of(options));
        try (Stream<Path> files = Files.list(sources)) {
            files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(command::add);
        }
        return QuickStart.run("javac " + version, jvm -> {
            jvm.forEach(option -> command.add("-J" + option));
            return run(command);
        });
    }

    /** Starts the class {@code Main}. */
    Process start(Path classes, String... arguments) throws IOException {
        List<String> command = Jvm.java(QuickStart.COMPILE_LITTLE);
        command.addAll(List.of("-cp", classPath(classes), "Main"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Runs the command {@code pawl}. */
    Result pawl(Path database, String... arguments) throws IOException, InterruptedException {
        String jar = commandJar();
        return QuickStart.run(jar, options -> {
            List<String> command = Jvm.java(QuickStart.COMPILE_LITTLE);
            command.addAll(options);
            command.addAll(List.of("-jar", jar, "--db", database.toString()));
            command.addAll(List.of(arguments));
            return run(command);
        });
    }

    /** Runs the command {@code pawl} once for each line, all in one JVM. The result has all that this JVM has printed. */
    Result pawlForEach(Path database, List<String> lines) throws IOException, InterruptedException {
        List<String> command =
                Jvm.java("-cp", commandJar() + File.pathSeparator + "target/test-classes", Script.class.getName());
        lines.forEach(line -> command.add("--db " + database + " " + line));
        return run(command);
    }

    private String commandJar() {
        return root.resolve("tools/cli/target/pawl.jar").toString();
    }

    private static Result run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Result(process.waitFor(), output);
    }
}
