package dev.pawl.internal.local;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.KeyFinding.Kind;
import dev.pawl.internal.local.LocalValueFinder.Role;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.FormerText;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Values;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes one setting's value from what a source has under its names. A value under a former name is converted. */
final class LocalValueReader {
    /** The entries of one source that spell one name of a setting, and the origin of the first. */
    record Given(String origin, Parts parts) {}

    private final Proposal declared;
    private final Definition setting;
    private final Lineage lineage;
    private final KeySource source;
    private final Role role;
    private final int rank;
    private final Consumer<KeyFinding> findings;

    LocalValueReader(
            LocalValueFinder.Wanted wanted, KeySource source, int rank, Role role, Consumer<KeyFinding> findings) {
        this.declared = wanted.code();
        this.setting = declared.definition();
        this.lineage = wanted.lineage();
        this.source = source;
        this.rank = rank;
        this.role = role;
        this.findings = findings;
    }

    /** The value under the setting's names, which must all give the same. It is empty after an error. */
    Optional<Found> agreed(Map<String, Given> byName, Supplier<Json> beneath) {
        List<Found> values = new ArrayList<>();
        for (String name : lineage.latest().names()) {
            Given each = byName.get(name);
            if (each != null && (name.equals(setting.name()) || acceptsFormerName(name, each))) {
                Optional<Found> read = read(name, each, beneath);
                if (!name.equals(setting.name())) {
                    reportFormerName(name, each, read);
                }
                read.filter(value -> values.isEmpty() || agree(values.get(0), value, each))
                        .ifPresent(values::add);
            }
        }
        return values.size() < byName.size()
                ? Optional.empty()
                : values.stream().min(Comparator.comparing(Found::isKnown));
    }

    private String currentKey() {
        return source.keyToWrite(setting.name());
    }

    private boolean agree(Found first, Found other, Given each) {
        boolean differ = first.isKnown() && other.isKnown() && !first.value().equals(other.value());
        if (differ) {
            refuse(Kind.BAD_VALUE, each, "It contradicts " + first.origin() + ". Keep only " + currentKey() + ".");
        }
        return !differ;
    }

    private boolean acceptsFormerName(String name, Given each) {
        Optional<Version> since = lineage.upgradeSince(name);
        if (since.isPresent() && !FormerText.canUpgrade(lineage, declared.operations(), name, since.get())) {
            refuse(
                    Kind.MISSING_METHOD,
                    each,
                    "That is a former name of " + setting.name() + ", whose values changed their meaning in version "
                            + since.get() + ". Use " + currentKey() + ", with a value of type " + setting.type() + ".");
            return false;
        }
        return true;
    }

    private void reportFormerName(String name, Given each, Optional<Found> value) {
        String conversion = lineage.upgradeSince(name)
                .map(since -> value.filter(found -> found.isKnown() && !setting.is(Mark.SECRET))
                        .flatMap(found -> source.lineFor(setting, found.inOrder()))
                        .map(line -> ", and convert its value: " + line)
                        .orElse(", and convert its value as version " + since + " does."))
                .orElse(".");
        report(
                Kind.FORMER_KEY,
                each,
                (role == Role.DEFAULT ? "A " : "An ") + role.noun + " uses a former name: " + each.origin()
                        + ". Rename it to " + currentKey() + conversion);
    }

    private Optional<Found> read(String name, Given each, Supplier<Json> beneath) {
        Parts parts = each.parts();
        if (!parts.areKnown()) {
            return Optional.of(new Found(Found.UNKNOWN, Found.UNKNOWN, parts.keys(), each.origin(), rank));
        }
        Function<Definition, Json> reader =
                version -> version.version().equals(lineage.latest().version())
                        ? setting.checkValue(type -> withUnits(parts, lineage).build(type, beneath))
                        : version.checkValue(type -> parts.build(type, () -> asAt(version, lineage, beneath.get())));
        try {
            Json value = FormerText.readLocal(lineage, declared.operations(), name, reader);
            if (!lineage.conversions().isEmpty() && lineage.upgradeSince(name).isEmpty()) {
                reportOtherMeaning(name, each, value, reader);
            }
            Json inOrder = Eras.attempt(() -> parts.build(setting.type(), beneath))
                    .filter(written ->
                            Values.EXACT.canonical(setting.type(), written).equals(value))
                    .orElse(value);
            return Optional.of(new Found(value, inOrder, parts.keys(), each.origin(), rank));
        } catch (PawlException e) {
            refuse(Kind.BAD_VALUE, each, KeyFinding.refusalOf(setting, e));
            return Optional.empty();
        }
    }

    /** Warns if a value could be from before or after a conversion, because the setting has kept its name. */
    private void reportOtherMeaning(String name, Given each, Json value, Function<Definition, Json> reader) {
        if (!Eras.attempt(() -> reader.apply(lineage.latest())).equals(Optional.of(value))) {
            report(Kind.OLD_FORM, each, each.origin() + " is written as it was before a conversion.");
        }
        if (name.equals(setting.name())
                && each.parts().isPlainText()
                && FormerText.readAsBefore(lineage, reader)
                        .filter(old -> !old.equals(value))
                        .isPresent()) {
            report(
                    Kind.DOUBTFUL_VALUE,
                    each,
                    each.origin() + " is read as a value of type " + Phrases.brief(setting.type())
                            + ", and meant another before a conversion. To leave no doubt, write it as JSON in brackets.");
        }
    }

    private void refuse(Kind kind, Given each, String cause) {
        report(kind, each, each.origin() + ": " + cause);
    }

    private void report(Kind kind, Given each, String message) {
        findings.accept(new KeyFinding(kind, role, setting.name(), each.parts().keys(), message));
    }

    /**
     * The base value for keys that give only parts of a value, converted to the version that those keys are written
     * for.
     */
    private static Json asAt(Definition version, Lineage lineage, Json value) {
        if (value.equals(Found.UNKNOWN)) {
            return value;
        }
        Json earlier = new Eras(lineage)
                .earlierValuesOf(new StoredRule(Conditions.NONE, value, Map.of()))
                .get(lineage.upgrades().higherKey(version.version()));
        // An upgrade method cannot convert the base value back. A list needs no base value, and each version has its
        // own default.
        if (earlier == null
                && !lineage.conversions()
                        .keySet()
                        .containsAll(lineage.upgrades()
                                .tailMap(version.version(), false)
                                .keySet())
                && (version.defaultValue() instanceof Json.Arr
                        || value.equals(lineage.latest().defaultValue()))) {
            return version.defaultValue();
        } else if (earlier == null) {
            throw new PawlException("It is part of a value that has no exact form in version " + version.version()
                    + ". Write it as a part of " + lineage.latest().name() + ", in the present meaning.");
        }
        return earlier;
    }

    /** Gives bare numbers their old unit. A size would otherwise read them as bytes. */
    private static Parts withUnits(Parts parts, Lineage lineage) {
        if (lineage.conversions().values().stream().anyMatch(Conversion::givesUnit)
                && hasSize(lineage.latest().type())
                && parts.hasBareNumber()) {
            throw new PawlException("A number has no unit, and "
                    + lineage.latest().name() + " has not always counted bytes. Write the unit, as in 5MB or 5B.");
        }
        return parts;
    }

    private static boolean hasSize(Shape type) {
        return !type.mapLeaves(leaf -> leaf == Scalar.SIZE ? Scalar.STR : leaf).equals(type.mapLeaves(leaf -> leaf));
    }
}
