package dev.pawl.jackson;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import java.io.IOException;
import java.util.Iterator;

/** A parser of buffered tokens that gives each the text and the location that it had in the document. */
final class Replay extends JsonParserDelegate {
    private final Iterator<Node.Token> tokens;
    private Node.Token current = Node.Token.of(JsonToken.NOT_AVAILABLE, "");

    Replay(JsonParser buffered, Iterator<Node.Token> tokens) {
        super(buffered);
        this.tokens = tokens;
    }

    @Override
    public JsonToken nextToken() throws IOException {
        current = tokens.hasNext() ? tokens.next() : current;
        return delegate.nextToken();
    }

    @Override
    public JsonToken nextValue() throws IOException {
        JsonToken next = nextToken();
        return next == JsonToken.FIELD_NAME ? nextToken() : next;
    }

    @Override
    public JsonParser skipChildren() throws IOException {
        for (int open = current.kind().isStructStart() ? 1 : 0; open > 0; ) {
            JsonToken next = nextToken();
            open += next.isStructStart() ? 1 : next.isStructEnd() ? -1 : 0;
        }
        return this;
    }

    private boolean hasOwnText() {
        return current.kind().isNumeric() || current.kind().isBoolean();
    }

    @Override
    public String getText() throws IOException {
        return hasOwnText() ? current.text() : delegate.getText();
    }

    @Override
    public String getValueAsString() throws IOException {
        return hasOwnText() ? current.text() : delegate.getValueAsString();
    }

    @Override
    public String getValueAsString(String absent) throws IOException {
        return hasOwnText() ? current.text() : delegate.getValueAsString(absent);
    }

    @Override
    public JsonLocation currentTokenLocation() {
        return current.location();
    }

    @Override
    public JsonLocation currentLocation() {
        return current.location();
    }

    @Override
    @SuppressWarnings("deprecation") // Parts of Jackson still call it.
    public JsonLocation getTokenLocation() {
        return current.location();
    }

    @Override
    @SuppressWarnings("deprecation") // Parts of Jackson still call it.
    public JsonLocation getCurrentLocation() {
        return current.location();
    }
}
