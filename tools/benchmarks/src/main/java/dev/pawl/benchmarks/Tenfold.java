package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * What ten times as many scheduled changes, relations, conversions or shares cost. A figure is the calling thread's
 * CPU time on SQLite, as the median of 7 runs after 3 to warm up. A run of writes has 20, so the median leaves out the
 * first, which searches the tables once.
 */
final class Tenfold {
    private static final int WARM_UPS = 3;
    private static final int RUNS = 7;
    private static final int WRITES = 20;
    private static final double IN_STEP = 12;
    /** Gaps below this are noise on a shared machine. */
    private static final double NO_GROWTH = 1.5;

    private static final Instant LATER = Instant.parse("2099-01-01T00:00:00Z");
    private static final List<String> FEATURES = List.of("environment", "region", "tenant");
    private static final Declaration<Integer> OTHER = number("other", 0);
    private static final Declaration<Integer> LIMIT = number("api.limit", 100);
    private static final Declaration<Integer> MAX = number("pool.max", 100);
    private static final Declaration<Integer> MIN = number("pool.min", 0).atMost("pool.max");
    private static final SettingGroup POOL = SettingGroup.of("pool", MIN, MAX);

    /** Fills a new database to a size, and times some work on it. */
    private interface Job {
        void run(String url, int size, Samples samples) throws Exception;
    }

    private final Report report;
    private final Path folder;

    private Tenfold(Report report, Path folder) {
        this.report = report;
        this.folder = folder;
    }

    static void run(Report report, Path folder) throws Exception {
        Tenfold all = new Tenfold(report, folder);
        all.compare("ending %,d temporary values together", 1_000, IN_STEP, Tenfold::endTogether);
        all.compare("a bind that makes changes of %,d separate times", 50, IN_STEP, Tenfold::separateTimes);
        all.compare("a write for everyone, %,d rules under a relation", 150, IN_STEP, Tenfold::writeOverThreeFeatures);
        all.compare("a bind, %,d rules under a relation", 150, IN_STEP, Tenfold::bindOverThreeFeatures);
        all.compare("a write for everyone, %,d salts under a relation", 10, IN_STEP, Tenfold::writeOverShares);
        all.compare("a write after %,d conversions", 20, IN_STEP, Tenfold::writeAfterConversions);
        all.compare("a first bind of %,d settings with relations", 200, IN_STEP, Tenfold::bindRelations);
        all.compare("merging %,d tenants' rules with three environments'", 1_000, IN_STEP, Tenfold::merge);
        all.compare(
                "an unrelated write beside %,d temporary values",
                1_000, NO_GROWTH, (url, size, samples) -> {
                    setTemporaryValues(url, size);
                    writeUnrelated(url, samples);
                });
        all.compare(
                "an unrelated write beside %,d settings with relations",
                200, NO_GROWTH, (url, size, samples) -> {
                    bindRelations(url, size, new Samples());
                    writeUnrelated(url, samples);
                });
    }

    private void compare(String work, int size, double limit, Job job) throws Exception {
        Samples small = new Samples();
        Samples large = new Samples();
        for (int run = -WARM_UPS; run < RUNS; run++) {
            job.run(newUrl(), size, run < 0 ? new Samples() : small);
            job.run(newUrl(), 10 * size, run < 0 ? new Samples() : large);
        }
        report.row(work.formatted(10 * size), large.median(), "ms").beside("a tenth as many", small.median(), limit);
    }

    private String newUrl() throws Exception {
        return "jdbc:sqlite:" + Files.createTempDirectory(folder, "run").resolve("settings.db");
    }

    private static Declaration<Integer> number(String name, int fallback) {
        return Declaration.of(name, SettingType.INT32, fallback).features(FEATURES.toArray(String[]::new));
    }

    private static Context tenant(int number) {
        return Context.of("tenant", Tenants.name(number));
    }

    private static void edit(String url, SettingGroup group, int steps, ObjIntConsumer<Edit> step) {
        try (Registry registry = Registry.open(url)) {
            registry.declare(group);
            Edit edit = registry.admin().edit();
            for (int i = 0; i < steps; i++) {
                step.accept(edit, i);
            }
            edit.commitAndReport();
        }
    }

    private static void setTemporaryValues(String url, int count) {
        edit(
                url,
                SettingGroup.of("api", LIMIT),
                count,
                (edit, i) -> edit.setRule(LIMIT.name(), tenant(i), "7").until(LATER));
    }

    private static void endTogether(String url, int count, Samples samples) throws Exception {
        setTemporaryValues(url, count);
        bindOnceAllAreDue(url, count, 100, samples);
    }

    private static void separateTimes(String url, int count, Samples samples) throws Exception {
        edit(
                url,
                SettingGroup.of("api", LIMIT),
                count,
                (edit, i) -> edit.setRule(LIMIT.name(), tenant(i), "7").at(LATER.plusSeconds(i)));
        bindOnceAllAreDue(url, count, 7, samples);
    }

