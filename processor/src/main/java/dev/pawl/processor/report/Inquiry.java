package dev.pawl.processor.report;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All that {@code pawl:fix} needs in order to ask what has become of a recorded setting or section.
 *
 * @param subject its recorded name
 * @param isSettled whether it is known to be the first of the likely fields, so that only its values are in question
 * @param likely the fields that it may have become
 * @param others the group's further new fields
 * @param plain the choices that need no further question, such as to retire it
 * @param mayBeMerged whether the error offers a method for a merge or a split
 */
public record Inquiry(
        String subject,
        boolean isSettled,
        List<Succession> likely,
        List<Succession> others,
        List<Advice.Choice> plain,
        boolean mayBeMerged) {
    /** For a field that has the setting's name, or lists it as an alias. */
    public static Inquiry ofValues(String subject, Succession field) {
        return new Inquiry(subject, true, List.of(field), List.of(), List.of(), false);
    }

    /** Each place that an answer may edit. */
    public Stream<Site> sites() {
        return Stream.concat(
                Stream.concat(likely.stream(), others.stream()).map(Succession::site),
                plain.stream().map(choice -> choice.fix().site()));
    }

    /** Without the fields that are already taken. */
    public Inquiry without(Set<String> names) {
        UnaryOperator<List<Succession>> free = fields ->
                fields.stream().filter(field -> !names.contains(field.name())).toList();
        List<Succession> left = free.apply(likely);
        return new Inquiry(subject, isSettled && !left.isEmpty(), left, free.apply(others), plain, mayBeMerged);
    }

    public Json toJson() {
        return new JsonFields()
                .put("subject", subject)
                .put("isSettled", new Json.Bool(isSettled))
                .put(
                        "likely",
                        new Json.Arr(likely.stream().map(Succession::toJson).toList()))
                .put(
                        "others",
                        new Json.Arr(others.stream().map(Succession::toJson).toList()))
                .put(
                        "plain",
                        new Json.Arr(plain.stream()
                                .map(choice -> new JsonFields()
                                        .put("if", choice.condition())
                                        .put("fix", choice.fix().toJson())
                                        .toJson())
                                .toList()))
                .put("mayBeMerged", new Json.Bool(mayBeMerged))
                .toJson();
    }

    public static Inquiry fromJson(Json json) {
        return new Inquiry(
                json.string("subject"),
                json.get("isSettled").asBoolean(),
                json.get("likely").asArray().stream().map(Succession::fromJson).toList(),
                json.get("others").asArray().stream().map(Succession::fromJson).toList(),
                json.get("plain").asArray().stream()
                        .map(choice -> new Advice.Choice(choice.string("if"), Fix.fromJson(choice.get("fix")), ""))
                        .toList(),
                json.get("mayBeMerged").asBoolean());
    }
}
