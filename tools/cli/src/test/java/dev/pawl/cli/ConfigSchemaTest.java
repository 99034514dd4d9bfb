package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.pawl.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command {@code config schema}, under a real validator. */
class ConfigSchemaTest extends ConfigTestBase {
    private static final SchemaRegistry VALIDATOR = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);

    @BeforeAll
    static void recordEachType() throws IOException {
        Path other = Files.createDirectory(build.resolve("other"));
        Recording.record(other, "all", "all", """
                @Setting boolean flag;
                @Setting(min = 0, max = 1) double share;
                @Setting java.util.Optional<Integer> maybe = java.util.Optional.empty();
                @Setting java.time.LocalDate day = java.time.LocalDate.of(2030, 1, 1);
                @Setting java.time.LocalTime time = java.time.LocalTime.of(9, 0);
                @Setting java.time.Instant moment = java.time.Instant.EPOCH;
                @Setting java.math.BigDecimal price = java.math.BigDecimal.ONE;
                @Setting(defaultValue = "123e4567-e89b-12d3-a456-426614174000") java.util.UUID id;
                @Setting(defaultValue = "http://a") java.net.URL url;
                @Setting char letter = 'a';
                @Setting java.util.Set<Integer> ports = java.util.Set.of();
                record Server(String hostName, int port) {}
                @Setting java.util.List<Server> servers = java.util.List.of();
                @Setting Server main = new Server("a", 1);
                """).ok();
        Files.copy(other.resolve("pawl/all.json"), build.resolve("pawl/all.json"));
    }

    private boolean passes(String options, String yaml) {
        return VALIDATOR
                .getSchema(config(("schema " + options).strip()).ok())
                .validate(yaml, InputFormat.YAML)
                .isEmpty();
    }

    /** The schema and {@code check} must agree on each. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            shop | max         | 100                      | 101
            shop | max         | '5'                      | many
            shop | max         | ${MAX}                   | 1.5
            shop | MAX_RETRIES | 4                        | [4]
            shop | max-tries   | 4                        | true
            shop | timeout_seconds | 45                   | 45s
            shop | mode        | very-safe                | slow
            shop | motto       | 8080                     | {a: b}
            shop | pause       | 1h 30m                   | 5 parsecs
            shop | pause       | 45                       | soon
            shop | idle        | null                     | soon
            shop | delays      | [1s, PT2S]               | [1s, 2]
            shop | delays      | 1s,2s                    | never
            shop | limitsBytes | {a: 1, com: {acme: 2}}   | {a: b}
            shop | http        | {port: 1}                | {port: x}
            shop | dbPort      | 1                        | x
            all  | flag        | 'Yes'                    | maybe
            all  | flag        | 1                        | 2
            all  | share       | 0.5                      | 1.5
            all  | maybe       | null                     | none
            all  | day         | 2030-01-31               | 2030-13-01
            all  | time        | '09:30'                  | '25:00'
            all  | moment      | 2030-01-31T09:30:00Z     | 2030-01-31T09:30:00
            all  | price       | 19.90                    | free
            all  | id          | 123e4567-e89b-12d3-a456-426614174000 | 123e4567
            all  | url         | https://example.com/a    | example.com
            all  | letter      | b                        | bc
            all  | ports       | 80                       | [http]
            all  | servers     | [{host-name: a, port: 1}] | [{port: 1}]
            all  | main        | {port: 2}                | {port: two}
            """)
    void aGoodValuePassesAndABadOneFails(String group, String key, String good, String bad) throws IOException {
        for (String value : new String[] {good, bad}) {
            String yaml = group + ":\n  " + key + ": " + value + "\nother: 1\n";
            write("a.yml", yaml);
            assertWithMessage("check: " + yaml)
                    .that(config("check a.yml").exitCode() == 0)
                    .isEqualTo(value.equals(good));
            assertWithMessage(yaml).that(passes("", yaml)).isEqualTo(value.equals(good));
        }
    }

    @Test
    void itIsValidAndHasDescriptionsDefaultsAndFormerKeys() {
        String schema = config("schema --keys kebab --group shop").ok();
        assertThat(VALIDATOR
                        .getSchema(SchemaLocation.of(Json.parse(schema).string("$schema")))
                        .validate(schema, InputFormat.JSON))
                .isEmpty();
        Json keys = Json.parse(schema).get("properties");
        assertThat(keys.get("max").string("description")).isEqualTo("The most connections.");
        assertThat(keys.get("pause").string("default")).isEqualTo("5s");
        assertThat(keys.get("db-password").find("default")).isEmpty();
        assertThat(keys.get("max-retries").find("deprecated")).isEmpty();
        assertThat(keys.get("max-tries").get("deprecated").asBoolean()).isTrue();
        assertThat(keys.get("db-host").string("deprecationMessage")).isEqualTo("Use db-address instead.");
        assertThat(keys.get("legacy").string("deprecationMessage")).isEqualTo("It is retired.");
    }

    @Test
    void aStrictSchemaFailsATypoInAGroupAlone() {
        assertThat(passes("", "shop: {maxx: 1}")).isTrue();
        assertThat(passes("--strict", "shop: {maxx: 1}")).isFalse();
        assertThat(passes("--strict", "shop: {web: {prot: 1}}")).isFalse();
        assertThat(passes("--strict", "{other: 1, shop: {max-retries: 1, web.port: 1, pool: null}}"))
                .isTrue();
    }
}
