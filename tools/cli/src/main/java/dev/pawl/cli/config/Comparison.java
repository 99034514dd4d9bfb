package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeyFinding;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Holds migrated files against the old ones: each setting has the same value, and each other key the same text. */
record Comparison(Documents before, Documents after, List<Update> made) {
    /** The settings whose updates are to blame for a difference. */
    Set<String> failedSettings() {
        Map<Document, List<Update>> updated = made.stream().collect(groupingBy(Update::document));
        Set<String> all = namesOf(made.stream());
        Set<String> failed = new HashSet<>();
        Iterator<List<Document>> results = after.byFile.values().iterator();
        for (List<Document> documents : before.byFile.values()) {
            List<Document> result = results.next();
            for (int at = 0; at < documents.size(); at++) {
                Document old = documents.get(at);
                List<Update> own = updated.getOrDefault(old, List.of());
                if (result.size() != documents.size() || !otherKeysOf(old).equals(otherKeysOf(result.get(at)))) {
                    failed.addAll(own.isEmpty() && result.size() == documents.size() ? all : suspectsAmong(own));
                } else {
                    differences(old, result.get(at), namesOf(own.stream())).forEach(failed::add);
                }
            }
        }
        boolean hasDifference = !failed.isEmpty();
        failed.retainAll(all);
        return hasDifference && failed.isEmpty() ? all : failed;
    }

    /** If other keys have changed, an update that moves or removes lines is blamed before a plain rename is. */
    private static Set<String> suspectsAmong(List<Update> own) {
        Set<String> risky = namesOf(own.stream().filter(Comparison::movesLines));
        return risky.isEmpty() ? namesOf(own.stream()) : risky;
    }

    private static boolean movesLines(Update update) {
        String name = update.setting().name();
        return update.changes().size() > 1
                || update.entries().stream()
                        .map(entry -> requireNonNull(entry.named()).match().name())
                        .anyMatch(old -> !sectionOf(old).equals(sectionOf(name)));
    }

    private static String sectionOf(String name) {
        return name.substring(0, name.lastIndexOf('.') + 1);
    }

    private static Set<String> namesOf(Stream<Update> updates) {
        return updates.map(update -> update.setting().name()).collect(toSet());
    }

    private static List<String> otherKeysOf(Document document) {
        return document.entries.stream()
                .filter(entry -> entry.named() == null)
                .map(entry -> entry.key() + "=" + entry.node().text)
                .toList();
    }

    private static Stream<String> differences(Document old, Document result, Set<String> updated) {
        Stream<String> otherValues = Stream.concat(old.values.keySet().stream(), result.values.keySet().stream())
                .filter(name -> !valueIn(old, name).equals(valueIn(result, name)));
        Stream<String> stillOutdated = Stream.concat(
                        result.findings.stream()
                                .filter(finding ->
                                        finding.isError() || UpdatePlanner.OUT_OF_DATE.contains(finding.kind()))
                                .map(KeyFinding::setting),
                        result.repeated.stream()
                                .map(entry ->
                                        requireNonNull(entry.named()).setting().name()))
                .filter(updated::contains);
        return Stream.concat(otherValues, stillOutdated);
    }

    private static Optional<Json> valueIn(Document document, String setting) {
        return Optional.ofNullable(document.values.get(setting)).map(Found::value);
    }
}
