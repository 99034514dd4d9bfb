package dev.pawl.cli;

import dev.pawl.Edit;
import dev.pawl.error.PawlException;
import dev.pawl.internal.text.JsonFields;
import dev.pawl.internal.text.PropertiesFile;
import dev.pawl.internal.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Set a rule for each entry of a .properties file: all of them, or none.",
        footer = "%nExample:%n  pawl rule import prod.properties --when environment=prod --dry-run")
final class RuleImportCommand extends Action {
    @Parameters(paramLabel = "FILE", description = "Its keys are the full names of settings, or former ones.")
    private Path file = Path.of("");

    @Mixin
    private When when = new When();

    @Mixin
    private Signing signing = new Signing();

    @Option(names = "--dry-run", description = "Check everything, and write nothing.")
    private boolean dryRun;

    @Override
    void run() {
        PropertiesFile properties = PropertiesFile.read(file);
        List<PropertiesFile.Entry> entries = properties.entries();
        Edit edit = signing.admin(registry()).edit();
        entries.forEach(entry -> edit.setRule(entry.key(), when.context(), entry.value()));
        OptionalLong revision;
        try {
            terminal().progress("Checking " + Words.count(entries.size(), "value"));
            SortedMap<Integer, String> faults = new TreeMap<>(properties.faults());
            edit.problems()
                    .forEach((position, problem) ->
                            faults.putIfAbsent(entries.get(position).line(), problem));
            if (!faults.isEmpty()) {
                throw new PawlException(file + " has " + Words.count(faults.size(), "fault") + ". Nothing was imported."
                        + Words.byLine(faults));
            }
            terminal().progress("Writing " + Words.count(entries.size(), "value"));
            revision = dryRun ? OptionalLong.empty() : edit.commit();
        } finally {
            terminal().progress("");
        }
        entries.forEach(entry -> PropertiesFile.placeholderWarning(entry.value(), "line " + entry.line())
                .ifPresent(terminal()::error));
        if (dryRun) {
            preview(entries);
        } else {
            printWrite(revision, "imported " + Words.count(entries.size(), "rule") + " for " + when.context());
        }
    }

    private void preview(List<PropertiesFile.Entry> entries) {
        print(
                JsonViews.array(
                        entries,
                        entry -> new JsonFields()
                                .put("line", entry.line())
                                .put("name", entry.key())
                                .put("text", entry.value())
                                .toJson()),
                () -> {
                    Table table = new Table("LINE", "NAME", "VALUE");
                    entries.forEach(entry -> table.row(entry.line(), entry.key(), entry.value()));
                    table.print(terminal(), "The file has no entries.");
                    terminal()
                            .line("Would set " + Words.count(entries.size(), "rule") + " for " + when.context()
                                    + ". Nothing was written.");
                });
    }
}
