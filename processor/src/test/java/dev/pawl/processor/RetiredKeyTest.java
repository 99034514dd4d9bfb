package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.testing.Logs;
import dev.pawl.testing.Waiting;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RetiredKeyTest extends ProjectTestBase {
    @Test
    void aLocalKeyOfARetiredSettingIsNotCalledATypo() {
        project.config("@Setting int spare; @Setting int share;").record();
        Build build =
                project.config(", retired = \"spare\"", "@Setting int share;").record();

        try (Logs logs = new Logs();
                Registry files = Registry.builder()
                        .inMemory()
                        .defaultsFrom(LocalSource.of("the file", Map.of("shop.spare", "5")))
                        .open()) {
            build.bind(files);

            Waiting.await("the warning", () -> !logs.containing("shop.spare").isEmpty());
            assertThat(logs.containing("shop.spare").get(0)).contains("shop.spare is retired");
        }
    }
}
