package dev.pawl.smallrye;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Throwables;
import dev.pawl.testing.Logs;
import dev.pawl.testing.Releases;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two releases of one mapping, whose {@code text()} says the same in the same unit. What SmallRye alone binds to the old one is the
 * right answer for the new one.
 */
abstract class MappingTestBase {
    static final String MILLIS =
            "@Setting(version = \"2.0\", aliases = \"timeoutSeconds\") @Conversion(to = \"2.0\", times = 1000)";
    static final String RENAMED = "@Setting(version = \"1.1\", aliases = \"oldName\") @SameMeaning(\"1.1\")";

    @AutoClose
    final Logs logs = new Logs();

    Releases releases;
    Class<?> before;
    Class<?> after;

    @BeforeEach
    final void startReleases(@TempDir Path folder) {
        releases = new Releases(folder, "import io.smallrye.config.*; ");
    }

    static String mapping(String members, String text) {
        return "@ConfigMapping(prefix = \"my-shop\") @Settings(name = \"shop\", features = \"tenant\") public interface Config { %s default String text() { return \"\" + %s; } }"
                .formatted(members, text);
    }

    final void change(String oldSource, String newSource) {
        before = releases.next(oldSource);
        after = releases.next(newSource);
    }

    final void secondsToMillis() {
        change(
                mapping("@Setting @WithDefault(\"2\") int timeoutSeconds();", "timeoutSeconds() * 1000"),
                mapping(MILLIS + " @WithDefault(\"2000\") int timeoutMillis();", "timeoutMillis()"));
    }

    /** Each entry is {@code key=value}. One in upper case is an environment variable, and one after {@code -D} is in a stronger source. */
    static SmallRyeConfig config(Class<?> type, boolean withPawl, String entries) {
        Map<String, String> file = new HashMap<>();
        Map<String, String> variables = new HashMap<>();
        Map<String, String> arguments = new HashMap<>();
        for (String entry : entries.isEmpty() ? new String[0] : entries.split(" ; ", -1)) {
            String[] parts = entry.replaceFirst("^-D", "").split("=", 2);
            (entry.startsWith("-D") ? arguments : parts[0].matches("[A-Z_0-9]+") ? variables : file)
                    .put(parts[0], parts[1]);
        }
        SmallRyeConfigBuilder builder = new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .withSources(
                        new PropertiesConfigSource(file, "application.properties", 250),
                        new EnvConfigSource(variables, 300),
                        new PropertiesConfigSource(arguments, "arguments", 400))
                .withMapping(type);
        return (withPawl ? builder.addDiscoveredCustomizers() : builder).build();
    }

    static String textOf(Class<?> type, Object config) {
        try {
            return (String) type.getMethod("text").invoke(config);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    static String alone(Class<?> type, String entries) {
        return textOf(type, config(type, false, entries).getConfigMapping(type));
    }

    final String read(String entries) {
        return textOf(after, config(after, true, entries).getConfigMapping(after));
    }

    final String refusalOf(String entries) {
        return Throwables.getStackTraceAsString(assertThrows(RuntimeException.class, () -> read(entries)));
    }

    final void assertAsBefore(String... sources) {
        for (String entries : sources) {
            assertWithMessage(entries)
                    .that(assertDoesNotThrow(() -> read(entries), entries))
                    .isEqualTo(alone(before, entries));
        }
    }

    final void assertAsAlone(String... sources) {
        for (String entries : sources) {
            assertWithMessage(entries).that(read(entries)).isEqualTo(alone(after, entries));
        }
    }
}
