package dev.pawl.cli.command;

import static java.util.stream.Collectors.toSet;

import dev.pawl.RegistryContents;
import dev.pawl.StoredSetting;
import dev.pawl.cli.files.InputFile;
import dev.pawl.cli.files.RuleFileWriter;
import dev.pawl.cli.files.Scope;
import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dump",
        description = "Write the rules and the matrix as sorted YAML, fit for git.",
        footer = "%nExample:%n  pawl dump rules.yaml --group checkout --when environment=prod")
final class DumpCommand extends Action {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "It is replaced. Default: standard output.")
    private @Nullable Path file;

    @Option(
            names = "--group",
            paramLabel = "NAME",
            description = "Only the settings whose names start with NAME and a dot.")
    private @Nullable String group;

    @Mixin
    private ContextOption when = new ContextOption();

    @Override
    void run() {
        RegistryContents contents = registry().contents();
        Scope scope = new Scope(group, when.context().toMap());
        checkNotMisspelt(scope, contents);
        RuleFileWriter writer = new RuleFileWriter(scope);
        Json content = writer.content(contents);
        if (file == null || file.equals(InputFile.STANDARD)) {
            print(content, () -> terminal().out.print(RuleFileWriter.toYaml(content)));
        } else {
            try {
                TextFiles.replace(file, out -> out.write(RuleFileWriter.toYaml(content)));
            } catch (IOException e) {
                throw TextFiles.cannot("write " + file, e);
            }
            String written = Phrases.count(writer.ruleCount(), "rule")
                    + (writer.timedCount() == 0
                            ? ""
                            : " and " + Phrases.count(writer.timedCount(), "scheduled change"));
            print(
                    new JsonFields()
                            .put("file", file.toString())
                            .put("ruleCount", writer.ruleCount())
                            .toJson(),
                    () -> terminal().line("Wrote " + written + " to " + file + "."));
        }
        writer.warnings().forEach(terminal()::error);
    }

    private void checkNotMisspelt(Scope scope, RegistryContents contents) {
        List<StoredSetting> settings = contents.settings().stream()
                .filter(setting -> scope.hasSetting(setting.name()))
                .toList();
        if (group != null && settings.isEmpty()) {
            throw new PawlException("No setting's name starts with " + Phrases.quote(group + ".") + "."
                    + Spelling.suggestion(
                            group,
                            contents.settings().stream()
                                    .map(setting -> setting.name().replaceFirst("\\.[^.]*$", ""))
                                    .collect(toSet())));
        }
        Set<String> features = settings.stream()
                .flatMap(setting -> setting.features().stream())
                .collect(toSet());
        for (String feature : scope.when().keySet()) {
            if (!features.contains(feature)) {
                throw new PawlException("None of these settings has the feature " + Phrases.quote(feature) + "."
                        + Spelling.suggestion(feature, features));
            }
        }
    }
}
