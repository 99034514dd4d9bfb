package dev.pawl.cli.command;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.Page;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.StoredSetting;
import dev.pawl.cli.output.DefaultText;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.changes.ControlCodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "show",
        description = "Show a setting with its versions, its rules, and what old readers get.",
        footer = "%nExample:%n  pawl show checkout.timeout")
final class ShowCommand extends Action {
    private static final int PAGE = 100;

    @Parameters(paramLabel = "NAME", description = "The setting's name, or a former one.")
    private String name = "";

    @Option(
            names = "--page",
            paramLabel = "N",
            description = "Show the Nth hundred of the rules. Default: the first on a terminal, else all rules.")
    private @Nullable Integer page;

    @Override
    void run() {
        if (page != null && page < 1) {
            throw new ParameterException(spec().commandLine(), "--page counts from 1.");
        }
        name = spelt(name);
        boolean paged = page != null || (terminal().isInteractive() && !printsJson());
        long skip = PAGE * (requireNonNullElse(page, 1) - 1L);
        StoredSetting setting = paged ? setting(name, Context.empty()) : setting(name);
        Page<Rule> part = paged ? registry().catalog().rules(name, Context.empty(), skip, PAGE) : null;
        List<Rule> rules = part != null ? part.items() : setting.rules();
        long total = part != null ? part.total() : rules.size();
        Function<StoredSetting, List<Rule>> rulesOf = seen -> part == null
                ? seen.rules()
                : rules.stream()
                        .flatMap(rule -> rule.asSeenBy(seen.version()).stream())
                        .toList();
        List<SettingVersion> history = setting.history();
        // Versions that get the same as the latest would only repeat its rules.
        List<StoredSetting> oldReaders = history.stream()
                .filter(version -> !version.type().equals(setting.type())
                        || setting.upgrades().stream().anyMatch(upgrade -> upgrade.compareTo(version.version()) > 0))
                .map(version -> setting.asSeenBy(version.version()))
                .toList();
        List<ScheduledChange> scheduled = registry().catalog().schedule().stream()
                .filter(change -> change.setting().equals(setting.name()))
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
                        .put("ruleCount", total)
                        .putUnlessEmpty("scheduled", JsonViews.array(scheduled, JsonViews::scheduled))
                        .put("rules", JsonViews.rules(rules, setting.type()))
                        .put(
                                "oldReaders",
                                JsonViews.array(
                                        oldReaders,
                                        seen -> JsonViews.version(seen.history().get(0))
                                                .put("rules", JsonViews.rules(rulesOf.apply(seen), seen.type()))
                                                .toJson()))
                        .toJson(),
                () -> {
                    describe(setting);
                    printRules(rules);
                    if (!scheduled.isEmpty()) {
                        terminal().line("\nScheduled:" + Phrases.lines(scheduled));
                    }
                    for (StoredSetting seen : oldReaders) {
                        terminal()
                                .line("\nOld readers at " + seen.version() + " get the default "
                                        + ControlCodes.printable(DefaultText.text(seen.latest()), "") + ", and:");
                        printRules(rulesOf.apply(seen));
                    }
                    if (rules.size() < total) {
                        terminal()
                                .line("\nThis is page " + (skip / PAGE + 1) + " of " + (total + PAGE - 1) / PAGE
                                        + ", of " + total + " rules. Choose another with --page.");
                    }
                });
    }

    private void describe(StoredSetting setting) {
        terminal()
                .heading(setting.name() + " " + setting.version()
                        + (setting.latest().isDeprecated() ? ", deprecated" : ""));
        new Table()
                .row("type", setting.type())
                .row("default", DefaultText.text(setting.latest()))
                .row("aliases", listed(setting.aliases()))
                .row("features", listed(setting.features()))
                .row("metadata", listed(setting.metadata().entrySet()))
                .row("relations", listed(relationsOf(setting)))
                .row("upgrades", listed(setting.upgrades()))
                .row("revision", setting.revision())
                .print(terminal(), "");
        terminal().line("");
        Table versions = new Table("VERSION", "NAME", "TYPE", "DEFAULT", "FEATURES");
        setting.history()
                .forEach(each -> versions.row(
                        each.version(), each.name(), each.type(), DefaultText.text(each), listed(each.features())));
        versions.print(terminal(), "");
        terminal().line("\nRules, from the highest priority to the lowest:");
    }

    /** Its own, and those by which another setting limits it. */
    private List<String> relationsOf(StoredSetting setting) {
        List<String> relations = new ArrayList<>(setting.latest().relations());
        List<String> names = new ArrayList<>(setting.aliases());
        names.add(setting.name());
        for (SettingSummary other : registry().settings()) {
            Internals.relationsTo(other.latest(), names)
                    .forEach(relation -> relations.add(other.latest().name() + " " + relation));
        }
        return relations;
    }

    private void printRules(List<Rule> shown) {
        Table rules = new Table("WHEN", "VALUE");
        shown.forEach(rule -> rules.row(
                rule.conditions()
                        + rule.conditions()
                                .share()
                                .map(share -> ", salt " + share.salt())
                                .orElse(""),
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
