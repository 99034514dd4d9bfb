package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.cli.command.Subcommands;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import picocli.CommandLine;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs the launcher for a POSIX shell.")
class LauncherIT extends CommandTestBase {
    private String launch(Path launcher, String... arguments) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        return new String(process.getInputStream().readAllBytes(), UTF_8) + process.waitFor();
    }

    @Test
    void itRunsThroughLinksInAPathWithSpacesAndThenFromItsArchive() throws Exception {
        Path home = folder.resolve("my tools");
        try (Stream<Path> built = Files.list(MODULE.resolve("target"));
                FileSystem zip = FileSystems.newFileSystem(
                        built.filter(file -> file.toString().endsWith(".zip"))
                                .findFirst()
                                .orElseThrow());
                Stream<Path> files = Files.walk(zip.getPath("/"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = home.resolve(file.subpath(1, 3).toString());
                Files.createDirectories(copy.getParent());
                assertThat(Files.copy(file, copy).toFile().setExecutable(true)).isTrue();
            }
        }
        assertThat(Files.readString(home.resolve("bin/pawl.cmd"))).contains("lib\\pawl.jar\" %*\r\n");
        Path relative = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("a bin")).resolve("pawl"), Path.of("../my tools/bin/pawl"));
        Path link = Files.createSymbolicLink(folder.resolve("pawl"), relative);
        Path cache = folder.resolve("cache");
        environment.putAll(Map.of("XDG_CACHE_HOME", cache.toString(), "JAVA_HOME", System.getProperty("java.home")));
        assertThat(launch(link, "rule", "set", "shop.tries", "7", "--when", "tenant=a b *"))
                .isEqualTo("Revision 2: set shop.tries {tenant=\"a b *\"} = 7\n0");
        await(
                "the archive",
                () -> Arrays.toString(cache.resolve("pawl").toFile().list())
                        .matches("(?!.*making).*\\d\\.jsa[,\\]].*"));
        assertThat(launch(link, "get", "shop.nothing")).endsWith("\n1");
        environment.put("PAWL_OPTS", "-Xlog:class+load");
        assertThat(launch(link, "get", "shop.tries")).contains("dev.pawl.Registry source: shared objects file");
    }

    @Test
    void theHelpGroupsTheCommandsAndEachHasAnExample() throws Exception {
        String help = pawl("--help").ok();
        assertThat(help).containsMatch("(?s)Look at values:\n  get .*Change values:\n  rule ");
        Deque<CommandLine> commands = new ArrayDeque<>();
        Subcommands.neededFor(new String[0]).forEach(verb -> commands.add(new CommandLine(verb)));
        commands.forEach(command -> assertThat(help).contains("\n  " + command.getCommandName() + " "));
        while (!commands.isEmpty()) {
            CommandLine command = commands.pop();
            commands.addAll(command.getSubcommands().values());
            assertThat(command.getUsageMessage())
                    .containsMatch(
                            "Example:\n.*pawl " + command.getCommandSpec().qualifiedName());
        }
    }
}
