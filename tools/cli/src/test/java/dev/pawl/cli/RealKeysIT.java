package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Declaration;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The command with real property files, computed defaults and secrets. */
class RealKeysIT extends CommandTestBase {
    private static final String FILE = """
            SHOP_TRIES=4
            shop.allowed-hosts[0]=a
            shop.allowed-hosts[1]=b
            shop.headers.X-Id=7
            shop.api-key=hunter2
            logging.level.root=warn
            """;

    @BeforeEach
    void declare() throws IOException {
        registry.declare(SettingGroup.of(
                "shop",
                Declaration.of("shop.allowedHosts", SettingType.sequenceOf(SettingType.STR), List.of()),
                Declaration.of("shop.headers", SettingType.mappingOf(SettingType.STR), Map.of("Accept", "*"))
                        .deprecated(),
                Declaration.computed("shop.threads", SettingType.INT32, () -> 2),
                Declaration.secret("shop.apiKey", SettingType.STR)));
        Files.writeString(folder.resolve("application.properties"), FILE);
    }

    @Test
    void anImportRefusesForeignKeysUnlessToldToSkipThem() throws Exception {
        assertThat(pawl("rule import application.properties").failed(1))
                .containsMatch("(?s)2 faults.*line 5: shop.apiKey is a secret.*line 6: .*no setting.*--skip-unknown");
        assertThat(pawl("rule import application.properties --skip-unknown --dry-run")
                        .toString())
                .doesNotContain("hunter2");

        Run run = pawl("rule import application.properties --skip-unknown");
        assertThat(run.out()).contains("imported 3 rules");
        assertThat(run.err()).contains("Ignored 2 keys");
        assertThat(rules("shop.allowedHosts")).isEqualTo("[{} = [\"a\",\"b\"]]");
        assertThat(rules("shop.headers")).isEqualTo("[{} = {\"Accept\":\"*\",\"X-Id\":\"7\"}]");
        assertThat(pawl("get shop.tries").ok()).isEqualTo("4\n");
    }

    @Test
    void noValueIsMadeUpForAComputedOrSecretSetting() throws Exception {
        assertThat(pawl("list").ok()).containsMatch("(?s)shop.apiKey .* \\(secret\\).*shop.threads .* \\(computed\\)");
        assertThat(pawl("show shop.threads --json").json().asObject().keySet()).containsNoneOf("default", "secret");
        assertThat(pawl("show shop.headers").ok()).startsWith("shop.headers 1.0, deprecated");
        assertThat(pawl("get shop.apiKey").failed(1)).contains("is a secret");
        assertThat(pawl("get shop.threads").failed(1)).contains("each instance computes the default");
        pawl("rule set shop.threads 8").ok();
        assertThat(pawl("get shop.threads --explain").ok()).containsMatch("(?s)^8\n.*the default +\\(computed\\)");
    }
}
