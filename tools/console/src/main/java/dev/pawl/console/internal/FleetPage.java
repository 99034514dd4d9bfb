package dev.pawl.console.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.pawl.InstanceReport;
import dev.pawl.Registry;
import dev.pawl.ReportedSetting;
import dev.pawl.version.Version;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Which builds run. Instances have one build if their code has the same releases, settings and versions. */
final class FleetPage {
    record Build(String title, int settings, List<ReportedSetting> outdated, int size, List<Member> members) {}

    record Member(InstanceReport report, boolean isBehind, long overrides, long skipped) {
        boolean needsALook() {
            return isBehind
                    || overrides + skipped > 0
                    || !report.brokenRelations().isEmpty();
        }
    }

    record Silent(InstanceReport report, String build) {}

    record View(long revision, int instances, Paged<Build> builds, Paged<Silent> silent, String note) {}

    private static final int MEMBERS = 200;

    private final Registry registry;

    FleetPage(Registry registry) {
        this.registry = registry;
    }

    /** What tells one build from another: its groups with their releases, and the versions of its settings. */
    private record Code(Map<String, Optional<String>> groups, Map<String, Set<Version>> versions) {
        static Code of(InstanceReport instance) {
            return new Code(
                    instance.groups(),
                    instance.settings().stream()
                            .collect(groupingBy(
                                    ReportedSetting::name, Collectors.mapping(ReportedSetting::version, toSet()))));
        }
    }

    Response show(Request request) {
        long revision = registry.catalog().revision();
        Instances instances = Instances.of(registry);
        Map<Code, List<InstanceReport>> byBuild =
                instances.all().stream().collect(groupingBy(Code::of, LinkedHashMap::new, toList()));
        List<Build> builds = byBuild.values().stream()
                .map(members -> buildOf(members, revision))
                .sorted(Comparator.comparingInt(build -> build.outdated().size()))
                .toList();
        return Response.page(
                200,
                "fleet",
                request,
                new View(
                        revision,
                        instances.all().size(),
                        Paged.of(request, "page", 10, builds),
                        Paged.of(
                                request,
                                "silent",
                                MEMBERS,
                                instances.silent().stream()
                                        .sorted(Comparator.comparing(InstanceReport::lastSeen)
                                                .reversed())
                                        .map(each -> new Silent(each, titleOf(each)))
                                        .toList()),
                        instances.note()));
    }

    private static Build buildOf(List<InstanceReport> instances, long revision) {
        InstanceReport first = instances.get(0);
        // Where not all are drawn, those that need a look are.
        List<Member> members = instances.stream()
                .map(instance -> new Member(
                        instance,
                        instance.revision() < revision,
                        instance.settings().stream()
                                .filter(bound -> bound.override().isPresent())
                                .count(),
                        instance.settings().stream()
                                .mapToLong(ReportedSetting::skippedRuleCount)
                                .sum()))
                .sorted(Comparator.comparing(member -> !member.needsALook()))
                .limit(MEMBERS)
                .toList();
        return new Build(
                titleOf(first),
                first.settings().size(),
                first.settings().stream().filter(ReportedSetting::isOutdated).toList(),
                instances.size(),
                members);
    }

    private static String titleOf(InstanceReport instance) {
        return instance.groups().isEmpty()
                ? "Settings without a group"
                : instance.groups().entrySet().stream()
                        .map(group -> group.getKey()
                                + group.getValue().map(release -> " " + release).orElse(""))
                        .collect(joining(", "));
    }
}
