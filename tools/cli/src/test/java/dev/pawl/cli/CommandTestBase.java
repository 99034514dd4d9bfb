package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.internal.json.Json;
import dev.pawl.testing.Database;
import dev.pawl.testing.Jvm;
import dev.pawl.testing.QuickStart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Drives the command against a SQLite file with one setting and one rule. It runs in this process, unless a test needs a JVM of
 * its own: then the built jar runs.
 */
abstract class CommandTestBase {

    static final Path MODULE = Path.of(System.getProperty("basedir", "")).toAbsolutePath();
    static final String JAR = MODULE.resolve("target/pawl.jar").toString();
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

    /** The command's working directory. */
    Path folder;

    @AutoClose
    Registry registry;

    final Map<String, String> environment = new HashMap<>(Map.of("PAWL_DB", "settings.db"));

    /** What the next commands get as standard input. */
    String input = "";

    /** An option such as -Xmx64m, for which the jar runs. So it does for any variable but PAWL_DB. */
    String heap;

    String url;

    /** A test class can choose another database. */
    Database database() {
        return Database.SQLITE;
    }

    @BeforeEach
    final void seed(@TempDir Path temporary) throws IOException {
        folder = InProcess.isPossible() ? InProcess.emptyFolder() : temporary;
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
        List<String> arguments = new ArrayList<>(List.of(line.split(" ")));
        arguments.addAll(List.of(more));
        return runsTheJar()
                ? QuickStart.run(JAR, options -> runJar(options, arguments))
                : InProcess.run(arguments, environment.get("PAWL_DB"), input);
    }

    /** A test class can insist on the jar. */
    boolean runsTheJar() {
        return !InProcess.isPossible() || heap != null || !Set.of("PAWL_DB").containsAll(environment.keySet());
    }

    private Run runJar(List<String> options, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = Jvm.java(QuickStart.COMPILE_LITTLE, requireNonNullElse(heap, "-Xmx1g"));
        command.addAll(options);
        command.addAll(List.of("-jar", JAR));
        command.addAll(arguments);
        Path errors = folder.resolve("stderr");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .redirectInput(Files.writeString(folder.resolve("stdin"), input).toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"));
        builder.environment().put("LC_ALL", "C.UTF-8");
        builder.environment().putAll(environment);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(errors));
    }

    final String rules(String name) {
        return registry.lookup(name).orElseThrow().rules().toString();
    }
}
