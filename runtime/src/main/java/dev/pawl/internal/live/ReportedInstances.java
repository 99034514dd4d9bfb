package dev.pawl.internal.live;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.check.InstanceCheck;
import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.fleet.Reporter;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.Store;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the reports of the instances that share an {@link Engine}'s store. */
public final class ReportedInstances {
    private final Engine engine;
    private final Store store;
    private final Replica replica;
    private final @Nullable Reporter reporter;
    private final Census census = new Census();

    ReportedInstances(Engine engine, Store store, Replica replica, @Nullable Reporter reporter) {
        this.engine = engine;
        this.store = store;
        this.replica = replica;
        this.reporter = reporter;
    }

    /** Runs a read transaction, and gives it the live instances. */
    public <T> T read(BiFunction<Reads, List<Census.Member>, T> work) {
        if (reporter != null) {
            reporter.reportIfUnshared();
        }
        return engine.read(reads -> work.apply(reads, census.take(reads)));
    }

    /**
     * The silent instances. It runs in the transaction that has read the live ones, so that each instance is in
     * exactly one list.
     */
    public List<Census.Member> silent(Reads reads, List<Census.Member> live) {
        Set<String> ids = live.stream().map(Census.Member::id).collect(toSet());
        return reads.fleet().exist()
                ? census.takeSilent(reads).stream()
                        .filter(member -> !ids.contains(member.id()))
                        .toList()
                : List.of();
    }

    /** The instances that report. A store in memory has only this one. */
    public List<InstanceCheck.Instance> forCheck() {
        if (!store.isShared()) {
            Stream<Report.Setting> bound =
                    replica.followers().stream().flatMap(follower -> follower.reportedSettings().stream());
            return List.of(new InstanceCheck.Instance(
                    "this instance", Report.THIS_RELEASE, bound.collect(groupingBy(Report.Setting::storedName))));
        }
        return engine.read(reads -> reads.fleet().exist() ? census.take(reads) : List.<Census.Member>of()).stream()
                .map(member -> new InstanceCheck.Instance(
                        member.name(), member.report().pawl(), member.byName()))
                .toList();
    }
}
