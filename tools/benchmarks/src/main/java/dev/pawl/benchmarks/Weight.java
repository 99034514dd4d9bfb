package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * The heap that a bound rule takes, and the size of the jars. It compares the heap after a collection, before and
 * after it binds 100,000 rules. The JDBC driver is not counted.
 */
final class Weight {
    private static final int RULES = 100_000;

    private Weight() {}

    static void run(Report report, Path folder) throws IOException {
        String url = "jdbc:sqlite:" + folder.resolve("weight.db");
        fill(url);
        report.row(
                        "heap for a rule, each with a value of its own",
                        heapForRule(Registry.builder().url(url)),
                        "bytes")
                .atMost(160);
        report.row(
                        "heap for a rule, with a cache file",
                        heapForRule(Registry.builder().url(url).cacheFile(folder.resolve("cache.json"))),
                        "bytes")
                .atMost(160);
        report.row("pawl-runtime", kilobytes("pawl-runtime"), "KB");
    }

    private static double heapForRule(RegistryBuilder builder) {
        try (Registry registry = builder.open()) {
            long before = usedHeap();
            LiveShopConfig live = LiveShopConfig.bind(registry);
            double bytes = (usedHeap() - before) / (double) RULES;
            Report.check(live.byTenant(Context.of("tenant", Tenants.name(RULES - 1))), RULES - 1);
            return bytes;
        }
    }

    private static void fill(String url) {
        try (Registry registry = Registry.open(url)) {
            Edit edit = registry.admin().edit();
            IntStream.range(0, RULES)
                    .forEach(rule ->
                            edit.setRule(LiveShopConfig.BY_TENANT, Context.of("tenant", Tenants.name(rule)), rule));
            edit.commit();
        }
    }

    private static long usedHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static double kilobytes(String jar) throws IOException {
        return Files.size(Path.of(Processes.classPath(jar + "-[0-9.]+\\.jar"))) / 1_000.0;
    }
}
