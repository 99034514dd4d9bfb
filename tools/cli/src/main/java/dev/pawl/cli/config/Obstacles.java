package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;

import dev.pawl.cli.config.Document.Entry;
import dev.pawl.cli.config.KnownSettings.Setting;
import dev.pawl.cli.config.syntax.Change;
import dev.pawl.cli.config.syntax.Node;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what keeps an update from being exact. Each answer is a cause with its fix. */
final class Obstacles {
    private final Documents documents;
    private final Placeholders placeholders;

    /** It depends on all the files, so it is worked out once for each setting. */
    private final Map<String, Optional<String>> bySources = new HashMap<>();

    /** How many documents give each setting. */
    private final Map<String, Integer> uses = new HashMap<>();

    Obstacles(Documents documents) {
        documents
                .all()
                .forEach(document -> document.bySetting.keySet().forEach(name -> uses.merge(name, 1, Integer::sum)));
        this.documents = documents;
        this.placeholders = new Placeholders(List.copyOf(documents.byFile.keySet()));
    }

    Update judge(Update update) {
        String name = update.setting().name();
        return inErrors(update)
                .or(() -> update.kind() == Update.Kind.MERGE
                        ? bySources.computeIfAbsent(name, same -> inSources(update))
                        : Optional.empty())
                .or(() -> inValues(update))
                .or(() -> inAnchors(update))
                .or(() -> inPlaceholders(update))
                .or(() -> inOtherDocuments(update))
                .or(() -> update.document().mayBeSprings() ? inSpring(update) : Optional.empty())
                .map(update::blockedBy)
                .orElse(update);
    }

    private Optional<String> inErrors(Update update) {
        Document document = update.document();
        Set<String> concerned = new HashSet<>(Set.of(update.setting().name()));
        update.entries().forEach(entry -> concerned.add(settingOf(entry).name()));
        if (document.repeated.stream()
                .anyMatch(entry -> concerned.contains(settingOf(entry).name()))) {
            return Optional.of("Its key appears twice. Keep one.");
        } else if (documents.known.asInFile(update.setting().name()).isEmpty()) {
            return Optional.of("That setting is outside this file's group. Set it where its group has its keys.");
        }
        return document.findings.stream()
                .filter(finding -> finding.isError() && concerned.contains(finding.setting()))
                .findFirst()
                .map(error -> error.kind() == KeyFinding.Kind.MISSING_METHOD
                                && !update.setting().group().hasMethods()
                        ? needsMethod()
                        : error.message());
    }

    private static Setting settingOf(Entry entry) {
        return requireNonNull(entry.named()).setting();
    }

    private static String needsMethod() {
        return "Its value must go through an @Upgrade method. Add --classpath, with the application's classes.";
    }

    /** A document with only some of the sources gets the others from elsewhere, which the new key would hide. */
    private Optional<String> inSources(Update update) {
        Setting target = update.setting();
        boolean takesFormerKey = update.entries().stream()
                .map(Obstacles::settingOf)
                .anyMatch(source -> source.isRetired() || source.equals(target));
        for (Document document : documents.all()) {
            List<String> missing = documents.missingSources(target, document);
            String place = document.file + ", from line " + document.file.lineOf(document.root) + " on,";
            if (!missing.isEmpty() && missing.size() < target.sources().size()) {
                return Optional.of("Its sources are not all in one document: " + place + " lacks "
                        + Phrases.and(missing) + ". Give that a key there, or write the new key yourself.");
            } else if (!takesFormerKey && document.bySetting.containsKey(target.name())) {
                return Optional.of(place + " has its own key, which a new one might hide. Write the new key yourself.");
            }
        }
        return Optional.empty();
    }

    private static Optional<String> inValues(Update update) {
        if (update.kind() == Update.Kind.KEY) {
            return Optional.empty();
        } else if (update.entries().stream().anyMatch(Entry::isOpen)) {
            return Optional.of(
                    "Its value comes from a placeholder or a tag, so only the application knows it. Convert it where it is set, and then change this key.");
        }
        Found value = update.document().values.get(update.setting().name());
        return value == null || !value.isKnown()
                ? Optional.of(needsMethod())
                : update.entries().stream()
                        .map(entry -> entry.node().doubt())
                        .filter(Objects::nonNull)
                        .findFirst();
    }

