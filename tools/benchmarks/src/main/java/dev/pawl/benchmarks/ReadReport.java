package dev.pawl.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the JMH benchmarks, and compares their results. A figure is the median of 15 iterations of 0.5 s in 5 forks,
 * with a fixed heap of 512 MB. Pawl reads through generated code. Requests go round 1,024 random tenants, whose names
 * are other objects than the stored ones. The writer changes the setting that is being read, 100 times a second.
 */
final class ReadReport {
    private static final int ROUNDS = 5;

    private final Map<String, RunResult> results = new TreeMap<>();
    private final Report report;

    private ReadReport(Report report) {
        this.report = report;
    }

    static void run(Report report, Path folder) throws RunnerException {
        measure(report, folder, "(Plain|Other|Tenant|ThreeFeature)Reads").compare();
    }

    static void runRequests(Report report, Path folder) throws RunnerException {
        ReadReport reads = measure(report, folder, "RequestReads");
        reads.row("read by the request's context", "RequestReads.pawl")
                .beside("a read that is given it", reads.nanos("RequestReads.given"), Report.INFORMS);
        reads.row("the same, with a context of its own too", "RequestReads.pawlWithOwnContext")
                .beside("a read that is given it", reads.nanos("RequestReads.given"), Report.INFORMS);
        report.row("allocated by a read by the request's context", reads.mostAllocated(), "bytes")
                .atMost(0.01);
    }

    static void runShares(Report report, Path folder) throws RunnerException {
        ReadReport reads = measure(report, folder, "ShareReads");
        reads.row("read under a share", "ShareReads.pawl")
                .beside("Unleash", reads.nanos("ShareReads.unleash"), 0.5)
                .beside("LaunchDarkly", reads.nanos("ShareReads.launchDarkly"), 0.5);
        report.row("allocated by a read under a share", reads.mostAllocated(), "bytes")
                .atMost(0.01);
    }

    /** The contenders take turns, so that a slow minute on a shared machine does not fall on one side of a ratio. */
    private static ReadReport measure(Report report, Path folder, String classes) throws RunnerException {
        ReadReport reads = new ReadReport(report);
        for (int round = 1; round <= ROUNDS; round++) {
            new Runner(oneFork(classes, folder.resolve("jmh-" + round + ".txt")))
                    .run()
                    .forEach(reads::add);
        }
        return reads;
    }

    private static Options oneFork(String classes, Path log) {
        return new OptionsBuilder()
                .include(classes)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(3)
                .measurementTime(TimeValue.milliseconds(500))
                .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .output(log.toString())
                .build();
    }

    private void add(RunResult fork) {
        String name = fork.getParams()
                        .getBenchmark()
                        .substring(ReadReport.class.getPackageName().length() + 1)
                + Objects.toString(fork.getParams().getParam("rules"), "");
        results.merge(name, fork, (earlier, later) -> {
            List<BenchmarkResult> forks = new ArrayList<>(earlier.getBenchmarkResults());
            forks.addAll(later.getBenchmarkResults());
            return new RunResult(earlier.getParams(), forks);
        });
    }

    private void compare() {
        row("plain read", "PlainReads.pawl")
                .beside("Archaius", nanos("PlainReads.archaius"), 1)
                .beside("HashMap.get", nanos("OtherReads.floor"), 2)
                .beside("a volatile field", nanos("PlainReads.floor"), Report.INFORMS)
                .beside("SmallRye", nanos("PlainReads.smallRye"), Report.INFORMS)
                .beside("Typesafe Config", nanos("PlainReads.typesafe"), Report.INFORMS);
        new TreeMap<>(Map.of(
                        "read in a section",
                        "InSection",
                        "read of an unset value",
                        "Unset",
                        "read by the process's context",
                        "ByProcess"))
                .forEach((work, name) ->
                        row(work, "OtherReads.pawl" + name).beside("HashMap.get", nanos("OtherReads.floor"), 2));
        for (int rules : List.of(10, 1_000, 100_000)) {
            String count = String.format(Locale.ROOT, ", %,d rules", rules);
            String ours = "TenantReads.pawl" + rules;
            row("read by tenant" + count, ours)
                    .beside("HashMap.get", nanos("TenantReads.floor" + rules), 1.5)
                    .beside("LaunchDarkly", nanos("TenantReads.launchDarkly" + rules), 0.2)
                    .beside("Archaius", nanos("TenantReads.archaius" + rules), Report.INFORMS);
            row("new context and read" + count, "TenantReads.pawlWithNewContext" + rules)
                    .beside("LaunchDarkly", nanos("TenantReads.launchDarklyWithNewContext" + rules), 0.5);
            row("read beside a writer" + count, "TenantReads.pawlWhileWritten" + rules)
                    .beside("a quiet read", nanos(ours), 1.2);
        }
        row("read over three features", "ThreeFeatureReads.pawl")
                .beside("HashMap.get", nanos("TenantReads.floor1000"), 5);
        report.row("most allocated by a read", mostAllocated(), "bytes").atMost(0.01);
    }

    private double mostAllocated() {
        return results.entrySet().stream()
                .filter(result -> result.getKey().matches(".*\\.pawl[0-9]*|(Other|Request)Reads\\.pawl.*"))
                .mapToDouble(result -> requireNonNull(
                                result.getValue().getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore())
                .max()
                .orElseThrow();
    }

    private Report.Row row(String work, String ours) {
        return report.row(work, nanos(ours), "ns");
    }

    /** The median, because on a shared machine a few slow iterations would decide a mean. */
    private double nanos(String benchmark) {
        return requireNonNull(results.get(benchmark))
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }
}
