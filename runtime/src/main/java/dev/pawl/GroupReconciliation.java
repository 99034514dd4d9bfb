package dev.pawl;

import dev.pawl.internal.write.GroupPlan;
import dev.pawl.version.Outcome;
import java.util.List;

/**
 * The result of comparing a group's declarations with the registry, as {@code declare} and {@code plan} do. Immutable.
 */
public final class GroupReconciliation {
    private final GroupPlan plan;

    private final List<Reconciliation> settings;

    GroupReconciliation(GroupPlan plan) {
        this(plan, plan.settings().stream().map(Reconciliation::new).toList());
    }

    GroupReconciliation(GroupPlan plan, List<Reconciliation> settings) {
        this.plan = plan;
        this.settings = settings;
    }

    /** The group's name. */
    public String name() {
        return plan.group().title();
    }

    /**
     * The outcome for the whole group. If a setting or the release is refused, so is the group, and nothing is written.
     * Otherwise it is the first of these that applies: {@code CREATED} if everything is new, {@code UPGRADED} if
     * anything is written, {@code OUTDATED} if the release or a setting is outdated, and {@code UP_TO_DATE}.
     */
    public Outcome outcome() {
        return plan.outcome();
    }

    /** The result for each declaration, in the group's order. */
    public List<Reconciliation> settings() {
        return settings;
    }

    /**
     * Messages about the group's release, such as that it is lower than the installed one, or that the version matrix
     * has retired it.
     */
    public List<String> releaseNotes() {
        return List.copyOf(plan.releaseNotes());
    }

    /** The release notes, and the message of each setting that is not up to date. */
    public String message() {
        return String.join("\n", plan.messages(outcome -> outcome != Outcome.UP_TO_DATE));
    }

    @Override
    public String toString() {
        return (name() + ": " + outcome() + "\n" + message()).strip();
    }
}
