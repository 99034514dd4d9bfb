package dev.pawl;

import dev.pawl.internal.write.GroupPlan;
import dev.pawl.version.Outcome;
import java.util.List;
import java.util.Optional;

/**
 * The result of comparing a group's declarations with the registry, as {@code declare} and {@code plan} do. Immutable.
 *
 * @since 1.0
 */
public final class GroupReconciliation {
    private final GroupPlan plan;

    private final List<Reconciliation> settings;

    private final Optional<String> nameClash;

    GroupReconciliation(GroupPlan plan, Optional<String> nameClash) {
        this(plan, plan.settings().stream().map(Reconciliation::new).toList(), nameClash);
    }

    GroupReconciliation(GroupPlan plan, List<Reconciliation> settings, Optional<String> nameClash) {
        this.plan = plan;
        this.settings = settings;
        this.nameClash = nameClash;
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

    /**
     * Returns a warning that names both classes, if another service has bound a group of the same name in the last three
     * days. It does not refuse the group.
     *
     * @since 1.3
     */
    public Optional<String> nameClash() {
        return nameClash;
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
