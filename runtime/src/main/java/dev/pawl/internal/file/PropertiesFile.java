package dev.pawl.internal.file;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.input.Limits;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * The entries of a .properties file. Unlike {@link Properties} it keeps their lines and their duplicates, detects the
 * encoding, and drops the unescaped blanks at the end of a value, which nobody can see in an editor.
 *
 * @param faults the lines that could not be read, by number
 * @param separators the lines at which Spring starts another document
 */
public record PropertiesFile(List<Entry> entries, SortedMap<Integer, String> faults, NavigableSet<Integer> separators) {
    public record Entry(String key, String value, int line, int lastLine) {}

    /** An odd run of backslashes before a character that is no escape, or right after a drive's letter. */
    private static final Pattern LOST_BACKSLASH =
            Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*+\\\\[^tnrfu\\\\=:#!\\s]|(?<![\\w\\\\])[A-Za-z]\\\\?:\\\\[^\\\\]");

    private static final Pattern NEXT_ENTRY = Pattern.compile("[#!].*|\\w[\\w.\\[\\]-]*+\\s*+(?:=|:\\s).*");
    /** A key that makes the rest of a document hold for one Spring profile alone. */
    public static final Pattern PROFILE_KEY =
            Pattern.compile("(?i)spring\\.(?:config\\.activate\\..*|profiles(?:\\[[0-9]+])?)");

    /** What to say of a value that another framework would have expanded. It is not quoted: its fallback may be a secret. */
    public static Optional<String> placeholderWarning(String value, String origin) {
        return value.contains("${")
                ? Optional.of("Placeholders are not expanded, so the value is taken as it stands: " + origin + ".")
                : Optional.empty();
    }

    public static PropertiesFile read(Path file) {
        if (file.toString().matches("(?is).*\\.(ya?ml|json|toml|xml)")) {
            // Otherwise most lines of such a file would be read as entries with unknown keys.
            throw new PawlException(
                    "Cannot read " + file
                            + ": it is not a .properties file. Write one with a line such as group.name=value for each setting.");
        }
        try {
            return parse(TextFiles.readTyped(file, Limits.PROPERTIES_BYTES));
        } catch (IOException e) {
            throw TextFiles.cannot("read " + file, e);
        }
    }

    public static PropertiesFile parse(String text) {
        PropertiesFile result = new PropertiesFile(new ArrayList<>(), new TreeMap<>(), new TreeSet<>());
        List<String> lines = text.lines().toList();
        int next = 0;
        while (next < lines.size()) {
            int number = next + 1;
            String line = Characters.trim(lines.get(next));
            if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
                // Spring takes a separator that directly follows a comment for a comment too.
                if (line.matches(".---")
                        && lines.get(next).startsWith(line)
                        && (next == 0 || !lines.get(next - 1).stripLeading().startsWith(line.substring(0, 1)))) {
                    result.separators.add(number);
                }
                next++;
                continue;
            }
            StringBuilder entry = new StringBuilder();
            do {
                line = trimEnd(lines.get(next++));
                if (endsInEscapedBlank(line)
                        && next < lines.size()
                        && lines.get(next).matches("\\s+[^\\s#!].*")) {
                    // An indented line follows, so the backslash was meant to continue this line, and the blanks after
                    // it are an accident.
                    line = line.substring(0, line.length() - 1);
                    if (lines.get(next).contains("=")) {
                        result.faults.put(
                                next,
                                "A backslash and a blank end the line, which may or may not go on. Remove the blank, or write it as \\u0020.");
                    }
                }
                result.checkBackslashes(line, next, next < lines.size() ? lines.get(next) : "");
                entry.append(line).append('\n');
            } while (endsInEscape(line, line.length()) && next < lines.size());
            result.add(entry.toString(), number, next);
        }
        return result;
    }

    /** Java drops a backslash that escapes nothing, and joins the next line to one that ends in a backslash. */
    private void checkBackslashes(String line, int number, String following) {
        if (LOST_BACKSLASH.matcher(line + "\n").find()) {
            faults.put(
                    number,
                    "Java would drop a backslash here, or take it for a tab or a line break. Write each backslash as \\\\, or use / in a path.");
        } else if (endsInEscape(line, line.length())
                && !line.matches("(?s).*[\\s,;&=?]\\\\")
                && (following.isBlank() || NEXT_ENTRY.matcher(following).matches())) {
            faults.put(
                    number,
                    "The backslash at its end would be dropped, and swallow the next line. Write it as \\\\ or, if the value goes on, indent that line.");
        }
    }

    private void add(String entry, int line, int lastLine) {
        Properties parsed = new Properties();
        try {
            parsed.load(new StringReader(entry));
        } catch (IllegalArgumentException | IOException e) {
            faults.put(line, "A \\u escape is malformed. Write a backslash as \\\\.");
        }
        for (String key : parsed.stringPropertyNames()) {
            entries.add(new Entry(Characters.trimName(key), parsed.getProperty(key), line, lastLine));
        }
    }

    private static String trimEnd(String line) {
        int end = line.length();
        while (end > 0 && Characters.isBlank(line.charAt(end - 1)) && !endsInEscape(line, end - 1)) {
            end--;
        }
        return line.substring(0, end);
    }

    private static boolean endsInEscapedBlank(String line) {
        return !line.isEmpty() && Characters.isBlank(line.charAt(line.length() - 1));
    }

    private static boolean endsInEscape(String line, int end) {
        int start = end;
        while (start > 0 && line.charAt(start - 1) == '\\') {
            start--;
        }
        return (end - start) % 2 == 1;
    }
}
