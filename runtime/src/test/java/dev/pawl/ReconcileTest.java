package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import dev.pawl.version.Difference;
import dev.pawl.version.Outcome;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class ReconcileTest extends RegistryTestBase {
    private static Declaration<Integer> named(String name, String version, String... aliases) {
        return Declaration.of(name, SettingType.INT32, 3)
                .features("environment", "tenant")
                .version(version)
                .aliases(aliases);
    }

    @Test
    void everyFormerNameGivesTheRule() {
        LiveSetting<Integer> first = registry.bind(named("a", "1.0"));
        admin.setRule("a", ACME, "5");
        registry.declare(named("b", "1.1", "a"));
        LiveSetting<Integer> last = registry.bind(named("c", "1.2", "b"));
        for (String name : List.of("a", "b", "c")) {
            assertThat(stored(name).name()).isEqualTo("c");
            assertThat(rulesOf(name)).containsExactly("{tenant=acme} = 5");
        }
        admin.setRule("b", ACME, "6");
        assertThat(List.of(
                        first.get(ACME),
                        last.get(ACME),
                        another().bind(named("a", "1.0")).get(ACME)))
                .containsExactly(6, 6, 6);
        assertThat(stored("a").history().stream().map(SettingVersion::name).toList())
                .containsExactly("a", "b", "c")
                .inOrder();
        assertThat(logs.containing("a 1.0 is outdated: the registry has version 1.2"))
                .hasSize(1);
    }

    @Test
    void bindNamesEveryDifferenceAndTheFix() {
        registry.declare(RETRIES);
        String message = refusal(() -> registry.bind(
                Declaration.of("checkout.retries", SettingType.INT, 4L).features("tenant")));
        assertThat(message).isEqualTo("""
                Cannot bind checkout.retries: MISMATCH. Nothing was changed.
                checkout.retries 1.0 differs from what the registry has under the same version.
                    type: int32 -> int (major: older code cannot read every new value)
                    default: 3 -> 4 (minor)
                    features: [environment, tenant] -> [tenant] (minor)
                  Use version "2.0", or undo the change.""");
    }

    @Test
    void aGroupIsStoredWholeOrNotAtAll() {
        registry.declare(RETRIES);
        admin.setRule(RETRIES, ACME, 50);
        String before = exportOf(registry);
        Declaration<Integer> narrow = Declaration.of(RETRIES.name(), SettingType.INT32.between(0, 10), 3)
                .features("environment", "tenant")
                .version("1.1");
        GroupReconciliation result =
                registry.declare(SettingGroup.of("checkout", named("checkout.fresh", "1.0"), narrow));
        assertThat(result.outcome()).isEqualTo(Outcome.REJECTED);
        assertThat(result.settings().get(1).conflicts())
                .containsExactly("rule {tenant=acme} = 50: 50 is outside the range of int[0..10].");
        assertThat(exportOf(registry)).isEqualTo(before);
    }

    @Test
    void aPlanWritesNothing() {
        assertThat(registry.plan(RETRIES).outcome()).isEqualTo(Outcome.CREATED);
        assertThat(registry.settings()).isEmpty();
        assertThat(admin.history(10)).isEmpty();
    }

    @Test
    void onlyAStatedHistoryMayStartAboveTheFirstVersion() {
        assertThat(registry.declare(named("b", "1.1")).message()).contains("a new setting starts at 1.0");
        assertThat(registry.declare(named("b", "1.10").history(named("a", "1.9")))
                        .outcome())
                .isEqualTo(Outcome.CREATED);
        assertThat(stored("a").version().toString()).isEqualTo("1.10");
        assertThat(refusal(() -> registry.declare(named("c", "1.1").history(named("c", "1.2")))))
                .contains("ascending order");
    }

    @Test
    void aNameBelongsToOneSetting() {
        registry.declare(SettingGroup.of("g", named("a", "1.0"), named("b", "1.0")));
        assertThat(registry.declare(named("a", "1.1", "b")).outcome()).isEqualTo(Outcome.REJECTED);
        assertThat(admin.rename("a", "b", "1.1").outcome()).isEqualTo(Outcome.REJECTED);
        assertThat(registry.declare(SettingGroup.of("g", named("c", "1.1", "a"), named("d", "1.1", "a")))
                        .message())
                .contains("a also leads to c");
        registry.declare(named("c", "1.1", "a"));
        assertThat(registry.declare(named("a", "1.2")).message()).contains("uses a former name of c");
    }

    @Test
    void anOutdatedDeclarationSaysWhetherItWasEverStoredLikeThat() {
        registry.declare(RETRIES);
        admin.changeMetadata(RETRIES.name(), Map.of("owner", "payments"), "1.1");
        Reconciliation same = registry.declare(RETRIES);
        assertThat(same.differsFromItsVersion()).isFalse();
        assertThat(same.differences().stream().map(Difference::attribute).toList())
                .containsExactly("metadata");
        Reconciliation altered = registry.declare(RETRIES.features("tenant"));
        assertThat(altered.outcome()).isEqualTo(Outcome.OUTDATED);
        assertThat(altered.differsFromItsVersion()).isTrue();
    }

    @Test
    void aDeletedSettingFallsBackAndCanReturn() {
        LiveSetting<Integer> live = registry.bind(RETRIES);
        admin.setRule(RETRIES, ACME, 5);
        admin.delete(RETRIES.name());
        assertThat(live.get(ACME)).isEqualTo(3);
        assertThat(registry.lookup(RETRIES.name())).isEmpty();
        assertThat(admin.history(2).get(1).before()).hasValue("5");
        assertThat(registry.bind(RETRIES)).isSameInstanceAs(live);
        admin.setRule(RETRIES, ACME, 7);
        assertThat(live.get(ACME)).isEqualTo(7);
    }

    @Test
    void aClosedRegistryKeepsItsValuesAndRefusesWrites() {
        admin.setRule(RETRIES, ACME, 5);
        LiveSetting<Integer> live = registry.bind(RETRIES);
        registry.close();
        assertThat(live.get(ACME)).isEqualTo(5);
        assertThat(refusal(() -> admin.setRule(RETRIES, ACME, 6))).contains("closed");
    }
}
