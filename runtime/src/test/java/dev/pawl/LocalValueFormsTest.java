package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of a local value's order, and of one from before an upgrade method. */
class LocalValueFormsTest {
    @TempDir
    Path folder;

    private <T> T read(Declaration<T> setting, String properties) throws IOException {
        try (Registry registry = Registry.builder()
                .inMemory()
                .defaultsFromFile(Files.writeString(folder.resolve("a.properties"), properties))
                .open()) {
            return registry.bind(setting).get();
        }
    }

    @Test
    void mapsAndSetsKeepTheirOrder() throws IOException {
        Declaration<Map<String, Set<String>>> routes =
                Declaration.of("a.routes", SettingType.mappingOf(SettingType.setOf(SettingType.STR)), Map.of());
        for (String text :
                List.of("a.routes.z=y,b\na.routes.a=c", "a.routes={\"z\": [\"y\", \"b\"], \"a\": [\"c\"]}")) {
            assertThat(read(routes, text).toString()).isEqualTo("{z=[y, b], a=[c]}");
        }
        assertThat(routes.type().write(read(routes, "a.routes.z=y,b\na.routes.a=c")))
                .isEqualTo("{\"a\":[\"c\"],\"z\":[\"b\",\"y\"]}");
    }

    @Test
    void aFormerKeyGoesThroughEachMethodAndConversionSince() throws IOException {
        Declaration<Integer> minutes = Declaration.of("a.minutes", SettingType.INT32, 1);
        Declaration<Integer> seconds =
                Declaration.of("a.seconds", SettingType.INT32, 60).version("2.0");
        Declaration<Integer> millis = Declaration.of("a.millis", SettingType.INT32.between(0, 999_999), 60_000)
                .version("3.0")
                .history(minutes, seconds)
                .upgrade("2.0", SettingType.INT32, SettingType.INT32, old -> old * 60)
                .conversion("3.0", "times 1000");
        assertThat(read(millis, "a.minutes=2")).isEqualTo(120_000);
        assertThat(read(millis, "a.minutes=2\na.seconds=120")).isEqualTo(120_000);
        assertThat(refusal(() -> read(millis, "a.minutes=2\na.millis=2"))).contains("It contradicts");
        assertThat(refusal(() -> read(millis, "a.minutes=99"))).contains("outside the range");
    }

    @Test
    void aFormerKeyMayHaveParts() throws IOException {
        Declaration<List<String>> hosts = Declaration.of("a.hosts", SettingType.sequenceOf(SettingType.STR), List.of());
        Declaration<String> url = Declaration.of("a.url", SettingType.STR, "")
                .version("2.0")
                .history(hosts)
                .upgrade("2.0", hosts.type(), old -> String.join(";", old));
        assertThat(read(url, "a.hosts[0]=x\na.hosts[1]=y")).isEqualTo("x;y");
    }
}
