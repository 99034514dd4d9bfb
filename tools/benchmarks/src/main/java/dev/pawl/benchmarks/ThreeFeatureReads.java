package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.StoredSetting;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** About a thousand rules over environment, region and tenant, in every combination, and contexts that have all three. */
@State(Scope.Thread)
public class ThreeFeatureReads {
    private static final List<String> FEATURES = List.of("environment", "region", "tenant");
    private static final int[] CHOICES = {3, 5, 1_000};

    private final Registry registry = Registry.inMemory();
    private final LiveShopConfig live = LiveShopConfig.bind(registry);
    private final Context[] contexts = new Context[Tenants.REQUESTS];
    private int last;

    @Setup
    public void setRules() {
        Random random = new Random(3);
        for (int rule = 0; rule < 2_000; rule++) {
            registry.admin().setRule(LiveShopConfig.BY_THREE, context(random, 1 + random.nextInt(7)), rule);
        }
        Arrays.setAll(contexts, request -> context(random, 7));
        StoredSetting stored = registry.lookup("shop.byThree").orElseThrow();
        for (Context context : contexts) {
            Report.check(
                    Integer.toString(live.byThree(context)),
                    stored.rulesFor(context).get(0).value());
        }
    }

    /** A context with a random value for each feature whose bit is set. */
    private static Context context(Random random, int features) {
        Context context = Context.empty();
        for (int i = 0; i < FEATURES.size(); i++) {
            context = (features >> i & 1) == 0
                    ? context
                    : context.with(FEATURES.get(i), FEATURES.get(i) + "-" + random.nextInt(CHOICES[i]));
        }
        return context;
    }

    @Benchmark
    public int pawl() {
        return live.byThree(contexts[++last & (Tenants.REQUESTS - 1)]);
    }
}
