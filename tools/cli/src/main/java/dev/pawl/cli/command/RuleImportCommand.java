package dev.pawl.cli.command;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.StoredSetting;
import dev.pawl.cli.files.ApplicationFile;
import dev.pawl.cli.files.CsvRules;
import dev.pawl.cli.files.FileEntry;
import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.cli.files.ImportedValues;
import dev.pawl.cli.files.InputFile;
import dev.pawl.cli.files.RowsOfSums;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
                    "Its keys are full names of settings, or former ones, in any of Spring's spellings. A CSV file has a column for each feature. Give - for standard input.")
    private Path file = Path.of("");

    @Mixin
    private ContextOption when = new ContextOption();

    @Option(names = "--dry-run", description = "Check everything, and write nothing.")
    private boolean dryRun;

    @Option(
            names = "--skip-unknown",
            description = "Ignore, and list, the keys and columns that name no setting or a secret.")
    private boolean skipUnknown;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            split = ",",
            description = "Also take the file's documents for this Spring profile.")
    private List<String> profiles = new ArrayList<>();

    @Option(names = "--keep-totals", description = "Take a CSV row for a rule although it looks like a row of sums.")
    private boolean keepsTotals;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "properties, yaml or csv. Default: by the file's name, or by the first line of standard input.")
    private @Nullable Format format;

    @Mixin
    private TimeOptions times = new TimeOptions();

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    private enum Format {
        PROPERTIES,
        YAML,
        CSV
    }

    private boolean isTable;

    @Override
    void run() {
        InputFile input = encoding.open(
                file,
                format != null
                        ? FileFormat.valueOf(format.name())
                        : file.equals(InputFile.STANDARD) ? null : FileFormat.of(file));
        isTable = input.format() == FileFormat.CSV;
        FileErrors faults = new FileErrors(input);
        List<String> notes = new ArrayList<>();
        List<SettingVersion> settings =
                registry().settings().stream().map(SettingSummary::latest).toList();
        Map<String, Boolean> formerNames = new HashMap<>();
        ImportedValues imported = new ImportedValues(
                settings, name -> formerNames.computeIfAbsent(name, this::isFromBeforeAnOperation), faults);
        Context given = when.contextForWrite(registry());
        if (isTable) {
            readTable(imported, given, settings, faults, notes);
        } else {
            new ApplicationFile(input.format(), faults)
                    .entriesFor(profiles, notes::add)
                    .forEach(entry -> imported.add(entry, given));
        }
        imported.build();
        List<ImportedValues.Value> values = imported.values;
        List<FileEntry> entries = values.stream()
                .flatMap(value -> value.entries().stream())
                .sorted(Comparator.comparingInt(FileEntry::line))
                .toList();
        input.guessAbout(values.stream()
                        .flatMap(value ->
                                Stream.concat(value.when().toMap().values().stream(), Stream.of(value.text()))))
                .ifPresent(terminal()::error);
        Edit edit = admin().edit();
        checkWaitFits(times);
        values.forEach(value -> times.applyTo(edit.setRule(value.name(), value.when(), value.text())));
        EditResult result;
        try {
            terminal().progress("Checking " + Phrases.count(entries.size(), "value"));
            if (!skipUnknown) {
                imported.foreign.values().forEach(key -> faults.add(key.line(), key.cause()));
            }
            edit.problems()
                    .forEach((position, problem) ->
                            faults.add(values.get(position).entries().get(0).line(), problem));
            faults.check(
                    "Nothing was imported.",
                    skipUnknown || imported.foreign.isEmpty()
                            ? ""
                            : "\n  To ignore the keys that name no setting or a secret, add --skip-unknown.");
            terminal().progress("Writing " + Phrases.count(entries.size(), "value"));
            result = dryRun ? null : edit.commitAndReport();
        } finally {
            terminal().progress("");
        }
        entries.forEach(entry -> PropertiesFile.placeholderWarning(entry.value(), "line " + entry.line())
                .ifPresent(terminal()::error));
        notes.forEach(terminal()::error);
        if (dryRun) {
            printNotes(edit);
        }
        if (!imported.reordered.isEmpty()) {
            terminal()
                    .error("A rule holds a map sorted by its keys, so the file's order is lost for "
                            + Phrases.few(imported.reordered) + ".");
        }
        if (!imported.unlikeSpring.isEmpty()) {
            terminal()
                    .error("These values are taken as they are written, and not as Spring reads them:"
                            + Phrases.lines(imported.unlikeSpring));
        }
        if (!imported.foreign.isEmpty()) {
            terminal()
                    .error("Ignored " + Phrases.count(imported.foreign.size(), "key") + "."
                            + imported.foreign.values().stream()
                                    .map(key -> "\n    " + key)
                                    .collect(joining()));
        }
        String nothing = input
                + (imported.foreign.isEmpty() || isTable
                        ? " has no " + (isTable ? "rows with a value" : "entries")
                        : " has no value for any setting");
        if (values.isEmpty() && printsJson()) {
            terminal().error(nothing + ".");
        }
        if (result == null) {
            preview(values, nothing + ".");
        } else if (values.isEmpty() && !printsJson()) {
            terminal().line(nothing + ", so nothing was imported.");
        } else {
            printEdit(result, (times.isLater() ? "scheduled " : "imported ") + rulesFor(values));
        }
    }

    @Override
    boolean schedules() {
        return times.isGiven();
    }

    private void readTable(
            ImportedValues imported,
            Context given,
            List<SettingVersion> settings,
            FileErrors faults,
            List<String> notes) {
        List<CsvRules.Cell> cells = CsvRules.read(
                faults,
                settings.stream()
                        .flatMap(setting -> setting.features().stream())
                        .collect(toSet()),
                imported);
        if (!keepsTotals) {
            RowsOfSums.check(cells, faults, notes::add);
        }
        for (CsvRules.Cell cell : cells) {
            Map<String, String> conditions = new HashMap<>(cell.when());
            given.toMap().forEach((feature, value) -> {
                if (!requireNonNullElse(conditions.put(feature, value), value).equals(value)) {
                    faults.add(cell.entry().line(), "The row's " + feature + " is not that of --when.");
                }
            });
            imported.add(cell.entry(), Context.of(conditions));
        }
    }

    private String rulesFor(List<ImportedValues.Value> values) {
        return Phrases.count(values.size(), "rule") + (isTable ? "" : " for " + when.context());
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

    private void preview(List<ImportedValues.Value> values, String ifNone) {
        record Line(FileEntry entry, Context when) {}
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
                                        isTable ? Json.ofStrings(line.when().toMap()) : null)
                                .toJson()),
                () -> {
                    Table table = new Table("LINE", "NAME", "VALUE", isTable ? "WHEN" : "");
                    lines.forEach(line -> table.row(
                            line.entry().line(),
                            line.entry().key(),
                            line.entry().value(),
                            isTable ? line.when() : ""));
                    table.print(terminal(), ifNone);
                    terminal().line("Would set " + rulesFor(values) + ". Nothing was written.");
                });
    }
}
