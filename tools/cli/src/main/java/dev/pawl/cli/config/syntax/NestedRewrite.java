package dev.pawl.cli.config.syntax;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.cli.config.syntax.Placement.Addition;
import dev.pawl.cli.files.Span;
import dev.pawl.internal.json.Json;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Placement} into edits of YAML or JSON, in the style of the text around them. */
final class NestedRewrite {
    private static final Pattern ONLY_PUNCTUATION = Pattern.compile("[\\s,:{}]*+");
    private static final Pattern COMMENT = Pattern.compile("\\s#|[\\s,]/[/*]");

    private final NestedSyntax syntax;
    private final Lines file;
    private final Edits edits;

    NestedRewrite(NestedSyntax syntax, Lines file, Edits edits) {
        this.syntax = syntax;
        this.file = file;
        this.edits = edits;
    }

    void make(Placement placement) {
        placement.renamedSections.forEach((section, key) -> edits.replace(section.keySpan, keyLike(section, key)));
        placement.inPlace.forEach((put, key) -> change(put, key, edits));
        // Where an inner map and an outer one end together, the inner one's new keys come first.
        Stream.concat(placement.removed.stream(), placement.additions.keySet().stream())
                .map(node -> requireNonNull(node.parent))
                .distinct()
                .sorted(Comparator.comparingInt(map -> -map.path().size()))
                .forEach(map -> {
                    if (!map.hasBraces) {
                        map.children().forEach(child -> editLines(child, placement));
                    } else if (placement.removed.contains(map)) {
                        checkHasNoComment(map);
                    } else {
                        editBetweenBraces(map, placement);
                    }
                });
    }

    private String keyLike(Node node, String key) {
        return syntax.key(key, node.keySpan.in(file.text));
    }

    private void change(Change.Put put, String key, Edits target) {
        target.replace(put.node().keySpan, keyLike(put.node(), key));
        put.keys().forEach((node, inner) -> target.replace(node.keySpan, keyLike(node, inner)));
        put.values().forEach((node, value) -> replaceValue(node, value, target));
    }

    private void replaceValue(Node node, Json value, Edits target) {
        String old = node.valueSpan.in(file.text);
        if (old.matches("(?s)[|>][^\\r\\n]*#.*")) {
            throw new Edits.Conflict(node.start(), "Its value takes another form, in which its comment has no place.");
        } else if (node.children().isEmpty() || file.lineOf(node.start()) == file.lineOf(node.end)) {
            target.replace(node.valueSpan, (old.isEmpty() ? " " : "") + syntax.value(value, old));
        } else if (hasCommentInside(node)) {
            throw new Edits.Conflict(
                    node.start(), "Its value takes another form, in which its comments have no place.");
        } else {
            target.replace(node.keySpan.end(), node.end, ": " + syntax.value(value, ""));
        }
    }

    /** The key and its value as they will be. */
    String entryOf(Change.Put put, String key) {
        Node node = put.node();
        Json whole = put.values().get(node);
        if (put.keepsOld() && whole != null) {
            return keyLike(node, key) + colonOf(node) + syntax.value(whole, "");
        }
        Edits own = new Edits();
        change(put, key, own);
        return own.applyTo(file.text, new Span(node.start(), node.end));
    }

    private String colonOf(Node node) {
        boolean isTight = requireNonNull(node.parent).hasBraces
                && file.text.startsWith("\":", node.keySpan.end() - 1)
                && node.valueSpan.start() == node.keySpan.end() + 1;
        return isTight ? ":" : ": ";
    }

