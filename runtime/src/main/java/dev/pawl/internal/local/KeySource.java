package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One place that overrides or local defaults can come from. */
public final class KeySource {
    /** What stands under a key. Only formats such as YAML have anything but text. */
    public enum Form {
        TEXT,
        /** It unsets a setting that can be unset, and is empty text to any other. */
        NULL,
        /** Only the running application knows the value, as for a placeholder that it expands. */
        UNKNOWN
    }

    /**
     * Some text, and the words for where it was found.
     *
     * @param fromSystem whether the locale has decoded it
     */
    public record Entry(String text, Form form, String origin, boolean fromSystem) {
        public Entry(String text, Form form, String origin) {
            this(text, form, origin, false);
        }

        Entry(String text, String origin) {
            this(text, Form.TEXT, origin);
        }
    }

    private static final int LONGEST_VALUE = 200;

    private final UnaryOperator<String> keyOf;
    private final UnaryOperator<String> keyToWrite;
    private final Function<List<String>, Map<String, Entry>> entries;

    /** False where a framework reads the text first. */
    private final boolean isReadByPawl;

    private @Nullable KeySource asWritten;

    private KeySource(
            UnaryOperator<String> keyOf,
            UnaryOperator<String> keyToWrite,
            boolean isReadByPawl,
            Function<List<String>, Map<String, Entry>> entries) {
        this.isReadByPawl = isReadByPawl;
        this.keyOf = keyOf;
        this.keyToWrite = keyToWrite;
        this.entries = entries;
    }

    public static KeySource systemProperties() {
        return new KeySource(UnaryOperator.identity(), UnaryOperator.identity(), true, settings -> {
            Map<String, Entry> entries = new TreeMap<>();
            Properties properties = System.getProperties();
            for (String key : properties.stringPropertyNames()) {
                entries.put(
                        key, new Entry(properties.getProperty(key, ""), Form.TEXT, "the system property " + key, true));
            }
            return entries;
        });
    }

    public static KeySource environment(Map<String, String> variables) {
        Map<String, Entry> entries = new TreeMap<>();
        variables.forEach(
                (key, text) -> entries.put(key, new Entry(text, Form.TEXT, "the environment variable " + key, true)));
        return new KeySource(Names::upperSnake, Names::upperSnake, true, settings -> entries);
    }

    /** Entries that a tool has read. {@code spelling} gives the key that a name has there. */
    public static KeySource of(Map<String, Entry> entries, UnaryOperator<String> spelling) {
        return new KeySource(spelling, spelling, true, settings -> entries);
    }

    /** As {@link #of(Map, UnaryOperator)}, where people write other keys than the entries have. */
    public static KeySource of(
            Map<String, Entry> entries, UnaryOperator<String> keyOf, UnaryOperator<String> keyToWrite) {
        return new KeySource(keyOf, keyToWrite, false, settings -> entries);
    }

    /** A source of the application's own. */
    public static KeySource of(
            Function<List<String>, Map<String, String>> texts,
            UnaryOperator<String> originOf,
            UnaryOperator<String> keyToWrite) {
        return new KeySource(UnaryOperator.identity(), keyToWrite, false, settings -> {
            Map<String, String> given = texts.apply(settings);
            // Any other map's order may change from run to run.
            Map<String, Entry> entries = given instanceof LinkedHashMap ? new LinkedHashMap<>() : new TreeMap<>();
            given.forEach((key, text) -> entries.put(key, new Entry(requireNonNull(text, key), originOf.apply(key))));
            return entries;
        });
    }

    /** Reads the file now; throws with each line that is malformed or repeats a key. */
    public static KeySource file(Path path) {
        PropertiesFile file = PropertiesFile.read(path);
        SortedMap<Integer, String> faults = new TreeMap<>(file.faults());
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (PropertiesFile.Entry entry : file.entries()) {
            if (PropertiesFile.PROFILE_KEY.matcher(entry.key()).matches()) {
                faults.put(
                        entry.line(),
                        "Spring applies the entries around " + Phrases.brief(entry.key())
                                + " only under a condition, such as a profile, but Pawl would always apply them. Put those that should count in a file of their own.");
            } else if (entries.put(
                            entry.key(),
                            new Entry(entry.value(), entry.key() + " in " + path + ", line " + entry.line()))
                    != null) {
                faults.put(entry.line(), "The key " + Phrases.quote(entry.key()) + " appears twice. Keep one.");
            }
        }
        if (!faults.isEmpty()) {
            throw new PawlException("Cannot use the values in " + path + "." + Phrases.byLine(faults));
        }
        return of(entries, UnaryOperator.identity());
    }

    /** Says where to find the keys as they are written, if this source has the values of a finished config object. */
    public KeySource writtenAs(KeySource keys) {
        asWritten = keys;
        return this;
    }

    Map<String, Entry> writtenEntriesFor(List<String> names) {
        return requireNonNullElse(asWritten, this).entriesFor(names);
    }

    /** The key under which this source has a setting of that name. */
    String keyOf(String name) {
        return keyOf.apply(name);
    }

    /**
     * The key that a user should write for a setting. It may differ from {@link #keyOf}, as in a Spring application.
     */
    String keyToWrite(String name) {
        return keyToWrite.apply(name);
    }

    /** The line that gives a setting a value here, unless that would be long, or would need escapes or a framework's own syntax. */
    Optional<String> lineFor(Definition setting, Json value) {
        Shape type = setting.type().present().plain();
        String text = TextForm.write(setting.type(), value);
        if (!isReadByPawl && value instanceof Json.Str && (type == Scalar.DURATION || type == Scalar.PERIOD)) {
            text = ((Scalar) type).parse(text).toString();
        }
        boolean isSimple = isReadByPawl
                || !(value instanceof Json.Arr || value instanceof Json.Obj || value == Json.Null.INSTANCE);
        boolean needsEscapes =
                text.contains("\\") || !Characters.isPrintable(text) || !text.equals(Characters.trim(text));
        return isSimple && !needsEscapes && text.length() <= LONGEST_VALUE
                ? Optional.of(keyToWrite(setting.name()) + "=" + text)
                : Optional.empty();
    }

    Map<String, Entry> entriesFor(List<String> settings) {
        return entries.apply(settings);
    }
}
