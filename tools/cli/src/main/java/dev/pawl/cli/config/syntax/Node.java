package dev.pawl.cli.config.syntax;

import dev.pawl.cli.files.PlainYaml;
import dev.pawl.cli.files.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A key with its value, an item of a list, or a whole document. Two nodes are equal only if they are the same. */
public final class Node {
    public enum Kind {
        TEXT,
        NULL,
        /** A value that only the application's own parser can read, such as one with a YAML tag. */
        UNREADABLE,
        MAP,
        LIST
    }

    public final @Nullable Node parent;

    /** Without quotes and escapes. An item has its index in brackets. */
    public final String key;

    /** It is empty for an item and for a document. */
    public final Span keySpan;

    public final Kind kind;

    /** Without quotes and escapes. It is empty unless the kind is {@code TEXT}. */
    public final String text;

    Span valueSpan;

    /** Where the key and its value end. */
    int end;

    private List<Node> children = List.of();

    boolean hasBraces;

    /** Whether a YAML merge key has brought it from another map. */
    boolean isBorrowed;

    boolean sharesKey;
    boolean sharesValue;
    boolean expandsVariables;
    boolean isPlainYaml;

    @Nullable
    String doubt;

    Node(@Nullable Node parent, String key, Span keySpan, Kind kind, String text, Span valueSpan, int end) {
        this.parent = parent;
        this.key = key;
        this.keySpan = keySpan;
        this.kind = kind;
        this.text = text;
        this.valueSpan = valueSpan;
        this.end = end;
        if (parent != null) {
            if (parent.children.isEmpty()) {
                parent.children = new ArrayList<>(2);
            }
            parent.children.add(this);
        }
    }

    /** A document of a format that has one entry on each line. */
    static Node document(int start) {
        return new Node(null, "", new Span(start, start), Kind.MAP, "", new Span(start, start), start);
    }

    void closeAt(int offset) {
        end = offset;
        valueSpan = new Span(valueSpan.start(), offset);
    }

    /** For an alias, this is where its anchor has the value. */
    public Span valueSpan() {
        return valueSpan;
    }

    public List<Node> children() {
        return children;
    }

    public int start() {
        return keySpan.start();
    }

    /** Whether a YAML alias uses this key in a second place. */
    public boolean sharesKey() {
        return sharesKey;
    }

    /** Whether a YAML alias uses this value in a second place. */
    public boolean sharesValue() {
        return sharesValue;
    }

    /** Whether {@code $NAME} in its text is a placeholder, as it is in a .env file. */
    public boolean expandsVariables() {
        return expandsVariables;
    }

    /** Whether Spring reads other text than is written, as it reads 1.1 for 1.10 without quotes. */
    public boolean isAlteredBySpring() {
        return isPlainYaml && !PlainYaml.asSpringReads(text).equals(text);
    }

    /** Why the application may read other text than its author meant, if it may. */
    public @Nullable String doubt() {
        return doubt;
    }

    /** The nodes from the top of the document down to this one, without the document itself. */
    public List<Node> path() {
        List<Node> path = new ArrayList<>();
        for (Node node = this; node.parent != null; node = node.parent) {
            path.add(node);
        }
        Collections.reverse(path);
        return path;
    }

    public int end() {
        return end;
    }

    public Stream<Node> leaves() {
        return children.isEmpty() ? Stream.of(this) : children.stream().flatMap(Node::leaves);
    }

    /** Whether it is a key with nothing under it. */
    public boolean isBlank() {
        return kind == Kind.NULL || (kind == Kind.MAP && children.isEmpty());
    }
}
