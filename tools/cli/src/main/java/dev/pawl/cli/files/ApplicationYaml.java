package dev.pawl.cli.files;

import dev.pawl.internal.file.PropertiesFile;
import java.util.ArrayList;
import java.util.List;

/** An application's own YAML file, as the entries that a properties file would have. */
public final class ApplicationYaml {
    private ApplicationYaml() {}

    public static List<PropertiesFile.Entry> read(FileErrors faults) {
        List<PropertiesFile.Entry> entries = new ArrayList<>();
        YamlReader.read(faults, share -> {})
                .flatMap(document -> faults.attempt(document.line(), document::asEntries))
                .ifPresent(keys -> {
                    if (keys.containsKey(RuleFile.MARK)) {
                        faults.add(keys.get(RuleFile.MARK).line(), "This is what pawl dump writes. Use pawl apply.");
                    } else {
                        keys.forEach((key, entry) -> flatten(key, entry.line(), entry.value(), entries, faults));
                    }
                });
        return entries;
    }

    private static void flatten(
            String key, int line, Yaml value, List<PropertiesFile.Entry> entries, FileErrors faults) {
        if (value instanceof Yaml.Entries map) {
            map.entries()
                    .forEach((name, entry) -> flatten(key + "." + name, entry.line(), entry.value(), entries, faults));
        } else if (value instanceof Yaml.Items list && !list.items().isEmpty()) {
            for (int i = 0; i < list.items().size(); i++) {
                flatten(
                        key + "[" + i + "]",
                        list.items().get(i).line(),
                        list.items().get(i),
                        entries,
                        faults);
            }
        } else if (PropertiesFile.PROFILE_KEY.matcher(key).matches()) {
            faults.add(
                    line,
                    "This document is for one Spring profile. Remove this key, and name the profile with --when.");
        } else if (value instanceof Yaml.Text text
                && text.isNull()
                && !text.text().isEmpty()) {
            faults.add(
                    line,
                    text.text()
                            + " could be text, empty text or no value. Put what is meant in quotes, or remove the line.");
        } else {
            entries.add(new PropertiesFile.Entry(key, value instanceof Yaml.Text text ? text.text() : "", line));
        }
    }
}
