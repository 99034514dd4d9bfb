package dev.pawl.jackson;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.testing.Releases;
import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** {@code bind(registry, config)} with an object from Jackson. */
class BindTest extends JacksonTestBase {
    private static final Context ACME = Context.of("tenant", "acme");

    @AutoClose
    final Registry registry = Registry.builder().inMemory().open();

    private String bind(Object config, Context context) {
        return Releases.snapshot(after, config, registry, context).toString();
    }

    @Test
    void anOldFileHoldsWhereNoRuleDoesWithOneWarning() throws IOException {
        secondsToMillis();
        Object config = read("timeoutSeconds: 45");

        assertThat(bind(config, ACME)).isEqualTo("45000");
        registry.admin().setRule("shop.timeoutMillis", ACME, "7000");
        assertThat(bind(config, ACME)).isEqualTo("7000");
        assertThat(logs.containing("WARNING")).hasSize(1);
        assertThat(logs.containing("WARNING").get(0)).contains("timeoutSeconds in line 1");
    }

    @Test
    void anEqualObjectThatTheModuleHasNotBoundGetsAWarning() throws IOException {
        change(
                "@Settings(name = \"shop\") public record Config(@Setting int timeoutSeconds) {}",
                "@Settings(name = \"shop\") public record Config(" + MILLIS + " int timeoutMillis) {}");
        Object ours = read("timeoutMillis: 1");

        bind(alone.readValue("timeoutMillis: 1", after), Context.empty());

        assertThat(logs.containing("None of Pawl's modules has bound this Config"))
                .hasSize(1);
        assertThat(ours).isEqualTo(alone.readValue("timeoutMillis: 1", after));
    }

    @Test
    void aStrictRegistryRefusesAFormerKey() throws IOException {
        secondsToMillis();
        Object config = read("timeoutSeconds: 45");

        try (Registry strict = Registry.builder().inMemory().strictLocalValues().open()) {
            assertThat(assertThrows(PawlException.class, () -> Releases.snapshot(after, config, strict, ACME)))
                    .hasMessageThat()
                    .contains("former name");
        }
    }

    @Test
    void aStatedDefaultHoldsOnlyWhereTheKeyIsMissing() throws IOException {
        after = releases.next(
                "@Settings(name = \"shop\") public record Config(@Setting(defaultValue = \"3\") int retries) {}");

        assertThat(bind(read("{}"), Context.empty())).isEqualTo("Config[retries=3]");
        assertThat(bind(read("retries: 0"), Context.empty())).isEqualTo("Config[retries=0]");
        assertThat(logs.containing("WARNING")).isEmpty();
    }

    @Test
    void theModuleIsFoundAsAService() {
        assertThat(ObjectMapper.findModules().stream()
                        .map(module -> module.getClass().getName()))
                .contains(PawlModule.class.getName());
    }
}
