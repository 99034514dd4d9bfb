package dev.pawl.internal.json;

import dev.pawl.internal.message.Phrases;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;

/**
 * Writes JSON. The text is a key in the database and is compared in git, so its bytes must not change with the version
 * of a library.
 */
public final class JsonWriter {
    private final StringBuilder out = new StringBuilder();
    private final String gap;

    private JsonWriter(String gap) {
        this.gap = gap;
    }

    static String compact(Json json) {
        return new JsonWriter("").write(json, 0, "").toString();
    }

    /** A line for each member of the outer {@code levels} levels. Anything deeper has a space after each comma and colon. */
    public static String indented(Json json, int levels) {
        return new JsonWriter(" ").write(json, levels, "\n") + "\n";
    }

    private StringBuilder write(Json json, int levels, String margin) {
        if (json instanceof Json.Arr || json instanceof Json.Obj) {
            return container(json, levels, margin);
        }
        return out.append(json instanceof Json.Str str ? Phrases.inQuotes(str.value()) : json);
    }

    private StringBuilder container(Json json, int levels, String margin) {
        boolean object = json instanceof Json.Obj;
        Iterator<String> keys = object ? json.asObject().keySet().iterator() : Collections.emptyIterator();
        Collection<Json> values = object ? json.asObject().values() : json.asArray();
        String inner = levels > 0 ? margin + "  " : "";
        out.append(object ? '{' : '[');
        boolean first = true;
        for (Json value : values) {
            if (!first) {
                out.append(',').append(levels > 0 ? "" : gap);
            }
            first = false;
            out.append(inner);
            if (object) {
                out.append(Phrases.inQuotes(keys.next())).append(':').append(gap);
            }
            write(value, levels - 1, inner);
        }
        return out.append(levels > 0 && !first ? margin : "").append(object ? '}' : ']');
    }
}
