package dev.pawl.internal.json;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON that most rows have: no spaces, no escapes, and short whole numbers. Jackson takes longer to set up a parser than
 * to read such a row, and a start reads thousands. All else, and every fault, is left to {@link JsonReader}.
 */
final class PlainJson {
    private static final int DEPTH = 8;
    private static final int DIGITS = 18;
    private static final int LENGTH = 10_000;

    private final String text;
    private int at;

    private PlainJson(String text) {
        this.text = text;
    }

    /** Null unless the text is plain and valid. */
    static @Nullable Json parse(String text) {
        PlainJson reader = new PlainJson(text);
        Json value = text.length() > LENGTH ? null : reader.value(0);
        return reader.at == text.length() ? value : null;
    }

    private @Nullable Json value(int depth) {
        if (depth > DEPTH) {
            return null;
        } else if (take('"')) {
            String string = restOfString();
            return string == null ? null : Json.of(string);
        } else if (take('{')) {
            return restOfObject(depth);
        } else if (take('[')) {
            return restOfArray(depth);
        } else if (take("true")) {
            return new Json.Bool(true);
        } else if (take("false")) {
            return new Json.Bool(false);
        }
        return take("null") ? Json.Null.INSTANCE : number();
    }

    private @Nullable String restOfString() {
        for (int start = at; at < text.length() && text.charAt(at) >= ' ' && text.charAt(at) != '\\'; at++) {
            if (text.charAt(at) == '"') {
                return text.substring(start, at++);
            }
        }
        return null;
    }

    private @Nullable Json restOfObject(int depth) {
        Map<String, Json> members = new LinkedHashMap<>();
        while (!take('}')) {
            String key = (members.isEmpty() || take(',')) && take('"') ? restOfString() : null;
            Json member = key != null && take(':') ? value(depth + 1) : null;
            if (member == null || members.put(key, member) != null) {
                return null;
            }
        }
        return new Json.Obj(members);
    }

    private @Nullable Json restOfArray(int depth) {
        List<Json> items = new ArrayList<>();
        while (!take(']')) {
            Json item = items.isEmpty() || take(',') ? value(depth + 1) : null;
            if (item == null) {
                return null;
            }
            items.add(item);
        }
        return new Json.Arr(items);
    }

    private @Nullable Json number() {
        int start = at;
        int first = take('-') ? start + 1 : start;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        boolean isPlain = at > first && at - first <= DIGITS && (text.charAt(first) != '0' || at - start == 1);
        return isPlain ? Json.of(Long.parseLong(text, start, at, 10)) : null;
    }

    private boolean take(char next) {
        boolean isNext = at < text.length() && text.charAt(at) == next;
        at += isNext ? 1 : 0;
        return isNext;
    }

    private boolean take(String word) {
        boolean isNext = text.startsWith(word, at);
        at += isNext ? word.length() : 0;
        return isNext;
    }
}
