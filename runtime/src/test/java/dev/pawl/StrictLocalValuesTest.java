package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import dev.pawl.testing.Logs;
import dev.pawl.testing.Waiting;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Warnings about local values, which an application can make fatal. */
class StrictLocalValuesTest {
    private static final Declaration<Integer> MAX = Declaration.of("pool.maxSize", SettingType.INT32, 10);
    private static final Declaration<Integer> MIN = Declaration.of("pool.minSize", SettingType.INT32, 1)
            .aliases("pool.least")
            .atMost("pool.maxSize");
    private static final SettingGroup POOL = SettingGroup.of("pool", MIN, MAX).retired("pool.spare");

    private static RegistryBuilder with(Map<String, String> entries) {
        return Registry.builder().inMemory().defaultsFrom(LocalSource.of("the file", entries));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pool.max-sixe | 5  | The nearest name is pool.maxSize
            pool.least    | 5  | uses a former name: pool.least in the file
            pool.spare    | 5  | pool.spare is retired, so this local default is ignored
            pool.min-size | 20 | pool.minSize must be at most pool.maxSize
            """)
    void whatIsOtherwiseAWarningStopsTheBind(String key, String value, String message) {
        try (Logs logs = new Logs();
                Registry lenient = with(Map.of(key, value)).open()) {
            lenient.bind(POOL);
            Waiting.await("the warning", () -> !logs.containing(message).isEmpty());
        }
        try (Registry strict = with(Map.of(key, value)).strictLocalValues().open()) {
            assertThat(assertThrows(PawlException.class, () -> strict.bind(POOL)))
                    .hasMessageThat()
                    .containsMatch("(?s)Cannot bind pool, because of 1 warning.*" + message);
            assertThat(strict.settings()).isEmpty();
        }
    }

    @Test
    void soundValuesAndTheKeysOfOtherGroupsPass() {
        Map<String, String> entries =
                Map.of("pool.min-size", "20", "POOL_MAX_SIZE", "30", "mail.host", "a", "pool.cache.size", "1");
        try (Registry strict = with(entries).strictLocalValues().open()) {
            assertThat(strict.bind(POOL).setting(MIN).get()).isEqualTo(20);
        }
    }
}
