package dev.pawl.cli;

import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Set a rule for each entry of a .properties file: all of them, or none.",
        footer = "%nExample:%n  pawl rule import prod.properties --when environment=prod --dry-run")
final class RuleImportCommand extends WriteAction {
    @Parameters(
            paramLabel = "FILE",
            description = "Its keys are full names of settings, or former ones, in any of Spring's spellings.")
    private Path file = Path.of("");

    @Mixin
    private ContextOption when = new ContextOption();

    @Option(names = "--dry-run", description = "Check everything, and write nothing.")
    private boolean dryRun;

    @Option(names = "--skip-unknown", description = "Pass over, and list, the keys that name no setting or a secret.")
    private boolean skipUnknown;

    @Override
    void run() {
        PropertiesFile properties = PropertiesFile.read(file);
        ImportedValues imported = new ImportedValues(
                properties.entries(),
                registry().settings().stream().map(SettingSummary::latest).toList(),
                this::isFromBeforeAnOperation);
        List<ImportedValues.Value> values = imported.values;
        List<PropertiesFile.Entry> entries = values.stream()
                .flatMap(value -> value.entries().stream())
                .sorted(Comparator.comparingInt(PropertiesFile.Entry::line))
                .toList();
        Edit edit = admin().edit();
        values.forEach(value -> edit.setRule(value.name(), when.context(), value.text()));
        EditResult result;
        try {
            terminal().progress("Checking " + Phrases.count(entries.size(), "value"));
            NavigableMap<Integer, String> faults = new TreeMap<>(properties.faults());
            imported.faults.forEach(faults::putIfAbsent);
            if (!skipUnknown) {
                imported.foreign.forEach(faults::putIfAbsent);
            }
            edit.problems()
                    .forEach((position, problem) -> faults.putIfAbsent(
                            values.get(position).entries().get(0).line(), problem));
            if (!faults.isEmpty()) {
                throw new PawlException(
                        file + " has " + Phrases.count(faults.size(), "fault") + ". Nothing was imported."
                                + Phrases.byLine(faults)
                                + (skipUnknown || imported.foreign.isEmpty()
                                        ? ""
                                        : "\n  To pass over the keys that name no setting or a secret, add --skip-unknown."));
            }
            terminal().progress("Writing " + Phrases.count(entries.size(), "value"));
            result = dryRun ? null : edit.commitAndReport();
        } finally {
            terminal().progress("");
        }
        entries.forEach(entry -> PropertiesFile.placeholderWarning(entry.value(), "line " + entry.line())
                .ifPresent(terminal()::error));
        if (!imported.foreign.isEmpty()) {
            terminal()
                    .error("Passed over " + Phrases.count(imported.foreign.size(), "key") + "."
                            + Phrases.byLine(imported.foreign));
        }
        if (result == null) {
            preview(entries, values.size());
        } else {
            printEdit(result, "imported " + Phrases.count(values.size(), "rule") + " for " + when.context());
        }
    }

    private boolean isFromBeforeAnOperation(String formerName) {
        StoredSetting setting = setting(formerName);
        Version last = setting.history().stream()
                .filter(version -> version.name().equals(formerName))
                .map(SettingVersion::version)
                .max(Comparator.naturalOrder())
                .orElse(Versions.FIRST);
        return setting.upgrades().stream().anyMatch(to -> Versions.isBelow(last, to));
    }

    private void preview(List<PropertiesFile.Entry> entries, int rules) {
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
                            .line("Would set " + Phrases.count(rules, "rule") + " for " + when.context()
                                    + ". Nothing was written.");
                });
    }
}
