package dev.pawl.jackson;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.pawl.testing.Logs;
import dev.pawl.testing.Releases;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two releases of one class, whose {@code toString} says the same in the same unit. What Jackson alone reads into the old one is the
 * right answer for the new one.
 */
abstract class JacksonTestBase {
    static final String TIMES_1000 = "@Conversion(to = \"2.0\", times = 1000)";
    static final String MILLIS = "@Setting(version = \"2.0\", aliases = \"timeoutSeconds\") " + TIMES_1000;

    @AutoClose
    final Logs logs = new Logs();

    ObjectMapper alone = new YAMLMapper().registerModules(new Jdk8Module(), new JavaTimeModule());
    Releases releases;
    Class<?> before;
    Class<?> after;

    @BeforeEach
    final void startReleases(@TempDir Path folder) {
        releases = new Releases(
                folder,
                "import com.fasterxml.jackson.annotation.*; import com.fasterxml.jackson.databind.*; import com.fasterxml.jackson.databind.annotation.*; ");
    }

    static String config(String members, String text) {
        return config("", members, text);
    }

    static String config(String attributes, String members, String text) {
        return "@Settings(name = \"shop\", features = \"tenant\"%s) public class Config { %s public String toString() { return \"\" + %s; } }"
                .formatted(attributes, members, text);
    }

    final void change(String oldSource, String newSource) {
        before = releases.next(oldSource);
        after = releases.next(newSource);
    }

    final void secondsToMillis() {
        change(
                config("@Setting public int timeoutSeconds = 2;", "timeoutSeconds * 1000"),
                config(MILLIS + " public int timeoutMillis = 2000;", "timeoutMillis"));
    }

    final ObjectMapper withPawl() {
        return alone.copy().registerModule(new PawlModule());
    }

    final Object read(String yaml) throws IOException {
        return withPawl().readValue(yaml, after);
    }

    final String refusalOf(String yaml) {
        return assertThrows(JsonMappingException.class, () -> read(yaml)).getMessage();
    }

    /** Old files mean what they meant, from text and, as Dropwizard reads them, from a tree. */
    final void assertAsBefore(String... files) throws IOException {
        for (String yaml : files) {
            assertWithMessage(yaml)
                    .that(read(yaml).toString())
                    .isEqualTo(alone.readValue(yaml, before).toString());
            assertWithMessage(yaml)
                    .that(withPawl().treeToValue(alone.readTree(yaml), after).toString())
                    .isEqualTo(alone.treeToValue(alone.readTree(yaml), before).toString());
        }
    }

    /** New files mean what they do without the module. */
    final void assertAsAlone(String... files) throws IOException {
        for (String yaml : files) {
            assertWithMessage(yaml)
                    .that(read(yaml).toString())
                    .isEqualTo(alone.readValue(yaml, after).toString());
        }
    }
}
