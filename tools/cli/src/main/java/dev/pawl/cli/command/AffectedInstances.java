package dev.pawl.cli.command;

import static java.util.stream.Collectors.toSet;

import dev.pawl.GroupReconciliation;
import dev.pawl.InstanceReport;
import dev.pawl.Reconciliation;
import dev.pawl.ReportedSetting;
import dev.pawl.cli.output.BoundBy;
import dev.pawl.internal.fleet.BoundSetting;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.Reader;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Set;

/** Whom a deploy would make an old reader. */
final class AffectedInstances {
    private AffectedInstances() {}

    static List<BoundBy> of(GroupReconciliation plan, List<GroupLock> locks, List<InstanceReport> instances) {
        Set<String> upgraded = plan.settings().stream()
                .filter(setting -> setting.outcome() == Outcome.UPGRADED)
                .map(Reconciliation::name)
                .collect(toSet());
        return locks.stream()
                .filter(lock -> lock.group().equals(plan.name()))
                .flatMap(lock -> lock.active().stream())
                .filter(setting -> upgraded.contains(setting.latest().name()))
                .flatMap(setting -> BoundBy.among(
                        instances,
                        setting.latest().names(),
                        (instance, bound) -> fate(setting.lineage(), instance, bound))
                        .stream())
                .toList();
    }

    private static String fate(Lineage deployed, InstanceReport instance, ReportedSetting bound) {
        Reader reader = BoundSetting.readerOf(deployed, bound.version(), instance.pawlRelease());
        Version operation = deployed.upgrades().higherKey(reader.own().version());
        if (bound.override().isPresent()) {
            return "would keep its override from " + bound.override().get();
        } else if (instance.needsRestartFor(bound.name())) {
            return "would keep the value that it took at start-up";
        }
        return operation == null
                ? "would go on following edits"
                : new Eras(deployed).convertsFrom(operation)
                        ? "would follow the edits that convert back exactly"
                        : "would keep the values that it has now";
    }
}
