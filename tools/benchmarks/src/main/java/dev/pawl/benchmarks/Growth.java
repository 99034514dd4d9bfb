package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.version.Outcome;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;

/**
 * How a write, a refresh and an upgrade grow with the registry. A figure is the median of 1,000 writes or refreshes,
 * or of 7 upgrades.
 */
final class Growth {
    private static final int WRITES = 1_000;
    private static final int UPGRADES = 7;
    /** Gaps below this are noise on a shared machine; growth with the data would be a hundredfold. */
    private static final double NO_GROWTH = 1.5;

    private interface Databases {
        String create(String name) throws SQLException;
    }

    private Growth() {}

    static void run(Report report, Path folder) throws Exception {
        measure(report, "SQLite", name -> "jdbc:sqlite:" + folder.resolve(name + ".db"));
        try (EmbeddedPostgres server = Servers.durablePostgres()) {
            measure(report, "PostgreSQL", name -> Servers.newUrl(server, name));
        }
    }

    private static void measure(Report report, String kind, Databases databases) throws Exception {
        try (Filled small = new Filled(databases.create("small"), 1_000);
                Filled large = new Filled(databases.create("large"), 100_000)) {
            for (int value = 0; value < WRITES; value++) {
                small.writeAndRefresh(value);
                large.writeAndRefresh(value);
            }
            report.row("one write among 1,000,000 rules, " + kind, large.writes.median(), "ms")
                    .beside("among 10,000", small.writes.median(), NO_GROWTH);
            report.row("one refresh among 1,000,000 rules, " + kind, large.refreshes.median(), "ms")
                    .beside("among 10,000", small.refreshes.median(), NO_GROWTH);
        }
        Samples few = new Samples();
        Samples many = new Samples();
        for (int run = 0; run < UPGRADES; run++) {
            upgrade(databases.create("few" + run), 10_000, few);
            upgrade(databases.create("many" + run), 100_000, many);
        }
        report.row("upgrade of 100,000 rules, " + kind, many.median(), "ms").beside("of 10,000", few.median(), 11);
    }

    private static void upgrade(String url, int rules, Samples samples) throws Exception {
        try (Registry registry = Registry.open(url)) {
            registry.declare(LiveShopConfig.BY_TENANT);
            new Tenants(rules).setRules(registry, "shop.byTenant");
            Declaration<Integer> next =
                    LiveShopConfig.BY_TENANT.version("2.0").upgrade("2.0", SettingType.INT32, old -> old * 1_000);
            System.gc();
            samples.time(() -> Report.check(registry.declare(next).outcome(), Outcome.UPGRADED));
            Report.check(registry.bind(next).get(Context.of("tenant", Tenants.name(7))), 7_000);
        }
    }

    /** A registry with ten other settings full of rules, and a second instance that refreshes only when told to. */
    private static final class Filled implements AutoCloseable {
        final Samples writes = new Samples();
        final Samples refreshes = new Samples();
        private final Registry writer;
        private final Registry reader;
        private final LiveShopConfig live;

        Filled(String url, int rulesEach) {
            writer = Registry.open(url);
            for (int i = 0; i < 10; i++) {
                writer.declare(Declaration.of("other" + i, SettingType.INT32, 0).features("tenant"));
                new Tenants(rulesEach).setRules(writer, "other" + i);
            }
            reader = Registry.builder()
                    .url(url)
                    .notifications(false)
                    .pollInterval(Duration.ofDays(1))
                    .open();
            live = LiveShopConfig.bind(reader);
        }

        void writeAndRefresh(int value) throws Exception {
            writes.time(() -> writer.admin().setRule(LiveShopConfig.PLAIN, Context.empty(), value));
            refreshes.time(reader::refresh);
            Report.check(live.plain(), value);
        }

        @Override
        public void close() {
            reader.close();
            writer.close();
        }
    }
}
