package dev.pawl.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Difference;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the version rules make of one proposal.
 *
 * @param stored the lineage that the proposal was held against, if there was one
 * @param details further lines for the message: the rules or names in the way
 */
public record Verdict(
        Finding finding,
        Proposal proposal,
        @Nullable Lineage stored,
        List<Difference> differences,
        List<String> details) {
    private static final String PULL =
            "\n  To bring the lock in line with this registry, run pawl pull LOCK_DIR. Then compile, and the error says what to change.";

    /** The outcomes, by their cause. */
    public enum Finding {
        NEW(Outcome.CREATED),
        SAME(Outcome.UP_TO_DATE),
        HIGHER(Outcome.UPGRADED),
        LOWER(Outcome.OUTDATED),
        LOWER_AND_ALTERED(Outcome.OUTDATED),
        LOWER_RELEASE(Outcome.OUTDATED),
        UNVERSIONED_CHANGE(Outcome.MISMATCH),
        NOT_FIRST_VERSION(Outcome.REJECTED),
        NEEDS_MAJOR(Outcome.REJECTED),
        OTHER_OPERATIONS(Outcome.REJECTED),
        FORMER_NAME(Outcome.REJECTED),
        NAME_TAKEN(Outcome.REJECTED),
        DEFAULT_DOES_NOT_FIT(Outcome.REJECTED),
        UNKNOWN_PAST(Outcome.REJECTED),
        RELATION(Outcome.REJECTED),
        CANNOT_MERGE(Outcome.REJECTED),
        PAST_A_LIMIT(Outcome.REJECTED),
        RULES_IN_THE_WAY(Outcome.REJECTED);

        private final Outcome outcome;

        Finding(Outcome outcome) {
            this.outcome = outcome;
        }
    }

    public Outcome outcome() {
        return finding.outcome;
    }

    public boolean writes() {
        return finding == Finding.NEW || finding == Finding.HIGHER;
    }

    public Verdict overruled(Finding other, List<String> why) {
        return new Verdict(other, proposal, stored, differences, why);
    }

    /** The setting's lineage once this verdict is carried out. */
    public Lineage result() {
        if (stored == null) {
            return proposal.lineage();
        }
        return finding == Finding.HIGHER ? stored.continuedBy(proposal.lineage()) : stored;
    }

    /** The lowest version that allows all the differences. */
    public Version versionNeeded() {
        Version latest = requireNonNull(stored).latest().version();
        return Rulebook.needsMajor(differences) ? Versions.nextMajor(latest) : Versions.nextMinor(latest);
    }

    /** The cause, each difference, and the fix. */
    public String message() {
        String advice = advice();
        return headline()
                + Phrases.lines(differences)
                + Phrases.lines(details)
                + (advice.isEmpty() ? "" : "\n  " + advice);
    }

    private String headline() {
        String declared = proposal.name() + " " + proposal.version();
        String latest = stored == null ? "" : stored.latest().version().toString();
        return declared
                + switch (finding) {
                    case NEW -> " is new" + sources(", and is made from ") + ".";
                    case SAME -> " is up to date.";
                    case HIGHER -> " replaces version " + latest + sources(", and is made from ") + ".";
                    case CANNOT_MERGE -> sources(" cannot be made from ") + ".";
                    case LOWER -> " is outdated: the registry has version " + latest + ".";
                    case LOWER_AND_ALTERED ->
                        " is outdated: the registry has version " + latest
                                + ". It also differs from what was stored as " + proposal.version() + ".";
                    case LOWER_RELEASE -> " is not stored, because the registry has a higher release of its group.";
                    case UNVERSIONED_CHANGE -> " differs from what the registry has under the same version.";
                    case NOT_FIRST_VERSION -> " is not in the registry, and a new setting starts at 1.0.";
                    case NEEDS_MAJOR -> " makes a major change to the stored version " + latest + ".";
                    case OTHER_OPERATIONS ->
                        " has other upgrade operations than the stored version " + latest + " went through.";
                    case FORMER_NAME ->
                        (requireNonNull(stored).latest().names().contains(proposal.name())
                                        ? " uses a former name of "
                                        : " lacks the current name of ")
                                + stored.latest().name() + ".";
                    case UNKNOWN_PAST ->
                        " has a history that starts after the stored version " + latest
                                + ", so a conversion that its rules need may have been lost.";
                    case RELATION -> " would break a relation.";
                    case PAST_A_LIMIT -> " would pass a limit.";
                    case NAME_TAKEN -> " shares a name with another setting.";
                    case DEFAULT_DOES_NOT_FIT -> " has a type that does not accept its default.";
                    case RULES_IN_THE_WAY ->
                        " cannot replace version " + latest + ", because of " + Phrases.count(details.size(), "rule")
                                + ".";
                };
    }

    private String sources(String lead) {
        return proposal.mergeAfter(stored)
                .map(merge -> lead + Phrases.and(merge.names()))
                .orElse("");
    }

    private String advice() {
        boolean otherOperations = stored != null && !Rulebook.shareOperations(stored, proposal);
        if (otherOperations && outcome().isRefusal()) {
            return "Declare the operations that the registry has run. A new one must lead to "
                    + Versions.nextMajor(requireNonNull(stored).latest().version()) + " or later." + PULL;
        } else if (otherOperations && outcome() == Outcome.OUTDATED) {
            return "It reads no rule and keeps its own default, because the stored values went through other upgrade operations than it declares."
                    + " Deploy a build that declares those of the registry: "
                    + requireNonNull(stored).upgrades().keySet() + "." + PULL;
        }
        return switch (finding) {
            case UNVERSIONED_CHANGE, NEEDS_MAJOR ->
                "Use version \"" + versionNeeded() + "\""
                        + (proposal.definition()
                                        .names()
                                        .contains(
                                                requireNonNull(stored).latest().name())
                                ? ""
                                : " and list " + stored.latest().name() + " as an alias")
                        + ", or undo the change." + (proposal.statesHistory() ? PULL : "");
            case UNKNOWN_PAST -> "If the lock was lost, restore it from version control." + PULL;
            case NOT_FIRST_VERSION ->
                "If it was renamed, list its former name as an alias. If it is new, use version \"1.0\" or state its history.";
            case FORMER_NAME ->
                "Use that name, or list it as an alias to rename the setting." + (proposal.statesHistory() ? PULL : "");
            case RELATION -> "Correct the declaration, or first change the rules that are named.";
            case NAME_TAKEN ->
                "A name stays with its setting for good. If one of them was stored by mistake, run pawl delete on it. Otherwise choose another name, or remove the alias.";
            case DEFAULT_DOES_NOT_FIT ->
                "Choose a type that accepts the default, or declare the new type and default together in code.";
            case RULES_IN_THE_WAY ->
                proposal.definition().is(Mark.SECRET)
                        ? "Give the values to the instances locally, and remove those rules. The history keeps their values, so replace the secrets too."
                        : "Change or remove those rules, or convert their values with an upgrade operation on a major step. Or keep the type and the features that they need.";
            default -> "";
        };
    }
}
