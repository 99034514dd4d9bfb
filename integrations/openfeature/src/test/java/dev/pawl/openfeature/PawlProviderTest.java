package dev.pawl.openfeature;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.openfeature.sdk.Client;
import dev.openfeature.sdk.ErrorCode;
import dev.openfeature.sdk.FlagEvaluationDetails;
import dev.openfeature.sdk.ImmutableContext;
import dev.openfeature.sdk.MutableContext;
import dev.openfeature.sdk.MutableStructure;
import dev.openfeature.sdk.OpenFeatureAPI;
import dev.openfeature.sdk.ProviderState;
import dev.openfeature.sdk.Value;
import dev.openfeature.sdk.multiprovider.MultiProvider;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.testing.Postgres;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The provider, through OpenFeature's own SDK. */
class PawlProviderTest {
    private static final Declaration<Integer> TRIES =
            Declaration.of("shop.tries", SettingType.INT32, 3).features("region", "tenant");

    private final OpenFeatureAPI api = OpenFeatureAPI.getInstance();
    private final Registry registry = Registry.inMemory();
    private final Client client = api.getClient();

    @AfterEach
    void stop() {
        api.shutdown();
        registry.close();
    }

    private void start(Declaration<?>... settings) {
        List.of(settings).forEach(registry::bind);
        api.setProviderAndWait(new PawlProvider(registry, "tenant"));
    }

    private static String said(FlagEvaluationDetails<?> details) {
        return details.getValue() + " "
                + (details.getErrorCode() == null ? details.getReason() : details.getErrorCode());
    }

    @Test
    void eachTypeIsGivenExactlyOrNotAtAll() {
        start(
                TRIES,
                Declaration.of("a.on", SettingType.BOOL, true),
                Declaration.of("a.text", SettingType.optionalOf(SettingType.STR), Optional.of("null")),
                Declaration.of("a.unset", SettingType.optionalOf(SettingType.INT32), Optional.empty()),
                Declaration.of("a.big", SettingType.INT, Long.MAX_VALUE - 1),
                Declaration.of("a.rate", SettingType.FLOAT, 0.1),
                Declaration.of("a.price", SettingType.DECIMAL, new BigDecimal("19.90")),
                Declaration.ofText("a.size", SettingType.SIZE, "2KB"),
                Declaration.of("a.wait", SettingType.DURATION, Duration.ofSeconds(90)),
                Declaration.of("a.day", SettingType.enumOf(DayOfWeek.class), DayOfWeek.MONDAY));
        assertThat(List.of(
                        client.getBooleanValue("a.on", false),
                        client.getStringValue("a.text", ""),
                        client.getLongValue("a.big", 0L),
                        client.getDoubleValue("a.rate", 0.0),
                        client.getDoubleValue("a.price", 0.0),
                        client.getDoubleValue("shop.tries", 0.0),
                        client.getIntegerValue("a.size", 0),
                        client.getStringValue("a.wait", ""),
                        client.getStringValue("a.day", "")))
                .containsExactly(true, "null", Long.MAX_VALUE - 1, 0.1, 19.9, 3.0, 2048, "1m30s", "MONDAY")
                .inOrder();
        assertThat(said(client.getIntegerDetails("a.unset", 7))).isEqualTo("7 DEFAULT");
        for (FlagEvaluationDetails<?> refused : List.of(
                client.getIntegerDetails("a.big", 0),
                client.getDoubleDetails("a.big", 0.0),
                client.getIntegerDetails("a.rate", 0),
                client.getIntegerDetails("a.wait", 0),
                client.getStringDetails("a.on", ""),
                client.getBooleanDetails("a.unset", false))) {
            assertThat(refused.getErrorCode()).isEqualTo(ErrorCode.TYPE_MISMATCH);
        }
    }

