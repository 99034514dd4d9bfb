package dev.pawl.internal.rules;

import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Verdict.Finding;
import dev.pawl.internal.type.Shape;
import dev.pawl.version.Difference;
import dev.pawl.version.Difference.Level;
import dev.pawl.version.Version;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which changes a version step allows. {@link RuleMigration} adds what stored rules allow. */
public final class Rulebook {
    private Rulebook() {}

    /**
     * Compares a proposal with the stored history of its setting.
     *
     * @param found each distinct setting that one of the proposal's names leads to
     */
    public static Verdict judge(Proposal proposal, List<Lineage> found) {
        if (found.isEmpty()) {
            boolean mayStart = proposal.statesHistory() || proposal.version().equals(Versions.FIRST);
            return new Verdict(
                    mayStart ? Finding.NEW : Finding.NOT_FIRST_VERSION, proposal, null, List.of(), List.of());
        } else if (found.size() > 1) {
            List<String> owners = found.stream()
                    .map(lineage ->
                            "one of its names leads to " + lineage.latest().name())
                    .toList();
            return new Verdict(Finding.NAME_TAKEN, proposal, null, List.of(), owners);
        }
        Lineage stored = found.get(0);
        int order = proposal.version().compareTo(stored.latest().version());
        if (order < 0) {
            return judgeLower(proposal, stored);
        }
        List<Difference> differences = differences(stored, proposal);
        if (order == 0) {
            return new Verdict(
                    differences.isEmpty() ? Finding.SAME : Finding.UNVERSIONED_CHANGE,
                    proposal,
                    stored,
                    differences,
                    List.of());
        }
        return judgeHigher(new Verdict(Finding.HIGHER, proposal, stored, differences, List.of()), stored);
    }

    private static Verdict judgeLower(Proposal proposal, Lineage stored) {
        List<Difference> since = AttributeChange.between(proposal.definition(), stored.latest());

        if (stored.upgrades().higherKey(proposal.version()) != null) {
            since.add(AttributeChange.ofOperations(proposal.lineage(), stored));
        }
        List<Difference> altered = stored.find(proposal.version()).isPresent()
                ? differences(stored.until(proposal.version()), proposal)
                : List.of();
        List<String> details = altered.stream()
                .map(difference -> "against the stored " + proposal.version() + ", " + difference)
                .toList();
        return new Verdict(
                altered.isEmpty() ? Finding.LOWER : Finding.LOWER_AND_ALTERED, proposal, stored, since, details);
    }

    private static Verdict judgeHigher(Verdict allowed, Lineage stored) {
        Definition declared = allowed.proposal().definition();
        Optional<String> misfit =
                declared.defaultMisfit().or(() -> keptDefaultMisfit(stored.latest(), allowed.proposal()));
        if (!declared.names().contains(stored.latest().name()) && shareOperations(stored, allowed.proposal())) {
            return allowed.overruled(Finding.FORMER_NAME, List.of());
        } else if (!shareOperations(stored, allowed.proposal())) {
            return allowed.overruled(Finding.OTHER_OPERATIONS, List.of());
        } else if (needsMajor(allowed.differences())
                && declared.version().major() == stored.latest().version().major()) {
            return allowed.overruled(Finding.NEEDS_MAJOR, List.of());
        } else if (misfit.isPresent()) {
            return allowed.overruled(Finding.DEFAULT_DOES_NOT_FIT, List.of(misfit.get()));
        }
        return allowed;
    }

    /**
     * Reports a stored default that does not fit the new type, where the new version has no default of its own. It
     * would be stored as null, which old readers of an Optional would take for "unset".
     */
    private static Optional<String> keptDefaultMisfit(Definition stored, Proposal proposal) {
        Definition declared = proposal.definition();
        boolean matters = declared.hasLocalDefault()
                && stored.type() instanceof Shape.OptionalOf
                && proposal.operationsAfter(stored.version()).isEmpty();
        return matters
                        && declared.withDefault(stored.defaultValue())
                                .defaultMisfit()
                                .isPresent()
                ? Optional.of("The default of version " + stored.version()
                        + " stays stored for old readers, and does not fit.")
                : Optional.empty();
    }

