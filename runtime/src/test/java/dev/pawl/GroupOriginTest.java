package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.ClockTestBase;
import dev.pawl.testing.Database;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class GroupOriginTest extends ClockTestBase {
    private static final String BOTH = "The group name http belongs to billing.Http .* and to shop.Http ";

    private static SettingGroup http(int timeout) {
        return SettingGroup.of("http", Declaration.of("http.timeout", SettingType.INT32, timeout));
    }

    @Test
    void twoServicesWithOneGroupNameAreNamedByPlanBindAndTheFleet() {
        registry.bind(http(30).origin("a1", "shop.Http"));
        SettingGroup other = http(30).origin("b2", "billing.Http");
        assertThat(registry.plan(other).nameClash().orElseThrow()).containsMatch(BOTH);
        assertThat(registry.fleet().nameClashes()).isEmpty();

        registry.bind(other);
        assertThat(logs.containing("The group name http").toString()).containsMatch(BOTH);
        assertThat(registry.fleet().nameClashes().toString()).containsMatch(BOTH);
        assertThat(registry.settings()).hasSize(1);
    }

    @Test
    void aBindThatTheOtherServicesSettingsRefuseNamesBothToo() {
        registry.bind(http(30).origin("a1", "shop.Http"));
        refusal(() -> registry.bind(http(5).origin("b2", "billing.Http")));
        assertThat(logs.containing("The group name http").toString()).containsMatch(BOTH);
        assertThat(registry.fleet().nameClashes()).isEmpty();
    }

    @Test
    void aRenamedClassAndAMissingOriginMatch() {
        registry.bind(http(30).origin("a1", "shop.Http"));
        registry.bind(http(30).origin("a1", "shop.WebConfig"));
        registry.bind(http(30));
        assertThat(logs.containing("The group name")).isEmpty();
    }

    @Test
    void anOriginIsForgottenThreeDaysAfterItWasLastBound() {
        registry.bind(http(30).origin("a1", "shop.Http"));
        SettingGroup other = http(30).origin("b2", "billing.Http");
        if (url != null) {
            registry.close();
            registry = open(clock.drive(builder()));
        }
        clock.moveTo(hour(3 * 24));
        assertThat(registry.plan(other).nameClash()).isPresent();
        clock.moveTo(hour(4 * 24));
        assertThat(registry.plan(other).nameClash()).isEmpty();
    }
}
