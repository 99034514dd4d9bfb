package dev.pawl.cli;

import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        description = "Delete a setting with its versions, names and rules.",
        footer = "%nExample:%n  pawl delete checkout.legacyMode --yes")
final class DeleteCommand extends Action {
    @Parameters(paramLabel = "NAME", description = "The setting's name.")
    private String name = "";

    @Option(names = "--yes", description = "Go ahead although rules will go.")
    private boolean confirmed;

    @Mixin
    private AttributionOptions attribution = new AttributionOptions();

    @Override
    void run() {
        StoredSetting setting = setting(name);
        String rules = Phrases.count(setting.rules().size(), "rule");
        if (!setting.rules().isEmpty() && !confirmed) {
            throw new PawlException("Deleting " + setting.name() + " would remove " + rules + "."
                    + Phrases.lines(setting.rules()) + "\n  Add --yes to go ahead.");
        }
        attribution.admin(registry()).delete(name, setting.revision());
        print(
                new JsonFields()
                        .put("deleted", setting.name())
                        .put("ruleCount", setting.rules().size())
                        .toJson(),
                () -> terminal().line("Deleted " + setting.name() + " and " + rules + "."));
    }
}
