package dev.pawl.benchmarks;

import com.netflix.archaius.DefaultPropertyFactory;
import com.netflix.archaius.api.Property;
import com.netflix.archaius.config.DefaultSettableConfig;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.pawl.Context;
import dev.pawl.Registry;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One int, without a context. */
@State(Scope.Thread)
public class PlainReads {
    /** SmallRye's view, which never updates. */
    @ConfigMapping(prefix = "shop")
    public interface Mapped {
        int plain();
    }

    private final LiveShopConfig pawl;
    private final Property<Integer> archaius;
    private final Mapped smallRye;
    private final Config typesafe = ConfigFactory.parseMap(Map.of("shop.plain", 7));
    private volatile int field = 7;

    public PlainReads() {
        Registry registry = Registry.inMemory();
        registry.admin().setRule(LiveShopConfig.PLAIN, Context.empty(), 7);
        pawl = LiveShopConfig.bind(registry);
        DefaultSettableConfig config = new DefaultSettableConfig();
        config.setProperty("shop.plain", 7);
        archaius = DefaultPropertyFactory.from(config)
                .get("shop.plain", Integer.class)
                .orElse(3);
        smallRye = new SmallRyeConfigBuilder()
                .withMapping(Mapped.class)
                .withDefaultValue("shop.plain", "7")
                .build()
                .getConfigMapping(Mapped.class);
    }

    @Setup
    public void check() {
        Report.check(List.of(pawl(), archaius(), smallRye(), typesafe(), floor()), Collections.nCopies(5, 7));
    }

    @Benchmark
    public int pawl() {
        return pawl.plain();
    }

    @Benchmark
    public int archaius() {
        return archaius.get();
    }

    @Benchmark
    public int smallRye() {
        return smallRye.plain();
    }

    @Benchmark
    public int typesafe() {
        return typesafe.getInt("shop.plain");
    }

    @Benchmark
    public int floor() {
        return field;
    }
}
