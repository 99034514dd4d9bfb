package dev.pawl.cli.command;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.pawl.Fleet;
import dev.pawl.InstanceReport;
import dev.pawl.Internals;
import dev.pawl.ReportedSetting;
import dev.pawl.SettingSummary;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "instances",
        description = "List the live instances, and what each runs.",
        footer = "%nExample:%n  pawl instances checkout.timeout")
final class InstancesCommand extends Action {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "Only the readers of this setting.")
    private @Nullable String name;

    @Override
    void run() {
        name = name == null ? null : spelt(name);
        List<String> names = name == null
                ? null
                : Stream.concat(Stream.of(setting(name).name()), setting(name).aliases().stream())
                        .toList();
        Function<InstanceReport, List<ReportedSetting>> shown =
                instance -> names == null ? instance.settings() : instance.settingsNamed(names);
        List<InstanceReport> instances = registry().fleet().instances().stream()
                .filter(instance -> names == null || !shown.apply(instance).isEmpty())
                .toList();
        List<InstanceReport> silent = registry().fleet().silentInstances().stream()
                .filter(instance -> names == null || !shown.apply(instance).isEmpty())
                .toList();
        long revision = registry().status().revision();
        List<String> clashes = registry().fleet().nameClashes();
        print(
                new JsonFields()
                        .put("revision", revision)
                        .put(
                                "instances",
                                JsonViews.array(instances, instance -> toJson(instance, shown.apply(instance))))
                        .putUnlessEmpty(
                                "silent", JsonViews.array(silent, instance -> toJson(instance, shown.apply(instance))))
                        .putUnlessEmpty("nameClashes", Json.ofStrings(clashes))
                        .put("note", Fleet.UNSEEN)
                        .toJson(),
                () -> {
                    describe(instances, shown, revision);
                    if (!silent.isEmpty()) {
                        terminal().line(Internals.silenceOf(silent));
                    }
                    clashes.forEach(terminal()::line);
                    terminal().line(Fleet.UNSEEN);
                });
    }

    private void describe(
            List<InstanceReport> instances, Function<InstanceReport, List<ReportedSetting>> shown, long revision) {
        Table table = new Table("INSTANCE", "REVISION", "LAST SEEN", "CONTEXT", "GROUPS");
        SortedMap<String, List<String>> byVersion = new TreeMap<>();
        List<String> remarks = new ArrayList<>();
        // Versions matter where some instance is not at the latest, or where one setting was asked for.
        Set<String> outdated = instances.stream()
                .flatMap(instance -> shown.apply(instance).stream())
                .filter(ReportedSetting::isOutdated)
                .map(ReportedSetting::name)
                .collect(toSet());
        Set<String> mixed = registry().settings().stream()
                .map(SettingSummary::latest)
                .filter(latest -> outdated.contains(latest.name()) || !Collections.disjoint(outdated, latest.aliases()))
                .flatMap(latest -> Stream.concat(Stream.of(latest.name()), latest.aliases().stream()))
                .collect(toSet());
        for (InstanceReport instance : instances) {
            table.row(
                    instance.name(),
                    instance.revision() + (instance.revision() < revision ? " of " + revision : ""),
                    instance.lastSeen().truncatedTo(ChronoUnit.SECONDS),
                    instance.context(),
                    instance.groups().entrySet().stream()
                            .map(group -> group.getKey()
                                    + group.getValue()
                                            .map(release -> " " + release)
                                            .orElse(""))
                            .collect(joining(", ")));
            instance.brokenRelations()
                    .forEach(breach -> remarks.add(instance.name() + " breaks a relation: " + breach));
            for (ReportedSetting setting : shown.apply(instance)) {
                if (name != null || setting.isOutdated() || mixed.contains(setting.name())) {
                    byVersion
                            .computeIfAbsent(
                                    setting + (setting.isOutdated() ? " (outdated)" : ""), key -> new ArrayList<>())
                            .add(instance.name());
                }
                setting.override()
                        .ifPresent(origin ->
                                remarks.add(instance.name() + " overrides " + setting.name() + " with " + origin));
                setting.ownDefault()
                        .filter(origin -> name != null)
                        .ifPresent(origin -> remarks.add(instance.name() + " takes its default from " + origin));
                if (setting.skippedRuleCount() > 0) {
                    remarks.add(instance.name() + " skips " + Phrases.count(setting.skippedRuleCount(), "rule") + " of "
                            + setting);
                }
            }
        }
        table.print(terminal(), "No instance reports.");
        if (!instances.isEmpty()) {
            terminal().line("");
            Table versions = new Table("SETTING", "RUN BY");
            byVersion.forEach((version, names) -> versions.row(version, String.join(", ", names)));
            versions.print(terminal(), "Each has the latest version of its settings.");
            remarks.forEach(terminal()::line);
        }
    }

    private static Json toJson(InstanceReport instance, List<ReportedSetting> settings) {
        return new JsonFields()
                .put("name", instance.name())
                .put("revision", instance.revision())
                .put("lastSeen", instance.lastSeen().toString())
                .put("context", Json.ofStrings(instance.context().toMap()))
                .put(
                        "groups",
                        JsonViews.array(
                                instance.groups().entrySet(),
                                group -> new JsonFields()
                                        .put("name", group.getKey())
                                        .put("release", group.getValue().orElse(null))
                                        .toJson()))
                .put("settings", JsonViews.array(settings, InstancesCommand::toJson))
                .putUnlessEmpty("brokenRelations", Json.ofStrings(instance.brokenRelations()))
                .toJson();
    }

    private static Json toJson(ReportedSetting setting) {
        return new JsonFields()
                .put("name", setting.name())
                .put("version", setting.version().toString())
                .put("outdated", new Json.Bool(setting.isOutdated()))
                .put("override", setting.override().orElse(null))
                .put("ownDefault", setting.ownDefault().orElse(null))
                .put("skippedRuleCount", setting.skippedRuleCount())
                .putUnlessEmpty(
                        "skippedRules",
                        JsonViews.array(
                                setting.skippedRules().entrySet(),
                                rule -> new JsonFields()
                                        .put(
                                                "when",
                                                Json.ofStrings(rule.getKey().toMap()))
                                        .put("cause", rule.getValue())
                                        .toJson()))
                .toJson();
    }
}