    @Test
    void collectionsAndRecordsAreObjects() {
        start(
                Declaration.ofText(
                        "a.hosts",
                        SettingType.parse(
                                "Mapping<Sequence<Record{name:str,port:int32,weight:float,wait:Optional<duration>}>>"),
                        "{\"eu\": [{\"name\": \"a\", \"port\": 80, \"weight\": 2, \"wait\": \"1s\"}, {\"name\": \"b\", \"port\": 81, \"weight\": 0.5}]}"));
        List<Value> hosts = client.getObjectValue("a.hosts", new Value())
                .asStructure()
                .getValue("eu")
                .asList();
        assertThat(hosts.get(0).asStructure().asObjectMap())
                .containsExactly("name", "a", "port", 80, "weight", 2.0, "wait", "1s");
        assertThat(hosts.get(1).asStructure().asObjectMap().get("wait")).isNull();
    }

    @Test
    void theReasonTellsWhereTheValueComesFrom() {
        start(TRIES);
        assertThat(said(client.getIntegerDetails("shop.tries", 0))).isEqualTo("3 DEFAULT");
        registry.admin()
                .edit()
                .setRule(TRIES, Context.empty(), 4)
                .setRule(TRIES, Context.of("tenant", "42"), 5)
                .setRule(TRIES, Context.empty().withShare("tenant", 100), 6)
                .commit();
        assertThat(said(client.getIntegerDetails("shop.tries", 0))).isEqualTo("4 STATIC");
        assertThat(said(client.getIntegerDetails("shop.tries", 0, new ImmutableContext("acme"))))
                .isEqualTo("6 SPLIT");
        for (Value tenant : List.of(new Value("42"), new Value(42), new Value(42L), new Value(42.0))) {
            FlagEvaluationDetails<Integer> details = client.getIntegerDetails(
                    "shop.tries",
                    0,
                    new ImmutableContext(Map.of("tenant", tenant, "cart", new Value(new MutableStructure()))));
            assertThat(said(details) + " " + details.getVariant()).isEqualTo("5 TARGETING_MATCH {tenant=42}");
            assertThat(details.getFlagMetadata().getString("version")).isEqualTo("1.0");
            assertThat(details.getErrorMessage()).isNull();
        }
    }

    @Test
    void aContextThatIsUnclearIsRefused() {
        start(TRIES);
        for (MutableContext context : List.of(
                new MutableContext("a").add("tenant", "b"),
                new MutableContext().add("region", List.of(new Value("eu"))),
                new MutableContext().add("tenant", 1e18))) {
            assertThat(said(client.getIntegerDetails("shop.tries", 0, context))).isEqualTo("0 INVALID_CONTEXT");
        }
    }

    @Test
    void aFormerNameServesOnlyWhileItsUnitHolds() {
        Declaration<Integer> seconds = Declaration.of("a.seconds", SettingType.INT32, 2);
        Declaration<Integer> millis = Declaration.of("a.millis", SettingType.INT32, 2000)
                .version("2.0")
                .aliases("a.seconds")
                .history(seconds)
                .conversion("2.0", "times 1000");
        start(Declaration.of("a.waitMillis", SettingType.INT32, 2000)
                .version("2.1")
                .aliases("a.seconds", "a.millis")
                .history(seconds, millis)
                .conversion("2.0", "times 1000"));
        assertThat(said(client.getIntegerDetails("a.millis", 0))).isEqualTo("2000 DEFAULT");
        FlagEvaluationDetails<Integer> old = client.getIntegerDetails("a.seconds", 0);
        assertThat(said(old) + " " + old.getErrorMessage())
                .startsWith("0 FLAG_NOT_FOUND a.seconds is now a.waitMillis");
    }

    @Test
    void aLargeNumberIsADoubleOnlyIfThatIsExactAndAClosedRegistryIsStale() {
        start(
                Declaration.of("a.exact", SettingType.INT, 1L << 60),
                Declaration.of("a.near", SettingType.INT, 1234567890123456770L));
        assertThat(client.getDoubleValue("a.exact", 0.0)).isEqualTo(0x1p60);
        assertThat(said(client.getDoubleDetails("a.near", 0.0))).isEqualTo("0.0 TYPE_MISMATCH");
        registry.close();
        await("the event", () -> client.getProviderState() == ProviderState.STALE);
    }

