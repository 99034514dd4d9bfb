package dev.pawl.locks.evidence;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Parse;
import dev.pawl.internal.conversion.Split;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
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
        Treatment.Steps plain = Conversions.needsOperation(before.type(), now.type()) ? PARSE : Treatment.KEEP;
        if (before.leaf() == Scalar.STR && SettingChange.isAmount(now.leaf())) {
            boolean hasUnit = !UnitEvidence.unitsOf(before, now).isEmpty()
                    || !before.words().units(true, now.words()).isEmpty()
                    || (Step.isNumber(now.leaf())
                            && !UnitEvidence.unitsOf(now, before).isEmpty())
                    || !Unit.inDescription(before.description()).isEmpty();
            if (NUMBER.matcher(old).matches()
                    ? hasUnit || !change.keepsDefault(PARSE) || Step.isNumber(now.leaf())
                    : hasUnit && (old.isEmpty() || Step.isNumber(now.leaf()))) {
                Json number = NUMBER.matcher(old).matches() ? new Json.Num(new BigDecimal(old)) : null;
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
        Shape type = change.now().type();
        if (type.present().plain() instanceof Shape.Mapping) {
            return Assessment.insist("text can spell a map in many ways", List.of(PARSE, new Treatment.Method()))
                    .showing("{}");
        }
        List<String> shown = DELIMITERS.stream().filter(old.strip()::contains).toList();
        for (String delimiter : shown) {
            Assessment split = ofItems(change, delimiter).map(steps -> splitting(delimiter, steps));
            if (split.isCertain() && change.keepsDefault(split.treatments().get(0))) {
                return Assessment.certain(
                                "the old default splits into the new one",
                                split.treatments().get(0))
                        .showing(old);
            }
        }
        String delimiter = shown.stream()
                .filter(List.of(",", ";", "|")::contains)
                .findFirst()
                .orElse(",");
        Treatment.Steps wrap = Treatment.Steps.of(new Step.Wrap());
        if (old.contains(delimiter) && !delimiter.equals("|") && change.keepsDefault(wrap)) {
            return Assessment.certain(
                            "the old default is one item of the new one", new Treatment.Steps(wrap.steps(), true))
                    .showing(old);
        }
        Assessment items = ofItems(change, delimiter);
        List<Treatment> choices =
                new ArrayList<>(items.map(steps -> splitting(delimiter, steps)).treatments());
        if (change.now().leaf() == Scalar.STR) {
            // Empty text is no item.
            choices.add(
                    change.before().text().equals(Optional.of(""))
                            ? Treatment.Steps.of(
                                    new ValueTable(List.of(new ValueTable.Entry("", "[]")), new Step.Wrap()))
                            : wrap);
        } else if (items.isCertain()) {
            choices.addAll(items.map(steps -> (steps.steps().isEmpty() ? PARSE : steps).then(wrap))
                    .treatments());
        }
        String item = Effects.sampleTextOf(change.now());
        return Assessment.insist(
                        items.isCertain()
                                ? "its default does not show whether a text is one item or several"
                                : items.reason(),
                        choices)
                .showing(item, item + delimiter + (item.equals("a") ? "b" : item));
    }

    /** Items that are amounts may change their unit too. The first of each default stands for all. */
    private static Assessment ofItems(SettingChange change, String delimiter) {
        Side now = change.now();
        if (!SettingChange.isAmount(now.leaf())) {
            return Assessment.SAME;
        }
        Json first = change.before()
                .text()
                .map(text -> Json.of(
                        text.strip().split(Pattern.quote(delimiter), -1)[0].strip()))
                .orElse(null);
        return of(new SettingChange(
                change.before().with(Scalar.STR, first),
                now.with(now.leaf(), now.sample().orElse(null))));
    }

    /** {@code split} parses its items by itself. */
    private static Treatment.Steps splitting(String delimiter, Treatment.Steps ofItem) {
        return Treatment.Steps.of(new Split(delimiter)).then(ofItem.equals(PARSE) ? Treatment.KEEP : ofItem);
    }
}
