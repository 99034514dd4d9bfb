package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.matrix.ClientRow;
import dev.pawl.matrix.VersionMatrix;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class MatrixTest extends RegistryTestBase {
    private static SettingGroup at(String release) {
        return SettingGroup.of("checkout", RETRIES).release(release);
    }

    @Test
    void rowsReachRunningInstancesAndAreLogged() {
        VersionMatrix matrix = another().matrix();
        admin.by("ops").setClient("VS Code", "7.4.1", "7.3.0", "7.0.0");
        await(
                "the row",
                () -> matrix.check("VS Code", "7.2.9").disposition().toString().equals("deprecated"));
        assertThat(admin.history(1).get(0).toString()).isEqualTo("1 ops: VS Code (none) -> 7.4.1 / 7.3.0 / 7.0.0");
        assertThat(admin.removeClient("VS Code")).isTrue();
        await("the removal", () -> matrix.rows().isEmpty());
        assertThat(admin.removeClient("VS Code")).isFalse();
    }

    @Test
    void aRowOutOfOrderOrUnreadableIsRefused() {
        assertThat(refusal(() -> admin.setClient("a", "7.0", "7.1", "6"))).contains("out of order");
        assertThat(refusal(() -> admin.setClient("a", "7.1", "7.0.0-rc.1", "7")))
                .contains("out of order");
        assertThat(refusal(() -> admin.setClient("a", "7", "latest", "6")))
                .contains("minimum preferred release \"latest\" is not a version");
        assertThat(refusal(() -> admin.setClient("a\r\nX: y", "7", "7", "7"))).contains("malformed");
        assertThat(registry.matrix().rows()).isEmpty();
    }

    @Test
    void aGroupsReleaseIsCheckedAtBindByMajorAndMinor() {
        admin.setClient("checkout", "1.4.0", "1.3.0", "1.2.5");
        assertThat(refusal(() -> registry.bind(at("1.1.9"))))
                .contains("Release 1.1.9 of checkout is incompatible: the earliest supported release is 1.2.5");
        assertThat(registry.settings()).isEmpty();
        assertThat(registry.bind(at("1.2.hotfix")).setting(RETRIES).get()).isEqualTo(3);
        assertThat(logs.containing("Release 1.2.hotfix of checkout is deprecated"))
                .hasSize(1);
    }

    @Test
    void aRunningInstanceIsWarnedAndKeepsItsValues() {
        admin.setRule(RETRIES, ACME, 5);
        LiveSetting<Integer> live = another().bind(at("1.0.0")).setting(RETRIES);
        admin.setClient("checkout", "2.0.0", "2.0.0", "2.0.0");
        await(
                "the warning",
                () -> logs.containing("Release 1.0.0 of checkout is incompatible")
                                .size()
                        == 1);
        assertThat(live.get(ACME)).isEqualTo(5);
    }

    @Test
    void aRevertPutsItsRowsBackWithTheRules() {
        admin.setClient("ios", "3", "2", "1");
        admin.setClient("web", "3", "2", "1");
        admin.setRule(RETRIES, ACME, 5);
        Map<String, ClientRow> before = registry.matrix().rows();
        long pruned = admin.edit()
                .removeClient("ios")
                .setClient(ClientRow.of("web", "9", "9", "9"))
                .setClient(ClientRow.of("tv", "1", "1", "1"))
                .removeRule(RETRIES.name(), ACME)
                .commit()
                .orElseThrow();
        admin.setClient("tv", "2", "1", "1");
        assertThat(refusal(() -> admin.revertAndReport(pruned, pruned))).contains("The row of tv has changed");
        long reverted = admin.revert(pruned).orElseThrow();
        assertThat(registry.matrix().rows()).isEqualTo(before);
        assertThat(rulesOf(RETRIES.name())).containsExactly("{tenant=acme} = 5");
        admin.revert(1);
        assertThat(registry.matrix().rows().keySet()).containsExactly("web");
        assertThat(admin.revert(reverted)).isPresent();
        assertThat(registry.matrix().rows().keySet()).containsExactly("web", "tv");
    }
}