    @Test
    void aLocalSetKeepsItsOrder() {
        Properties local = new Properties();
        local.setProperty("a.hosts", "z, a, m");
        try (Registry own = Registry.builder()
                .inMemory()
                .defaultsFrom(LocalSource.of("a file", local))
                .open()) {
            own.bind(Declaration.ofText("a.hosts", SettingType.setOf(SettingType.STR), "x"));
            api.setProviderAndWait(new PawlProvider(own));
            assertThat(client.getObjectValue("a.hosts", new Value()).asList())
                    .containsExactly(new Value("z"), new Value("a"), new Value("m"))
                    .inOrder();
        }
    }

    @Test
    void aSecretIsNeverGivenOut() {
        start(Declaration.secret("a.token", SettingType.STR, () -> "hunter2"));
        for (FlagEvaluationDetails<?> details : List.of(
                client.getStringDetails("a.token", ""),
                client.getObjectDetails("a.token", new Value()),
                client.getIntegerDetails("a.token", 0))) {
            assertThat(details.getErrorCode()).isEqualTo(ErrorCode.GENERAL);
            assertThat(details.toString()).doesNotContain("hunter2");
        }
    }

    @Test
    void eventsTellOfEachChangeAndOfSettingsThatAreBoundLaterAlsoAfterARestart() {
        PawlProvider provider = new PawlProvider(registry);
        api.setProviderAndWait(provider);
        assertThat(client.getProviderState()).isEqualTo(ProviderState.READY);
        assertThat(said(client.getIntegerDetails("shop.tries", 0))).isEqualTo("0 FLAG_NOT_FOUND");
        List<String> changed = new CopyOnWriteArrayList<>();
        client.onProviderConfigurationChanged(event -> changed.addAll(event.getFlagsChanged()));
        registry.bind(TRIES);
        await("the new setting", () -> changed.contains("shop.tries"));
        provider.shutdown();
        provider.shutdown();
        assertThat(said(client.getIntegerDetails("shop.tries", 0))).isEqualTo("0 PROVIDER_NOT_READY");
        provider.initialize(null);
        changed.clear();
        registry.admin().setRule(TRIES, Context.of("tenant", "acme"), 9);
        await("the change", () -> changed.contains("shop.tries"));
        assertThat(client.getIntegerValue("shop.tries", 0, new MutableContext().add("tenant", "acme")))
                .isEqualTo(9);
        assertThat(client.getIntegerValue("shop.tries", 0, new ImmutableContext("acme")))
                .isEqualTo(3);
    }

    @Test
    void anOutageMakesItStaleAndItKeepsItsValues(@TempDir Path data) throws Exception {
        try (Postgres server = new Postgres(data);
                Registry remote = Registry.builder()
                        .url(server.newUrl())
                        .pollInterval(Duration.ofMillis(50))
                        .timeout(Duration.ofSeconds(2))
                        .open()) {
            remote.admin().setRule(TRIES, Context.empty(), 5);
            remote.bind(TRIES);
            api.setProviderAndWait(new PawlProvider(remote));
            server.stop();
            await("the outage", () -> client.getProviderState() == ProviderState.STALE);
            assertThat(said(client.getIntegerDetails("shop.tries", 0))).isEqualTo("5 STATIC");
            server.start();
            await("its end", () -> client.getProviderState() == ProviderState.READY);
        }
    }

    @Test
    void twoProvidersWithNamesOfTheirOwnBothServeInAMultiProvider() {
        try (Registry other = Registry.inMemory()) {
            registry.bind(Declaration.of("a.first", SettingType.INT32, 1));
            other.bind(Declaration.of("b.second", SettingType.INT32, 2));
            api.setProviderAndWait(
                    new MultiProvider(List.of(new PawlProvider(registry).named("shop"), new PawlProvider(other))));

            assertThat(List.of(client.getIntegerValue("a.first", 0), client.getIntegerValue("b.second", 0)))
                    .containsExactly(1, 2)
                    .inOrder();
        }
    }
}
