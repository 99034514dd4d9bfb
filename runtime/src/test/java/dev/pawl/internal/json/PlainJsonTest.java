package dev.pawl.internal.json;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PlainJsonTest {
    private static final String ROW = "[{\"v\":\"1.0\",\"default\":-3,\"f\":[\"a\",0,true,null],\"m\":{}}]";
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "[",
            "]",
            ",",
            ":",
            "\"",
            "\"a\"",
            "\"a\":",
            "\"é😀\":",
            "\\",
            "\n",
            " ",
            "-",
            "0",
            "7",
            ".",
            "e",
            "999999999",
            "true",
            "false",
            "null",
            "{\"b\":1",
            "[[]");

    @Test
    void whateverItTakesJacksonReadsAlike() {
        Random random = new Random(1);
        Set<String> taken = new HashSet<>();
        for (int round = 0; round < 100_000; round++) {
            StringBuilder changed = new StringBuilder(ROW);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(changed.length() + 1);
                changed.replace(
                        at,
                        at + random.nextInt(4),
                        random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
            }
            String text = changed.toString();
            Json plain = PlainJson.parse(text);
            if (plain != null && taken.add(text)) {
                assertWithMessage(text).that(plain).isEqualTo(JsonReader.parse(text));
            }
        }
        assertThat(taken.size()).isGreaterThan(500);
    }

    @Test
    void takesAStoredRowAndLeavesARepeatedKeyToJackson() {
        assertThat(PlainJson.parse(ROW).toString()).isEqualTo(ROW);
        assertThat(PlainJson.parse("{\"a\":1,\"a\":2}")).isNull();
    }
}