    private static List<Difference> differences(Lineage stored, Proposal proposal) {
        List<Difference> differences = AttributeChange.between(stored.latest(), proposal.definition());
        if (!agreeOnOperations(stored, proposal)
                || !proposal.operationsAfter(stored.latest().version()).isEmpty()) {
            differences.add(AttributeChange.ofOperations(stored, proposal.lineage()));
        }
        return differences;
    }

    /**
     * Whether both sides know of the same operations over the versions that both have reached. If not, one version means
     * two things. A proposal that does not state its history may leave operations out.
     */
    public static boolean agreeOnOperations(Lineage stored, Proposal proposal) {
        if (!agreeOnMerges(stored, proposal)) {
            return false;
        } else if (stored.upgrades().isEmpty() && proposal.lineage().upgrades().isEmpty()) {
            return true;
        }
        Version shared = Collections.min(List.of(stored.latest().version(), proposal.version()));
        Set<Version> run = stored.upgrades().headMap(shared, true).keySet();
        Set<Version> declared =
                proposal.lineage().upgrades().headMap(shared, true).keySet();
        return (proposal.statesHistory() ? run.equals(declared) : run.containsAll(declared))
                && declared.stream()
                        .allMatch(to -> Conversion.sameSteps(
                                stored.conversions().get(to),
                                proposal.lineage().conversions().get(to)));
    }

    /** A merge that was added to a stored version would never run. One that has created the setting may be left out. */
    private static boolean agreeOnMerges(Lineage stored, Proposal proposal) {
        List<Merge> run = Merge.allIn(stored.latest());
        List<Merge> declared = Merge.allIn(proposal.definition());
        if (run.isEmpty() && declared.isEmpty()) {
            return true;
        }
        Set<Version> runAt = run.stream().map(Merge::at).collect(toSet());
        Set<Version> declaredAt = declared.stream().map(Merge::at).collect(toSet());
        return declaredAt.stream()
                        .allMatch(at -> runAt.contains(at)
                                || Versions.isBelow(stored.latest().version(), at))
                && runAt.stream()
                        .allMatch(at -> declaredAt.contains(at)
                                || !proposal.lineage().upgrades().containsKey(at));
    }

    /**
     * Whether the stored and the declared operations are the same ones. Two branches may each have added their own
     * operation as version 2.0, which shows in that version's name, type or default. That check is skipped if the
     * declared version is already stored unchanged.
     */
    public static boolean shareOperations(Lineage stored, Proposal proposal) {
        if (!agreeOnOperations(stored, proposal)) {
            return false;
        } else if (stored.upgrades().isEmpty()
                || stored.find(proposal.version())
                        .filter(same -> AttributeChange.between(same, proposal.definition())
                                .isEmpty())
                        .isPresent()) {
            return true;
        }
        return proposal.lineage().upgrades().keySet().stream()
                .filter(stored.upgrades()::containsKey)
                .allMatch(to -> {
                    Definition run = stored.find(to).orElse(null);
                    Definition declared = proposal.lineage().find(to).orElse(null);
                    return run == null
                            || declared == null
                            || (run.name().equals(declared.name())
                                    && run.type().equals(declared.type())
                                    && AttributeChange.agreeOnDefault(run, declared));
                });
    }

    /**
     * Whether a conversion may have been lost with the lock. That is so if the proposal's history starts at a higher
     * major than the stored one, and has no operation for that step.
     */
    public static boolean mayLackConversion(Lineage stored, Proposal proposal) {
        Version first = proposal.lineage().versions().get(0).version();
        int steps = first.major() - stored.latest().version().major();
        return proposal.unknownPast()
                && steps > 0
                && proposal.lineage()
                                .upgrades()
                                .subMap(stored.latest().version(), false, first, true)
                                .size()
                        < steps;
    }

    static boolean needsMajor(List<Difference> differences) {
        return differences.stream().anyMatch(difference -> difference.level() == Level.MAJOR);
    }
}
