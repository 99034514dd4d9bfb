package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.pawl.Declaration;
import dev.pawl.SettingType;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The group shop is in another module, so the lock of payment knows nothing of it. */
class ModuleMoveIT extends CommandTestBase {
    /** Only the default shows the new unit, and the compiler does not have the old one. */
    private static final String MOVED =
            "@Setting(version = \"%s\", aliases = \"shop.timeout\") %s int patience = 30_000;";

    @BeforeEach
    void storeAValueInSeconds() {
        registry.admin()
                .setRule(Declaration.of("shop.timeout", SettingType.INT32, 30).features("region", "tenant"), ACME, 90);
    }

    private Run record(String members) throws IOException {
        return Recording.record(folder, "payment", "classes", members);
    }

    @Test
    void aChangeOfUnitStopsThePlanAndAfterAPullTheCompiler() throws Exception {
        record(MOVED.formatted("1.1", "")).ok();
        assertPlanAndThenCompilerAsk();

        record(MOVED.formatted("2.0", "@Conversion(to = \"2.0\", times = 1000)"))
                .ok();
        assertThat(pawl("plan pawl").ok()).containsMatch("tenant=acme\\} +90 +90000");
    }

    @Test
    void soItDoesIfTheAliasCameLater() throws Exception {
        record("@Setting int patience = 30_000;").ok();
        record(MOVED.formatted("1.1", "")).ok();
        assertPlanAndThenCompilerAsk();
    }

    private void assertPlanAndThenCompilerAsk() throws Exception {
        Run plan = pawl("plan pawl");
        assertThat(plan.exitCode()).isEqualTo(1);
        assertThat(plan.out())
                .containsMatch(
                        "(?s)payment.patience would take over the values of shop.timeout.*pawl pull.*may give stored values another meaning");

        assertThat(pawl("pull pawl").ok()).startsWith("payment.patience: now ends at shop.timeout 1.0");
        assertThat(record(MOVED.formatted("1.1", "")).failed(1)).containsMatch("(?s)pawl:meaning.*times = 1000");
    }

    @Test
    void aPullReopensAMoveThatTheRegistryHasJustMade() throws Exception {
        String moved = "@Setting(version = \"1.1\", aliases = \"shop.tries\") int attempts = 3000;";
        record(moved).ok();
        Run plan = pawl("plan pawl");
        assertThat(plan.exitCode()).isEqualTo(1);
        assertThat(plan.out()).contains("The deploy may give stored values another meaning.");

        registry.declare(Declaration.of("payment.attempts", SettingType.INT32, 3000)
                .features("region", "tenant")
                .aliases("shop.tries")
                .version("1.1"));
        assertThat(pawl("pull pawl").ok()).contains("now ends at shop.tries 1.0");
        assertThat(record(moved).failed(1)).contains("[pawl:meaning]");
    }

    @Test
    void anAnswerInTheSourceCountsOnceTheLockIsPulled() throws Exception {
        String same = MOVED.formatted("1.1", "@SameMeaning(\"1.1\")");
        record(same).ok();
        pawl("pull pawl").ok();
        record(same).ok();

        assertThat(pawl("plan pawl").ok()).contains("The deploy would succeed.");
        assertThat(pawl("pull pawl").ok()).contains("in line with the registry");
    }

    @Test
    void aPlainMoveAndOneWithAConversionPassAsTheyAre() throws Exception {
        record("@Setting(version = \"1.1\", aliases = \"shop.tries\") int tries = 3;"
                        + MOVED.formatted("2.0", "@Conversion(to = \"2.0\", times = 1000)"))
                .ok();

        assertThat(pawl("plan pawl --strict").ok()).contains("The deploy would succeed.");
        assertThat(pawl("pull pawl").ok())
                .containsMatch("(?s)now shop.timeout 1.0, payment.patience 2.0.*now shop.tries 1.0, payment.tries 1.1");
    }

