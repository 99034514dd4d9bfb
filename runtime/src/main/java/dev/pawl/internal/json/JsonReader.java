package dev.pawl.internal.json;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads JSON strictly: one value, no duplicate keys, bounded depth. */
public final class JsonReader {
    /** Room for the deepest value inside the deepest of our file formats. */
    private static final int MAX_DEPTH = Limits.VALUE_DEPTH + 8;

    /** Hears the members of a large object, without the whole being held as JSON. */
    public interface Visitor {
        /** A member that is not an array. */
        void member(String key, Json value, int line);

        /** The start of a member that is an array. */
        void array(String key, int line);

        /** One item of a member that is an array. */
        void item(String key, Json item, int line);
    }

    private final @Nullable Reader rest;
    private final char[] buffer;
    private int at;
    private int end;
    private int line = 1;
    private int column = 1;

    private JsonReader(char[] buffer, @Nullable Reader rest) {
        this.buffer = buffer;
        this.end = rest == null ? buffer.length : 0;
        this.rest = rest;
    }

    static Json parse(String text) {
        // Most stored values are small whole numbers.
        long whole = text.isEmpty() || text.length() > 18 || text.charAt(0) == '0' ? -1 : 0;
        for (int i = 0; i < text.length() && whole >= 0; i++) {
            char digit = text.charAt(i);
            whole = digit >= '0' && digit <= '9' ? 10 * whole + digit - '0' : -1;
        }
        if (whole >= 0) {
            return Json.of(whole);
        }
        JsonReader reader = new JsonReader(text.toCharArray(), null);
        Json value = reader.value(0);
        reader.require(reader.token() < 0, "more text follows the value");
        return value;
    }

    /** Reads one object, member by member. Throws {@link UncheckedIOException} if {@code text} fails. */
    public static void stream(Reader text, Visitor visitor) {
        JsonReader reader = new JsonReader(new char[8_192], text);
        reader.require(reader.token() == '{', "a JSON object was expected");
        Set<String> keys = new HashSet<>();
        for (boolean more = reader.open('}'); more; more = reader.next('}')) {
            int line = reader.line;
            String key = reader.key(keys);
            keys.add(key);
            if (reader.token() != '[') {
                visitor.member(key, reader.value(1), line);
                continue;
            }
            visitor.array(key, line);
            for (boolean items = reader.open(']'); items; items = reader.next(']')) {
                int itemLine = reader.line;
                visitor.item(key, reader.value(2), itemLine);
            }
        }
        reader.require(reader.token() < 0, "more text follows the value");
    }

    private Json value(int depth) {
        require(depth <= MAX_DEPTH, "it is nested deeper than the limit of " + Limits.VALUE_DEPTH);
        int first = token();
        if (first == '"') {
            return Json.of(string());
        } else if (first == '[') {
            List<Json> items = new ArrayList<>();
            for (boolean more = open(']'); more; more = next(']')) {
                items.add(value(depth + 1));
            }
            return new Json.Arr(items);
        } else if (first == '{') {
            Map<String, Json> members = new LinkedHashMap<>();
            for (boolean more = open('}'); more; more = next('}')) {
                members.put(key(members.keySet()), value(depth + 1));
            }
            return new Json.Obj(members);
        } else if (first == '-' || (first >= '0' && first <= '9')) {
            return number();
        }
        Json word = first == 'n' ? Json.Null.INSTANCE : new Json.Bool(first == 't');
        for (char letter : word.toString().toCharArray()) {
            require(take(letter), "a value was expected");
        }
        return word;
    }

    /** Takes an opening bracket, and tells whether a first member follows. */
    private boolean open(char closing) {
        take(token());
        return token() != closing || !take(closing);
    }

    /** Takes a comma or the closing bracket, and tells whether another member follows. */
    private boolean next(char closing) {
        boolean more = token() == ',';
        require(take(more ? ',' : closing), closing == '}' ? "a comma or } was expected" : "a comma or ] was expected");
        token();
        return more;
    }

