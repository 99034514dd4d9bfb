package dev.pawl.smallrye;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.testing.Releases;
import io.smallrye.config.SmallRyeConfig;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where a former key stands: in which source, under which profile, and beside which other keys. */
class SourcesTest extends MappingTestBase {
    private static final String PROD = "smallrye.config.profile=prod ; ";

    @Test
    void filesVariablesProfilesAndExpressions() {
        secondsToMillis();

        assertAsBefore(
                "",
                "my-shop.timeout-seconds=45",
                "MY_SHOP_TIMEOUT_SECONDS=45",
                "my-shop.timeout-seconds=1 ; MY_SHOP_TIMEOUT_SECONDS=45",
                PROD
                        + "my-shop.timeout-seconds=1 ; %prod.my-shop.timeout-seconds=45 ; %dev.my-shop.timeout-seconds=soon",
                PROD + "_PROD_MY_SHOP_TIMEOUT_SECONDS=45",
                "my-shop.timeout-seconds=${wait} ; WAIT=45",
                "my-shop.timeout-seconds=${wait:45}");
        assertThat(logs.containing("the environment variable _PROD_MY_SHOP_TIMEOUT_SECONDS")
                        .get(0))
                .contains("MY_SHOP_TIMEOUT_MILLIS");
        assertAsAlone("my-shop.timeout-millis=45", "MY_SHOP_TIMEOUT_MILLIS=45", "my-shop.timeout-millis=${wait:45}");
        assertThat(refusalOf("my-shop.timeout-seconds=${wait}")).contains("Could not expand value wait");
        assertThat(refusalOf("my-shop.timeout-second=1")).contains("does not map to any root");
        assertThat(refusalOf("my-shop.timeout-seconds=soon"))
                .contains("my-shop.timeout-seconds in PropertiesConfigSource[source=application.properties]");
    }

    /** The answer is SmallRye's for the same places, with the old key in all of them. */
    @Test
    void ofBothKeysTheOneInTheStrongerPlaceWins() {
        secondsToMillis();
        List<String> places = List.of(
                "my-shop.timeout-%s=%s",
                "%%prod.my-shop.timeout-%s=%s",
                "%%eu.my-shop.timeout-%s=%s",
                "MY_SHOP_TIMEOUT_%S=%s",
                "-Dmy-shop.timeout-%s=%s");

        for (String ofOld : places) {
            for (String ofNew :
                    places.stream().filter(other -> !other.equals(ofOld)).toList()) {
                String entries = "smallrye.config.profile=prod,eu ; " + ofOld.formatted("seconds", 1) + " ; ";
                assertWithMessage(entries + ofNew)
                        .that(read(entries + ofNew.formatted("millis", 7000)))
                        .isEqualTo(alone(before, entries + ofNew.formatted("seconds", 7)));
            }
        }
    }

    @Test
    void bothKeysInOnePlaceMustAgree() {
        secondsToMillis();

        assertThat(read("my-shop.timeout-seconds=45 ; my-shop.timeout-millis=45000"))
                .isEqualTo(alone(after, "my-shop.timeout-millis=45000"));
        assertThat(read("my-shop.timeout-seconds=45 ; my-shop.timeout-millis=${my-shop.timeout-seconds}000"))
                .isEqualTo("45000");
        assertThat(refusalOf("my-shop.timeout-seconds=45 ; my-shop.timeout-millis=45"))
                .contains("Keep only my-shop.timeout-millis.");
    }

    @Test
    void anExpressionFindsEachKeyInItsOwnUnit() {
        secondsToMillis();

        SmallRyeConfig config = config(
                after, true, "MY_SHOP_TIMEOUT_SECONDS=45 ; both=${my-shop.timeout-seconds} ${my-shop.timeout-millis}");

        assertThat(config.getValue("both", String.class)).isEqualTo("45 45000");
    }

    @Test
    void bindTakesTheValueWithOneWarningAndKnowsAMappingThatPawlHasNotSeen() {
        secondsToMillis();
        Context acme = Context.of("tenant", "acme");
        try (Registry registry = Registry.builder().inMemory().open();
                Registry strict =
                        Registry.builder().inMemory().strictLocalValues().open()) {
            Releases.snapshot(after, config(after, false, "").getConfigMapping(after), registry, acme);
            assertThat(logs.containing("None of Pawl's modules")).hasSize(1);
            Object config = config(after, true, "my-shop.timeout-seconds=45").getConfigMapping(after);

            assertThat(textOf(after, Releases.snapshot(after, config, registry, acme)))
                    .isEqualTo("45000");
            registry.admin().setRule("shop.timeoutMillis", acme, "7000");
            assertThat(textOf(after, Releases.snapshot(after, config, registry, acme)))
                    .isEqualTo("7000");
            assertThat(logs.containing("WARNING")).hasSize(2);
            assertThat(assertThrows(PawlException.class, () -> Releases.snapshot(after, config, strict, acme)))
                    .hasMessageThat()
                    .contains("former name");
        }
    }

    @Test
    void anExpressionWithAFormerKeyNeverFallsToItsOwnDefault() {
        change(
                mapping(
                        "@Setting @WithDefault(\"2\") int oldName(); @Setting @WithDefault(\"2\") int timeoutSeconds();",
                        "1"),
                mapping(
                        RENAMED + " @WithDefault(\"2\") int newName(); " + MILLIS
                                + " @WithDefault(\"2000\") int timeoutMillis();",
                        "1"));
        String expressions = "renamed=${my-shop.old-name:99} ; converted=${my-shop.timeout-seconds:99}";
        SmallRyeConfig config = config(after, true, expressions);

        assertThat(config.getValue("renamed", int.class)).isEqualTo(2);
        assertThat(config(after, true, expressions + " ; my-shop.new-name=7").getValue("renamed", int.class))
                .isEqualTo(7);
        assertThat(assertThrows(PawlException.class, () -> config.getValue("converted", int.class)))
                .hasMessageThat()
                .contains("a former key of my-shop.timeout-millis");
    }
}
