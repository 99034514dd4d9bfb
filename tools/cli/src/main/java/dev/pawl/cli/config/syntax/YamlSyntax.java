package dev.pawl.cli.config.syntax;

import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.PlainYaml;
import dev.pawl.cli.files.Span;
import dev.pawl.cli.files.Yaml;
import dev.pawl.cli.files.YamlReader;
import dev.pawl.internal.json.Json;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** YAML, with any number of documents. */
final class YamlSyntax extends NestedSyntax {
    private static final Pattern ANCHOR_AND_TAG = Pattern.compile("(?:[&!]\\S*+(?:\\s++|#.*+)*+)*+");

    /** Some that YAML 1.1 reads as text are numbers or booleans to other parsers. */
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile(
            "(?![yYnN]$|[0-9][0-9.eE+_-]*$|0[ox])[\\p{L}0-9_/](?:[\\p{L}0-9_./@+-]|[: ](?=[\\p{L}0-9/]))*+");

    @Override
    public List<Node> parse(Lines file, FileErrors faults) {
        List<Node> documents = new ArrayList<>();
        Builder builder = new Builder(file.text);
        for (Yaml document : YamlReader.read(file.text, faults, share -> {}).orElse(List.of())) {
            if (document instanceof Yaml.Entries) {
                Span start = new Span(document.span().start(), document.span().start());
                documents.add(
                        builder.add(null, "", start, document, document.span().end()));
            } else if (!(document instanceof Yaml.Text text && text.isNull())) {
                faults.add(document.line(), "Keys with values belong here, such as port: 8080.");
            }
        }
        return documents;
    }

    /** Makes a node for each use of a value, so an alias gives a second one. */
    private static final class Builder {
        private final String source;
        private final Matcher anchorAndTag;

        /** The first node that was made of each entry and of each value. */
        private final IdentityHashMap<Object, Node> seen = new IdentityHashMap<>();

        private final boolean hasAliases;

        Builder(String source) {
            this.source = source;
            this.anchorAndTag = ANCHOR_AND_TAG.matcher(source);
            this.hasAliases = source.contains("&") && source.contains("*");
        }

        Node add(@Nullable Node parent, String key, Span keySpan, Yaml value, int end) {
            Node node = new Node(parent, key, keySpan, kindOf(value), textOf(value), bare(value.span()), end);
            Node first = hasAliases ? seen.putIfAbsent(value, node) : null;
            if (first != null) {
                first.sharesValue = true;
                node.sharesValue = true;
            }
            node.isPlainYaml = value instanceof Yaml.Text text && text.plain();
            if (value instanceof Yaml.Entries map) {
                node.hasBraces = map.hasBraces();
                map.entries().values().forEach(entry -> add(node, entry));
            } else if (value instanceof Yaml.Items list) {
                for (Yaml item : list.items()) {
                    Span start = new Span(item.span().start(), item.span().start());
                    add(
                            node,
                            "[" + node.children().size() + "]",
                            start,
                            item,
                            item.span().end());
                }
            }
            return node;
        }

        private void add(Node map, Yaml.Entry entry) {
            Node node = add(map, entry.key(), bare(entry.keySpan()), entry.value(), entry.end());
            Node first = hasAliases ? seen.putIfAbsent(entry, node) : null;
            if (first != null) {
                first.sharesKey = true;
                node.sharesKey = true;
                node.isBorrowed = true;
            }
        }

        private Span bare(Span span) {
            boolean hasAny = span.start() < span.end() && "&!".indexOf(source.charAt(span.start())) >= 0;
            return hasAny && anchorAndTag.region(span.start(), span.end()).lookingAt()
                    ? new Span(anchorAndTag.end(), span.end())
                    : span;
        }

        private static Node.Kind kindOf(Yaml value) {
            if (value instanceof Yaml.Text text) {
                return text.isNull() ? Node.Kind.NULL : Node.Kind.TEXT;
            }
            return value instanceof Yaml.Entries
                    ? Node.Kind.MAP
                    : value instanceof Yaml.Items ? Node.Kind.LIST : Node.Kind.UNREADABLE;
        }

        private String textOf(Yaml value) {
            if (!(value instanceof Yaml.Text text) || text.isNull()) {
                return "";
            }
            // This parser adds a line break to a block that ends the file with none. Those of applications do not.
            if (text.span().end() == source.length()
                    && !text.plain()
                    && text.text().endsWith("\n")
                    && bare(text.span()).in(source).matches("(?s)[|>].*")) {
                return text.text().substring(0, text.text().length() - 1);
            }
            return text.plain() && PlainYaml.isNumberOnlyInYaml(text.text())
                    ? PlainYaml.asSpringReads(text.text())
                    : text.text();
        }
    }

    @Override
    String key(String text, String old) {
        return quoteOf(old) + text + quoteOf(old);
    }

    @Override
    String text(String text, String old) {
        if (old.startsWith("'") && text.chars().noneMatch(Character::isISOControl)) {
            return "'" + text.replace("'", "''") + "'";
        }
        return quoteOf(old).isEmpty() && NEEDS_NO_QUOTES.matcher(text).matches() && PlainYaml.isText(text)
                ? text
                : Json.of(text).toString();
    }
}
