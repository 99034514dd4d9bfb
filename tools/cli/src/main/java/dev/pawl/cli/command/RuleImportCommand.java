package dev.pawl.cli.command;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.StoredSetting;
import dev.pawl.cli.files.ApplicationYaml;
import dev.pawl.cli.files.CsvRules;
import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.ImportedValues;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Set a rule for each entry of a .properties, YAML or CSV file: all of them, or none.",
        footer = "%nExample:%n  pawl rule import prod.properties --when environment=prod --dry-run")
final class RuleImportCommand extends WriteAction {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "Its keys are full names of settings, or former ones, in any of Spring's spellings. A CSV file has a column for each feature.")
    private Path file = Path.of("");

    @Mixin
    private ContextOption when = new ContextOption();

    @Option(names = "--dry-run", description = "Check everything, and write nothing.")
    private boolean dryRun;

    @Option(names = "--skip-unknown", description = "Pass over, and list, the keys that name no setting or a secret.")
    private boolean skipUnknown;

    @Override
    void run() {
        FileErrors faults = new FileErrors(file);
        List<SettingVersion> settings =
                registry().settings().stream().map(SettingSummary::latest).toList();
        Map<String, Boolean> formerNames = new HashMap<>();
        ImportedValues imported = new ImportedValues(
                settings, name -> formerNames.computeIfAbsent(name, this::isFromBeforeAnOperation), faults);
        read(imported, settings, faults);
        imported.build();
        List<ImportedValues.Value> values = imported.values;
        List<PropertiesFile.Entry> entries = values.stream()
                .flatMap(value -> value.entries().stream())
                .sorted(Comparator.comparingInt(PropertiesFile.Entry::line))
                .toList();
        Edit edit = admin().edit();
        values.forEach(value -> edit.setRule(value.name(), value.when(), value.text()));
        EditResult result;
        try {
            terminal().progress("Checking " + Phrases.count(entries.size(), "value"));
            if (!skipUnknown) {
                imported.foreign.forEach(faults::add);
            }
            edit.problems()
                    .forEach((position, problem) ->
                            faults.add(values.get(position).entries().get(0).line(), problem));
            faults.check(
                    "Nothing was imported.",
                    skipUnknown || imported.foreign.isEmpty()
                            ? ""
                            : "\n  To pass over the keys that name no setting or a secret, add --skip-unknown.");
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
            preview(values);
        } else {
            printEdit(result, "imported " + rulesFor(values));
        }
    }

    private void read(ImportedValues imported, List<SettingVersion> settings, FileErrors faults) {
        Context given = when.context();
        if (isTable()) {
            for (CsvRules.Cell cell : CsvRules.read(
                    faults,
                    settings.stream()
                            .flatMap(setting -> setting.features().stream())
                            .collect(toSet()))) {
                Map<String, String> conditions = new HashMap<>(cell.when());
                given.toMap().forEach((feature, value) -> {
                    if (!requireNonNullElse(conditions.put(feature, value), value)
                            .equals(value)) {
                        faults.add(cell.entry().line(), "The row's " + feature + " is not that of --when.");
                    }
                });
                imported.add(cell.entry(), Context.of(conditions));
            }
        } else if (file.toString().matches("(?is).*\\.ya?ml")) {
            ApplicationYaml.read(faults).forEach(entry -> imported.add(entry, given));
        } else {
            PropertiesFile properties = PropertiesFile.read(file);
            properties.faults().forEach(faults::add);
            properties.entries().forEach(entry -> imported.add(entry, given));
        }
    }

    private boolean isTable() {
        return file.toString().matches("(?is).*\\.[ct]sv");
    }

    private String rulesFor(List<ImportedValues.Value> values) {
        return Phrases.count(values.size(), "rule") + (isTable() ? "" : " for " + when.context());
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

    private void preview(List<ImportedValues.Value> values) {
        record Line(PropertiesFile.Entry entry, Context when) {}
        List<Line> lines = values.stream()
                .flatMap(value -> value.entries().stream().map(entry -> new Line(entry, value.when())))
                .sorted(Comparator.comparingInt(line -> line.entry().line()))
                .toList();
        print(
                JsonViews.array(
                        lines,
                        line -> new JsonFields()
                                .put("line", line.entry().line())
                                .put("name", line.entry().key())
                                .put("text", line.entry().value())
                                .put(
                                        "when",
                                        isTable() ? Json.ofStrings(line.when().toMap()) : null)
                                .toJson()),
                () -> {
                    Table table = new Table("LINE", "NAME", "VALUE", isTable() ? "WHEN" : "");
                    lines.forEach(line -> table.row(
                            line.entry().line(),
                            line.entry().key(),
                            line.entry().value(),
                            isTable() ? line.when() : ""));
                    table.print(terminal(), "The file has no entries.");
                    terminal().line("Would set " + rulesFor(values) + ". Nothing was written.");
                });
    }
}
