package dev.pawl.internal.check;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.Remedy;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.store.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks an edit against what the running instances report of themselves. It can only warn. */
public final class InstanceCheck {
    /** The first release that makes scheduled changes. It cannot handle temporary values that overlap. */
    private static final String CONSECUTIVE_WINDOWS = "1.2";

    /**
     * A running instance.
     *
     * @param pawl its release of Pawl
     * @param settings what it has bound, by a name that the registry knows
     */
    public record Instance(String name, String pawl, Map<String, List<Report.Setting>> settings) {
        Stream<Report.Setting> bound(Definition setting) {
            return setting.names().stream().flatMap(each -> settings.getOrDefault(each, List.of()).stream());
        }

        boolean binds(Definition setting) {
            return bound(setting).findAny().isPresent();
        }
    }

    private final List<Link> links;
    private final List<SourceCheck.Merged> merged;
    private final Map<String, Definition> withShares = new TreeMap<>();
    private final SortedSet<String> withNewSteps = new TreeSet<>();
    private final SortedSet<String> withOverlaps = new TreeSet<>();

    /** {@code links} and {@code merged} are the relations and the merges of the settings that the draft changes. */
    public InstanceCheck(Draft draft, List<Link> links, List<SourceCheck.Merged> merged) {
        this.merged = merged;
        boolean isEdit = draft.purpose() == Draft.Purpose.EDIT;
        this.links = isEdit ? links : List.of();
        for (RuleUpdate update : isEdit ? draft.rules() : List.<RuleUpdate>of()) {
            Timeline after = update.after();
            boolean hasNewSteps = after.steps().stream().anyMatch(ScheduledStep::isNew);
            if (update.conditions().share() != null
                    && (hasNewSteps || (update.intent() == RuleUpdate.Intent.SETS_VALUE && after.inForce() != null))) {
                withShares.put(update.row().name(), update.row().latest());
            }
            if (hasNewSteps) {
                withNewSteps.add(update.row().name());
                if (after.play(new RuleValues(update.row().lineage())).stream()
                        .anyMatch(each -> each.resumed().isPresent())) {
                    withOverlaps.add(update.row().name());
                }
            }
        }
    }

    /** False if the instances make no difference, so that their reports need not be read. */
    public boolean needsReports() {
        return !links.isEmpty() || !merged.isEmpty() || !withShares.isEmpty() || !withNewSteps.isEmpty();
    }

    public List<Finding> findings(List<Instance> instances) {
        List<Finding> findings = new ArrayList<>();
        for (Link link : links) {
            for (Link.Side side : Link.Side.values()) {
                Definition setting = link.setting(side);
                namesOf(
                                instances,
                                instance -> instance.bound(setting)
                                        .anyMatch(bound -> bound.override() != null || bound.ownDefault() != null))
                        .ifPresent(names -> findings.add(new Finding(
                                        Finding.Kind.UNCHECKED_RELATION,
                                        Finding.Subject.of(setting.name()),
                                        "Pawl cannot check that " + link + " on " + names + ", where "
                                                + setting.name()
                                                + " has a local value.")
                                .with(new Remedy.SeeInstances())));
            }
        }
        for (SourceCheck.Merged each : merged) {
            namesOf(instances, instance -> instance.binds(each.target()) && !instance.binds(each.source()))
                    .ifPresent(names -> findings.add(
                            each.finding("These read only " + each.target().name() + ": " + names + ".")));
        }
        withShares.forEach((name, setting) -> namesOf(
                        instances, instance -> instance.pawl.equals(Report.FIRST_RELEASE) && instance.binds(setting))
                .ifPresent(names -> findings.add(needsNewerPawl(
                        name,
                        "These run Pawl 1.1, and do not follow the share of " + name + ": " + names
                                + ". Instances on Pawl 1.0 do not report."))));
        if (!withNewSteps.isEmpty()
                && !instances.isEmpty()
                && instances.stream().allMatch(instance -> instance.pawl.equals(Report.FIRST_RELEASE))) {
            findings.add(
                    needsNewerPawl(
                            withNewSteps.first(),
                            "No instance on Pawl 1.2 or later reports, and only such an instance makes a scheduled change. Start one before it is due."));
        }
        namesOf(instances, instance -> instance.pawl.equals(CONSECUTIVE_WINDOWS))
                .ifPresent(names -> withOverlaps.forEach(name -> findings.add(needsNewerPawl(
                        name,
                        "These run Pawl 1.2: " + names + ". If one of them brings back an interrupted value of " + name
                                + ", readers get the lasting value for a moment first."))));
        return findings;
    }

    /** What to say if the reports cannot be read. */
    public List<Finding> withoutReports(PawlException cause) {
        return links.stream()
                .limit(1)
                .map(link -> new Finding(
                        Finding.Kind.UNCHECKED_RELATION,
                        Finding.Subject.of(link.holder().name()),
                        "Pawl cannot tell whether an instance has a local value that breaks a relation. "
                                + cause.getMessage()))
                .toList();
    }

    private static Finding needsNewerPawl(String setting, String message) {
        return new Finding(Finding.Kind.NEEDS_NEWER_PAWL, Finding.Subject.of(setting), message);
    }

    private static Optional<String> namesOf(List<Instance> instances, Predicate<Instance> wanted) {
        return Optional.of(instances.stream().filter(wanted).map(Instance::name).toList())
                .filter(names -> !names.isEmpty())
                .map(Phrases::few);
    }
}
