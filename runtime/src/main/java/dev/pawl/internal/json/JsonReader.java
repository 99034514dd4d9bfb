package dev.pawl.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads JSON strictly: one value, no duplicate keys, bounded depth. */
public final class JsonReader {
    /** Room for the deepest value inside the deepest of our file formats. */
    private static final int MAX_DEPTH = Limits.VALUE_DEPTH + 8;

    private static final JsonFactory FACTORY = factory();

    /** Hears the members of a large object, without the whole being held in memory. */
    public interface Visitor {
        /** A member that is not an array. */
        void member(String key, Json value, int line);

        /** The start of a member that is an array. */
        void array(String key, int line);

        /** One item of a member that is an array. */
        void item(String key, Json item, int line);
    }

    private final JsonParser parser;

    private JsonReader(JsonParser parser) {
        this.parser = parser;
    }

    private static JsonFactory factory() {
        // Keys are users' data; a shared symbol table would only grow.
        JsonFactoryBuilder builder = new JsonFactoryBuilder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES);
        try {
            // The limits are checked here, since applications bring any Jackson from 2.13 on. Those from 2.15 on have
            // their own.
            StreamReadConstraints.Builder limits =
                    StreamReadConstraints.builder().maxNumberLength(Limits.VALUE_BYTES);
            builder.streamReadConstraints(limits.build());
            builder.streamReadConstraints(
                    limits.maxNameLength(2 * Limits.VALUE_BYTES).build());
        } catch (LinkageError older) {
            // What it cannot be told, it does not limit.
        }
        return builder.build();
    }

    static Json parse(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            JsonReader reader = new JsonReader(parser);
            Json value = reader.value(parser.nextToken(), 0);
            reader.expectEnd();
            return value;
        } catch (JsonProcessingException e) {
            throw malformed(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads one object, member by member. */
    public static void stream(Reader text, Visitor visitor) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            new JsonReader(parser).visit(visitor);
        } catch (JsonProcessingException e) {
            throw malformed(e);
        }
    }

    private void visit(Visitor visitor) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw fault("a JSON object was expected");
        }
        Set<String> keys = new HashSet<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = key();
            int line = line();
            if (!keys.add(key)) {
                throw duplicate(key);
            }
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                visitor.array(key, line);
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    int itemLine = line();
                    visitor.item(key, value(parser.currentToken(), 2), itemLine);
                }
            } else {
                visitor.member(key, value(parser.currentToken(), 1), line);
            }
        }
        expectEnd();
    }

    private Json value(@Nullable JsonToken token, int depth) throws IOException {
        if (token == null) {
            throw fault("it is empty");
        }
        if (depth > MAX_DEPTH) {
            throw fault("it is nested deeper than the limit of " + Limits.VALUE_DEPTH);
        }
        return switch (token) {
            case START_ARRAY -> array(depth);
            case START_OBJECT -> object(depth);
            case VALUE_STRING -> Json.of(parser.getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
            case VALUE_TRUE, VALUE_FALSE -> new Json.Bool(token == JsonToken.VALUE_TRUE);
            case VALUE_NULL -> Json.Null.INSTANCE;
            default -> throw fault("a value was expected");
        };
    }

    private String key() throws IOException {
        String key = parser.currentName();
        if (key.length() > Limits.VALUE_BYTES) {
            throw fault("a key is longer than the limit of 1 MiB");
        }
        return key;
    }

    private Json number() throws IOException {
        if (parser.getTextLength() > Limits.NUMBER_LENGTH
                && parser.getText().chars().filter(Character::isDigit).count() > Limits.NUMBER_LENGTH) {
            throw fault("a number is longer than the limit of " + Limits.NUMBER_LENGTH + " digits");
        }
        try {
            return new Json.Num(new BigDecimal(parser.getText()));
        } catch (NumberFormatException e) {
            throw fault("the exponent of a number is too large");
        }
    }

    private Json array(int depth) throws IOException {
        List<Json> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(parser.currentToken(), depth + 1));
        }
        return new Json.Arr(items);
    }

    private Json object(int depth) throws IOException {
        Map<String, Json> members = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = key();
            if (members.containsKey(key)) {
                throw duplicate(key);
            }
            members.put(key, value(parser.nextToken(), depth + 1));
        }
        return new Json.Obj(members);
    }

    private void expectEnd() throws IOException {
        if (parser.nextToken() != null) {
            throw fault("more text follows the value");
        }
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private PawlException duplicate(String key) {
        return fault("the key " + Phrases.quote(key) + " appears twice");
    }

    private PawlException fault(String cause) {
        return new PawlException("The JSON is not valid at line " + Math.max(1, line()) + ": " + cause + ".");
    }

    private static PawlException malformed(JsonProcessingException e) {
        String place =
                e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
        // Jackson goes on to advise on its own options, which mean nothing to our users.
        String cause = e.getOriginalMessage()
                .replaceFirst("(?s)(: was expecting|: expected| \\(for | \\(start |, from `|: maybe|: enable).*", "");
        return new PawlException("The JSON is not valid" + place + ": " + cause + ".");
    }
}
