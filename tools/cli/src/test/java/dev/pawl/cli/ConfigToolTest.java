package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.cli.CommandTestBase.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The commands for config files, inside a product. */
@Isolated
class ConfigToolTest extends ConfigTestBase {
    private static Run run(ConfigTool tool, String... arguments) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        System.setErr(new PrintStream(errors, true, UTF_8));
        try {
            return new Run(tool.run(arguments), printed.toString(UTF_8), errors.toString(UTF_8));
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    @Test
    void itRunsTheProductsMethodsWithNoLock() throws IOException {
        String file = write("shop.yml", "budget: 3\nlegacy: 1\n").toString();
        ConfigTool tool = ConfigTool.ofTopLevel("shopd config", shop);
        assertThat(run(tool, "check", file).ok()).contains("legacy is retired");
        run(tool, "migrate", file).ok();
        assertThat(read("shop.yml")).isEqualTo("budgetCents: 300\nlegacy: 1\n");
        assertThat(run(tool, "schema").json().get("properties").get("max").string("description"))
                .isEqualTo("The most connections.");
    }

    @Test
    void itsHelpAndItsErrorsAreTheProducts() {
        ConfigTool tool = ConfigTool.of("shopd config", shop);
        String help = run(tool, "migrate", "--help").ok();
        assertThat(help).startsWith("Usage: shopd config migrate");
        assertThat(help).doesNotContainMatch("pawl|--db|--lock|--classpath");
        assertThat(run(tool).failed(2)).containsMatch("(?s)^shopd config: Missing.*See: shopd config --help");
        assertThat(run(tool, "check", "none.yml").failed(1)).startsWith("shopd config: Cannot read none.yml");
    }
}
