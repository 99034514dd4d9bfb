package dev.pawl.benchmarks;

import com.launchdarkly.sdk.LDContext;
import com.launchdarkly.sdk.server.LDClient;
import com.launchdarkly.sdk.server.integrations.FileData;
import dev.pawl.Context;
import dev.pawl.Registry;
import io.getunleash.DefaultUnleash;
import io.getunleash.UnleashContext;
import io.getunleash.repository.ClientFeaturesResponse;
import io.getunleash.repository.FeatureToggleResponse;
import io.getunleash.util.UnleashConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A flag that a tenth of all tenants have. No contender opens a connection. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods.
public class ShareReads {
    private static final String FLAG = "shop.byTenant";

    /** Goes round the requests. */
    @State(Scope.Thread)
    public abstract static class Requests {
        final Tenants tenants = new Tenants(100_000);
        private int last;

        final int next() {
            return ++last & (Tenants.REQUESTS - 1);
        }

        final void checkAboutATenth(IntPredicate isOn) {
            long on = IntStream.range(0, Tenants.REQUESTS).filter(isOn).count();
            Report.check(on > 60 && on < 145, true);
        }
    }

    public static class Pawl extends Requests {
        LiveShopConfig live;
        Context[] contexts;

        @Setup
        public void setUp() {
            Registry registry = Registry.inMemory();
            live = LiveShopConfig.bind(registry);
            registry.admin()
                    .edit()
                    .setRule(FLAG, Context.empty().withShare("tenant", 10), "1")
                    .commitAndReport();
            contexts = tenants.contexts();
            checkAboutATenth(request -> live.byTenant(contexts[request]) == 1);
        }
    }

    public static class Unleash extends Requests {
        DefaultUnleash client;
        UnleashContext[] contexts;

        @Setup
        public void setUp() throws IOException {
            String toggles = """
                    {"version": 1, "features": [{"name": "%1$s", "enabled": true, "strategies":
                      [{"name": "flexibleRollout", "parameters": {"rollout": "10", "stickiness": "userId", "groupId": "%1$s"}}]}]}""".formatted(FLAG);
            client = new DefaultUnleash(UnleashConfig.builder()
                    .appName("benchmark")
                    .unleashAPI("http://unleash.invalid/")
                    .disablePolling()
                    .disableMetrics()
                    .backupFile(Files.createTempDirectory("unleash")
                            .resolve("none.json")
                            .toString())
                    .toggleBootstrapProvider(() -> toggles)
                    .unleashFeatureFetcherFactory(
                            config -> () -> new ClientFeaturesResponse(FeatureToggleResponse.Status.NOT_CHANGED, 304))
                    .build());
            contexts = Arrays.stream(tenants.requested)
                    .map(name -> UnleashContext.builder().userId(name).build())
                    .toArray(UnleashContext[]::new);
            checkAboutATenth(request -> client.isEnabled(FLAG, contexts[request]));
        }

        @TearDown
        public void close() {
            client.shutdown();
        }
    }

    public static class LaunchDarkly extends Requests {
        LDClient client;
        LDContext[] contexts;

        /** Its TestData has no rollouts, so the flag comes from a file. */
        @Setup
        public void setUp() throws IOException {
            Path file = Files.writeString(Files.createTempFile("flags", ".json"), """
                    {"flags": {"%1$s": {"key": "%1$s", "on": true, "salt": "s", "variations": [true, false], "fallthrough":
                      {"rollout": {"variations": [{"variation": 0, "weight": 10000}, {"variation": 1, "weight": 90000}]}}}}}""".formatted(FLAG));
            client = TenantReads.launchDarklyOn(FileData.dataSource().filePaths(file));
            Files.delete(file);
            contexts = Arrays.stream(tenants.requested).map(LDContext::create).toArray(LDContext[]::new);
            checkAboutATenth(request -> client.boolVariation(FLAG, contexts[request], false));
        }

        @TearDown
        public void close() throws IOException {
            client.close();
        }
    }

    @Benchmark
    public int pawl(Pawl state) {
        return state.live.byTenant(state.contexts[state.next()]);
    }

    @Benchmark
    public boolean unleash(Unleash state) {
        return state.client.isEnabled(FLAG, state.contexts[state.next()]);
    }

    @Benchmark
    public boolean launchDarkly(LaunchDarkly state) {
        return state.client.boolVariation(FLAG, state.contexts[state.next()], false);
    }
}
