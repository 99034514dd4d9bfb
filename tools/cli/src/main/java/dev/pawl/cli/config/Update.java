package dev.pawl.cli.config;

import dev.pawl.cli.config.syntax.Change;
import dev.pawl.cli.config.syntax.Edits;
import dev.pawl.cli.config.syntax.Node;
import dev.pawl.internal.json.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to bring one setting's keys in one document up to date.
 *
 * @param entries those that are out of date
 * @param problem a sentence that says what is out of date about them
 * @param changes empty if they are not known
 * @param obstacle why the changes cannot be made exactly; null if they can
 */
record Update(
        Document document,
        KnownSettings.Setting setting,
        List<Document.Entry> entries,
        Kind kind,
        String problem,
        List<Change> changes,
        @Nullable String obstacle) {
    enum Kind {
        /** The value stays as it is, whatever it is. */
        KEY,
        /** The value must be known, to be converted or to be compared with that of another key. */
        VALUE,
        MERGE
    }

    private static final int LONGEST_ADVICE = 200;

    Update blockedBy(String cause) {
        return obstacle != null ? this : new Update(document, setting, entries, kind, problem, changes, cause);
    }

    /** The text that the changes write, or only its key where that text is secret or long. */
    String newText() {
        List<Change.Put> puts = changes.stream()
                .filter(Change.Put.class::isInstance)
                .map(Change.Put.class::cast)
                .toList();
        if (puts.isEmpty()) {
            return "";
        }
        String text = setting.isSecret() || puts.size() > 1 ? "" : adviceFor(puts.get(0));
        boolean isShown = !text.isEmpty()
                && text.length() <= LONGEST_ADVICE
                && text.lines().count() == 1;
        boolean converts = puts.stream().anyMatch(put -> !put.values().isEmpty());
        return isShown
                ? text
                : "the key " + String.join(".", puts.get(0).words()) + (converts ? ", with its value converted" : "");
    }

    private String adviceFor(Change.Put put) {
        try {
            return document.file.syntax.advice(document.file.lines, put);
        } catch (Edits.Conflict hasNoText) {
            return "";
        }
    }

    /** The new values, each with the node that gets it. */
    Stream<Map.Entry<Node, Json>> newValues() {
        return changes.stream()
                .flatMap(
                        change -> change instanceof Change.Put put ? put.values().entrySet().stream() : Stream.empty());
    }

    /** Whether a key that gave the whole value becomes several, which an exact override cannot be. */
    boolean splitsKey() {
        return changes.stream()
                .anyMatch(change ->
                        change instanceof Change.Put put && document.file.syntax.splitsKey(document.file.lines, put));
    }

    Remark remark(Remark.Level level, Remark.Kind about, String message) {
        return entries.get(0).remark(level, about, setting.name(), message);
    }
}
