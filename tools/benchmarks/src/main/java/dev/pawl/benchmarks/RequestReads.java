package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Registry;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Reads whose features come from the request, beside one that is given the same context. */
@State(Scope.Thread)
public class RequestReads {
    private static final ThreadLocal<Context> REQUEST = new ThreadLocal<>();

    private final LiveShopConfig fromRequest;
    private final LiveShopConfig plain;
    private final Context acme = Context.of("tenant", "acme");
    private final Context production = Context.of("environment", "production");

    public RequestReads() {
        fromRequest =
                bind(Registry.builder().inMemory().contextFrom(REQUEST::get).open());
        plain = bind(Registry.inMemory());
    }

    private LiveShopConfig bind(Registry registry) {
        registry.admin().setRule(LiveShopConfig.BY_THREE, acme, 7);
        return LiveShopConfig.bind(registry);
    }

    @Setup
    public void check() {
        REQUEST.set(acme);
        Report.check(List.of(pawl(), pawlWithOwnContext(), given()), List.of(7, 7, 7));
    }

    @Benchmark
    public int pawl() {
        return fromRequest.byThree();
    }

    @Benchmark
    public int pawlWithOwnContext() {
        return fromRequest.byThree(production);
    }

    @Benchmark
    public int given() {
        return plain.byThree(acme);
    }
}
