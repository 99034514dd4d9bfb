package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Release;
import dev.pawl.internal.rules.ReleaseRules;
import dev.pawl.internal.rules.ReleaseRules.Step;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.matrix.ClientRow;
import dev.pawl.matrix.Disposition;
import dev.pawl.version.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What reconciling would do to a group: all of it, or none.
 *
 * @param installed the group's release in the registry
 * @param client the matrix row that has the group's name
 */
public record GroupPlan(
        GroupProposal group,
        List<SettingPlan> settings,
        Step step,
        @Nullable GroupSchema installed,
        @Nullable ClientRow client) {
    /** Judges by the versions alone: it reads no rule and runs no operation. */
    public static GroupPlan of(GroupProposal group, Reads reads) {
        GroupSchema declared = group.schema().orElse(null);
        GroupSchema installed = declared == null ? null : reads.schemas().get(declared.group());
        Step step = declared == null ? Step.SAME : ReleaseRules.judge(declared, installed);
        Map<String, SettingRow> stored = reads.settingsNamed(group.names());
        Map<String, Proposal> owners = new HashMap<>();
        List<SettingPlan> settings = new ArrayList<>();
        for (Proposal proposal : group.settings()) {
            SettingPlan plan = claimNames(SettingPlan.of(proposal, stored), owners);
            Outcome outcome = plan.verdict().outcome();
            boolean heldBack = step == Step.LOWER && outcome != Outcome.UP_TO_DATE && outcome != Outcome.OUTDATED;
            settings.add(heldBack ? plan.overruled(Verdict.Finding.LOWER_RELEASE, List.of()) : plan);
        }
        return new GroupPlan(
                group,
                settings,
                step,
                installed,
                declared == null ? null : reads.clients().get(declared.group()));
    }

    /** Refuses a setting that shares a declared or stored name with an earlier one of the group. */
    private static SettingPlan claimNames(SettingPlan plan, Map<String, Proposal> owners) {
        Proposal proposal = plan.verdict().proposal();
        Collection<String> names = proposal.definition().names();
        List<String> stored =
                plan.row() == null ? List.of() : plan.row().latest().names();
        if (names.size() > 1 || !names.containsAll(stored)) {
            names = new TreeSet<>(names);
            names.addAll(stored);
        }
        for (String name : names) {
            Proposal owner = owners.putIfAbsent(name, proposal);
            if (owner != null) {
                return plan.overruled(Verdict.Finding.NAME_TAKEN, List.of(name + " also leads to " + owner.name()));
            }
        }
        return plan;
    }

    /** Returns this plan after checking it against the stored rules. */
    public GroupPlan againstRules(StoredState state) {
        List<SettingPlan> checked = settings.stream()
                .map(plan -> plan.againstHistory(group, state).againstRules(group, state))
                .toList();
        return new GroupPlan(group, checked, step, installed, client);
    }

    /**
     * Returns this plan with the findings of its review. A finding about a setting outside the plan is attached to the
     * first setting that the plan writes.
     */
    GroupPlan with(List<Finding> findings) {
        if (findings.isEmpty()) {
            return this;
        }
        List<String> written = settings.stream()
                .map(SettingPlan::verdict)
                .filter(Verdict::writes)
                .map(verdict -> verdict.proposal().name())
                .toList();
        Set<String> names = Set.copyOf(written);
        Map<String, List<Finding>> byName = findings.stream()
                .collect(groupingBy(finding -> names.contains(finding.subject().setting())
                        ? finding.subject().setting()
                        : written.get(0)));
        return new GroupPlan(
                group,
                settings.stream()
                        .map(plan -> plan.with(
                                byName.getOrDefault(plan.verdict().proposal().name(), List.of())))
                        .toList(),
                step,
                installed,
                client);
    }

    public Outcome outcome() {
        Set<Outcome> outcomes = EnumSet.noneOf(Outcome.class);
        for (SettingPlan plan : settings) {
            outcomes.add(plan.verdict().outcome());
        }
        if (outcomes.contains(Outcome.REJECTED) || step == Step.SCHEMA_CHANGED || isIncompatible()) {
            return Outcome.REJECTED;
        } else if (outcomes.contains(Outcome.MISMATCH)) {
            return Outcome.MISMATCH;
        } else if (step == Step.LOWER) {
            return Outcome.OUTDATED;
        } else if (outcomes.equals(EnumSet.of(Outcome.CREATED)) && installed == null) {
            return Outcome.CREATED;
        } else if (step == Step.INSTALL || outcomes.contains(Outcome.CREATED) || outcomes.contains(Outcome.UPGRADED)) {
            return Outcome.UPGRADED;
        }
        return outcomes.contains(Outcome.OUTDATED) ? Outcome.OUTDATED : Outcome.UP_TO_DATE;
    }

    public boolean writes() {
        Outcome outcome = outcome();
        return outcome == Outcome.CREATED || outcome == Outcome.UPGRADED;
    }

    private boolean isIncompatible() {
        return client != null
                && ReleaseRules.disposition(requireNonNull(group.release()), client) == Disposition.INCOMPATIBLE;
    }

    /** What there is to say of the group's release, apart from its settings. */
    public List<String> releaseNotes() {
        List<String> notes = new ArrayList<>();
        Release release = group.release();
        if (release != null && client != null) {
            ReleaseRules.retirement(release, client).ifPresent(notes::add);
        }
        String subject = "Release " + release + " of " + group.name();
        if (step == Step.LOWER) {
            notes.add(subject + " is lower than the installed "
                    + requireNonNull(installed).release() + ". Nothing is written, and it runs as an old reader.");
        } else if (step == Step.SCHEMA_CHANGED) {
            notes.add(subject + " has another schema than the installed "
                    + requireNonNull(installed).release() + "."
                    + Phrases.lines(
                            ReleaseRules.changes(installed, group.schema().orElseThrow()))
                    + "\n  Use release \"" + ReleaseRules.next(installed.release()) + "\".");
        }
        return notes;
    }

    /** The release's notes, and the messages of the settings with the chosen outcomes. */
    public List<String> messages(Predicate<Outcome> chosen) {
        List<String> messages = releaseNotes();
        for (SettingPlan plan : settings) {
            if (chosen.test(plan.verdict().outcome())) {
                messages.add(plan.verdict().message());
            }
        }
        return messages;
    }

    /** What a bind that is not refused should log. */
    public List<String> warnings() {
        List<String> warnings = messages(outcome -> outcome == Outcome.OUTDATED);
        settings.forEach(plan -> warnings.addAll(plan.warnings()));
        return warnings;
    }

    /** Every cause and its fix, if the group is refused. */
    public Optional<PawlException> refusal() {
        if (!outcome().isRefusal()) {
            return Optional.empty();
        }
        return Optional.of(new PawlException("Cannot bind " + group.title() + ": " + outcome()
                + ". Nothing was changed.\n" + String.join("\n", messages(Outcome::isRefusal))));
    }

    public GroupPlan orThrow() {
        refusal().ifPresent(refusal -> {
            throw refusal;
        });
        return this;
    }
}
