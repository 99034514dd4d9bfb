package dev.pawl.internal.json;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object whose keys stay in the order in which they were put. */
public final class JsonFields {
    private final Map<String, Json> members = new LinkedHashMap<>();

    /** Puts the value, or nothing if it is null. */
    public JsonFields put(String key, @Nullable Json value) {
        if (value != null) {
            members.put(key, value);
        }
        return this;
    }

    /** Puts the value, or nothing if it is null. */
    public JsonFields put(String key, @Nullable String value) {
        return value == null ? this : put(key, Json.of(value));
    }

    public JsonFields put(String key, long value) {
        return put(key, Json.of(value));
    }

    /** Puts an array or object, or nothing if it is empty. */
    public JsonFields putUnlessEmpty(String key, Json value) {
        boolean empty = value instanceof Json.Arr arr
                ? arr.items().isEmpty()
                : value.asObject().isEmpty();
        return empty ? this : put(key, value);
    }

    public Json toJson() {
        return new Json.Obj(members);
    }
}
