package dev.pawl.jackson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.deser.std.StdScalarDeserializer;
import dev.pawl.ByteSize;
import dev.pawl.error.PawlException;
import java.io.IOException;

/** Reads {@code 5MB}, or a number of bytes. */
@SuppressWarnings("serial")
final class ByteSizeDeserializer extends StdScalarDeserializer<ByteSize> {
    ByteSizeDeserializer() {
        super(ByteSize.class);
    }

    @Override
    public ByteSize deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        String text = parser.hasToken(JsonToken.VALUE_NUMBER_INT)
                ? parser.getNumberValue().toString()
                : parser.getValueAsString();
        try {
            return text == null
                    ? (ByteSize) context.handleUnexpectedToken(ByteSize.class, parser)
                    : ByteSize.parse(text);
        } catch (PawlException | IllegalArgumentException e) {
            return (ByteSize) context.handleWeirdStringValue(ByteSize.class, text, "%s", e.getMessage());
        }
    }
}
