package dev.pawl.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.pawl.Context;
import dev.pawl.Registry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Reads in a section, of an unset value, and by the process's context, each beside a map that has the same answer. */
@State(Scope.Thread)
public class OtherReads {
    private final LiveShopConfig live;
    private final Map<String, Integer> map = new HashMap<>(Map.of("shop.pool.size", 7));
    /** Not final, so that the compiler cannot fold the look-up. */
    String key = "shop.pool.size";

    public OtherReads() {
        Context production = Context.of("environment", "production");
        Registry registry = Registry.builder().inMemory().context(production).open();
        registry.admin()
                .edit()
                .setRule(LiveShopConfig.POOL_SIZE, Context.empty(), 7)
                .setRule(LiveShopConfig.BY_THREE, production, 7)
                .commit();
        live = LiveShopConfig.bind(registry);
    }

    @Setup
    public void check() {
        Report.check(
                List.of(pawlInSection(), pawlUnset(), pawlByProcess(), floor()), List.of(7, Optional.empty(), 7, 7));
    }

    @Benchmark
    public int pawlInSection() {
        return live.pool().size();
    }

    @Benchmark
    public Optional<String> pawlUnset() {
        return live.note();
    }

    @Benchmark
    public int pawlByProcess() {
        return live.byThree();
    }

    @Benchmark
    public int floor() {
        return requireNonNull(map.get(key));
    }
}
