package dev.pawl.cli.files;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An application's own YAML file, as the entries that a properties file would have. */
final class ApplicationYaml {
    private ApplicationYaml() {}

    /** The entries of each document. */
    static List<List<FileEntry>> read(FileErrors faults) {
        List<List<FileEntry>> documents = new ArrayList<>();
        for (Yaml document : YamlReader.read(faults, share -> {}).orElse(List.of())) {
            Map<String, Yaml.Entry> keys =
                    faults.attempt(document.line(), document::asEntries).orElse(Map.of());
            List<FileEntry> entries = new ArrayList<>();
            if (keys.containsKey(RuleFile.MARK)) {
                faults.add(keys.get(RuleFile.MARK).line(), "This is what pawl dump writes. Use pawl apply.");
            } else {
                keys.forEach((key, entry) ->
                        flatten(key, null, entry.line(), new FileEntry.Source(entry.value(), List.of(entry)), entries));
            }
            documents.add(entries);
        }
        return documents;
    }

    /** {@code list} is the key of the outermost list that the value is in. */
    private static void flatten(
            String key, @Nullable String list, int line, FileEntry.Source source, List<FileEntry> entries) {
        if (source.value() instanceof Yaml.Entries map && !map.entries().isEmpty()) {
            for (Yaml.Entry entry : map.entries().values()) {
                List<Yaml.Entry> keys = new ArrayList<>(source.keys());
                keys.add(entry);
                flatten(
                        key + "." + entry.key(),
                        list,
                        entry.line(),
                        new FileEntry.Source(entry.value(), keys),
                        entries);
            }
        } else if (source.value() instanceof Yaml.Items items && !items.items().isEmpty()) {
            for (int i = 0; i < items.items().size(); i++) {
                Yaml item = items.items().get(i);
                flatten(
                        key + "[" + i + "]",
                        requireNonNullElse(list, key),
                        item.line(),
                        new FileEntry.Source(item, source.keys()),
                        entries);
            }
        } else {
            entries.add(new FileEntry(
                    key,
                    source.value() instanceof Yaml.Text text ? text.text() : "",
                    line,
                    requireNonNullElse(list, key),
                    source));
        }
    }

    /** Throws if the entry has no value that a setting could take. */
    static void checkValue(FileEntry entry) {
        Yaml value = entry.yaml() == null ? null : entry.yaml().value();
        if (value instanceof Yaml.Unreadable unreadable) {
            throw new PawlException(unreadable.cause());
        } else if (value instanceof Yaml.Text text
                && text.isNull()
                && !text.text().isEmpty()) {
            throw new PawlException(text.text()
                    + " could be text, empty text or no value. Put what is meant in quotes, or remove the line.");
        }
    }

    /** Throws if a key with an index in it, such as {@code items[0]}, has become another key of a map. */
    static void checkKeys(FileEntry entry, Supplier<Set<String>> keysInValue) {
        for (Yaml.Entry key :
                entry.yaml() == null ? List.<Yaml.Entry>of() : entry.yaml().keys()) {
            String dotted = key.key().replace("]", "").replace('[', '.');
            if (key.key().indexOf('[') > 0 && keysInValue.get().contains(dotted)) {
                throw new PawlException("The key " + Phrases.quote(key.key()) + " would become " + Phrases.quote(dotted)
                        + ". Write that if it is meant, or give the whole map as JSON in quotes.");
            }
        }
    }

    static String asSpringReads(FileEntry entry) {
        return entry.yaml() != null && entry.yaml().value() instanceof Yaml.Text scalar && scalar.plain()
                ? PlainYaml.asSpringReads(entry.value())
                : entry.value();
    }
}
