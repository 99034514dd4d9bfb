package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Path;

/**
 * A write for one tenant to a setting that has a relation, while both settings have rules for many other tenants. The
 * figure is the median of 500 writes.
 */
final class RelatedWrites {
    private static final int WRITES = 500;
    private static final Declaration<Integer> MAX =
            Declaration.of("pool.max", SettingType.INT32, 100).features("environment", "tenant");
    private static final Declaration<Integer> MIN = Declaration.of("pool.min", SettingType.INT32, 0)
            .features("environment", "tenant")
            .atMost("pool.max");

    private RelatedWrites() {}

    static void run(Report report, Path folder) throws Exception {
        measure(
                report,
                "SQLite",
                "jdbc:sqlite:" + folder.resolve("few.db"),
                "jdbc:sqlite:" + folder.resolve("many.db"));
        try (EmbeddedPostgres server = Servers.durablePostgres()) {
            measure(report, "PostgreSQL", Servers.newUrl(server, "few"), Servers.newUrl(server, "many"));
        }
    }

    private static void measure(Report report, String kind, String few, String many) throws Exception {
        try (Registry small = filled(few, 1_000);
                Registry large = filled(many, 100_000)) {
            Samples besideFew = new Samples();
            Samples besideMany = new Samples();
            for (int i = 0; i < WRITES; i++) {
                Context tenant = Context.of("tenant", Tenants.name(i));
                besideFew.time(() -> small.admin().setRule(MAX, tenant, 50));
                besideMany.time(() -> large.admin().setRule(MAX, tenant, 50));
            }
            report.row("a write under a relation, beside 100,000 rules, " + kind, besideMany.median(), "ms")
                    .beside("beside 1,000", besideFew.median(), 2);
        }
    }

    private static Registry filled(String url, int rules) {
        Registry registry = Registry.open(url);
        registry.declare(SettingGroup.of("pool", MIN, MAX));
        new Tenants(rules).setRules(registry, MAX.name());
        new Tenants(rules).setRules(registry, MIN.name());
        return registry;
    }
}
