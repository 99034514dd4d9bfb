package dev.pawl.locks.changes;

import static dev.pawl.locks.changes.Markdown.code;
import static dev.pawl.locks.changes.Markdown.codes;
import static dev.pawl.locks.changes.Markdown.text;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.locks.changes.SettingDiff.Consequence;
import dev.pawl.locks.changes.SettingDiff.Kind;
import dev.pawl.locks.history.History;
import dev.pawl.locks.moves.Move;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What has changed between two locks, for a pull request or for release notes. It needs no database. */
public final class Changes {
    private final List<SettingDiff> diffs;

    public Changes(Collection<GroupLock> before, Collection<GroupLock> after) {
        History old = new History(deployed(before));
        History next = new History(deployed(after));
        List<String> groups = after.stream().map(GroupLock::group).toList();
        Set<String> sources = settingsOf(after)
                .filter(setting -> !setting.retired())
                .flatMap(setting -> Merge.otherSourcesOf(setting.latest()).stream())
                .collect(toSet());
        diffs = Stream.concat(
                        settingsOf(after)
                                .filter(setting ->
                                        next.find(setting).orElseThrow().equals(setting))
                                .map(setting -> new SettingDiff(
                                        old.find(setting)
                                                .or(() -> Move.pastElsewhere(setting, groups))
                                                .orElse(null),
                                        setting,
                                        !Collections.disjoint(
                                                sources, setting.latest().names()))),
                        settingsOf(before)
                                .filter(setting -> next.find(setting).isEmpty())
                                .map(setting -> new SettingDiff(setting, null, false)))
                .filter(diff -> !diff.kinds().isEmpty())
                .distinct()
                .sorted(Comparator.comparing(SettingDiff::name))
                .toList();
    }

    private static List<GroupLock> deployed(Collection<GroupLock> locks) {
        return locks.stream().filter(GroupLock::isDeployed).toList();
    }

    private static Stream<LockedSetting> settingsOf(Collection<GroupLock> locks) {
        return deployed(locks).stream().flatMap(lock -> lock.settings().values().stream());
    }

    public String toMarkdown() {
        StringBuilder page = new StringBuilder("# Changes to settings\n");
        if (diffs.isEmpty()) {
            return page.append("\nNo setting has changed.\n").toString();
        }
        addSection(page, "What your config files need", consequences(each -> each.isForFiles));
        addSection(page, "What a rollback reads", consequences(each -> !each.isForFiles));
        for (Kind kind : Kind.values()) {
            addSection(
                    page,
                    headingOf(kind),
                    diffs.stream()
                            // The line of a conversion has both names.
                            .filter(diff -> diff.kinds().contains(kind)
                                    && !(kind == Kind.RENAMED && diff.kinds().contains(Kind.CONVERTED)))
                            .map(diff -> lineOf(kind, diff))
                            .toList());
        }
        return page.toString();
    }

