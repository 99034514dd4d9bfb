package dev.pawl;

import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.store.Report;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The latest report of an instance. Immutable.
 *
 * @since 1.1
 */
public final class InstanceReport {
    final Census.Member member;

    InstanceReport(Census.Member member) {
        this.member = member;
    }

    /** Its {@linkplain RegistryBuilder#instanceName name}, which need not be unique. */
    public String name() {
        return member.report().name();
    }

    /** Its {@linkplain RegistryBuilder#context context}. */
    public Context context() {
        return new Context(member.report().context());
    }

    /**
     * Its release of Pawl, such as {@code 1.2}.
     *
     * @since 1.2
     */
    public String pawlRelease() {
        return member.report().pawl();
    }

    /** The revision that it has applied. */
    public long revision() {
        return member.beat().revision();
    }

    /** When it last reported, by the database's clock. */
    public Instant lastSeen() {
        return member.seen();
    }

    /** The groups that it has bound, each with its release if it has one, sorted by name. */
    public SortedMap<String, Optional<String>> groups() {
        SortedMap<String, Optional<String>> groups = new TreeMap<>();
        for (Report.Group group : member.report().groups()) {
            if (group.name() != null) {
                groups.put(group.name(), Optional.ofNullable(group.release()));
            }
        }
        return Collections.unmodifiableSortedMap(groups);
    }

    /** The settings that it has bound, in a group or not. */
    public List<ReportedSetting> settings() {
        return member.report().settings().map(ReportedSetting::new).toList();
    }

    /**
     * Whether it took a setting's value once, at start-up, so that a later change needs a restart.
     *
     * @since 1.2
     */
    public boolean needsRestartFor(String setting) {
        return member.report().groups().stream()
                .anyMatch(group -> group.readOnceAt() > 0
                        && group.settings().stream()
                                .anyMatch(bound -> bound.name().equals(setting)));
    }

    /**
     * Returns a message for each relation between settings that this instance's values break. The cause is a local
     * value, or a write by Pawl 1.0 or 1.1.
     *
     * @since 1.2
     */
    public List<String> brokenRelations() {
        return member.report().groups().stream()
                .flatMap(group -> group.brokenRelations().stream())
                .map(Report.BrokenRelation::message)
                .toList();
    }

    List<String> brokenRelations(Collection<String> names) {
        return member.report().groups().stream()
                .flatMap(group -> group.brokenRelations().stream())
                .filter(broken -> !Collections.disjoint(broken.settings(), names))
                .map(Report.BrokenRelation::message)
                .toList();
    }

    /** The settings that it has bound under any of these full names. */
    public List<ReportedSetting> settingsNamed(Collection<String> names) {
        return member.settingsNamed(names).stream().map(ReportedSetting::new).toList();
    }

    @Override
    public String toString() {
        return name() + " at revision " + revision();
    }
}
