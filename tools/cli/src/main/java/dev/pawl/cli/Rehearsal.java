package dev.pawl.cli;

import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the usual commands on a throw-away registry, so that the launcher can archive the classes that they load. */
final class Rehearsal {
    private static final List<String> COMMANDS = List.of(
            "rule set a.size 2 --when tenant=a --for 1h",
            "get a.size --when tenant=a --explain",
            "list --json",
            "show a.size",
            "history",
            "instances",
            "schedule",
            "dump",
            "--help");

    private Rehearsal() {}

    /** Takes the path of a file that does not exist. */
    public static void main(String[] arguments) throws IOException {
        try (Registry registry = Registry.open("jdbc:sqlite:" + arguments[0])) {
            registry.declare(Declaration.of("a.size", SettingType.INT32, 1).features("tenant"));
        }
        for (String command : COMMANDS) {
            new Main()
                    .run(Stream.concat(Stream.of("--db", arguments[0]), Stream.of(command.split(" ")))
                            .toArray(String[]::new));
        }
        Files.delete(Path.of(arguments[0]));
    }
}
