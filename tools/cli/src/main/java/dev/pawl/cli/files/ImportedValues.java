package dev.pawl.cli.files;

import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.SettingVersion;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.KeyIndex;
import dev.pawl.internal.local.Parts;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The entries of a file as values of the registry's settings, with keys matched as Spring matches them. */
public final class ImportedValues {
    /**
     * One setting's value.
     *
     * @param name as the keys spell it, which may be a former one
     * @param entries those that give it, the first line first
     */
    public record Value(String name, Context when, String text, List<FileEntry> entries) {}

    /** A key that is no rule's, because it names no setting or a secret. */
    public record Foreign(int line, String cause) {
        @Override
        public String toString() {
            return "line " + line + ": " + cause;
        }
    }

    /** The first keys that get a suggestion, which costs a pass over all names. */
    private static final int SUGGESTIONS = 100;

    private record Part(FileEntry entry, KeyIndex.Match match) {}

    private record Given(String name, Context when, SettingVersion setting, List<Part> parts) {}

    public final List<Value> values = new ArrayList<>();

    /** By the key as it is written. */
    public final Map<String, Foreign> foreign = new LinkedHashMap<>();

    /** The values that Spring would read in another way. */
    public final List<String> unlikeSpring = new ArrayList<>();

    /** The maps whose keys the file has in another order than a rule will. */
    public final Set<String> reordered = new LinkedHashSet<>();

    private final FileErrors faults;
    private final List<SettingVersion> settings;
    private final List<Shape> types;
    private final Predicate<String> isFromBeforeAnOperation;

    /** The rule that an entry is for, and the path to a part of its value. YAML can spell one place with dots, or nested. */
    private record Place(String name, Context when, List<String> path) {}

    private final List<Given> found = new ArrayList<>();

    /** The values that are given in parts. A whole value is not here, so that the registry reports one that is given twice. */
    private final Map<Place, Given> inParts = new HashMap<>();

    private final Map<Place, Part> byPlace = new HashMap<>();

    private final List<Given> emptyMaps = new ArrayList<>();
    private final KeyIndex index;

    public ImportedValues(List<SettingVersion> settings, Predicate<String> isFromBeforeAnOperation, FileErrors faults) {
        this.isFromBeforeAnOperation = isFromBeforeAnOperation;
        this.settings = settings;
        this.faults = faults;
        this.types = settings.stream()
                .map(setting -> Internals.shapeOf(setting.type()))
                .toList();
        this.index = new KeyIndex(IntStream.range(0, settings.size())
                .mapToObj(position -> new KeyIndex.Target(namesOf(settings.get(position)), types.get(position)))
                .toList());
    }

    /** The name that a key spells, if it is that of a whole setting. Throws if it fits two. */
    public static Optional<String> nameSpeltBy(String key, List<SettingVersion> settings) {
        return new KeyIndex(settings.stream()
                        .map(setting -> new KeyIndex.Target(namesOf(setting), Scalar.STR))
                        .toList())
                .find(key)
                .map(KeyIndex.Match::name);
    }

    /** Whether a key leads to a setting, or to several. */
    boolean isKnown(String key) {
        try {
            return index.find(key).isPresent();
        } catch (PawlException several) {
            return true;
        }
    }

    /** Whether a key leads to a setting that could have this text. */
    boolean fits(String key, String text) {
        try {
            return index.find(key)
                    .map(match -> Values.GENEROUS.canonical(
                            types.get(match.position()), TextForm.read(types.get(match.position()), text)))
                    .isPresent();
        } catch (PawlException e) {
            return false;
        }
    }

    public void add(FileEntry entry, Context when) {
        try {
            index.find(entry.key())
                    .ifPresentOrElse(match -> take(new Part(entry, match), when), () -> noteUnknown(entry));
        } catch (PawlException e) {
            faults.add(entry.line(), Phrases.quote(entry.key()) + ": " + e.getMessage());
        }
    }

    /** Fills {@link #values}, once all entries are there. */
    public void build() {
        // In another document, an empty map adds nothing to one with entries.
        emptyMaps.forEach(this::firstInParts);
        found.forEach(this::build);
    }

    /** Returns the value that collects the parts of the same rule. That is the given one, if it is the first. */
    private Given firstInParts(Given value) {
        return inParts.computeIfAbsent(new Place(value.name(), value.when(), List.of()), place -> {
            found.add(value);
            return value;
        });
    }

    private void take(Part part, Context when) {
        KeyIndex.Match match = part.match();
        SettingVersion setting = settings.get(match.position());
        if (setting.isSecret()) {
            foreign.putIfAbsent(
                    part.entry().written(),
                    new Foreign(
                            part.entry().line(),
                            setting.name() + " is a secret, so the registry takes no value for it."));
            return;
        }
        ApplicationYaml.checkValue(part.entry());
        if (match.isWhole() && part.entry().isEmptyMap()) {
            Shape type = types.get(match.position()).present().plain();
            if (type instanceof Shape.Mapping) {
                emptyMaps.add(new Given(match.name(), when, setting, List.of(part)));
            } else if (!(type instanceof Shape.RecordOf)) {
                throw new PawlException("{} is not a value of type " + Phrases.brief(type)
                        + ". If that text is meant, put it in quotes.");
            }
            return;
        }
        Part earlier = byPlace.putIfAbsent(new Place(match.name(), when, match.path()), part);
        if (earlier != null && earlier.entry().value().equals(part.entry().value())) {
            return;
        } else if (earlier != null) {
            faults.add(
                    part.entry().line(),
                    Phrases.quote(part.entry().written()) + " has another value in line "
                            + earlier.entry().line() + ".");
        }
        Given value = new Given(match.name(), when, setting, new ArrayList<>(1));
        if (match.isWhole()) {
            value.parts().add(part);
            found.add(value);
        } else {
            firstInParts(value).parts().add(part);
        }
    }

