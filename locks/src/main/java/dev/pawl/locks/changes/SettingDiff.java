package dev.pawl.locks.changes;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.conversion.Parse;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.AttributeChange;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.FormerText;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import dev.pawl.locks.history.History;
import dev.pawl.version.Version;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one setting differs between two locks.
 *
 * @param before null if it is new
 * @param after null if the new lock does not have it at all
 * @param isSource whether another setting is made from it
 */
record SettingDiff(@Nullable LockedSetting before, @Nullable LockedSetting after, boolean isSource) {
    enum Kind {
        /** The new lock lacks versions that the old one has. Nothing else can then be said. */
        HISTORY_LOST,
        /** It is made from other settings. */
        MERGED,
        CONVERTED,
        RENAMED,
        NEW_DEFAULT,
        RETIRED,
        OTHER,
        NEW
    }

    /** What a change asks of somebody: of those who keep config files, or of those who roll back. */
    enum Consequence {
        FORMER_KEY(
                true,
                "A former key is still read, in its old unit, with a warning. Change it once you will no longer roll back, because the old build does not know the new key"),
        SAME_KEY_OLD_FORM(
                true,
                "These keep their keys, and a value in the old form is still read. Write it in the new form once you will no longer roll back"),
        SAME_KEY_NEW_MEANING(
                true,
                "These keep their keys, but an old value in a file may be read in another way, or refused. Convert it yourself when you deploy"),
        MUST_FIT_ONCE_CONVERTED(
                true,
                "A converted value must fit its new type. One that does not stops the start, in a file or in a rule"),
        MAY_NOT_FIT(
                true,
                "These no longer take every value that they did. One that does not fit stops the start, in a file or in a rule"),
        NEEDS_LOCAL_VALUE(true, "These are secrets now, so give them to each instance, and remove their rules"),
        KEYS_OF_SOURCES(
                true,
                "Until you give these under their own keys, they are made from the keys of their sources, with a warning"),
        UNREAD_KEY(true, "These keys are no longer read, unless another module has taken them over"),
        FOLLOWS_RENAME(false, "The old build finds a renamed setting under its old name, with the same rules"),
        FOLLOWS_CONVERSION(
                false,
                "The old build reads a converted setting in its old form. Where a new value has no exact old form, it keeps the value that it had"),
        FROZEN(
                false,
                "The old build reads these as they were at the deploy, because an upgrade method does not run backwards"),
        READS_SOURCES(
                false,
                "The old build reads the sources of these. A merge runs once, so a later change to either side does not reach the other"),
        READS_NEW_DEFAULT(
                false,
                "The old build reads the new default of these, unless it uses `ownDefaults()` or the Spring Boot starter"),
        SKIPS_RULES(false, "The old build skips each rule of these that its type or its features do not allow");

        final boolean isForFiles;

        final String markdown;

        Consequence(boolean isForFiles, String markdown) {
            this.isForFiles = isForFiles;
            this.markdown = markdown;
        }

        /** False for what holds of every rename or conversion, since those have lists of their own. */
        boolean listsNames() {
            return this != FORMER_KEY
                    && this != MUST_FIT_ONCE_CONVERTED
                    && this != FOLLOWS_RENAME
                    && this != FOLLOWS_CONVERSION;
        }
    }

    private static final Set<String> TOLD_ELSEWHERE = Set.of("name", "aliases", "default");

    Definition was() {
        return requireNonNull(before).latest();
    }

    Definition is() {
        return requireNonNull(after).latest();
    }

    String name() {
        return (after == null ? was() : is()).name();
    }

    private Lineage lineage() {
        return requireNonNull(after).lineage();
    }

    /** Empty if nothing has changed. */
    Set<Kind> kinds() {
        if (before != null && (after == null || !History.keeps(after, before))) {
            return EnumSet.of(Kind.HISTORY_LOST);
        }
        boolean wasInUse = before != null && !before.retired();
        if (requireNonNull(after).retired()) {
            return wasInUse ? EnumSet.of(Kind.RETIRED) : Set.of();
        } else if (!wasInUse) {
            return sources().isEmpty() ? EnumSet.of(Kind.NEW) : EnumSet.of(Kind.MERGED, Kind.NEW);
        }
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        addIf(!sources().isEmpty(), Kind.MERGED, kinds);
        addIf(operation().isPresent(), Kind.CONVERTED, kinds);
        addIf(!was().name().equals(is().name()), Kind.RENAMED, kinds);
        addIf(hasNewDefault(), Kind.NEW_DEFAULT, kinds);
        addIf(!otherChanges().isEmpty(), Kind.OTHER, kinds);
        return kinds;
    }

    private static <T> void addIf(boolean condition, T item, Set<T> set) {
        if (condition) {
            set.add(item);
        }
    }

    /** The settings that it has been made from since the old version. */
    List<String> sources() {
        return Merge.allIn(is()).stream()
                .filter(merge -> before == null || Versions.isBelow(was().version(), merge.at()))
                .flatMap(merge -> merge.names().stream())
                .distinct()
                .toList();
    }

    /** The first operation since the old version. */
    private Optional<Version> operation() {
        return Optional.ofNullable(lineage().upgrades().higherKey(was().version()));
    }

