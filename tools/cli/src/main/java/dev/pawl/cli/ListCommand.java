package dev.pawl.cli;

import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(name = "list", description = "List the settings.", footer = "%nExample:%n  pawl list --db settings.db")
final class ListCommand extends Action {
    @Override
    void run() {
        List<SettingSummary> settings = registry().settings();
        Map<String, String> releases = registry().releases();
        print(
                new JsonFields()
                        .put(
                                "settings",
                                JsonViews.array(
                                        settings,
                                        setting -> JsonViews.version(setting.latest())
                                                .put("ruleCount", setting.ruleCount())
                                                .toJson()))
                        .put("releases", Json.ofStrings(releases))
                        .toJson(),
                () -> {
                    Table table = new Table("NAME", "VERSION", "RULES", "TYPE", "DEFAULT");
                    for (SettingSummary setting : settings) {
                        SettingVersion latest = setting.latest();
                        table.row(
                                latest.name(),
                                latest.version(),
                                setting.ruleCount(),
                                Phrases.brief(latest.type()),
                                Phrases.brief(Defaults.text(latest)));
                    }
                    table.print(terminal(), "The registry has no settings.");
                    if (!releases.isEmpty()) {
                        Table groups = new Table("GROUP", "RELEASE");
                        releases.forEach(groups::row);
                        terminal().line("");
                        groups.print(terminal(), "");
                    }
                });
    }
}
