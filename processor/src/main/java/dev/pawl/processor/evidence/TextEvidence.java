package dev.pawl.processor.evidence;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Parse;
import dev.pawl.internal.conversion.Split;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.TextForm;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Text stays text, becomes the value that it spells, or becomes a collection. */
final class TextEvidence {
    private static final Treatment.Steps PARSE = Treatment.Steps.of(new Parse());
    private static final List<String> DELIMITERS = List.of(",", ";", "|", " ", ":");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,18}(\\.[0-9]{1,9})?");

    /** Two texts have another form if one of these is in one and not in the other. */
    private static final List<Pattern> FORMS = Stream.of(
                    "://",
                    ":[0-9]+\\b",
                    "/",
                    ",",
                    "=",
                    "[*^$%{]",
                    "^-?[0-9.]+$",
                    "^[0-9.]+ ?\\p{Alpha}+$",
                    "^(?i:true|false)$",
                    "\\w\\.\\w+\\.[A-Z]")
            .map(Pattern::compile)
            .toList();

    private TextEvidence() {}

    static Assessment of(SettingChange change) {
        Side before = change.before();
        Side now = change.now();
        String old = before.text().orElse("");
        Treatment.Steps plain = Rulebook.needsOperation(before.type(), now.type()) ? PARSE : Treatment.KEEP;
        if (before.leaf() == Scalar.STR && SettingChange.isAmount(now.leaf())) {
            boolean hasUnit = !UnitEvidence.unitsOf(before, now).isEmpty()
                    || !Unit.inDescription(before.description()).isEmpty();
            if (NUMBER.matcher(old).matches()
                    ? hasUnit || !change.keepsDefault(PARSE) || Step.isNumber(now.leaf())
                    : hasUnit && old.isEmpty()) {
                Json number = old.isEmpty() ? null : new Json.Num(new BigDecimal(old));
                Assessment amount = new SettingChange(
                                before.with(
                                        before.mayBeUnset() ? new Shape.OptionalOf(Shapes.FLOAT) : Shapes.FLOAT,
                                        number),
                                now)
                        .assess()
                        .map(PARSE::then);
                return !amount.isCertain()
                        ? amount.or(plain)
                        : amount.reason().isEmpty() ? Assessment.certain("the text spells a number", PARSE) : amount;
            }
        }
        if (before.text().equals(Optional.of("")) && now.isUnset() && now.leaf() != Scalar.STR) {
            return Assessment.certain(
                    "the empty text has stood for \"not set\"",
                    Treatment.Steps.of(new ValueTable(List.of(new ValueTable.Entry("", null)), new Parse())));
        } else if (old.isEmpty() || change.keepsDefault(plain) || !changesForm(change, old)) {
            return plain.equals(PARSE) ? Assessment.certain("the text spells such a value", PARSE) : Assessment.SAME;
        }
        List<Treatment> choices = new ArrayList<>(List.of(plain));
        if (plain.equals(PARSE) && now.defaultValue() != null && !spellsValue(now, old)) {
            choices.add(Treatment.Steps.of(
                    new ValueTable(List.of(new ValueTable.Entry(old, now.text().orElse(null))), new Parse())));
        }
        choices.add(new Treatment.Method());
        return Assessment.insist(
                        "its default changes its form, from " + Phrases.quote(old) + " to "
                                + now.text().map(Phrases::quote).orElse("none"),
                        choices)
                .showing(old);
    }

    private static boolean changesForm(SettingChange change, String old) {
        Shape leaf = change.now().leaf();
        if (!spellsValue(change.now(), old)) {
            return true;
        }
        String next = change.now().text().orElse("");
        return (leaf == Scalar.STR
                        || leaf == Scalar.URI
                        || leaf == Scalar.URL
                        || leaf == Scalar.PATH
                        || leaf == Scalar.REGEX)
                && !next.isEmpty()
                && ((old.equalsIgnoreCase(next) && !old.equals(next))
                        || FORMS.stream()
                                .anyMatch(form -> form.matcher(old).find()
                                        != form.matcher(next).find()));
    }

    private static boolean spellsValue(Side side, String text) {
        try {
            TextForm.read(side.leaf(), text);
            return true;
        } catch (PawlException noValue) {
            return false;
        }
    }

    /** Whether "a,b" is one item or two, only a default that has a delimiter can show. */
    static Assessment toCollection(SettingChange change) {
        String old = change.before().text().orElse("");
        Treatment.Steps wrap =
                (change.now().leaf() == Scalar.STR ? Treatment.KEEP : PARSE).then(Treatment.Steps.of(new Step.Wrap()));
        Shape type = change.now().type();
        if ((type instanceof Shape.OptionalOf maybe ? maybe.value() : type).plain() instanceof Shape.Mapping) {
            return Assessment.insist("text can spell a map in many ways", List.of(PARSE, new Treatment.Method()))
                    .showing("{}");
        }
        List<String> shown = DELIMITERS.stream().filter(old.strip()::contains).toList();
        for (String delimiter : shown) {
            if (change.keepsDefault(Treatment.Steps.of(new Split(delimiter)))) {
                return Assessment.certain(
                                "the old default splits into the new one", Treatment.Steps.of(new Split(delimiter)))
                        .showing(old);
            }
        }
        String delimiter = shown.stream()
                .filter(List.of(",", ";", "|")::contains)
                .findFirst()
                .orElse(",");
        if (old.contains(delimiter) && !delimiter.equals("|") && change.keepsDefault(wrap)) {
            return Assessment.certain(
                            "the old default is one item of the new one", new Treatment.Steps(wrap.steps(), true))
                    .showing(old);
        }
        String item = Effects.sampleTextOf(change.now());
        // Empty text is no item.
        Treatment.Steps single = old.isEmpty()
                        && change.before().text().isPresent()
                        && change.now().leaf() == Scalar.STR
                ? Treatment.Steps.of(new ValueTable(List.of(new ValueTable.Entry("", "[]")), new Step.Wrap()))
                : wrap;
        return Assessment.insist(
                        "its default does not show whether a text is one item or several",
                        List.of(Treatment.Steps.of(new Split(delimiter)), single))
                .showing(item, item + delimiter + (item.equals("a") ? "b" : item));
    }
}
