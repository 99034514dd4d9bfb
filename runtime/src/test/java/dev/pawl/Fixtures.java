package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.matrix.Disposition;
import dev.pawl.version.Outcome;
import java.nio.file.Path;
import java.time.Duration;

/** What the files under {@code fixtures/} hold. Those files are never changed: a new format gets a new folder. */
final class Fixtures {
    static final Declaration<Integer> SECONDS =
            Declaration.of("shop.seconds", SettingType.INT32, 30).features("region", "tenant");
    static final Declaration<Duration> TIMEOUT = Declaration.of(
                    "shop.timeout", SettingType.DURATION, Duration.ofSeconds(30))
            .version("2.0")
            .features("region", "tenant")
            .metadata("owner", "payments")
            .history(SECONDS)
            .upgrade("2.0", SettingType.INT32, seconds -> Duration.ofSeconds(seconds));
    static final Declaration<Object> ALL_TYPES = Declaration.ofText(
            "shop.allTypes",
            SettingType.parse(
                    "Record{a:bool,b:int,c:float[0..1],d:str,e:Enum[\"x\"],f:Flags[\"x\",\"y\"],g:Sequence<instant>,h:Set<date>,i:Mapping<time>,j:Optional<uri>,k:path,l:decimal}"),
            """
            {"a":true,"b":9007199254740993,"c":0.1,"d":"é😀","e":"x","f":["y"],"g":["2030-01-31T09:30:00Z"],"h":["2030-01-31"],
             "i":{"k":"09:30"},"j":"https://example.com","k":"a/b","l":"19.90"}""");
    static final SettingGroup SHOP = SettingGroup.of("shop", TIMEOUT, ALL_TYPES).release("1.1.hotfix");

    private Fixtures() {}

    static Path file(String name) {
        return Path.of("src/test/resources/fixtures").resolve(name);
    }

    static void checkValues(Registry registry) {
        Context acme = Context.of("tenant", "acme");
        assertThat(registry.bind(SHOP).setting(TIMEOUT).get(acme)).isEqualTo(Duration.ofMillis(7_500));
        assertThat(registry.bind(SECONDS).get(acme)).isEqualTo(5);
        assertThat(registry.bind(ALL_TYPES).get()).isEqualTo(ALL_TYPES.defaultValue());
        assertThat(registry.matrix().check("VS Code", "7.2.9").disposition()).isEqualTo(Disposition.DEPRECATED);
    }

    static void check(Registry registry) {
        assertThat(registry.plan(SHOP).outcome()).isEqualTo(Outcome.UP_TO_DATE);
        checkValues(registry);
        Change last = registry.admin().history("shop.seconds", 1).get(0);
        assertThat(last.toString()).isEqualTo("4 ops: shop.timeout {tenant=acme} \"5s\" -> \"7s500ms\"");
        registry.admin().revert(last.revision());
        assertThat(registry.bind(TIMEOUT).get(Context.of("tenant", "acme"))).isEqualTo(Duration.ofSeconds(5));
    }
}
