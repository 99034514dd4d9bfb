package dev.pawl.cli.config.syntax;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.json.Json;
import java.util.List;

/** A format in which a key can have other keys beneath it. */
abstract sealed class NestedSyntax implements Syntax permits YamlSyntax, JsonSyntax {
    /** A key in the quotes of another. */
    abstract String key(String text, String old);

    /** Some text as a value, in the quotes of the value that it replaces if it can have those. */
    abstract String text(String text, String old);

    /** A value on one line. */
    final String value(Json value, String old) {
        if (value instanceof Json.Arr list) {
            return list.items().stream().map(item -> value(item, "")).collect(joining(", ", "[", "]"));
        } else if (value instanceof Json.Obj map) {
            return map.members().entrySet().stream()
                    .map(member -> text(member.getKey(), "") + ": " + value(member.getValue(), ""))
                    .collect(joining(", ", "{", "}"));
        } else if (value instanceof Json.Str text) {
            return text(text.value(), old);
        }
        // Quotes around a number are a style to keep. Those around text were only needed.
        boolean keepsQuotes =
                !(value instanceof Json.Null) && old.matches("(?i).(?:[-+0-9.e]++|true|false|yes|no|on|off).");
        String quote = keepsQuotes ? quoteOf(old) : "";
        return quote + value + quote;
    }

    static String quoteOf(String written) {
        return written.startsWith("\"") || written.startsWith("'") ? written.substring(0, 1) : "";
    }

    @Override
    public final void rewrite(Lines file, Node document, List<Change> changes, Edits edits) {
        new NestedRewrite(this, file, edits).make(new Placement(document, changes));
    }

    @Override
    public final String advice(Lines file, Change.Put change) {
        Placement.Place place = Placement.placeOf(change);
        String entry = new NestedRewrite(this, file, new Edits()).entryOf(change, place.key());
        return place.section().isEmpty() ? entry : entry + " under " + place.section();
    }
}
