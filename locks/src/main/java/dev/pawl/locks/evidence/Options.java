package dev.pawl.locks.evidence;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Leaves;
import dev.pawl.internal.conversion.Parse;
import dev.pawl.internal.conversion.Split;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.conversion.ValueTable;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The conversions that a developer can choose from at a prompt, or type. The evidence gives the likely ones, and the two types
 * give the rest. A method that takes typed text throws with the cause if that is no answer.
 */
public record Options(SettingChange change, Assessment assessment) {
    private static final Treatment.Steps PARSE = Treatment.Steps.of(new Parse());
    private static final Treatment.Steps WRAP = Treatment.Steps.of(new Step.Wrap());
    private static final Pattern FACTOR = Pattern.compile("([0-9]{1,18}(?:\\.[0-9]{1,18})?)(?: ?/ ?([0-9]{1,18}))?");

    private List<Treatment.Steps> assessed() {
        return assessment.treatments().stream()
                .filter(Treatment.Steps.class::isInstance)
                .map(Treatment.Steps.class::cast)
                .toList();
    }

    /** What can become of an ordinary value. The conversions come first, and keeping the values comes last. */
    public List<Treatment.Steps> conversions() {
        Stream<Treatment.Steps> byTypes = Stream.concat(
                Stream.of(Treatment.Steps.of(new Step.Negate()), Treatment.KEEP),
                splitsText() && change.now().leaf() == Scalar.STR
                        ? Stream.of(Treatment.Steps.of(new Split(",")), new Treatment.Steps(WRAP.steps(), true))
                        : Stream.empty());
        // Of the lists of values, only that from each constant to its name is quicker to pick than to fill in.
        Stream<Treatment.Steps> byEvidence = assessed().stream()
                .filter(steps -> !isTable(steps) || change.now().leaf() == Scalar.STR)
                .map(steps -> isTable(steps) ? steps : steps.unlisted());
        return Stream.concat(byEvidence, byTypes.filter(change::isPossible))
                .distinct()
                .sorted(Comparator.comparing(Treatment.KEEP::equals))
                .toList();
    }

    private static boolean isTable(Treatment.Steps steps) {
        return steps.steps().stream().anyMatch(step -> step instanceof ValueTable table && table.others() == null);
    }

    /** A conversion with each thing that can become of a special value, such as -1. It has one item if that is no question. */
    public List<Treatment.Steps> withSpecialValue(Treatment.Steps ordinary) {
        List<Treatment.Steps> known = assessed().stream()
                .filter(steps -> !isTable(steps) && steps.unlisted().equals(ordinary))
                .toList();
        if (!known.isEmpty() || !hasUnit()) {
            return known.isEmpty() ? List.of(ordinary) : known;
        }
        List<Treatment.Steps> all = assessed().stream()
                .map(Treatment.Steps::listed)
                .map(listed -> listed.isEmpty() ? ordinary : listing(ordinary, listed.get(0)))
                .filter(change::isPossible)
                .distinct()
                .toList();
        return all.isEmpty() ? List.of(ordinary) : all;
    }

    private static Treatment.Steps listing(Treatment.Steps ordinary, ValueTable.Entry entry) {
        return ordinary.listing(String.valueOf(entry.from()), entry.into());
    }

    /** The special value that some conversions differ in. */
    public static String specialValueOf(List<Treatment.Steps> variants) {
        return String.valueOf(variants.stream()
                .flatMap(steps -> steps.listed().stream())
                .findFirst()
                .orElseThrow()
                .from());
    }

    public Treatment.Steps withSpecialValue(Treatment.Steps ordinary, String special, String typed) {
        return checked(ordinary.listing(special, newValue(typed)));
    }

    /** A clause such as "a stored 90 becomes 1m30s, and -1 becomes unset". */
    public String effectOf(Treatment.Steps treatment) {
        return Effects.of(change, assessment, treatment);
    }

