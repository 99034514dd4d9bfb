package dev.pawl.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.launchdarkly.logging.Logs;
import com.launchdarkly.sdk.ContextKind;
import com.launchdarkly.sdk.LDContext;
import com.launchdarkly.sdk.LDValue;
import com.launchdarkly.sdk.server.Components;
import com.launchdarkly.sdk.server.LDClient;
import com.launchdarkly.sdk.server.LDConfig;
import com.launchdarkly.sdk.server.integrations.TestData;
import com.launchdarkly.sdk.server.subsystems.ComponentConfigurer;
import com.launchdarkly.sdk.server.subsystems.DataSource;
import com.netflix.archaius.ConfigProxyFactory;
import com.netflix.archaius.DefaultPropertyFactory;
import com.netflix.archaius.config.MapConfig;
import dev.pawl.Context;
import dev.pawl.Registry;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One int by tenant. Each contender has a state of its own, so that a fork holds only the data that it reads. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods.
public class TenantReads {
    /** Goes round the requests. */
    @State(Scope.Thread)
    public abstract static class Requests {
        @Param({"10", "1000", "100000"})
        public int rules;

        Tenants tenants;
        private int last;

        @Setup
        public void setUp() {
            tenants = new Tenants(rules);
            fill();
        }

        abstract void fill();

        final int next() {
            return ++last & (Tenants.REQUESTS - 1);
        }
    }

    public static class Pawl extends Requests {
        Registry registry;
        LiveShopConfig live;
        Context[] contexts;

        @Override
        void fill() {
            registry = Registry.inMemory();
            live = LiveShopConfig.bind(registry);
            tenants.setRules(registry, "shop.byTenant");
            contexts = tenants.contexts();
            tenants.check(request -> live.byTenant(contexts[request]));
        }
    }

    /** Changes a rule of the setting that is being read, a hundred times a second. */
    public static class Written extends Pawl {
        private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
        private final Random random = new Random(2);
        private Future<?> writes;

        @Override
        void fill() {
            super.fill();
            writes = writer.scheduleAtFixedRate(
                    () -> registry.admin()
                            .setRule(
                                    LiveShopConfig.BY_TENANT,
                                    Context.of("tenant", Tenants.name(random.nextInt(rules))),
                                    random.nextInt(100)),
                    0,
                    10,
                    TimeUnit.MILLISECONDS);
        }

        @TearDown
        public void stopWriter() {
            Report.check(writes.isDone(), false);
            writer.shutdownNow();
        }
    }

    public static class Floor extends Requests {
        Map<String, Integer> map;

        @Override
        void fill() {
            map = tenants.toMap();
            tenants.check(request -> map.getOrDefault(tenants.requested[request], -1));
        }
    }

    /** Archaius's view. */
    public interface Proxied {
        Map<String, Integer> getByTenant();
    }

    public static class Archaius extends Requests {
        Proxied proxy;

        @Override
        void fill() {
            MapConfig config = MapConfig.from(Map.of(
                    "byTenant",
                    tenants.toMap().entrySet().stream().map(Object::toString).collect(joining(","))));
            proxy = new ConfigProxyFactory(config, config.getDecoder(), DefaultPropertyFactory.from(config))
                    .newProxy(Proxied.class);
            tenants.check(request -> proxy.getByTenant().getOrDefault(tenants.requested[request], -1));
        }
    }

    /** Its data source is in memory and its events are off, so it opens no connection. */
    public static class LaunchDarkly extends Requests {
        LDClient client;
        LDContext[] contexts;

        @Override
        void fill() {
            TestData data = TestData.dataSource();
            TestData.FlagBuilder flag = data.flag("byTenant")
                    .variations(IntStream.rangeClosed(0, Tenants.VALUES)
                            .mapToObj(LDValue::of)
                            .toArray(LDValue[]::new))
                    .fallthroughVariation(Tenants.VALUES);
            tenants.toMap().forEach((name, value) -> flag.variationForKey(ContextKind.DEFAULT, name, value));
            data.update(flag);
            client = launchDarklyOn(data);
            contexts = Arrays.stream(tenants.requested).map(LDContext::create).toArray(LDContext[]::new);
            tenants.check(request -> client.intVariation("byTenant", contexts[request], -1));
        }

        @TearDown
        public void close() throws IOException {
            client.close();
        }
    }

    static LDClient launchDarklyOn(ComponentConfigurer<DataSource> data) {
        return new LDClient(
                "none",
                new LDConfig.Builder()
                        .dataSource(data)
                        .events(Components.noEvents())
                        .diagnosticOptOut(true)
                        .logging(Components.logging(Logs.none()))
                        .build());
    }

    @Benchmark
    public int pawl(Pawl state) {
        return state.live.byTenant(state.contexts[state.next()]);
    }

    @Benchmark
    public int pawlWhileWritten(Written state) {
        return pawl(state);
    }

    @Benchmark
    public int pawlWithNewContext(Pawl state) {
        return state.live.byTenant(Context.of("tenant", state.tenants.requested[state.next()]));
    }

    @Benchmark
    public int floor(Floor state) {
        return requireNonNull(state.map.get(state.tenants.requested[state.next()]));
    }

    @Benchmark
    public int archaius(Archaius state) {
        return requireNonNull(state.proxy.getByTenant().get(state.tenants.requested[state.next()]));
    }

    @Benchmark
    public int launchDarkly(LaunchDarkly state) {
        return state.client.intVariation("byTenant", state.contexts[state.next()], -1);
    }

    @Benchmark
    public int launchDarklyWithNewContext(LaunchDarkly state) {
        return state.client.intVariation("byTenant", LDContext.create(state.tenants.requested[state.next()]), -1);
    }
}
