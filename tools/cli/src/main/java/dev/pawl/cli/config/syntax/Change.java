package dev.pawl.cli.config.syntax;

import dev.pawl.internal.json.Json;
import java.util.List;
import java.util.Map;

/** Something to do to one key of a document. */
public sealed interface Change {
    Node node();

    record Remove(Node node) implements Change {}

    /** How a format with one entry on each line writes a list. */
    enum ListForm {
        /** As {@code a,b} where that leaves no doubt, and else as {@link #KEYS}. */
        COMMAS,
        /** With a key for each item. */
        KEYS,
        /** As a JSON array, which only Pawl reads. It holds for a map too. */
        JSON
    }

    /**
     * Gives a key another name, other values, or both.
     *
     * @param words of the new name, from the top of the document. A variable's name is one word
     * @param rest what follows the name in the key, such as {@code [0]}
     * @param keys for nodes beneath it. The others keep their keys
     * @param values for the node, or for nodes beneath it. The others keep their text
     * @param keepsOld whether the old key stays beside the new one
     */
    record Put(
            Node node,
            List<String> words,
            String rest,
            Map<Node, String> keys,
            Map<Node, Json> values,
            boolean keepsOld,
            ListForm listForm)
            implements Change {}
}