    private String key(Set<String> earlier) {
        require(token() == '"', "a key in double quotes was expected");
        String key = string();
        require(key.length() <= Limits.VALUE_BYTES, "a key is longer than the limit of 1 MiB");
        if (earlier.contains(key)) {
            throw fault("the key " + Phrases.quote(key) + " appears twice");
        }
        require(token() == ':' && take(':'), "a colon was expected");
        return key;
    }

    private String string() {
        take('"');
        // Most texts have no escape, and are taken in one piece.
        int start = at;
        int stop = start;
        for (char c; stop < end && (c = buffer[stop]) >= ' ' && c != '"' && c != '\\'; ) {
            stop++;
        }
        String plain = new String(buffer, start, stop - start);
        column += stop - start;
        at = stop;
        if (take('"')) {
            return plain;
        }
        StringBuilder text = new StringBuilder(plain);
        while (!take('"')) {
            int c = peek();
            require(c >= ' ' && take(c), "a closing quote is missing, or a control code is not written as an escape");
            text.append(c == '\\' ? escape() : (char) c);
        }
        return text.toString();
    }

    private char escape() {
        int kind = "\"\\/bfnrtu".indexOf(peek());
        require(kind >= 0 && take(peek()), "a backslash starts no escape. Write it as \\\\");
        int code = "\"\\/\b\f\n\r\t\0".charAt(kind);
        for (int digits = code == 0 ? 4 : 0; digits > 0; digits--) {
            require(HexFormat.isHexDigit(peek()), "four hexadecimal digits were expected");
            code = code * 16 + HexFormat.fromHexDigit(peek());
            take(peek());
        }
        return (char) code;
    }

    private Json number() {
        StringBuilder text = new StringBuilder(take('-') ? "-" : "");
        boolean startsWithZero = peek() == '0';
        int digits = digits(text);
        require(digits == 1 || !startsWithZero, "a number has a leading zero");
        digits += take('.') ? digits(text.append('.')) : 0;
        digits += take('e') || take('E') ? digits(text.append(take('+') ? "e" : take('-') ? "e-" : "e")) : 0;
        require(
                digits <= Limits.NUMBER_LENGTH,
                "a number is longer than the limit of " + Limits.NUMBER_LENGTH + " digits");
        try {
            return new Json.Num(new BigDecimal(text.toString()));
        } catch (NumberFormatException e) {
            throw fault("the exponent of a number is too large");
        }
    }

    private int digits(StringBuilder text) {
        int start = text.length();
        for (int c = peek(); c >= '0' && c <= '9' && take(c); c = peek()) {
            text.append((char) c);
        }
        require(text.length() > start, "a digit was expected");
        return text.length() - start;
    }

    /** Passes over blanks, and gives the character after them. */
    private int token() {
        if (at < end && buffer[at] > ' ') {
            return buffer[at];
        }
        for (int c = peek(); c == ' ' || c == '\t' || c == '\n' || c == '\r'; c = peek()) {
            take(c);
            if (c == '\n' || (c == '\r' && peek() != '\n')) {
                line++;
                column = 1;
            }
        }
        return peek();
    }

    private boolean take(int expected) {
        int taken = peek() == expected ? 1 : 0;
        at += taken;
        column += taken;
        return taken == 1;
    }

    /** The next character, or -1 at the end. */
    private int peek() {
        if (at == end && rest != null) {
            try {
                at = 0;
                end = rest.read(buffer);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return at < end ? buffer[at] : -1;
    }

    private void require(boolean holds, String cause) {
        if (!holds) {
            throw fault(cause + (peek() < 0 && cause.endsWith("expected") ? ", but the text ends" : ""));
        }
    }

    private PawlException fault(String cause) {
        return new PawlException("The JSON is not valid at line " + line + ", column " + column + ": " + cause + ".");
    }
}
