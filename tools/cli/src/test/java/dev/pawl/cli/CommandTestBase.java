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
import dev.pawl.testing.QuickStart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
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

    private static final String JAR =
            Path.of("target/pawl.jar").toAbsolutePath().toString();

    private static boolean rehearsed;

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
        return QuickStart.run(JAR, options -> pawl(options, line, more));
    }

    private Run pawl(List<String> options, String line, String... more) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(JAVA, QuickStart.COMPILE_LITTLE, heap));
        command.addAll(options);
        command.addAll(List.of("-jar", JAR));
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

    /** The launcher's rehearsal loads more classes into the archive than any one command would. */
    @BeforeAll
    static void rehearse(@TempDir Path folder) throws IOException, InterruptedException {
        if (!rehearsed) {
            rehearsed = true;
            QuickStart.run(JAR, options -> {
                List<String> command = new ArrayList<>(List.of(JAVA, "-cp", JAR));
                command.addAll(options);
                command.addAll(
                        List.of(Rehearsal.class.getName(), folder.resolve("db").toString()));
                Programs.run(command.toArray(String[]::new));
                return null;
            });
        }
    }

    final String rules(String name) {
        return registry.lookup(name).orElseThrow().rules().toString();
    }
}
