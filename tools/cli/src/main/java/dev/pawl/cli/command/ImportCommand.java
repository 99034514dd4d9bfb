package dev.pawl.cli.command;

import dev.pawl.SettingSummary;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.internal.archive.ArchiveKind;
import dev.pawl.internal.archive.ArchiveReader;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Fill a new or empty registry from an export: all of it, or nothing.",
        footer = "%nExample:%n  pawl import backup.json --db restored.db")
final class ImportCommand extends Action {
    @Parameters(paramLabel = "FILE", description = "What export wrote, or - for standard input.")
    private Path file = Path.of("");

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Override
    boolean createsDatabase() {
        return true;
    }

    @Override
    void run() {
        try {
            terminal().progress("Reading and checking");
            encoding.open(file, FileFormat.EXPORT).asUnicodeFile(export -> {
                // Opening the registry creates it, and a bad file must not leave an empty one behind.
                ArchiveReader.read(ArchiveKind.EXPORT, export);
                registry()
                        .admin()
                        .importFrom(export, share -> terminal().progress("Writing: " + Math.round(100 * share) + "%"));
            });
        } finally {
            terminal().progress("");
        }
        List<SettingSummary> settings = registry().settings();
        long rules = settings.stream().mapToLong(SettingSummary::ruleCount).sum();
        print(
                new JsonFields()
                        .put("settingCount", settings.size())
                        .put("ruleCount", rules)
                        .toJson(),
                () -> terminal()
                        .line("Imported " + Phrases.count(settings.size(), "setting") + " and "
                                + Phrases.count(rules, "rule") + "."));
    }
}