    /** How much further than its section a key is indented. */
    private String stepAround(Node node) {
        Node document = requireNonNull(node.path().get(0).parent);
        return Stream.concat(node.path().stream(), document.children().stream())
                .filter(map -> map.kind == Node.Kind.MAP && !map.isBlank())
                .map(map -> {
                    int inner = map.children().get(0).start();
                    String outer = file.indentOf(map.start());
                    return file.startsLine(inner) && file.indentOf(inner).length() > outer.length()
                            ? file.indentOf(inner).substring(outer.length())
                            : null;
                })
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> {
                    String top = file.indentOf(document.children().get(0).start());
                    return top.isEmpty() ? "  " : top;
                });
    }

    /** A moved value of several lines keeps its shape at the new depth. */
    private String reindented(String entry, Node node, String indent) {
        return entry.replaceAll("(\\r\\n?+|\\n)" + file.indentOf(node.start()) + "(?=[^\\r\\n])", "$1" + indent);
    }

    private void editLines(Node child, Placement placement) {
        if (placement.removed.contains(child)) {
            // The keys of an emptied section are removed one by one, so the comments between them stay.
            boolean isSection = !child.hasBraces
                    && !child.children().isEmpty()
                    && placement.removed.contains(child.children().get(0));
            int end = isSection ? child.keySpan.end() : child.end;
            if (!isSection && !placement.moved.contains(child) && hasCommentInside(child)) {
                throw new Edits.Conflict(child.start(), "It would be removed with the comments in it.");
            }
            edits.removeLines(file, child.start(), end, !carriesComment(child, placement));
        }
        int nextLine = file.startOf(file.lineOf(child.end) + 1);
        for (Addition addition : placement.additions.getOrDefault(child, List.of())) {
            edits.replace(nextLine, nextLine, asLines(addition, file.indentOf(child.start())));
        }
    }

    /** It may take text in quotes for a comment, which only means that a key is left alone. */
    private boolean hasCommentInside(Node node) {
        return !node.children().isEmpty()
                && COMMENT.matcher(file.text).region(node.start(), node.end).find();
    }

    /** The comment at the end of a moved key's line goes along, unless the key goes between braces. */
    private static boolean carriesComment(Node node, Placement placement) {
        return placement.additions.entrySet().stream()
                .filter(each -> !requireNonNull(each.getKey().parent).hasBraces)
                .flatMap(each -> each.getValue().stream())
                .anyMatch(addition -> placement.moved.contains(node) && comesFrom(addition, node));
    }

    private static boolean comesFrom(Addition addition, Node node) {
        return addition.children.isEmpty()
                ? addition.change.node().equals(node) && !addition.change.keepsOld()
                : addition.children.values().stream().anyMatch(child -> comesFrom(child, node));
    }

    private String asLines(Addition addition, String indent) {
        Node from = addition.change.node();
        String lineBreak = file.breakAt(from.start());
        if (!addition.children.isEmpty()) {
            String inner = indent + stepAround(from);
            return indent + keyLike(from, addition.key) + ":" + lineBreak
                    + addition.children.values().stream()
                            .map(child -> asLines(child, inner))
                            .collect(joining());
        }
        boolean hasTail = !addition.change.keepsOld() && !requireNonNull(from.parent).hasBraces;
        return indent
                + reindented(entryOf(addition.change, addition.key), from, indent)
                + (hasTail ? file.text.substring(from.end, file.endOf(file.lineOf(from.end))) : "")
                + lineBreak;
    }

    private void editBetweenBraces(Node map, Placement placement) {
        List<Node> children = map.children();
        Node first = children.get(0);
        String indent = file.startsLine(first.start()) ? file.indentOf(first.start()) : null;
        int lastKept = children.size() - 1;
        while (placement.removed.contains(children.get(lastKept))
                && !placement.additions.containsKey(children.get(lastKept))) {
            lastKept--;
        }
        for (int at = 0; at < children.size(); at++) {
            Node child = children.get(at);
            List<Addition> added = placement.additions.getOrDefault(child, List.of());
            if (child.isBorrowed) {
                throw new Edits.Conflict(first.start(), "The section around it is made of an anchor.");
            } else if (!added.isEmpty()) {
                boolean isRemoved = placement.removed.contains(child);
                String text = betweenBraces(added, child, indent);
                edits.replace(
                        isRemoved ? child.start() : child.end,
                        child.end,
                        isRemoved ? text : commaAfter(child, indent) + text);
            } else if (placement.removed.contains(child) && at < lastKept) {
                checkHasNoComment(child.end, children.get(at + 1).start(), child);
                edits.replace(child.start(), children.get(at + 1).start(), "");
            } else if (placement.removed.contains(child)) {
                checkHasNoComment(children.get(at - 1).end, child.start(), child);
                edits.replace(children.get(at - 1).end, child.end, "");
            }
        }
    }

    /** {@code indent} is null where the keys share a line. */
    private String commaAfter(Node beside, @Nullable String indent) {
        return ","
                + (indent != null
                        ? file.breakAt(beside.start()) + indent
                        : colonOf(beside).substring(1));
    }

    private String betweenBraces(Collection<Addition> added, Node beside, @Nullable String indent) {
        return added.stream()
                .map(addition -> {
                    Node from = addition.change.node();
                    if (addition.children.isEmpty()) {
                        String entry = entryOf(addition.change, addition.key);
                        return indent == null || !file.startsLine(from.start())
                                ? entry
                                : reindented(entry, from, indent);
                    }
                    String inner = indent == null ? null : indent + stepAround(beside);
                    String lineBreak = file.breakAt(beside.start());
                    return keyLike(from, addition.key) + colonOf(beside) + "{"
                            + (inner == null ? "" : lineBreak + inner)
                            + betweenBraces(addition.children.values(), beside, inner)
                            + (indent == null ? "" : lineBreak + indent) + "}";
                })
                .collect(joining(commaAfter(beside, indent)));
    }

    private void checkHasNoComment(Node map) {
        int from = map.keySpan.end();
        for (Node child : map.children()) {
            checkHasNoComment(from, child.start(), child);
            from = child.end;
        }
        checkHasNoComment(from, map.end, map.children().get(0));
    }

    private void checkHasNoComment(int from, int to, Node concerned) {
        if (!ONLY_PUNCTUATION.matcher(file.text).region(from, to).matches()) {
            throw new Edits.Conflict(concerned.start(), "It would be removed with a comment beside it.");
        }
    }
}
