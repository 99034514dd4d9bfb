package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.internal.json.Json;
import org.junit.jupiter.api.Test;

class ChangingIT extends CommandTestBase {
    @Test
    void setsRemovesAndRevertsRules() throws Exception {
        assertThat(pawl("rule set shop.tries -5 --when tenant=acme --author ops --comment", "Try less")
                        .ok())
                .startsWith("Revision 2:");
        assertThat(pawl("rule set shop.tries 1,000").failed(1)).contains("could group thousands");
        assertThat(pawl("rule set shop.tries 1 --if-revision 1").failed(1)).contains("is at revision 2, not 1");
        assertThat(pawl("rule remove shop.tries --when tenant=other").failed(1)).contains("has no rule {tenant=other}");
        assertThat(pawl("rule remove shop.tries --when tenant=acme --json")
                        .json()
                        .get("revision"))
                .isEqualTo(Json.of(3));
        assertThat(pawl("history shop.tries").ok())
                .containsMatch("\n2 +\\S+Z +ops +rule +shop.tries \\{tenant=acme\\} +50 -> -5 +Try less\n");
        assertThat(pawl("revert 3").ok()).contains("shop.tries {tenant=acme}: (none) -> -5");
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = -5]");
        assertThat(pawl("history --json").json().asArray()).hasSize(5);
    }

    @Test
    void makesExplicitChangesByTheVersionRules() throws Exception {
        assertThat(pawl("type shop.tries int[0..10] --version 1.1").failed(1)).contains("rule {tenant=acme} = 50");
        assertThat(pawl("type shop.tries int --version 1.1").failed(1)).contains("Use version \"2.0\"");
        assertThat(pawl("type shop.tries int --version 2.0").ok()).startsWith("UPGRADED");
        pawl("features shop.tries tenant --version 2.1").ok();
        assertThat(pawl("rename shop.tries attempts --version 2.2").failed(2)).contains("such as shop.attempts");
        pawl("rename shop.tries shop.attempts --version 2.2").ok();
        pawl("metadata shop.tries a=1 b=2 --version 2.3").ok();
        assertThat(pawl("metadata shop.tries c=3 --remove a --version 2.4 --json")
                        .json()
                        .get("outcome")
                        .asString())
                .isEqualTo("UPGRADED");
        assertThat(pawl("rename shop.tries shop.x --version 1.5").failed(1)).contains("OUTDATED");
        assertThat(registry.settings().toString())
                .isEqualTo("[shop.attempts 2.4 int = 3 by [tenant] {b=2, c=3}, 1 rule]");
    }

    @Test
    void deletesRulesOnlyWithAYes() throws Exception {
        assertThat(pawl("delete shop.tries").failed(1)).contains("--yes");
        assertThat(pawl("delete shop.tries --yes").ok()).contains("and 1 rule");
        registry.declare(TRIES);
        pawl("delete shop.tries").ok();
        assertThat(registry.settings()).isEmpty();
    }

    @Test
    void managesTheMatrix() throws Exception {
        pawl("matrix set Vim 7.4.1 7.3.0 7.0.0").ok();
        assertThat(pawl("matrix set Vim 7.0 7.3 7.4").failed(1)).contains("out of order");
        assertThat(pawl("matrix list").ok()).endsWith("Vim          7.4.1    7.3.0      7.0.0\n");
        assertThat(pawl("matrix check Vim 7.2.9").ok()).isEqualTo("deprecated\n");
        assertThat(pawl("matrix check Vim 6")).isEqualTo(new Run(1, "incompatible\n", ""));
        assertThat(pawl("matrix remove vim").failed(1)).contains("Did you mean Vim?");
        pawl("matrix remove Vim").ok();
        assertThat(pawl("matrix list --json").json().asArray()).isEmpty();
    }
}
