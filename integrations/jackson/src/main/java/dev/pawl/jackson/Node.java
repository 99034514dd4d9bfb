package dev.pawl.jackson;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A value of the document. Unlike a {@code JsonNode}, it keeps each token's text and line. Without those, a String field would
 * get {@code 1.1} for YAML's {@code 1.10}, and Jackson's errors would point to the end of the object.
 */
final class Node {
    /** {@code copy} holds this one token. It is null for one that was not in the document. */
    record Token(
            JsonToken kind,
            String text,
            JsonLocation location,
            @Nullable TokenBuffer copy) {
        static Token of(JsonToken kind, String text) {
            return new Token(kind, text, JsonLocation.NA, null);
        }

        static Token at(JsonParser parser, DeserializationContext context) throws IOException {
            TokenBuffer copy = context.bufferForInputBuffering(parser);
            copy.copyCurrentEvent(parser);
            return new Token(
                    parser.currentToken(),
                    requireNonNullElse(parser.getText(), ""),
                    parser.currentTokenLocation(),
                    copy);
        }

        JsonParser parser() throws IOException {
            JsonParser parser = requireNonNull(copy).asParser();
            parser.nextToken();
            return parser;
        }
    }

    /** An object's member. An array's item has its index for a key. */
    record Member(Token key, Node value) {}

    final Token first;
    final List<Member> members = new ArrayList<>();

    private Node(Token first) {
        this.first = first;
    }

    static Node emptyObject() {
        return new Node(Token.of(JsonToken.START_OBJECT, "{"));
    }

    /** Reads the value at the parser, or the rest of the object that it is in. */
    static Node read(JsonParser parser, DeserializationContext context) throws IOException {
        boolean isInside = parser.hasToken(JsonToken.FIELD_NAME) || parser.hasToken(JsonToken.END_OBJECT);
        Node node = isInside ? emptyObject() : new Node(Token.at(parser, context));
        if (node.first.kind.isStructStart()) {
            for (JsonToken next = isInside ? parser.currentToken() : parser.nextToken();
                    next != null && !next.isStructEnd();
                    next = parser.nextToken()) {
                Token key = Token.of(JsonToken.FIELD_NAME, Integer.toString(node.members.size()));
                if (next == JsonToken.FIELD_NAME) {
                    key = Token.at(parser, context);
                    parser.nextToken();
                }
                node.members.add(new Member(key, read(parser, context)));
            }
        }
        return node;
    }

    boolean isObject() {
        return first.kind == JsonToken.START_OBJECT;
    }

    boolean isNull() {
        return first.kind == JsonToken.VALUE_NULL;
    }

    /** The members whose keys meet a test. Of a key that is given twice, Jackson takes the last. */
    List<Member> find(Predicate<String> key) {
        return isObject()
                ? members.stream().filter(member -> key.test(member.key.text)).toList()
                : List.of();
    }

    void add(String key, Node value) {
        members.add(new Member(Token.of(JsonToken.FIELD_NAME, key), value));
    }

    /** A parser that stands at this value's first token. */
    JsonParser replay(JsonParser original, DeserializationContext context) throws IOException {
        TokenBuffer buffer = context.bufferForInputBuffering(original);
        List<Token> tokens = new ArrayList<>();
        writeTo(buffer, tokens);
        JsonParser parser = new Replay(buffer.asParser(original), tokens.iterator());
        parser.nextToken();
        return parser;
    }

    private void writeTo(TokenBuffer buffer, List<Token> tokens) throws IOException {
        write(first, buffer, tokens);
        for (Member member : members) {
            if (isObject()) {
                write(member.key, buffer, tokens);
            }
            member.value.writeTo(buffer, tokens);
        }
        if (first.kind.isStructStart()) {
            JsonToken end = isObject() ? JsonToken.END_OBJECT : JsonToken.END_ARRAY;
            write(new Token(end, end.asString(), first.location, null), buffer, tokens);
        }
    }

    private static void write(Token token, TokenBuffer buffer, List<Token> tokens) throws IOException {
        tokens.add(token);
        if (token.copy != null) {
            buffer.copyCurrentEvent(token.parser());
            return;
        }
        switch (token.kind) {
            case START_OBJECT -> buffer.writeStartObject();
            case END_OBJECT -> buffer.writeEndObject();
            case END_ARRAY -> buffer.writeEndArray();
            default -> buffer.writeFieldName(token.text);
        }
    }
}
