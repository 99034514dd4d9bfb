package dev.pawl.cli.config.syntax;

import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.Span;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** JSON. Comments, and a comma before a closing bracket, are passed over. */
final class JsonSyntax extends NestedSyntax {
    /** An end that is missing is left for the parser to report. */
    private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"?";

    private static final Pattern COMMENT =
            Pattern.compile(STRING + "|(//[^\\r\\n]*+|/\\*.*?(?:\\*/|\\z))", Pattern.DOTALL);
    private static final Pattern LAST_COMMA = Pattern.compile(STRING + "|(,)(?=\\s*+[]}])", Pattern.DOTALL);
    private static final Pattern TOKEN = Pattern.compile(STRING + "|[{}\\[\\]]|[^\\s,:{}\\[\\]]++", Pattern.DOTALL);
    private static final Pattern LINE_OF_FAULT = Pattern.compile(" at line ([0-9]+)");

    @Override
    public List<Node> parse(Lines file, FileErrors faults) {
        String strict = blankOut(LAST_COMMA, blankOut(COMMENT, file.text));
        try {
            if (strict.isBlank()) {
                return List.of();
            } else if (Json.parse(strict) instanceof Json.Obj document) {
                return List.of(add(null, "", null, document, new Tokens(strict)));
            }
            faults.add(1, "An object belongs here, such as {\"port\": 8080}.");
        } catch (PawlException e) {
            String message = String.valueOf(e.getMessage());
            Matcher line = LINE_OF_FAULT.matcher(message);
            faults.add(line.find() ? Integer.parseInt(line.group(1)) : 1, message);
        }
        return List.of();
    }

    /** Puts blanks in place of what the first group matches, so that all else stays where it is. */
    private static String blankOut(Pattern pattern, String text) {
        char[] result = text.toCharArray();
        for (Matcher found = pattern.matcher(text); found.find(); ) {
            for (int at = found.start(1); at < found.end(1); at++) {
                result[at] = Character.isWhitespace(result[at]) ? result[at] : ' ';
            }
        }
        return new String(result);
    }

    /** The keys, values and brackets of valid JSON. */
    private static final class Tokens {
        private final Matcher token;

        Tokens(String text) {
            token = TOKEN.matcher(text);
        }

        Span next() {
            if (!token.find()) {
                throw new IllegalStateException("The JSON ends too early.");
            }
            return new Span(token.start(), token.end());
        }

        String text() {
            return token.group();
        }
    }

    private static Node add(@Nullable Node parent, String key, @Nullable Span keySpan, Json value, Tokens tokens) {
        Span first = tokens.next();
        Node.Kind kind = value instanceof Json.Obj
                ? Node.Kind.MAP
                : value instanceof Json.Arr
                        ? Node.Kind.LIST
                        : value instanceof Json.Null ? Node.Kind.NULL : Node.Kind.TEXT;
        String text = value instanceof Json.Str string ? string.value() : kind == Node.Kind.TEXT ? tokens.text() : "";
        Node node = new Node(
                parent,
                key,
                keySpan != null ? keySpan : new Span(first.start(), first.start()),
                kind,
                text,
                first,
                first.end());
        if (value instanceof Json.Obj map) {
            node.hasBraces = true;
            map.members().forEach((name, member) -> add(node, name, tokens.next(), member, tokens));
            node.closeAt(tokens.next().end());
        } else if (value instanceof Json.Arr list) {
            list.items().forEach(item -> add(node, "[" + node.children().size() + "]", null, item, tokens));
            node.closeAt(tokens.next().end());
        }
        return node;
    }

    @Override
    String key(String text, String old) {
        return '"' + text + '"';
    }

    @Override
    String text(String text, String old) {
        return Json.of(text).toString();
    }
}
