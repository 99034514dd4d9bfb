package dev.pawl.cli.command;

import static java.util.Objects.requireNonNull;

import dev.pawl.Fleet;
import dev.pawl.InstanceReport;
import dev.pawl.Internals;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.cli.output.DefaultText;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "list", description = "List the settings.", footer = "%nExample:%n  pawl list --db settings.db")
final class ListCommand extends Action {
    @Option(
            names = "--unused",
            description = "Only those that no live instance has bound, with the day when one last had.")
    private boolean unused;

    @Override
    void run() {
        if (unused) {
            listUnused();
        } else {
            listAll();
        }
    }

    private void listUnused() {
        Map<String, Optional<LocalDate>> days = registry().fleet().unusedSettings();
        List<SettingSummary> settings = registry().settings().stream()
                .filter(setting -> days.containsKey(setting.latest().name()))
                .toList();
        List<InstanceReport> silent = registry().fleet().silentInstances().stream()
                .filter(instance -> settings.stream()
                        .anyMatch(setting -> !instance.settingsNamed(
                                                List.of(setting.latest().name()))
                                        .isEmpty()
                                || !instance.settingsNamed(setting.latest().aliases())
                                        .isEmpty()))
                .toList();
        if (!silent.isEmpty()) {
            terminal().error(Internals.silenceOf(silent));
        }
        Function<SettingSummary, Optional<String>> lastBound =
                setting -> requireNonNull(days.get(setting.latest().name())).map(LocalDate::toString);
        print(
                new JsonFields()
                        .put(
                                "settings",
                                JsonViews.array(
                                        settings,
                                        setting -> JsonViews.version(setting.latest())
                                                .put("ruleCount", setting.ruleCount())
                                                .put(
                                                        "lastBound",
                                                        lastBound.apply(setting).orElse(null))
                                                .toJson()))
                        .put("note", Fleet.UNSEEN)
                        .toJson(),
                () -> {
                    Table table = new Table("NAME", "VERSION", "RULES", "LAST BOUND");
                    settings.forEach(setting -> table.row(
                            setting.latest().name(),
                            setting.latest().version(),
                            setting.ruleCount(),
                            lastBound.apply(setting).orElse("never reported")));
                    table.print(terminal(), "A live instance has bound each setting.");
                    terminal().line(Fleet.UNSEEN);
                });
    }

    private void listAll() {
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
                                Phrases.brief(DefaultText.text(latest)));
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
