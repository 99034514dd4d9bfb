package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a deploy is told when it creates a setting, which the version rules cannot judge. */
@ParameterizedClass
@EnumSource(Database.class)
class NewSettingsTest extends RegistryTestBase {
    private static Declaration<Integer> number(String name) {
        return Declaration.of(name, SettingType.INT32, 3).features("tenant");
    }

    @Test
    void aBindThatCreatesOneSettingAndAbandonsAnotherWithRulesWarns() {
        admin.setRule(number("shop.retries"), ACME, 9);
        registry.bind(SettingGroup.of("shop", number("shop.maxRetries")));
        assertThat(logs.containing("This build creates shop.maxRetries, and does not read the rules of shop.retries."))
                .hasSize(1);
    }

    @Test
    void whatIsRetiredRenamedWithoutRulesOrAnotherGroupsIsNotAbandoned() {
        for (String name : List.of("shop.old", "shop.pool.size", "shop.tries", "shop.client.port", "shopping.cart")) {
            admin.setRule(number(name), ACME, 9);
        }
        registry.declare(number("shop.unused"));
        registry.bind(SettingGroup.of(
                        "shop",
                        number("shop.fresh"),
                        number("shop.pool.depth"),
                        number("shop.attempts").version("1.1").aliases("shop.tries"))
                .retired("shop.old", "shop.pool.size"));
        assertThat(logs.containing("does not read the rules")).isEmpty();
    }

    @Test
    void aPlanOnAnEmptyRegistryWarnsOfAHistoryThatAnotherWouldRefuse() {
        Declaration<Integer> first = number("shop.wait");
        assertThat(registry.plan(first.features("region", "tenant")
                                .version("1.1")
                                .history(first))
                        .warnings()
                        .toString())
                .containsMatch("(?s)A registry that has shop.wait 1.0 would refuse this history.*a feature is added");

        Declaration<Duration> retyped = Declaration.of("shop.wait", SettingType.DURATION, Duration.ofSeconds(3))
                .features("tenant")
                .version("2.0")
                .history(first);
        assertThat(registry.plan(retyped).warnings().toString()).contains("nothing converts the values");
        assertThat(registry.plan(retyped.conversion("2.0", "unit s")).warnings())
                .isEmpty();
    }
}
