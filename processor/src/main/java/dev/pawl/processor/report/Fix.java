package dev.pawl.processor.report;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Edits to the annotations of one field or class. A message prints them, and {@code pawl:fix} makes them.
 *
 * @param version for {@code @Setting} or {@code @Settings}; null if it stays
 * @param names those that the annotation lists, which stay: a field's aliases, or what a class has retired
 * @param newNames those to list after them
 * @param additions lines of source: annotations for the field or, in a choice, a method to write
 */
public record Fix(
        Site site, @Nullable String version, List<String> names, List<String> newNames, List<String> additions) {
    public static Fix ofVersion(Site site, Object version) {
        return new Fix(site.at(""), version.toString(), List.of(), List.of(), List.of());
    }

    public Fix adding(List<String> lines) {
        return new Fix(site, version, names, newNames, lines);
    }

    public Json toJson() {
        return new JsonFields()
                .put("class", site.className())
                .put("member", site.member())
                .put("version", version)
                .put("names", Json.ofStrings(names))
                .put("newNames", Json.ofStrings(newNames))
                .put("additions", Json.ofStrings(additions))
                .toJson();
    }

    public static Fix fromJson(Json json) {
        return new Fix(
                new Site(json.string("class"), json.string("member"), ""),
                json.find("version").map(Json::asString).orElse(null),
                json.strings("names"),
                json.strings("newNames"),
                json.strings("additions"));
    }

    /** The attribute that lists the names. */
    public String namesAttribute() {
        return site.member().isEmpty() ? "retired" : "aliases";
    }

    /** The value of an attribute that takes strings. */
    public static String strings(List<String> texts) {
        String listed = texts.stream().map(Phrases::inQuotes).collect(joining(", "));
        return texts.size() == 1 ? listed : "{" + listed + "}";
    }

    /** Such as {@code version = "1.1", aliases = "tries"}; empty if none changes. */
    public String attributes() {
        StringJoiner attributes = new StringJoiner(", ");
        if (version != null) {
            attributes.add("version = " + Phrases.inQuotes(version));
        }
        if (!newNames.isEmpty()) {
            attributes.add(namesAttribute() + " = "
                    + strings(Stream.concat(names.stream(), newNames.stream()).toList()));
        }
        return attributes.toString();
    }

    /** The rest of a sentence that tells a developer what to do. {@code where} follows the attributes. */
    public String instruction(String where) {
        if (attributes().isEmpty()) {
            return additions.isEmpty() ? "leave it as it is." : "add:" + Phrases.lines(additions);
        }
        return "set " + attributes() + where
                + (additions.isEmpty() ? "." : (where.isEmpty() ? "" : ",") + " and add:" + Phrases.lines(additions));
    }
}
