package dev.pawl.cli.config.syntax;

import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.Span;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A .env file, as Docker Compose reads it. */
final class EnvSyntax extends FlatSyntax {
    private static final Pattern ENTRY = Pattern.compile("""
            \\h*+ (?: export \\h++ (?=\\w) )? (?<key> [\\w.\\[\\]-]++ )
            (?: \\h*+ (?: = | :(?=\\h) ) (?: \\h++ (?![\\#\\r\\n]|\\z) )?+
                (?<value> ' [^']*+ '
                        | " (?: [^"\\\\]++ | \\\\. )*+ "
                        | (?!['"]) (?: [^\\h\\r\\n]++ | \\h++ (?![\\#\\r\\n]|\\z) )*+ ) )?
            \\h*+ (?: \\# [^\\r\\n]*+ )? (?= [\\r\\n] | \\z )
            """, Pattern.COMMENTS | Pattern.DOTALL);

    private static final Pattern ESCAPE = Pattern.compile("\\\\([nrt\\\\\"$])");

    @Override
    public List<Node> parse(Lines file, FileErrors faults) {
        Node document = Node.document(0);
        Matcher entry = ENTRY.matcher(file.text);
        for (int line = 1; file.startOf(line) < file.text.length(); line++) {
            String content =
                    new Span(file.startOf(line), file.endOf(line)).in(file.text).strip();
            if (content.isEmpty() || content.startsWith("#")) {
                continue;
            } else if (!entry.region(file.startOf(line), file.text.length()).lookingAt()) {
                // What follows may be the inside of a value, so it cannot be read.
                faults.add(line, "This is not NAME=value. Check its quotes, or start it with # to make it a comment.");
                break;
            }
            add(entry, document);
            line = file.lineOf(entry.end());
        }
        return document.children().isEmpty() ? List.of() : List.of(document);
    }

    private static void add(Matcher entry, Node document) {
        Span key = new Span(entry.start("key"), entry.end("key"));
        String written = entry.group("value");
        // A name alone takes its value from the environment.
        Span value =
                written == null ? new Span(key.end(), key.end()) : new Span(entry.start("value"), entry.end("value"));
        Node node = new Node(
                document,
                entry.group("key"),
                key,
                written == null ? Node.Kind.UNREADABLE : Node.Kind.TEXT,
                written == null ? "" : decode(written),
                value,
                value.end());
        node.expandsVariables = written != null && !written.startsWith("'");
    }

    private static String decode(String written) {
        if (!written.startsWith("'") && !written.startsWith("\"")) {
            return written;
        }
        String inside = written.substring(1, written.length() - 1);
        return written.startsWith("'")
                ? inside
                : ESCAPE.matcher(inside)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group(1).equals("$")
                                        ? "$"
                                        : escape.group().translateEscapes()));
    }

    @Override
    String encode(String text, String old) {
        boolean wasQuoted = old.startsWith("'") || old.startsWith("\"");
        // With "docker run --env-file" quotes are part of the value, so a value gets them only if it needs them.
        if (!wasQuoted && text.matches(old.contains(" ") ? "[\\w.,:/@+= -]*(?<! )" : "[\\w.,:/@+=-]*")) {
            return text;
        } else if (!old.startsWith("\"") && !text.contains("'")) {
            return "'" + text + "'";
        }
        return '"' + text.replaceAll("[\\\\\"$]", "\\\\$0").replace("\n", "\\n").replace("\r", "\\r") + '"';
    }

    @Override
    String item(int index) {
        return "_" + index;
    }

    @Override
    String member(String key) {
        return "_" + key.toUpperCase(Locale.ROOT).replace('.', '_');
    }
}