    boolean isByMethod() {
        return operation()
                .filter(first -> !new Eras(lineage()).convertsFrom(first))
                .isPresent();
    }

    /** An old value in the new meaning; empty if it is refused, or a method converts it. */
    private Optional<Json> converted(Json value) {
        if (isByMethod()) {
            return Optional.empty();
        }
        return Eras.attempt(() -> Values.EXACT.canonical(
                is().type(),
                operation()
                        .map(first -> new Eras(lineage()).toPresent(first, value))
                        .orElse(value)));
    }

    /** Where a method converts the values, the two defaults cannot be compared. */
    private boolean hasNewDefault() {
        return !was().hasLocalDefault()
                && !is().hasLocalDefault()
                && !isByMethod()
                && !converted(was().defaultValue()).equals(Optional.of(is().defaultValue()));
    }

    /** The old version, with its default in the new meaning if it has one there. */
    Definition wasInNewTerms() {
        return converted(was().defaultValue()).map(is()::withDefault).orElse(was());
    }

    /** What the old default becomes. Another value is added where that is zero, negative or unset, and so shows no unit. */
    Map<String, String> examples() {
        Json fallback = was().defaultValue();
        boolean showsUnit =
                fallback instanceof Json.Num number ? number.value().signum() > 0 : !(fallback instanceof Json.Null);
        Stream<Json> plain = Stream.of("90", "true")
                .flatMap(text ->
                        Eras.attempt(() -> Values.EXACT.canonical(was().type(), TextForm.read(was().type(), text)))
                                .stream())
                .limit(showsUnit ? 0 : 1);
        Map<String, String> examples = new LinkedHashMap<>();
        Stream.concat(plain, Stream.of(fallback).filter(value -> !(value instanceof Json.Null)))
                .forEach(value -> converted(value)
                        .ifPresent(next ->
                                examples.put(TextForm.write(was().type(), value), TextForm.write(is().type(), next))));
        return examples;
    }

    /** A conversion tells of its type itself. */
    List<AttributeChange> otherChanges() {
        return AttributeChange.between(was(), is()).stream()
                .map(AttributeChange.class::cast)
                .filter(change -> !TOLD_ELSEWHERE.contains(change.attribute())
                        && !(change.attribute().equals("type") && operation().isPresent()))
                .toList();
    }

    Set<Consequence> consequences() {
        Set<Kind> kinds = kinds();
        Set<Consequence> all = EnumSet.noneOf(Consequence.class);
        addIf(kinds.contains(Kind.RETIRED) && !isSource, Consequence.UNREAD_KEY, all);
        addIf(kinds.contains(Kind.MERGED), Consequence.KEYS_OF_SOURCES, all);
        addIf(kinds.contains(Kind.MERGED), Consequence.READS_SOURCES, all);
        if (kinds.contains(Kind.HISTORY_LOST)
                || kinds.contains(Kind.NEW)
                || kinds.contains(Kind.RETIRED)
                || kinds.isEmpty()) {
            return all;
        }
        boolean isConverted = kinds.contains(Kind.CONVERTED);
        boolean isRenamed = kinds.contains(Kind.RENAMED);
        addIf(isRenamed, Consequence.FORMER_KEY, all);
        addIf(isConverted, Consequence.MUST_FIT_ONCE_CONVERTED, all);
        addIf(
                !isRenamed && isConverted,
                readsOldForm() ? Consequence.SAME_KEY_OLD_FORM : Consequence.SAME_KEY_NEW_MEANING,
                all);
        addIf(!isConverted && !Subtyping.isSubtype(was().type(), is().type()), Consequence.MAY_NOT_FIT, all);
        addIf(is().is(Mark.SECRET) && !was().is(Mark.SECRET), Consequence.NEEDS_LOCAL_VALUE, all);
        addIf(isRenamed && !isConverted, Consequence.FOLLOWS_RENAME, all);
        addIf(isConverted, isByMethod() ? Consequence.FROZEN : Consequence.FOLLOWS_CONVERSION, all);
        addIf(!isConverted && kinds.contains(Kind.NEW_DEFAULT), Consequence.READS_NEW_DEFAULT, all);
        addIf(
                (!isConverted && !Subtyping.isSubtype(is().type(), was().type()))
                        || !was().features().containsAll(is().features()),
                Consequence.SKIPS_RULES,
                all);
        return all;
    }

    /**
     * Whether an old file's value under the same key is read as its converted value. Only a bare number or a text that has
     * become a typed value cannot be mistaken for a new one, and each example must bear that out.
     */
    private boolean readsOldForm() {
        return lineage().conversions().tailMap(was().version(), false).values().stream()
                        .flatMap(Conversion::unlistedSteps)
                        .allMatch(step -> step instanceof Step.Unit || step instanceof Parse)
                && !examples().isEmpty()
                && examples().entrySet().stream()
                        .allMatch(example -> Eras.attempt(() -> FormerText.readLocal(
                                        lineage(),
                                        Map.of(),
                                        is().name(),
                                        version -> version.checkValue(type -> TextForm.read(type, example.getKey()))))
                                .map(value -> TextForm.write(is().type(), value))
                                .equals(Optional.of(example.getValue())));
    }
}
