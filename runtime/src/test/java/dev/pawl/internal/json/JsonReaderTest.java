package dev.pawl.internal.json;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.pawl.error.PawlException;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class JsonReaderTest {
    private static final JsonFactory JACKSON = new JsonFactoryBuilder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final String ROW =
            "{\"v\":\"1.0\\u00e9\\n\", \"default\":-3.5e+2,\r\n\"f\":[\"a\",0,true,null,[{}]],\"m\":{\"a\":false}}";
    private static final List<String> PIECES = List.of(
            "{ } [ ] , : \" \"a\" \"a\": \"é😀\": \\ \\u \\/ \\b \n \t \0 \u00a0 - + 0 7 . e E 999999999 true false null {\"b\":1 [[] ' /"
                    .split(" "));

    @Test
    void acceptsAndRefusesWhatJacksonDoes() {
        Random random = new Random(1);
        Set<String> accepted = new HashSet<>();
        for (int round = 0; round < 50_000; round++) {
            StringBuilder changed = new StringBuilder(ROW);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(changed.length() + 1);
                changed.replace(
                        at,
                        at + random.nextInt(4),
                        random.nextInt(4) == 0 ? " " : PIECES.get(random.nextInt(PIECES.size())));
            }
            String text = changed.toString();
            Optional<Json> expected = byJackson(text);
            assertWithMessage(text).that(attempt(() -> Json.parse(text))).isEqualTo(expected);
            assertWithMessage(text)
                    .that(attempt(() -> streamed(text)))
                    .isEqualTo(expected.filter(Json.Obj.class::isInstance));
            expected.ifPresent(value -> accepted.add(text));
        }
        assertThat(accepted.size()).isGreaterThan(500);
    }

    @Test
    void anErrorHasItsLineAndColumn() {
        assertThat(refusal(() -> Json.parse("{\r\n \"a\": [1,\n  2 3]}")))
                .isEqualTo("The JSON is not valid at line 3, column 5: a comma or ] was expected.");
        assertThat(refusal(() -> Json.parse("[1,"))).endsWith("column 4: a value was expected, but the text ends.");
    }

    private static Optional<Json> attempt(Supplier<Json> read) {
        try {
            return Optional.of(read.get());
        } catch (PawlException refused) {
            return Optional.empty();
        }
    }

    /** Reads three characters at a time, so that tokens span the reads. */
    private static Json streamed(String text) {
        Map<String, Json> members = new LinkedHashMap<>();
        JsonReader.stream(
                new StringReader(text) {
                    @Override
                    public int read(char[] buffer, int start, int length) throws IOException {
                        return super.read(buffer, start, 3);
                    }
                },
                new JsonReader.Visitor() {
                    @Override
                    public void member(String key, Json value, int line) {
                        members.put(key, value);
                    }

                    @Override
                    public void array(String key, int line) {
                        members.put(key, new Json.Arr(new ArrayList<>()));
                    }

                    @Override
                    public void item(String key, Json item, int line) {
                        members.get(key).asArray().add(item);
                    }
                });
        return new Json.Obj(members);
    }

    private static Optional<Json> byJackson(String text) {
        try (JsonParser parser = JACKSON.createParser(text)) {
            Json value = parser.nextToken() == null ? null : valueAt(parser);
            return Optional.ofNullable(parser.nextToken() == null ? value : null);
        } catch (IOException | NumberFormatException refused) {
            return Optional.empty();
        }
    }

    private static Json valueAt(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Json> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(valueAt(parser));
            }
            return new Json.Arr(items);
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Json> members = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                members.put(key, valueAt(parser));
            }
            return new Json.Obj(members);
        }
        return switch (parser.currentToken()) {
            case VALUE_STRING -> Json.of(parser.getText());
            case VALUE_NULL -> Json.Null.INSTANCE;
            case VALUE_TRUE, VALUE_FALSE -> new Json.Bool(parser.getBooleanValue());
            default -> new Json.Num(new BigDecimal(parser.getText()));
        };
    }
}