    private static void bindOnceAllAreDue(String url, int tenants, int expected, Samples samples) throws Exception {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate("UPDATE pawl_rule SET value = REPLACE(value, '2099-', '2001-')");
        }
        try (Registry registry = Registry.open(url)) {
            samples.timeOnCpu(() -> Report.check(registry.bind(LIMIT).get(tenant(tenants - 1)), expected));
            Report.check(registry.catalog().schedule(), List.of());
        }
    }

    /** Each rule names one feature, so each meets two thirds of the others in some context. */
    private static void setRulesOnThreeFeatures(String url, int count) {
        edit(
                url,
                POOL,
                count,
                (edit, i) -> edit.setRule(
                        i % 2 == 0 ? MIN : MAX,
                        Context.of(FEATURES.get(i % 3), "v" + i),
                        i % 2 == 0 ? i % 40 : 60 + i % 40));
    }

    private static void writeOverThreeFeatures(String url, int rules, Samples samples) throws Exception {
        setRulesOnThreeFeatures(url, rules);
        timeWrites(url, MAX.name(), samples);
    }

    private static void bindOverThreeFeatures(String url, int rules, Samples samples) throws Exception {
        setRulesOnThreeFeatures(url, rules);
        SettingGroup next = SettingGroup.of(
                "pool", MIN, number("pool.max", 90).version("1.1").history(MAX));
        try (Registry registry = Registry.open(url)) {
            samples.timeOnCpu(
                    () -> Report.check(registry.bind(next).setting(MIN).get(Context.of("region", "v4")), 4));
        }
    }

    /** It makes four rules for each tenant. */
    private static void merge(String url, int tenants, Samples samples) throws Exception {
        SettingGroup old = SettingGroup.of("api", LIMIT, OTHER);
        edit(url, old, tenants, (edit, i) -> edit.setRule(LIMIT, tenant(i), i));
        edit(url, old, 3, (edit, i) -> edit.setRule(OTHER, Context.of("environment", "e" + i), i));
        Declaration<Integer> sum = number("api.sum", 0)
                .upgradeFrom(List.of(LIMIT, OTHER), values -> values.get(LIMIT) + values.get(OTHER));
        try (Registry registry = Registry.open(url)) {
            samples.timeOnCpu(() ->
                    Report.check(registry.bind(sum).get(tenant(5).with("environment", "e2")), 7));
        }
    }

    private static void writeOverShares(String url, int shares, Samples samples) throws Exception {
        edit(
                url,
                POOL,
                shares,
                (edit, i) -> edit.setRule(
                        i % 2 == 0 ? MIN : MAX,
                        Context.of(FEATURES.get(i % 2), "v" + i).withShare("tenant", 50, "salt" + i),
                        i % 2 == 0 ? 40 : 60));
        timeWrites(url, MAX.name(), samples);
    }

    private static void writeAfterConversions(String url, int conversions, Samples samples) throws Exception {
        List<Declaration<?>> history = new ArrayList<>();
        for (int major = 1; major <= conversions; major++) {
            history.add(number("api.limit", 100).version(major + ".0"));
        }
        Declaration<Integer> latest =
                LIMIT.version((conversions + 1) + ".0").history(history.toArray(Declaration<?>[]::new));
        for (int major = 2; major <= conversions + 1; major++) {
            latest = latest.conversion(major + ".0", major % 2 == 0 ? "times 2" : "dividedBy 2");
        }
        try (Registry registry = Registry.open(url)) {
            registry.declare(latest);
        }
        timeWrites(url, LIMIT.name(), samples);
    }

    private static void bindRelations(String url, int settings, Samples samples) throws Exception {
        List<Declaration<?>> pairs = new ArrayList<>();
        for (int i = 0; i < settings / 2; i++) {
            pairs.add(number("pools.max" + i, 100));
            pairs.add(number("pools.min" + i, 0).atMost("pools.max" + i));
        }
        try (Registry registry = Registry.open(url)) {
            samples.timeOnCpu(() -> registry.bind(SettingGroup.of("pools", pairs)));
            Report.check(registry.boundSettings().size(), settings);
        }
    }

    private static void writeUnrelated(String url, Samples samples) throws Exception {
        try (Registry registry = Registry.open(url)) {
            registry.declare(OTHER);
        }
        timeWrites(url, OTHER.name(), samples);
    }

    /** Times writes for everyone. */
    private static void timeWrites(String url, String setting, Samples samples) throws Exception {
        try (Registry registry = Registry.open(url)) {
            long before = registry.catalog().revision();
            for (int i = 0; i < WRITES; i++) {
                String value = Integer.toString(1_000 + i);
                samples.timeOnCpu(() -> registry.admin().setRule(setting, Context.empty(), value));
            }
            Report.check(registry.catalog().revision(), before + WRITES);
        }
    }
}