    private static Optional<String> inAnchors(Update update) {
        boolean isShared = update.changes().stream()
                .anyMatch(change -> change.node().sharesKey()
                        || (change instanceof Change.Put put
                                ? put.values().keySet().stream()
                                        .flatMap(node -> Stream.concat(Stream.of(node), node.leaves()))
                                        .anyMatch(Node::sharesValue)
                                : change.node().sharesValue()));
        return isShared
                ? Optional.of("It shares an anchor with another key, which would change too. Write the value out.")
                : Optional.empty();
    }

    /** A placeholder that names the old key would lose its value, and one that names the new key would get one. */
    private Optional<String> inPlaceholders(Update update) {
        Stream<String> newKeys = update.changes().stream()
                .flatMap(change -> change instanceof Change.Put put
                        ? Stream.of(String.join(".", put.words()) + put.rest())
                        : Stream.empty());
        Stream<String> oldKeys = update.entries().stream()
                .filter(entry -> update.kind() != Update.Kind.MERGE
                        || settingOf(entry).isRetired()
                        || settingOf(entry).equals(update.setting()))
                .map(Entry::written);
        return Stream.concat(oldKeys, newKeys)
                .flatMap(key -> placeholders.naming(key).stream()
                        .map(place -> "A placeholder in " + place + ", names " + key
                                + ". Change the key and the placeholder together."))
                .findFirst();
    }

    /**
     * The entries of a map are added to those of other documents, and so are the variables of a list's items. That is only
     * right for parts that the document had before.
     */
    private Optional<String> inOtherDocuments(Update update) {
        boolean addsParts = update.newValues()
                        .anyMatch(value -> value.getValue() instanceof Json.Obj map
                                && !map.members().isEmpty())
                && update.entries().stream()
                        .noneMatch(entry -> entry.node().text.startsWith("{"));
        return (addsParts || (update.document().file.hasVariables() && update.splitsKey()))
                        && update.entries().stream()
                                .anyMatch(entry ->
                                        uses.getOrDefault(settingOf(entry).name(), 0) > 1)
                ? Optional.of(
                        "Its new value has parts, which would mix with those of another document or file. Write each yourself.")
                : Optional.empty();
    }

    /** A file that Spring may read must mean the same to it and to any other reader. */
    private static Optional<String> inSpring(Update update) {
        if (update.kind() != Update.Kind.KEY
                && update.entries().stream()
                        .anyMatch(entry -> entry.node().isAlteredBySpring()
                                && settingOf(entry).past().wasText())) {
            return Optional.of(
                    "Spring reads its value as a number or a boolean, and so as other text. Put what is meant in quotes.");
        } else if (update.document().file.format == FileFormat.YAML
                && update.newValues().anyMatch(value -> hasUnusualKey(value.getValue()))) {
            return Optional.of(
                    "Its new value has a key that Spring needs in brackets, and other readers do not. Write it yourself.");
        }
        return inUnset(update);
    }

    private static boolean hasUnusualKey(Json value) {
        return value instanceof Json.Obj map
                ? map.members().entrySet().stream()
                        .anyMatch(member ->
                                !member.getKey().matches("[A-Za-z0-9._-]+") || hasUnusualKey(member.getValue()))
                : value instanceof Json.Arr list && list.items().stream().anyMatch(Obstacles::hasUnusualKey);
    }

    /** Spring passes over an empty value, so a field keeps its default, and a text or a list gets an empty one. */
    private static Optional<String> inUnset(Update update) {
        Shape content = update.setting().definition().type().present().plain();
        boolean isReadAsUnset = update.setting().definition().defaultValue() instanceof Json.Null
                && content != Scalar.STR
                && content.member() == null;
        boolean unsets = update.changes().stream()
                .anyMatch(change ->
                        change instanceof Change.Put put && put.values().get(put.node()) instanceof Json.Null);
        return unsets && !isReadAsUnset
                ? Optional.of(
                        "It now means that the setting is unset, which Spring would not read from a file. Write the new key yourself.")
                : Optional.empty();
    }
}
