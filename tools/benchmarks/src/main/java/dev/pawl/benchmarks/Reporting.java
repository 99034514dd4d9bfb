package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What the reports of a large fleet cost a writer. The instances share this process, and poll once a second. */
final class Reporting {
    private static final int INSTANCES = 200;
    private static final int ROUNDS = 3;
    private static final int WRITES = 100;
    private static final long PAUSE_MILLIS = 50;

    private Reporting() {}

    static void run(Report report, Path folder) throws Exception {
        measure(report, "SQLite", "jdbc:sqlite:" + folder.resolve("fleet.db"));
        try (EmbeddedPostgres server = Servers.durablePostgres()) {
            measure(report, "PostgreSQL", Servers.newUrl(server, "fleet"));
        }
    }

    private static void measure(Report report, String kind, String url) throws Exception {
        Samples alone = new Samples();
        Samples silent = new Samples();
        Samples reporting = new Samples();
        try (Registry writer = Registry.open(url)) {
            writer.declare(LiveShopConfig.SETTING_GROUP);
            for (int value = 0; value < 2_000; value++) {
                writer.admin().setRule(LiveShopConfig.PLAIN, Context.empty(), value);
            }
            for (int round = 0; round < ROUNDS; round++) {
                write(writer, alone);
                writeBeside(writer, () -> Registry.builder().url(url).reporting(false), 0, silent);
                writeBeside(writer, () -> Registry.builder().url(url), INSTANCES, reporting);
            }
        }
        report.row("a write beside 200 reporting instances, " + kind, reporting.median(), "ms")
                .beside("no instances", alone.median(), 1.2)
                .beside("200 that do not report", silent.median(), 1.2);
    }

    private static void writeBeside(Registry writer, Supplier<RegistryBuilder> builder, int reports, Samples samples)
            throws Exception {
        List<Registry> fleet = new ArrayList<>();
        try {
            for (int i = 0; i < INSTANCES; i++) {
                fleet.add(builder.get().notifications(false).open());
                LiveShopConfig.bind(fleet.get(i));
            }
            write(writer, samples);
            Report.check(
                    writer.fleet()
                            .awaitReaders(List.of(), Duration.ofMinutes(1))
                            .reached()
                            .size(),
                    reports);
        } finally {
            fleet.forEach(Registry::close);
        }
    }

    private static void write(Registry writer, Samples samples) throws Exception {
        for (int value = 0; value < WRITES; value++) {
            int next = value;
            samples.time(() -> writer.admin().setRule(LiveShopConfig.PLAIN, Context.empty(), next));
            Thread.sleep(PAUSE_MILLIS);
        }
    }
}