    private static void addSection(StringBuilder page, String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            page.append("\n## ").append(heading).append("\n\n");
            lines.forEach(line -> page.append("- ").append(line).append('\n'));
        }
    }

    private List<String> consequences(Predicate<Consequence> wanted) {
        List<String> lines = new ArrayList<>();
        for (Consequence each : Stream.of(Consequence.values()).filter(wanted).toList()) {
            List<String> names = diffs.stream()
                    .filter(diff -> diff.consequences().contains(each))
                    .map(SettingDiff::name)
                    .toList();
            if (!names.isEmpty()) {
                lines.add(each.markdown + (each.listsNames() ? ": " + codes(names) + "." : "."));
            }
        }
        return lines;
    }

    private static String headingOf(Kind kind) {
        return switch (kind) {
            case HISTORY_LOST -> "Lost history";
            case MERGED -> "Merged or split";
            case CONVERTED -> "Converted";
            case RENAMED -> "Renamed";
            case NEW_DEFAULT -> "Another default";
            case RETIRED -> "Retired";
            case OTHER -> "Other changes";
            case NEW -> "New";
        };
    }

    private static String lineOf(Kind kind, SettingDiff diff) {
        String name = code(diff.name());
        return switch (kind) {
            case HISTORY_LOST ->
                name + " was at version " + diff.was().version()
                        + ", and the new lock does not continue that. Its stored values may be lost or refused.";
            case MERGED ->
                name + " is made from "
                        + Phrases.and(
                                diff.sources().stream().map(Markdown::code).toList())
                        + ". An upgrade method gives it a rule wherever a source has one.";
            case CONVERTED -> conversionOf(diff);
            case RENAMED -> code(diff.was().name()) + " is now " + name + ".";
            case NEW_DEFAULT ->
                name + " now defaults to " + defaultOf(diff.is()) + ", where it was " + defaultOf(diff.wasInNewTerms())
                        + ".";
            case RETIRED ->
                name + " is no longer read here. Its rules stay, for old builds, and for a module that takes it over.";
            case OTHER ->
                name + " changes its "
                        + diff.otherChanges().stream()
                                .map(change -> change.attribute() + " from " + value(change.before()) + " to "
                                        + value(change.after()))
                                .collect(joining(", and its "))
                        + ".";
            case NEW ->
                (name + " is of type " + value(diff.is().type().toString()) + ", and defaults to "
                                + defaultOf(diff.is()) + ". "
                                + (diff.is().aliases().isEmpty()
                                        ? ""
                                        : "It takes over the values and keys of "
                                                + codes(diff.is().aliases()) + ". ")
                                + text(requireNonNull(diff.after()).description()))
                        .strip();
        };
    }

    private static String conversionOf(SettingDiff diff) {
        String type = "of type " + value(diff.is().type().toString());
        String lead = diff.kinds().contains(Kind.RENAMED)
                ? code(diff.was().name()) + " is now " + code(diff.name()) + ", " + type
                : code(diff.name()) + " is now " + type;
        if (diff.isByMethod()) {
            return lead + ". An upgrade method converts its values. It defaults to " + defaultOf(diff.is())
                    + ", where it was " + defaultOf(diff.was()) + ".";
        }
        String examples = diff.examples().entrySet().stream()
                .map(example -> value(example.getKey()) + " becomes " + value(example.getValue()))
                .collect(joining(", and "));
        return lead + (examples.isEmpty() ? "." : ". For example, " + examples + ".");
    }

    private static String defaultOf(Definition version) {
        if (version.hasLocalDefault()) {
            return version.is(Mark.SECRET) ? "a secret" : "a computed value";
        }
        return version.defaultValue() instanceof Json.Null ? "unset" : value(version.defaultText());
    }

    private static String value(String text) {
        return code(Phrases.brief(text));
    }

    public Json toJson() {
        return new JsonFields()
                .put(
                        "settings",
                        new Json.Arr(diffs.stream().map(Changes::toJson).toList()))
                .toJson();
    }

    private static Json toJson(SettingDiff diff) {
        return new JsonFields()
                .put("name", diff.name())
                .put("changes", namesOf(diff.kinds().stream()))
                .put("before", diff.before() == null ? null : toJson(diff.was()))
                .put("after", diff.after() == null ? null : toJson(diff.is()))
                .putUnlessEmpty(
                        "examples",
                        Json.ofStrings(
                                diff.kinds().contains(Kind.CONVERTED) ? diff.examples() : Map.<String, String>of()))
                .putUnlessEmpty(
                        "sources",
                        Json.ofStrings(diff.kinds().contains(Kind.MERGED) ? diff.sources() : List.<String>of()))
                .put("files", namesOf(diff.consequences().stream().filter(each -> each.isForFiles)))
                .put("rollback", namesOf(diff.consequences().stream().filter(each -> !each.isForFiles)))
                .toJson();
    }

    private static Json toJson(Definition version) {
        return new JsonFields()
                .put("name", version.name())
                .put("version", version.version().toString())
                .put("type", version.type().toString())
                .put("default", version.hasLocalDefault() ? null : version.defaultText())
                .toJson();
    }

    private static Json namesOf(Stream<? extends Enum<?>> constants) {
        return Json.ofStrings(constants.map(Enum::name).toList());
    }
}
