package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Names that bring an invisible character with them, at each door of the command. */
class PastedNamesIT extends CommandTestBase {
    private static final String INVISIBLE = "\u200B\u200C\u200D\u2060\uFEFF\u200E\u202A\u00AD\u3164";

    @Test
    void eachDoorDropsThemAroundAName() throws Exception {
        String tenant = INVISIBLE + "%s" + INVISIBLE;
        Files.writeString(
                folder.resolve("a.csv"), "tenant" + INVISIBLE + ",shop.tries\n" + tenant.formatted("a") + ",1\n");
        Files.writeString(folder.resolve("a.properties"), INVISIBLE + "shop.tries=5\n");

        pawl("rule import a.csv").ok();
        pawl("rule set shop.tries 2 --each tenant=" + tenant.formatted("b")).ok();
        pawl("rule set shop.tries 4 --when tenant=" + tenant.formatted("c")).ok();
        pawl("rule import a.properties --when tenant=" + tenant.formatted("d")).ok();
        pawl("matrix set " + tenant.formatted("app") + " 3.0 2.0 1.0").ok();
        Files.writeString(
                folder.resolve("rules.yaml"), pawl("dump").ok().replace("tenant: acme", "tenant: \u200Be\u2060"));
        pawl("apply rules.yaml --prune").ok();

        assertThat(rules("shop.tries"))
                .isEqualTo("[{tenant=a} = 1, {tenant=b} = 2, {tenant=c} = 4, {tenant=d} = 5, {tenant=e} = 50]");
        assertThat(pawl("get shop.tries --when tenant=" + tenant.formatted("a")).ok())
                .isEqualTo("1\n");
        registry.refresh();
        assertThat(registry.matrix().rows().keySet()).containsExactly("app");
    }

    @Test
    void aNameThatKeepsOneGetsAWarningAndCanBeDumpedAndRemoved() throws Exception {
        assertThat(pawl("rule set shop.tries 1 --when-json {\"tenant\":\"\u200Bacme\"}")
                        .err())
                .contains("invisible character U+200B");
        assertThat(pawl("rule set shop.tries 1 --when tenant=glo\u00ADbex").err())
                .contains("invisible character U+00AD");
        assertThat(pawl("rule set shop.tries 1 --dry-run --when tenant=a\uFE0F").ok())
                .contains("invisible character U+FE0F");
        pawl("dump rules.yaml").ok();
        pawl("diff rules.yaml").ok();

        pawl("rule remove shop.tries --when tenant=\u200Bacme").ok();
        pawl("rule remove shop.tries --when tenant=glo\u00ADbex").ok();

        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 50]");
    }
}
