package dev.pawl.cli.files;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The kinds of file that the command reads, with their limits. */
public enum FileFormat {
    PROPERTIES("a properties file", Limits.PROPERTIES_BYTES, 250),
    YAML("an application's YAML file", Limits.PROPERTIES_BYTES, 250),
    JSON("a JSON file", Limits.PROPERTIES_BYTES, 250),
    ENV("a .env file", Limits.PROPERTIES_BYTES, 250),
    CSV("a CSV file", 64L << 20, 500),
    RULES("a file of rules", 64L << 20, 250),
    EXPORT("an export", Limits.IMPORT_BYTES, 250);

    private static final Pattern PROPERTY = Pattern.compile("(?i)(?!sep=)[\\w.\\[\\]-]++\\s*+=.*");
    private static final Pattern YAML_START = Pattern.compile("---.*|\\{.*|[\\w.\\[\\]\"'-]++:(?:\\s.*)?");

    final String noun;
    final long mostBytes;

    /** No file of this kind is read with less. */
    final int leastHeapForLine;

    FileFormat(String noun, long mostBytes, int leastHeapForLine) {
        this.noun = noun;
        this.mostBytes = mostBytes;
        this.leastHeapForLine = leastHeapForLine;
    }

    /** The format of a file to import, by its name. */
    public static FileFormat of(Path file) {
        String name = file.toString();
        if (name.matches("(?is).*\\.(json|toml|xml|xlsx?|ods)")) {
            throw new PawlException(
                    "Cannot read " + file + ": it is not a .properties file, YAML or CSV. Save it as one of those.");
        }
        return name.matches("(?is).*\\.[ct]sv") ? CSV : name.matches("(?is).*\\.ya?ml") ? YAML : PROPERTIES;
    }

    /** The format of text to import, by its first line that is no comment. */
    static FileFormat of(String text) {
        String first = text.lines()
                .map(String::strip)
                .filter(line -> !line.matches("(?:[#!].*)?"))
                .findFirst()
                .orElse("");
        if (YAML_START.matcher(first).matches()
                && text.lines().allMatch(line -> line.matches("\\s*(?:#.*)?|[\\w.\\[\\]-]++: .*"))
                && text.lines().anyMatch(line -> line.matches("[^#:]*+:.*(?:\\s#|\\\\).*|[^#:]*+:\\s++[\"'\\[{].*"))) {
            throw new PawlException(
                    "Standard input could be YAML or a properties file, and the two read quotes, brackets, backslashes and # in different ways."
                            + " Add --format yaml or --format properties.");
        }
        return PROPERTY.matcher(first).matches()
                ? PROPERTIES
                : YAML_START.matcher(first).matches() ? YAML : CSV;
    }
}