    public String effectOnOrdinaryValue(Treatment.Steps treatment) {
        return Effects.of(change, assessment.showing(), treatment);
    }

    /** Whether a number, or a text that spells one, becomes an amount. */
    public boolean hasUnit() {
        Shape old = change.before().leaf();
        return (Step.isNumber(old) || old == Scalar.STR)
                && SettingChange.isAmount(change.now().leaf());
    }

    /** Examples of what {@link #withUnit} takes. */
    public String unitExamples() {
        Shape leaf = change.now().leaf();
        return leaf == Scalar.DURATION ? "7d or 50ms" : leaf == Scalar.SIZE ? "512B or 4KB" : "1000, 0.01 or 1/60";
    }

    /** The conversion that turns a stored 1 into this amount. */
    public Treatment.Steps withUnit(String typed) {
        Treatment.Steps scale = Step.isNumber(change.now().leaf()) ? factorOf(typed) : unitOf(typed);
        Treatment.Steps parsed = change.before().leaf() == Scalar.STR ? PARSE.then(scale) : scale;
        if (splitsText()) {
            String delimiter = assessed().stream()
                    .flatMap(steps -> steps.conversion().delimiter().stream())
                    .findFirst()
                    .orElse(",");
            return checked(Treatment.Steps.of(new Split(delimiter)).then(parsed));
        }
        return checked(addsCollection() ? parsed.then(WRAP) : parsed);
    }

    private static Treatment.Steps factorOf(String typed) {
        Matcher factor = FACTOR.matcher(typed);
        return Optional.of(factor)
                .filter(Matcher::matches)
                .flatMap(parts -> Ratio.between(
                        new BigDecimal(requireNonNullElse(parts.group(2), "1")), new BigDecimal(parts.group(1))))
                .filter(ratio -> ratio.times().max(ratio.dividedBy()).bitLength() < Long.SIZE - 4)
                .map(ratio -> new Treatment.Steps(ratio.steps()))
                .orElseThrow(() -> new PawlException(Phrases.quote(typed) + " is not a positive number or fraction."));
    }

    private Treatment.Steps unitOf(String typed) {
        Shape leaf = change.now().leaf();
        Unit.Quantity quantity = leaf == Scalar.SIZE ? Unit.Quantity.SIZE : Unit.Quantity.TIME;
        BigDecimal amount = Unit.named(typed.toLowerCase(Locale.ROOT))
                .filter(unit -> unit.quantity() == quantity)
                .map(unit -> BigDecimal.valueOf(unit.amount()))
                .or(() -> change.now()
                        .with(leaf, TextForm.read(leaf, typed.matches("\\p{L}+") ? "1" + typed : typed))
                        .amount())
                .filter(each -> each.signum() > 0 && each.precision() - each.scale() <= 18)
                .orElseThrow(
                        () -> new PawlException(Phrases.quote(typed) + " is not an amount that can serve as a unit."));
        return UnitEvidence.treatmentFor(amount.longValueExact(), quantity);
    }

    private boolean addsCollection() {
        return Leaves.depthOf(change.now().type())
                > Leaves.depthOf(change.before().type());
    }

    public boolean splitsText() {
        return change.before().leaf() == Scalar.STR
                && addsCollection()
                && !(change.now().type().present().plain() instanceof Shape.Mapping);
    }

    public Treatment.Steps withDelimiter(String typed) {
        return checked(Treatment.Steps.of(new Split(valueOf(Scalar.STR, typed))));
    }

    private Treatment.Steps checked(Treatment.Steps steps) {
        if (!change.isPossible(steps)) {
            throw new PawlException("That does not lead to the type "
                    + Phrases.brief(change.now().type()) + ".");
        }
        return steps;
    }

    /** The type that one old value has to become. */
    private Shape target() {
        return Leaves.inside(change.now().type(), Leaves.depthOf(change.before().type()));
    }

    /** Whether the old type is a boolean or an enum. */
    public boolean hasFewValues() {
        return !ChoiceEvidence.valuesOf(change.before().leaf()).isEmpty();
    }

