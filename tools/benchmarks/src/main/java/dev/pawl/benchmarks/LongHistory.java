package dev.pawl.benchmarks;

import dev.pawl.Catalog;
import dev.pawl.Context;
import dev.pawl.HistoryFilter;
import dev.pawl.Registry;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The slowest of several searches in a history of 100,000 revisions. The filters that match little have the most to read. */
final class LongHistory {
    private static final int REVISIONS = 100_000;
    private static final int RUNS = 7;
    private static final String SETTING = "shop.byTenant";
    private static final Context RARE = Context.of("tenant", "rare");

    private LongHistory() {}

    static void run(Report report, Path folder) throws Exception {
        Path export = folder.resolve("export.json");
        Instant early;
        try (Registry memory = Registry.inMemory();
                Writer out = Files.newBufferedWriter(export)) {
            LiveShopConfig.bind(memory);
            memory.admin().by("ann").setRule(SETTING, RARE, "7");
            early = Instant.now();
            Thread.sleep(5);
            for (int i = 0; i < REVISIONS; i++) {
                memory.admin().by("bob").setRule(SETTING, Context.of("tenant", "tenant-" + i % 1_000), "" + i);
            }
            memory.admin().exportTo(out);
        }
        measure(report, "SQLite", "jdbc:sqlite:" + folder.resolve("history.db"), export, early);
        try (EmbeddedPostgres server = Servers.durablePostgres()) {
            measure(report, "PostgreSQL", Servers.newUrl(server, "history"), export, early);
        }
    }

    private static void measure(Report report, String kind, String url, Path export, Instant early) throws Exception {
        try (Registry registry = Registry.open(url)) {
            registry.admin().importFrom(export);
            Catalog catalog = registry.catalog();
            HistoryFilter all = HistoryFilter.all();
            double filtered = 0;
            for (Map.Entry<HistoryFilter, Integer> search : List.of(
                    Map.entry(all.author("ann"), 1),
                    Map.entry(all.when(RARE), 1),
                    Map.entry(all.when(Context.of("tenant", "tenant-7")), 25),
                    Map.entry(all.until(early), 2),
                    Map.entry(all.setting("shop.plain"), 1),
                    Map.entry(all.setting(SETTING).since(early).author("bob").when(RARE), 0))) {
                filtered = Math.max(
                        filtered,
                        median(() -> Report.check(
                                catalog.revisions(search.getKey(), 25, 3).size(), search.getValue())));
            }
            double past = 0;
            for (Map.Entry<Context, Integer> read :
                    Map.of(RARE, 1, Context.of("tenant", "tenant-7"), 0).entrySet()) {
                past = Math.max(
                        past,
                        median(() -> Report.check(
                                catalog.lookup(SETTING, read.getKey(), early)
                                        .orElseThrow()
                                        .rules()
                                        .size(),
                                read.getValue())));
            }
            report.row("a filtered history among 100,000 revisions, " + kind, filtered, "ms")
                    .atMost(200);
            report.row("a value at a time, 100,000 revisions ago, " + kind, past, "ms")
                    .atMost(200);
        }
    }

    private static double median(Samples.Work work) throws Exception {
        Samples samples = new Samples();
        for (int run = 0; run < RUNS; run++) {
            samples.time(work);
        }
        System.err.printf(Locale.ROOT, "  %.0f ms%n", samples.median());
        return samples.median();
    }
}
