package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import com.example.store.LiveStoreProperties;
import com.example.store.StoreProperties;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;

/** The keys of settings that have been merged into others. */
class MergedKeysTest extends StarterTestBase {
    @EnableConfigurationProperties(StoreProperties.class)
    static class Store {}

    /** The arguments are a stronger property source than the defaults. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            site.store.host=a site.store.port=1             | --other=1                         | a:1 5
            site.store.host=a                               | --site.store.port=2               | a:2 5
            site.store.host=a                               | --site.store.address=b:3          | b:3 5
            site.store.host=a                               | --pawl.override.site.store.port=4 | a:4 5
            site.store.delay=2 site.store.in-minutes=true   | --other=1                         | localhost:80 120
            site.store.delay=2                              | --other=1                         | localhost:80 2
            """)
    void theBeanAndTheLiveClassGetWhatTheMethodMakes(String defaults, String argument, String values) {
        ConfigurableApplicationContext context =
                start(applicationOf(Store.class).properties(defaults.split(" ")), argument);
        StoreProperties bean = context.getBean(StoreProperties.class);
        LiveStoreProperties live = context.getBean(LiveStoreProperties.class);
        assertThat(List.of(bean.getAddress() + " " + bean.getDelay(), live.address() + " " + live.delay()))
                .containsExactly(values, values);
    }

    @ParameterizedTest
    @CsvSource({
        "--site.store.host=a, store.address has been made from",
        "--pawl.override.site.store.adress=a, No setting has the key of the override"
    })
    void aWarningStopsAStrictStart(String argument, String message, CapturedOutput output) {
        String strict = "pawl.strict-local-values=true";
        start(applicationOf(Store.class).properties(strict), "--site.store.address=b:3")
                .close();
        assertThat(failureOf(output, applicationOf(Store.class).properties(strict), argument))
                .contains(message);
    }

    @Test
    void aRuleBesideAKeyOfTheOtherSourceStopsTheStart(CapturedOutput output) {
        try (Registry old = Registry.open(url())) {
            old.declare(Declaration.of("store.port", SettingType.INT32, 80).features("tenant"));
        }
        setRule("store.port", Context.of("tenant", "acme"), "443");
        assertThat(failureOf(output, applicationOf(Store.class), "--site.store.host=a"))
                .contains("store.port comes from a rule, and store.host from");
    }
}