    /** Whether its values can be listed one by one. An amount that stays an amount has a unit instead. */
    public boolean canListValues() {
        return !(change.before().leaf() instanceof Shape.RecordOf)
                && !(hasUnit() && Step.isNumber(change.before().leaf()));
    }

    /** Whether there is nothing to choose from, but a list of its values. */
    public boolean mustListValues() {
        return hasFewValues()
                && !change.isPossible(Treatment.KEEP)
                && !addsCollection()
                && conversions().stream().noneMatch(Options::isTable);
    }

    /** The old values to ask about; null is "unset". A constant that both enums have is left out, if another is gone. */
    public List<@Nullable String> oldValues() {
        Shape old = change.before().leaf();
        List<String> all = ChoiceEvidence.valuesOf(old);
        List<String> gone = all.stream()
                .filter(value -> !ChoiceEvidence.valuesOf(change.now().leaf()).contains(value))
                .toList();
        Set<@Nullable String> values = new LinkedHashSet<>(gone.isEmpty() ? all : gone);
        if (!hasFewValues()) {
            change.before().text().ifPresent(values::add);
        }
        if (change.before().mayBeUnset() && !(target() instanceof Shape.OptionalOf)) {
            values.add(null);
        }
        return new ArrayList<>(values);
    }

    /** The values that an old one can become without typing; null is "unset". */
    public List<@Nullable String> newValues() {
        Set<@Nullable String> values =
                new LinkedHashSet<>(ChoiceEvidence.valuesOf(change.now().leaf()));
        if (values.isEmpty() && !addsCollection()) {
            change.now().text().ifPresent(values::add);
        }
        if (target() instanceof Shape.OptionalOf) {
            values.add(null);
        }
        return new ArrayList<>(values);
    }

    /** Whether the new type has values beside {@link #newValues}. */
    public boolean hasOtherValues() {
        return ChoiceEvidence.valuesOf(change.now().leaf()).isEmpty() || addsCollection();
    }

    public String oldValue(String typed) {
        return valueOf(Leaves.innermost(change.before().type()), typed);
    }

    public String newValue(String typed) {
        return valueOf(target(), typed);
    }

    /** Double quotes keep outer blanks, and make an empty text. */
    private static String valueOf(Shape type, String typed) {
        String text = typed.startsWith("\"") && typed.endsWith("\"")
                ? Json.parse(typed).asString()
                : typed;
        Values.EXACT.canonical(type, ValueTable.read(type, text));
        return text;
    }

    /** The plainest conversion that does this. Text that is not listed is parsed, and any other such value is refused. */
    public Treatment.Steps withValues(List<ValueTable.Entry> given) {
        Shape old = change.before().leaf();
        List<ValueTable.Entry> entries = new ArrayList<>(given);
        ChoiceEvidence.valuesOf(old).stream()
                .filter(value -> given.stream().noneMatch(entry -> value.equals(entry.from())))
                .forEach(value -> entries.add(new ValueTable.Entry(value, value)));
        NavigableMap<String, String> renames = new TreeMap<>();
        entries.stream()
                .filter(entry -> !Objects.equals(entry.from(), entry.into()))
                .forEach(entry -> renames.put(String.valueOf(entry.from()), String.valueOf(entry.into())));
        boolean isOneToOne = hasFewValues()
                && entries.stream().allMatch(entry -> entry.from() != null && entry.into() != null)
                && entries.stream().map(ValueTable.Entry::into).distinct().count() == entries.size();
        Treatment.Steps plain = renames.isEmpty()
                ? Treatment.KEEP
                : Treatment.Steps.of(old instanceof Shape.Bool ? new Step.Negate() : new Step.Rename(renames));
        return isOneToOne && change.isPossible(plain)
                ? plain
                : checked(Treatment.Steps.of(
                        new ValueTable(entries, old == Scalar.STR && !addsCollection() ? new Parse() : null)));
    }
}