    private void noteUnknown(FileEntry entry) {
        if (!entry.isEmptyMap() && !foreign.containsKey(entry.written())) {
            List<String> known = foreign.size() < SUGGESTIONS
                    ? settings.stream()
                            .flatMap(setting -> namesOf(setting).stream())
                            .toList()
                    : List.of();
            foreign.put(entry.written(), new Foreign(entry.line(), Reads.noSuchSetting(entry.written(), known)));
        }
    }

    private void build(Given given) {
        String name = given.name();
        SettingVersion setting = given.setting();
        List<FileEntry> entries = given.parts().stream().map(Part::entry).toList();
        KeyIndex.Match first = given.parts().get(0).match();
        if (!name.equals(setting.name()) && isFromBeforeAnOperation.test(name)) {
            // The text has the type and the meaning that the name had, and the registry converts or refuses it.
            if (first.isWhole()) {
                values.add(new Value(name, given.when(), entries.get(0).value(), entries));
            } else {
                faults.add(
                        entries.get(0).line(),
                        name
                                + " is a name from before an upgrade operation, so it takes only a whole value. Write the parts under "
                                + setting.name() + ", in its meaning.");
            }
            return;
        }
        Shape type = types.get(first.position());
        try {
            Json value = valueOf(given, type);
            Set<String> keys = new HashSet<>();
            for (FileEntry entry : entries) {
                faults.attempt(entry.line(), () -> {
                    ApplicationYaml.checkKeys(entry, () -> keys.isEmpty() ? collectKeys(value, keys) : keys);
                    return entry;
                });
            }
            if (type.present().plain() instanceof Shape.Mapping
                    && entries.size() > 1
                    && !value.toString()
                            .equals(Values.EXACT.canonical(type, value).toString())) {
                reordered.add(setting.name());
            }
            values.add(new Value(name, given.when(), TextForm.write(type, value), entries));
        } catch (PawlException e) {
            faults.add(
                    entries.get(0).line(),
                    setting.name() + " takes values of type " + Phrases.brief(type) + ". " + e.getMessage());
        }
    }

    /** Text stays as it is written. A number that only Spring can read, such as 1_000, is read as Spring reads it. */
    private Json valueOf(Given given, Shape type) {
        boolean hasText =
                !type.mapLeaves(leaf -> leaf == Scalar.STR ? Scalar.CHAR : leaf).equals(type.mapLeaves(leaf -> leaf));
        for (Part part : given.parts()) {
            String written = part.entry().value();
            String springs = ApplicationYaml.asSpringReads(part.entry());
            if (written.equals("null") && type.equals(new Shape.OptionalOf(Scalar.STR))) {
                unlikeSpring.add("line " + part.entry().line() + ": null means no value, and Spring reads it as text");
            } else if (hasText && !springs.equals(written)) {
                unlikeSpring.add("line " + part.entry().line() + ": " + written + ", which Spring reads as " + springs
                        + " unless it is in quotes");
            } else if (PlainYaml.isOctal(written, springs)) {
                throw new PawlException(
                        "Spring reads " + written + " as " + springs + ". Write the number with no zero before it.");
            }
        }
        try {
            return valueOf(given, type, FileEntry::value);
        } catch (PawlException asWritten) {
            if (hasText) {
                throw asWritten;
            }
            return valueOf(
                    given,
                    type,
                    entry -> PlainYaml.isNumberOnlyInYaml(entry.value())
                            ? ApplicationYaml.asSpringReads(entry)
                            : entry.value());
        }
    }

    private static Json valueOf(Given given, Shape type, Function<FileEntry, String> text) {
        Parts parts = new Parts(/* textIsLiteral= */ false);
        given.parts().forEach(part -> parts.add(part.match(), part.entry().key(), text.apply(part.entry())));
        return parts.build(
                type,
                () -> given.setting().isComputed()
                        ? Json.Null.INSTANCE
                        : TextForm.read(type, given.setting().defaultValue()));
    }

    /** With every end of a key that follows a dot, since a key may be made of several in the file. */
    private static Set<String> collectKeys(Json value, Set<String> keys) {
        keys.add("");
        if (value instanceof Json.Obj object) {
            object.members().forEach((key, member) -> {
                for (int dot = key.length(); dot >= 0; ) {
                    dot = key.lastIndexOf('.', dot - 1);
                    keys.add(key.substring(dot + 1));
                }
                collectKeys(member, keys);
            });
        } else if (value instanceof Json.Arr array) {
            array.items().forEach(item -> collectKeys(item, keys));
        }
        return keys;
    }

    private static List<String> namesOf(SettingVersion setting) {
        return Stream.concat(Stream.of(setting.name()), setting.aliases().stream())
                .toList();
    }
}
