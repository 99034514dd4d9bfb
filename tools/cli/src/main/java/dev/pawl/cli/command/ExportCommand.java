package dev.pawl.cli.command;

import dev.pawl.cli.files.InputFile;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write the whole registry as JSON, with its history.",
        footer = "%nExample:%n  pawl export backup.json")
final class ExportCommand extends Action {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Replaced atomically. Default: standard output.")
    private @Nullable Path file;

    @Override
    void run() {
        if (file == null || file.equals(InputFile.STANDARD)) {
            registry().admin().exportTo(terminal().out);
        } else {
            boolean replaces = Files.isRegularFile(file);
            registry().admin().exportTo(file);
            print(
                    new JsonFields()
                            .put("exported", file.toString())
                            .put("replaced", replaces ? new Json.Bool(true) : null)
                            .toJson(),
                    () -> terminal()
                            .line("Exported to " + file + "."
                                    + (replaces ? " It has replaced the file that was there." : "")));
        }
    }
}
