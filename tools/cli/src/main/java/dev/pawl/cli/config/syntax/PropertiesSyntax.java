package dev.pawl.cli.config.syntax;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.Span;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.input.Characters;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A .properties file. As in Spring, a line of {@code #---} starts another document. */
final class PropertiesSyntax extends FlatSyntax {
    private static final Pattern KEY_AND_SEPARATOR =
            Pattern.compile("[\\h\\f]*+((?:[^\\\\=:\\s]++|\\\\.)*+)[ \\t\\f]*+[=:]?[ \\t\\f]*+");

    @Override
    public List<Node> parse(Lines file, FileErrors faults) {
        PropertiesFile parsed = PropertiesFile.parse(file.text);
        Map<Integer, Node> documents = new TreeMap<>();
        SortedMap<Integer, String> doubts = new TreeMap<>(parsed.faults());
        for (PropertiesFile.Entry entry : parsed.entries()) {
            Node document = documents.computeIfAbsent(
                    requireNonNullElse(parsed.separators().lower(entry.line()), 1),
                    line -> Node.document(file.startOf(line)));
            Node node = nodeOf(entry, file, document);
            // A doubtful backslash matters only under the key of a setting.
            SortedMap<Integer, String> own = doubts.subMap(entry.line(), entry.lastLine() + 1);
            node.doubt = own.isEmpty() ? null : own.get(own.firstKey());
            own.clear();
        }
        doubts.forEach(faults::add);
        return List.copyOf(documents.values());
    }

    private static Node nodeOf(PropertiesFile.Entry entry, Lines file, Node document) {
        Matcher key = KEY_AND_SEPARATOR.matcher(file.text).region(file.startOf(entry.line()), file.endOf(entry.line()));
        int valueStart = key.lookingAt() ? key.end() : key.regionStart();
        int end = file.endOf(entry.lastLine());
        while (end > valueStart && Characters.isBlank(file.text.charAt(end - 1)) && file.text.charAt(end - 2) != '\\') {
            end--;
        }
        Span keySpan = new Span(key.start(1), key.end(1));
        return new Node(document, entry.key(), keySpan, Node.Kind.TEXT, entry.value(), new Span(valueStart, end), end);
    }

    @Override
    String encode(String text, String old) {
        // Java reads these files as Latin-1, so other letters stay unescaped only where they were.
        boolean escapesLetters = old.chars().allMatch(c -> c < 0x7F);
        StringBuilder encoded = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean isAtEdge = at == 0 || at == text.length() - 1;
            if (c == '\\' || (at == 0 && (c == '=' || c == ':'))) {
                encoded.append('\\').append(c);
            } else if (Character.isISOControl(c)
                    || (c > 0x7F && escapesLetters)
                    || (isAtEdge && Characters.isBlank(c))) {
                encoded.append("\\u%04X".formatted((int) c));
            } else {
                encoded.append(c);
            }
        }
        return encoded.toString();
    }

    @Override
    String item(int index) {
        return "[" + index + "]";
    }

    @Override
    String member(String key) {
        return key.matches("[A-Za-z0-9_-]+")
                ? "." + key
                : "[" + encode(key, "").replaceAll("(?<!^\\\\)[=: ]", "\\\\$0") + "]";
    }
}
