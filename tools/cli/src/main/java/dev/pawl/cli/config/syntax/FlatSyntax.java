package dev.pawl.cli.config.syntax;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A format with one entry on each line, whose key is a whole path. */
abstract sealed class FlatSyntax implements Syntax permits PropertiesSyntax, EnvSyntax {
    /** Some text as a value, in the style of the value that it replaces. */
    abstract String encode(String text, String old);

    /** What follows a key to name an item of its list. */
    abstract String item(int index);

    /** What follows a key to name an entry of its map. */
    abstract String member(String key);

    @Override
    public final void rewrite(Lines file, Node document, List<Change> changes, Edits edits) {
        for (Change change : changes) {
            Node node = change.node();
            if (!(change instanceof Change.Put put)) {
                edits.removeLines(file, node.start(), node.end, /* keepsComment= */ true);
                continue;
            }
            String lead = file.text.substring(file.startOf(file.lineOf(node.start())), node.start());
            String lineBreak = file.breakAt(node.end);
            String entries = String.join(lineBreak + lead, entriesFor(file, put));
            int nextLine = file.startOf(file.lineOf(node.end) + 1);
            if (put.keepsOld()) {
                edits.replace(nextLine, nextLine, lead + entries + lineBreak);
            } else if (put.values().isEmpty()) {
                edits.replace(node.keySpan, keyOf(put));
            } else {
                edits.replace(node.start(), node.end, entries);
            }
        }
    }

    @Override
    public final String advice(Lines file, Change.Put change) {
        return String.join(" and ", entriesFor(file, change));
    }

    @Override
    public final boolean splitsKey(Lines file, Change.Put change) {
        String key = keyOf(change);
        return textsFor(change).keySet().stream().anyMatch(part -> !part.equals(key));
    }

    private static String keyOf(Change.Put put) {
        return String.join(".", put.words()) + put.rest();
    }

    private List<String> entriesFor(Lines file, Change.Put put) {
        Node node = put.node();
        String old = node.valueSpan.in(file.text);
        String separator = file.text.substring(node.keySpan.end(), node.valueSpan.start());
        if (put.values().isEmpty()) {
            return List.of(keyOf(put) + separator + old);
        }
        return textsFor(put).entrySet().stream()
                .map(entry -> entry.getKey() + (separator.isEmpty() ? "=" : separator) + encode(entry.getValue(), old))
                .toList();
    }

    /** The new texts by their keys. There are none if the old text stays. */
    private Map<String, String> textsFor(Change.Put put) {
        Map<String, String> texts = new LinkedHashMap<>();
        put.values().forEach((node, value) -> {
            if (put.listForm() == Change.ListForm.JSON && (value instanceof Json.Arr || value instanceof Json.Obj)) {
                texts.put(keyOf(put), value.toString());
            } else {
                addTexts(
                        keyOf(put),
                        value,
                        put.listForm() == Change.ListForm.COMMAS ? commasOf(node) : List.of(),
                        texts);
            }
        });
        return texts;
    }

    private static List<String> commasOf(Node old) {
        return old.text.contains(", ") ? List.of(", ") : List.of(",", ", ");
    }

    /** Spring does not read JSON in a value, so a list or a map that needs more than commas gets a key for each part. */
    private void addTexts(String key, Json value, List<String> commas, Map<String, String> texts) {
        if (value instanceof Json.Obj map && !map.members().isEmpty()) {
            map.members().forEach((name, member) -> addTexts(key + member(name), member, commas, texts));
        } else if (value instanceof Json.Arr list && !list.items().isEmpty()) {
            Optional<String> joined = commas.stream()
                    .map(comma -> list.items().stream().map(FlatSyntax::textOf).collect(joining(comma)))
                    .filter(text -> readsAs(text, list))
                    .findFirst();
            joined.ifPresent(text -> texts.put(key, text));
            for (int index = 0; joined.isEmpty() && index < list.items().size(); index++) {
                addTexts(key + item(index), list.items().get(index), commas, texts);
            }
        } else {
            texts.put(key, textOf(value));
        }
    }

    private static boolean readsAs(String text, Json.Arr list) {
        Json first = list.items().get(0);
        Shape item = first instanceof Json.Num
                ? Shape.parse("float")
                : first instanceof Json.Bool ? Shape.parse("bool") : Scalar.STR;
        return Eras.attempt(() -> TextForm.read(new Shape.Sequence(item), text)).equals(Optional.of(list));
    }

    /** No value, and a collection with nothing in it, are both written as nothing. */
    private static String textOf(Json value) {
        return value instanceof Json.Str text
                ? text.value()
                : value instanceof Json.Num || value instanceof Json.Bool ? value.toString() : "";
    }
}
