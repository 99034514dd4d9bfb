package dev.pawl.cli.files;

import dev.pawl.Context;
import dev.pawl.SettingVersion;
import dev.pawl.error.PawlException;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.KeyIndex;
import dev.pawl.internal.local.Parts;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The entries of a file as values of the registry's settings, with keys matched as Spring matches them. */
public final class ImportedValues {
    /**
     * One setting's value.
     *
     * @param name as the keys spell it, which may be a former one
     * @param entries those that give it, the first line first
     */
    public record Value(String name, Context when, String text, List<PropertiesFile.Entry> entries) {}

    /** The first keys that get a suggestion, which costs a pass over all names. */
    private static final int SUGGESTIONS = 100;

    private record Given(
            String name, Context when, SettingVersion setting, Parts parts, List<PropertiesFile.Entry> entries) {}

    public final List<Value> values = new ArrayList<>();
    private final FileErrors faults;

    /** Why each line that is no rule's is not: it names no setting, or a secret. */
    public final NavigableMap<Integer, String> foreign = new TreeMap<>();

    private final List<SettingVersion> settings;
    private final Predicate<String> isFromBeforeAnOperation;
    /** Parts by their name, and whole values by their position, so that the registry reports one that is given twice. */
    private final Map<List<Object>, Given> found = new LinkedHashMap<>();

    private final KeyIndex index;

    public ImportedValues(List<SettingVersion> settings, Predicate<String> isFromBeforeAnOperation, FileErrors faults) {
        this.isFromBeforeAnOperation = isFromBeforeAnOperation;
        this.settings = settings;
        this.faults = faults;
        this.index = new KeyIndex(settings.stream()
                .map(setting -> new KeyIndex.Target(namesOf(setting), shapeOf(setting)))
                .toList());
    }

    public void add(PropertiesFile.Entry entry, Context when) {
        try {
            index.find(entry.key()).ifPresentOrElse(match -> take(entry, when, match), () -> noteUnknown(entry));
        } catch (PawlException e) {
            faults.add(entry.line(), Phrases.quote(entry.key()) + ": " + e.getMessage());
        }
    }

    /** Fills {@link #values}, once all entries are there. */
    public void build() {
        found.values().forEach(this::build);
    }

    private void take(PropertiesFile.Entry entry, Context when, KeyIndex.Match match) {
        SettingVersion setting = settings.get(match.position());
        if (setting.isSecret()) {
            foreign.put(entry.line(), setting.name() + " is a secret, so the registry takes no value for it.");
            return;
        }
        Given given = found.computeIfAbsent(
                match.isWhole() ? List.of(found.size()) : List.of(match.name(), when),
                key -> new Given(
                        match.name(), when, setting, new Parts(/* textIsLiteral= */ false), new ArrayList<>()));
        given.parts().add(match, entry.key(), entry.value());
        given.entries().add(entry);
    }

    private void noteUnknown(PropertiesFile.Entry entry) {
        List<String> known = foreign.size() < SUGGESTIONS
                ? settings.stream()
                        .flatMap(setting -> namesOf(setting).stream())
                        .toList()
                : List.of();
        foreign.put(entry.line(), Reads.noSuchSetting(entry.key(), known));
    }

    private void build(Given given) {
        String name = given.name();
        SettingVersion setting = given.setting();
        if (!name.equals(setting.name()) && isFromBeforeAnOperation.test(name)) {
            // The text has the type and the meaning that the name had, and the registry converts or refuses it.
            if (given.parts().isWhole()) {
                values.add(new Value(name, given.when(), given.entries().get(0).value(), given.entries()));
            } else {
                faults.add(
                        given.entries().get(0).line(),
                        name
                                + " is a name from before an upgrade operation, so it takes only a whole value. Write the parts under "
                                + setting.name() + ", in its meaning.");
            }
            return;
        }
        Shape shape = shapeOf(setting);
        try {
            Json value = given.parts()
                    .build(
                            shape,
                            () -> setting.isComputed()
                                    ? Json.Null.INSTANCE
                                    : TextForm.read(shape, setting.defaultValue()));
            values.add(new Value(name, given.when(), TextForm.write(shape, value), given.entries()));
        } catch (PawlException e) {
            faults.add(
                    given.entries().get(0).line(),
                    setting.name() + " takes values of type " + Phrases.brief(shape) + ". " + e.getMessage());
        }
    }

    private static List<String> namesOf(SettingVersion setting) {
        return Stream.concat(Stream.of(setting.name()), setting.aliases().stream())
                .toList();
    }

    private static Shape shapeOf(SettingVersion setting) {
        return Shape.parse(setting.type().toString());
    }
}
