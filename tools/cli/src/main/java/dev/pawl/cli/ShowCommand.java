package dev.pawl.cli;

import static java.util.stream.Collectors.joining;

import dev.pawl.SettingVersion;
import dev.pawl.StoredSetting;
import dev.pawl.internal.json.Json;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "show",
        description = "Show a setting with its versions, its rules, and what old readers get.",
        footer = "%nExample:%n  pawl show checkout.timeout")
final class ShowCommand extends Action {
    @Parameters(paramLabel = "NAME", description = "The setting's name, or a former one.")
    private String name = "";

    @Override
    void run() {
        StoredSetting setting = setting(name);
        List<SettingVersion> history = setting.history();
        // Versions that get the same as the latest would only repeat its rules.
        List<StoredSetting> oldReaders = history.stream()
                .filter(version -> !version.type().equals(setting.type())
                        || setting.upgrades().stream().anyMatch(upgrade -> upgrade.compareTo(version.version()) > 0))
                .map(version -> setting.asSeenBy(version.version()))
                .toList();
        print(
                JsonViews.version(history.get(history.size() - 1))
                        .put("revision", setting.revision())
                        .put(
                                "versions",
                                JsonViews.array(
                                        history,
                                        version -> JsonViews.version(version).toJson()))
                        .put("upgrades", Json.ofStrings(setting.upgrades()))
                        .put("rules", JsonViews.rules(setting.rules(), setting.type()))
                        .put(
                                "oldReaders",
                                JsonViews.array(
                                        oldReaders,
                                        seen -> JsonViews.version(seen.history().get(0))
                                                .put("rules", JsonViews.rules(seen.rules(), seen.type()))
                                                .toJson()))
                        .toJson(),
                () -> describe(setting, oldReaders));
    }

    private void describe(StoredSetting setting, List<StoredSetting> oldReaders) {
        terminal()
                .heading(setting.name() + " " + setting.version()
                        + (setting.latest().isDeprecated() ? ", deprecated" : ""));
        new Table()
                .row("type", setting.type())
                .row("default", Defaults.text(setting.latest()))
                .row("aliases", listed(setting.aliases()))
                .row("features", listed(setting.features()))
                .row("metadata", listed(setting.metadata().entrySet()))
                .row("upgrades", listed(setting.upgrades()))
                .row("revision", setting.revision())
                .print(terminal(), "");
        terminal().line("");
        Table versions = new Table("VERSION", "NAME", "TYPE", "DEFAULT", "FEATURES");
        setting.history()
                .forEach(each -> versions.row(
                        each.version(), each.name(), each.type(), Defaults.text(each), listed(each.features())));
        versions.print(terminal(), "");
        terminal().line("\nRules, from the highest priority to the lowest:");
        printRules(setting);
        for (StoredSetting seen : oldReaders) {
            terminal()
                    .line("\nOld readers at " + seen.version() + " get the default "
                            + Terminal.printable(Defaults.text(seen.latest()), "") + ", and:");
            printRules(seen);
        }
    }

    private void printRules(StoredSetting setting) {
        Table rules = new Table("WHEN", "VALUE");
        setting.rules()
                .forEach(rule -> rules.row(
                        rule.conditions(),
                        rule.value()
                                + rule.fault()
                                        .map(fault -> " (readers skip it: " + fault + ")")
                                        .orElse("")));
        rules.print(terminal(), "No rules.");
    }

    private static String listed(Collection<?> items) {
        return items.isEmpty() ? "-" : items.stream().map(Object::toString).collect(joining(", "));
    }
}
