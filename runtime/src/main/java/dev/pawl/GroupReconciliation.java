package dev.pawl;

import dev.pawl.internal.write.GroupPlan;
import dev.pawl.version.Outcome;
import java.util.List;

/** What came, or would come, of holding a group against the registry. Immutable. */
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
     * The outcome for the whole. It is a refusal if a setting or the release is refused, and then nothing is written.
     * Otherwise it is {@code CREATED} if all is new, {@code UPGRADED} if anything is written, {@code OUTDATED} if the
     * release or a setting is, and else {@code UP_TO_DATE}.
     */
    public Outcome outcome() {
        return plan.outcome();
    }

    /** The result for each declaration, in the group's order. */
    public List<Reconciliation> settings() {
        return settings;
    }

    /** What there is to say of the release: that it is lower, retired by the matrix, or changes the installed schema. */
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
