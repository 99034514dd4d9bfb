package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.internal.json.Json;
import dev.pawl.testing.Database;
import dev.pawl.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Drives the built jar against a SQLite file with one setting and one rule. */
abstract class CommandTestBase {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    static final Declaration<Integer> TRIES =
            Declaration.of("shop.tries", SettingType.INT32, 3).features("region", "tenant");
    static final Context ACME = Context.of("tenant", "acme");

    record Run(int exitCode, String out, String err) {
        /** The output of a command that must succeed without a word on standard error. */
        String ok() {
            assertThat(exitCode + err).isEqualTo("0");
            return out;
        }

        Json json() {
            return Json.parse(ok());
        }

        /** The error of a command that must fail with this code, no result and no stack trace. */
        String failed(int expected) {
            assertWithMessage(err).that(exitCode + out).isEqualTo(Integer.toString(expected));
            assertThat(err).doesNotContain("\tat ");
            return err;
        }
    }

    @TempDir
    Path folder;

    @AutoClose
    Registry registry;

    final Map<String, String> environment = new HashMap<>(Map.of("PAWL_DB", "settings.db", "LC_ALL", "C.UTF-8"));

    /** What the next commands get as standard input. */
    String input = "";

    String heap = "-Xmx1g";

    String url;

    private static Path classArchive;

    /** A test class can choose another database. */
    Database database() {
        return Database.SQLITE;
    }

    @BeforeEach
    final void seed() {
        url = database() == Database.SQLITE
                ? "jdbc:sqlite:" + folder.resolve("settings.db")
                : database().newUrl(folder);
        if (database() != Database.SQLITE) {
            environment.put("PAWL_DB", url);
        }
        registry = Registry.open(url);
        registry.admin().by("setup").setRule(TRIES, ACME, 50);
    }

    /** Runs the words of {@code line}, followed by {@code more} as they stand. */
    final Run pawl(String line, String... more) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:SharedArchiveFile=" + classArchive(),
                "-Xlog:disable",
                heap,
                "-jar",
                Path.of("target/pawl.jar").toAbsolutePath().toString()));
        command.addAll(List.of(line.split(" ")));
        command.addAll(List.of(more));
        Path errors = folder.resolve("stderr");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .redirectInput(Files.writeString(folder.resolve("stdin"), input).toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(errors));
    }

    /** Each fork makes a class-data archive as the launcher does, which takes a third off each run of the command. */
    private static synchronized Path classArchive() throws IOException, InterruptedException {
        if (classArchive == null) {
            Path own = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "archive");
            Programs.run(
                    JAVA,
                    "-XX:TieredStopAtLevel=1",
                    "-XX:ArchiveClassesAtExit=" + own.resolve("classes.jsa"),
                    "-cp",
                    Path.of("target/pawl.jar").toAbsolutePath().toString(),
                    Rehearsal.class.getName(),
                    own.resolve("db").toString());
            classArchive = own.resolve("classes.jsa");
        }
        return classArchive;
    }

    final String rules(String name) {
        return registry.lookup(name).orElseThrow().rules().toString();
    }
}