    @Test
    void aFileFromBeforeTheMoveDoesNotPruneTheMovedRules() throws Exception {
        registry.declare(Declaration.of("payment.fee", SettingType.INT32, 1));
        pawl("dump payment.yaml --group payment").ok();
        moveToPayment("tries", 3);

        assertThat(pawl("apply payment.yaml --prune").failed(1)).contains("shop.tries is now payment.tries");
        assertThat(pawl("diff payment.yaml").err()).contains("shop.tries is now payment.tries");
        pawl("apply payment.yaml").ok();
        assertThat(pawl("get payment.tries --when tenant=acme").ok().strip()).isEqualTo("50");

        Files.writeString(folder.resolve("payment.yaml"), "  payment.tries: {version: '1.1', rules: []}\n", APPEND);
        pawl("apply payment.yaml --prune").ok();
        assertThat(registry.lookup("payment.tries").orElseThrow().rules()).isEmpty();
    }

    @Test
    void norDoesTheFileOfTheGroupThatItHasLeft() throws Exception {
        pawl("dump shop.yaml --group shop").ok();
        moveToPayment("tries", 3);
        pawl("apply shop.yaml --prune").ok();
        pawl("rule set payment.tries 9 --when tenant=globex").ok();

        assertThat(pawl("apply shop.yaml --prune").failed(1)).contains("shop.tries is now payment.tries");
        assertThat(pawl("apply shop.yaml").err()).isEmpty();
        assertThat(pawl("get payment.tries --when tenant=globex").ok().strip()).isEqualTo("9");

        pawl("rule set payment.tries 6 --when tenant=acme").ok();
        assertThat(pawl("apply shop.yaml --dry-run").err()).contains("shop.tries is now payment.tries");
    }

    @Test
    void theFileOfAGroupThatWasRenamedStillPrunes() throws Exception {
        pawl("dump shop.yaml --group shop").ok();
        moveToPayment("tries", 3);
        moveToPayment("timeout", 30);
        pawl("rule set payment.tries 9 --when tenant=globex").ok();

        assertThat(pawl("apply shop.yaml --prune").err()).contains("shop.tries is now payment.tries");
        assertThat(pawl("get payment.tries --when tenant=globex").ok().strip()).isEqualTo("3");
    }

    @Test
    void aFileWithADeletedSettingIsToldToDropIt() throws Exception {
        pawl("dump shop.yaml --group shop").ok();
        pawl("delete shop.timeout --yes").ok();

        assertThat(pawl("apply shop.yaml").failed(1)).contains("If it has been deleted, remove it from the file.");
    }

    private void moveToPayment(String name, int defaultValue) {
        registry.declare(Declaration.of("payment." + name, SettingType.INT32, defaultValue)
                .features("region", "tenant")
                .aliases("shop." + name)
                .version("1.1"));
    }

    @Test
    void aMisspeltAliasIsNamed() throws Exception {
        record("@Setting(version = \"1.1\", aliases = \"shop.trys\") int tries = 3;")
                .ok();
        String warning =
                "payment.tries takes over no values, because this registry has had no setting named shop.trys. Did you mean shop.tries?";

        assertThat(pawl("pull pawl").err()).contains(warning);
        assertThat(pawl("plan pawl").ok()).contains(warning);
        Run strict = pawl("plan pawl --strict --json");
        assertThat(strict.exitCode()).isEqualTo(1);
        assertThat(strict.out()).contains(warning);

        registry.declare(Declaration.of("payment.tries", SettingType.INT32, 3)
                .features("region", "tenant")
                .aliases("shop.trys")
                .version("1.1")
                .history());
        assertThat(pawl("pull pawl").err()).contains(warning);
        assertThat(pawl("plan pawl --strict").ok()).doesNotContain("takes over");
    }

    @Test
    void aFieldThatWasDeployedWithoutItsAliasCanBeDeletedAndMovedAgain() throws Exception {
        registry.declare(Declaration.of("payment.tries", SettingType.INT32, 3).features("region", "tenant"));
        record("@Setting int tries = 3;").ok();
        record("@Setting(version = \"1.1\", aliases = \"shop.tries\") int tries = 3;")
                .ok();
        assertThat(pawl("plan pawl").out()).contains("run pawl delete on it");

        pawl("delete payment.tries").ok();
        assertThat(pawl("pull pawl").ok()).contains("now shop.tries 1.0, payment.tries 1.1");
        assertThat(pawl("plan pawl").ok()).containsMatch("payment.tries +1.0 +1.1 +UPGRADED");
    }
}
