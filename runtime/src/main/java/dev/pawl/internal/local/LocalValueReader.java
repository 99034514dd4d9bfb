package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.LocalValueFinder.Found;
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
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes one setting's value from what a source has under its names. A value under a former name is converted. */
final class LocalValueReader {
    /** The entries of one source that spell one name of a setting. */
    record Given(KeySource.Entry first, Parts parts) {}

    private final Proposal declared;
    private final Definition setting;
    private final Lineage lineage;
    private final String currentKey;
    private final Role role;
    private final int rank;
    private final Consumer<String> warn;

    LocalValueReader(LocalValueFinder.Wanted wanted, KeySource source, int rank, Role role, Consumer<String> warn) {
        this.declared = wanted.code();
        this.setting = declared.definition();
        this.lineage = wanted.lineage();
        this.currentKey = source.keyToWrite(setting.name());
        this.rank = rank;
        this.role = role;
        this.warn = warn;
    }

    /** The value under the setting's names, which must all give the same. */
    Found agreed(Map<String, Given> byName, Supplier<Json> beneath) {
        Found found = null;
        for (String name : lineage.latest().names()) {
            Given each = byName.get(name);
            if (each == null) {
                continue;
            } else if (!name.equals(setting.name())) {
                checkFormerName(name, each.first());
            }
            Found value = read(name, each, beneath);
            if (found != null && !found.value().equals(value.value())) {
                throw each.first().refusal("It contradicts " + found.origin() + ". Keep only " + currentKey + ".");
            }
            found = requireNonNullElse(found, value);
        }
        return requireNonNull(found);
    }

    private void checkFormerName(String name, KeySource.Entry entry) {
        Optional<Version> since = lineage.upgradeSince(name);
        since.filter(operation -> !FormerText.canUpgrade(lineage, declared.operations(), name, operation))
                .ifPresent(operation -> {
                    throw entry.refusal("That is a former name of " + setting.name()
                            + ", whose values changed their meaning in version " + operation + ". Use "
                            + currentKey
                            + ", with a value of type " + setting.type() + ".");
                });
        warn.accept((role == Role.DEFAULT ? "A " : "An ") + role.noun + " uses a former name: " + entry.origin()
                + ". Rename it to " + currentKey
                + (since.isEmpty() ? "." : ", and convert its value as version " + since.get() + " does."));
    }

    private Found read(String name, Given each, Supplier<Json> beneath) {
        Function<Definition, Json> reader = version -> version.version()
                        .equals(lineage.latest().version())
                ? setting.checkValue(type -> withUnits(each.parts(), lineage).build(type, beneath))
                : version.checkValue(type -> each.parts().build(type, () -> asAt(version, lineage, beneath.get())));
        try {
            Json value = FormerText.readLocal(lineage, declared.operations(), name, reader);
            if (name.equals(setting.name())
                    && each.parts().isWhole()
                    && !each.first().text().startsWith("[")
                    && FormerText.readAsBefore(lineage, reader)
                            .filter(old -> !old.equals(value))
                            .isPresent()) {
                warn.accept(each.first().origin() + " is read as a value of type " + Phrases.brief(setting.type())
                        + ", and meant another before a conversion. To leave no doubt, write it as JSON in brackets.");
            }
            Json inOrder = Eras.attempt(() -> each.parts().build(setting.type(), beneath))
                    .filter(written ->
                            Values.EXACT.canonical(setting.type(), written).equals(value))
                    .orElse(value);
            return new Found(value, inOrder, each.first().origin(), rank);
        } catch (PawlException e) {
            throw each.first()
                    .refusal(
                            setting.is(Mark.SECRET)
                                    ? setting.name() + " takes values of type " + Phrases.brief(setting.type())
                                            + ". The value does not fit that type. It is not shown, because it is a secret."
                                    : String.valueOf(e.getMessage()));
        }
    }

    /** The value that parts from an earlier version are laid over, in that version's meaning. */
    private static Json asAt(Definition version, Lineage lineage, Json value) {
        Json earlier = new Eras(lineage)
                .earlierValuesOf(new StoredRule(Conditions.NONE, value, Map.of()))
                .get(lineage.upgrades().higherKey(version.version()));
        // No method runs backwards, but a list replaces what lies beneath it, and the default is known for each
        // version.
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

    /** A size takes a bare number for bytes, which it is not if it is from before the setting had a unit. */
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
