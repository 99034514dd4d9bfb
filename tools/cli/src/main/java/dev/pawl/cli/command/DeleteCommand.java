package dev.pawl.cli.command;

import dev.pawl.ScheduledChange;
import dev.pawl.StoredSetting;
import dev.pawl.cli.output.BoundBy;
import dev.pawl.cli.output.FleetAnswer;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        description = "Delete a setting with its versions, names and rules.",
        footer = "%nExample:%n  pawl delete checkout.legacyMode --yes")
final class DeleteCommand extends WriteAction {
    @Parameters(paramLabel = "NAME", description = "The setting's name.")
    private String name = "";

    @Option(names = "--yes", description = "Go ahead although rules or scheduled changes will go.")
    private boolean confirmed;

    @Override
    void run() {
        StoredSetting setting = setting(name);
        List<ScheduledChange> scheduled = registry().catalog().schedule().stream()
                .filter(change -> change.setting().equals(setting.name()))
                .toList();
        String rules = Phrases.count(setting.rules().size(), "rule")
                + (scheduled.isEmpty() ? "" : " and " + Phrases.count(scheduled.size(), "scheduled change"));
        List<String> names = Stream.concat(Stream.of(setting.name()), setting.aliases().stream())
                .toList();
        FleetAnswer<BoundBy> readers = askFleet(fleet -> BoundBy.among(
                fleet.instances(),
                names,
                (instance, bound) ->
                        bound.override().isPresent() ? "keeps its override" : "falls back to its own default"));
        String affected = readers.text("It affects these instances:", "No instance reports that it reads it.");
        if (!confirmed && !(setting.rules().isEmpty() && scheduled.isEmpty())) {
            throw new PawlException(
                    "Deleting " + setting.name() + " would remove " + rules + "." + Phrases.lines(setting.rules())
                            + Phrases.lines(scheduled) + "\n" + affected + "\n  Add --yes to go ahead.");
        }
        admin().delete(name, setting.revision());
        printWrite(
                new JsonFields()
                        .put("deleted", setting.name())
                        .put("ruleCount", setting.rules().size())
                        .put("affected", readers.toJson(BoundBy::toJson))
                        .toJson(),
                "Deleted " + setting.name() + " and " + rules + ".\n" + affected,
                names);
    }
}
