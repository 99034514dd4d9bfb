package dev.pawl.cli.config.syntax;

import dev.pawl.internal.json.Json;
import java.util.List;
import java.util.Map;

/** Something to do to one key of a document. */
public sealed interface Change {
    Node node();

    record Remove(Node node) implements Change {}

    /**
     * Gives a key another name, other values, or both.
     *
     * @param words of the new name, from the top of the document. A variable's name is one word
     * @param rest what follows the name in the key as it is written, such as {@code [0]}
     * @param values for the node, or for nodes beneath it. The others keep their text
     * @param keepsOld whether the old key stays beside the new one
     * @param mayUseCommas whether a list may be written as {@code a,b}
     */
    record Put(
            Node node, List<String> words, String rest, Map<Node, Json> values, boolean keepsOld, boolean mayUseCommas)
            implements Change {}
}
