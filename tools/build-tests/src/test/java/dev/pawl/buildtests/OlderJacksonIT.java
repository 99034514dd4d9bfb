package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An application's own jackson-core wins over the one that Pawl asks for. */
class OlderJacksonIT {
    @ParameterizedTest
    @ValueSource(strings = {"2.13.5", "2.15.4"})
    void readsTheSameWithTheSameLimits(String version) throws Exception {
        URL[] jars = {
            Release.current().jar("runtime").toUri().toURL(),
            Path.of("target/dependency/jackson-core-" + version + ".jar")
                    .toUri()
                    .toURL()
        };
        try (URLClassLoader loader = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
            Class<?> types = loader.loadClass("dev.pawl.SettingType");
            Object type = types.getMethod("parse", String.class).invoke(null, "Mapping<float[0.1..2e23]>");
            Method read = types.getMethod("read", String.class);
            String key = "k".repeat(100_000);

            assertThat(type.toString()).isEqualTo("Mapping<float[0.1..2E+23]>");
            assertThat(read.invoke(type, "{\"" + key + "\": 0.5}").equals(Map.of(key, 0.5)))
                    .isTrue();
            Map.of(
                            "{\"a\": 0." + "1".repeat(1_001) + "}",
                            "limit of 1000 digits",
                            "{\"a\": " + "[".repeat(2_000),
                            "limit of 32",
                            "{\"a\" 1}",
                            "at line 1")
                    .forEach((text, words) -> assertThat(
                                    assertThrows(InvocationTargetException.class, () -> read.invoke(type, text)))
                            .hasCauseThat()
                            .hasMessageThat()
                            .contains(words));
        }
    }
}
