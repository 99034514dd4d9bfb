package dev.pawl.cli.command;

import dev.pawl.cli.files.FileFormat;
import dev.pawl.cli.files.RuleDiff;
import dev.pawl.cli.output.Differences;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Compare the registry with a file of rules. It exits with 1 if they differ.",
        footer = "%nExample:%n  pawl diff rules.yaml")
final class DiffCommand extends Action {
    @Parameters(paramLabel = "FILE", description = "A file that dump wrote, or - for standard input.")
    private Path file = Path.of("");

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Override
    void run() {
        Differences comparison = new Differences(encoding.open(file, FileFormat.RULES), terminal());
        RuleDiff diff = comparison.against(registry(), /* mayRemove= */ true);
        List<RuleDiff.Difference> differences = diff.differences();
        diff.movesAmong(differences).ifPresent(terminal()::error);
        if (!differences.isEmpty()) {
            markRefused();
        }
        print(
                new JsonFields()
                        .put("equal", new Json.Bool(differences.isEmpty()))
                        .put("differences", Differences.toJson(differences))
                        .toJson(),
                () -> comparison.print(differences, "The registry has what the file says."));
    }
}
