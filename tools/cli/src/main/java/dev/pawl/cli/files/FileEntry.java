package dev.pawl.cli.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One key and its text in a file to import.
 *
 * @param key as a properties file would have it
 * @param written the key that people see in the file, which is the same for all items of a YAML list
 * @param yaml how a YAML file has written it; null for any other
 */
public record FileEntry(
        String key,
        String value,
        int line,
        String written,
        @Nullable Source yaml) {
    /** A YAML value, with the keys that lead to it. */
    record Source(Yaml value, List<Yaml.Entry> keys) {}

    FileEntry(String key, String value, int line) {
        this(key, value, line, key, null);
    }

    boolean isEmptyMap() {
        return yaml != null && yaml.value() instanceof Yaml.Entries;
    }
}
